"""The host's bad days: a full disk, a database that hangs, and a clock that is wrong."""

import asyncio
import resource
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import aiohttp
import pytest
from sqlalchemy import text

from bot import scheduler
from bot.ops import backups
from bot.settings import Settings
from db.database import Database, DiskFault, Unavailable
from db.queries import memos
from db.tables import Incoming, License, Memo, Outgoing, Payment, Seat
from licensing.desk import open_desk
from tests.harness.app import START
from tests.harness.client import Client
from tests.harness.databases import POSTGRES, new_postgres_database, one, rows
from tests.harness.mailbox import SENDER, Mailbox
from tests.harness.office import Office, edit_catalog, new_license, until
from tests.harness.receiver import receiving
from tests.harness.servers import INITDB, Postgres, free_port
from tests.harness.shops import SHOP_SETTINGS, SOLD_IN_SHOPS, Stripe

needs_postgres = pytest.mark.skipif(not POSTGRES, reason="needs TEST_DATABASE_URL")


async def health(port, path="/healthz"):
    async with aiohttp.request("GET", f"http://127.0.0.1:{port}{path}") as answer:
        return answer.status, (await answer.json())["failing"]


@pytest.mark.sqlite_only
async def test_a_full_disk_repeats_no_mail_and_health_names_it(live_desk, shell):
    """The disk is full for the desk alone: the kernel lets it write to no file."""
    await edit_catalog(live_desk, "[products.planner.plans.yearly]", SOLD_IN_SHOPS)
    port, unlimited = free_port(), resource.RLIM_INFINITY
    async with Mailbox() as mailbox:
        settings = {"SMTP_URL": mailbox.url, "MAIL_FROM": SENDER, "HTTP_PORT": str(port)}
        settings |= {name.upper(): value for name, value in SHOP_SETTINGS.items()}
        async with shell.running(**settings) as process:
            await until(lambda: "Serving" in shell.log)
            mailbox.hangs = [release := asyncio.Event()]
            await Stripe(lambda: port, live_desk.clock).sells()
            await until(lambda: not mailbox.hangs)
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (20_000, unlimited))
            release.set()
            await until(lambda: shell.log.count("Waiting, since") >= 3)
            assert await health(port) == (503, ["disk"])
            assert await health(port, "/readyz") == (200, [])
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
            await until(lambda: rows(live_desk, Outgoing, tries=1))
            assert await health(port) == (200, [])
    assert len(mailbox.received) == 1


class Disk:
    """Fails every transaction of one desk while it is full, and counts them."""

    def __init__(self, desk, monkeypatch):
        self.is_full, self.failures, write = False, 0, desk.database.write

        def failing_write():
            self.failures += self.is_full
            if self.is_full:
                raise DiskFault("the database is unavailable: database or disk is full")
            return write()

        monkeypatch.setattr(desk.database, "write", failing_write)

    async def is_full_until_failures(self, count):
        self.is_full = True
        await until(lambda: self.failures >= count)
        self.is_full = False


@pytest.mark.sqlite_only
@pytest.mark.expects_errors
async def test_a_full_disk_repeats_no_event(desk, office, clock, monkeypatch):
    disk = Disk(desk, monkeypatch)
    async with receiving(office) as receiver:
        receiver.answers = [500]
        await new_license(desk)
        await office.settle()
        clock.advance(minutes=1)
        await disk.is_full_until_failures(2)
        await office.settle()
        assert len(receiver.ids) == 2


@pytest.mark.sqlite_only
async def test_a_full_disk_repeats_no_refund(desk, office, alice, admin, telegram, monkeypatch):
    await alice.pays("yearly")
    await alice.hears()
    telegram.fail("refundStarPayment", 429, retry_after=1)
    admin.user.send_text("/refund #1")
    await until(lambda: any(call.status == 429 for call in telegram.calls))
    await Disk(desk, monkeypatch).is_full_until_failures(3)
    await office.settle()
    assert [c.status for c in telegram.calls if c.method == "refundStarPayment"] == [429, 200]
    assert (await one(desk, Payment)).outcome == "refunded"


@pytest.mark.skipif(not INITDB, reason="needs the postgresql package")
async def test_readers_that_wait_for_a_connection_hear_of_an_outage_too(monkeypatch):
    monkeypatch.setattr("db.watchdog._SLOW_SECONDS", 0.2)
    monkeypatch.setattr("db.watchdog._ANSWER_SECONDS", 1)

    async def read():
        with pytest.raises(Unavailable):
            async with database.read():
                pass

    async with Postgres() as postgres, postgres.paused(), asyncio.timeout(25):
        database = Database(postgres.url)
        await asyncio.gather(*(read() for _ in range(40)))  # more than the pool has room for
        await database.close()


@pytest.mark.skipif(not INITDB, reason="needs the postgresql package")
async def test_a_paused_postgresql_is_an_outage_that_ends_by_itself(folder, telegram, monkeypatch):
    monkeypatch.setattr("db.watchdog._SLOW_SECONDS", 0.2)
    monkeypatch.setattr("db.watchdog._ANSWER_SECONDS", 1)
    async with Postgres() as postgres, open_desk(folder, postgres.url) as desk:
        await (office := Office(desk, telegram)).start()
        api = Client(lambda: office.port, desk.keyring.desk_key.private.public_key())
        key = (await new_license(desk)).key
        assert (await api.device("activate", key=key)).data
        async with postgres.paused(), asyncio.timeout(30):
            checks = [api.device(route, key=key) for route in ("validate", "activate") * 10]
            ready, *replies = await asyncio.gather(health(office.port, "/readyz"), *checks)
        assert ready == (503, ["database"])
        assert {reply.refusal for reply in replies} == {(503, "UNAVAILABLE")}

        async def is_ready():
            return await health(office.port, "/readyz") == (200, [])

        await until(is_ready)
        assert (await api.device("validate", key=key)).data
        assert (await api.device("activate", "other", key)).data
        await office.stop()


@needs_postgres
async def test_a_slow_statement_is_no_outage(monkeypatch):
    monkeypatch.setattr("db.watchdog._SLOW_SECONDS", 0.05)
    async with new_postgres_database() as url:
        database = Database(url)
        async with database.read() as session:
            assert await session.scalar(text("SELECT 1 FROM pg_sleep(0.5)")) == 1
        await database.close()


@needs_postgres
@pytest.mark.parametrize("within_a_statement", [False, True])
async def test_a_writer_that_hangs_loses_the_lock(folder, monkeypatch, within_a_statement):
    monkeypatch.setattr("db.database.HUNG_SECONDS", 2)
    monkeypatch.setattr("db.watchdog._SLOW_SECONDS", 0.2)
    async with new_postgres_database() as url, open_desk(folder, url) as desk:
        hung = Database(url)
        with pytest.raises(Exception, match="unavailable"):
            async with hung.write() as session:
                if within_a_statement:  # preparing one sends no Sync, so the server awaits more
                    raw = await (await session.connection()).get_raw_connection()
                    await raw.driver_connection.prepare("SELECT 1")
                async with asyncio.timeout(15):
                    license = await new_license(desk)
                await memos.note(session, "from the hung one", "yes")
        await hung.close()
        assert (await one(desk, License)).id == license.id
        assert await rows(desk, Memo, name="from the hung one") == []


async def a_year_ahead_for_one_start(office, clock):
    await office.sweep()
    await office.stop()
    clock.advance(days=365)
    await office.start(**office.changes)
    await office.sweep()
    await office.settle()
    await office.stop()
    clock.advance(days=-365, hours=1)
    await office.start(**office.changes)
    await office.sweep()


async def test_all_comes_when_due_once_a_wrong_clock_is_right(office, alice, bob, admin, clock):
    async with receiving(office) as receiver:
        await alice.buys_key("monthly")
        await a_year_ahead_for_one_start(office, clock)
        told = (await admin.hears()).text
        assert "set the clock right now" in told
        assert "It has been set back" in told
        await alice.hears()
        await bob.requests()
        receiver.unread()

        clock.now = START + timedelta(days=1)
        await office.sweep()
        assert "Trials started: 1" in (await admin.hears()).text
        assert not await alice.hears()
        for day, words in ((23, "ends in 7 days"), (30, "ended on March 31")):
            clock.now = START + timedelta(days=day)
            await office.sweep()
            assert words in (await alice.hears()).text
        assert receiver.unread() == ["license.expired"] * 2  # Bob's trial, and Alice's license


async def test_a_wrong_clock_costs_no_file_login_or_subscription(
    desk, office, app, alice, bob, api, log_in, clock
):
    await alice.buys_key("leashed", "phone")
    await bob.pays("club")
    token = (await log_in()).data["refresh_token"]
    await a_year_ahead_for_one_start(office, clock)
    assert (await api.post("/api/auth/refresh", refresh_token=token)).data
    assert (await one(desk, License, plan="club")).renews
    assert app.accept((await alice.hears()).file).expires_at == clock() + timedelta(days=30)
    assert all(each.done_at <= clock() for each in await rows(desk, Incoming))


async def test_a_lease_from_a_wrong_clock_lapses(desk, office, api, clock):
    await edit_catalog(desk, new="[products.planner.plans.team]\nlease_minutes = 10")
    key = (await new_license(desk, "team")).key
    await office.sweep()  # the desk has seen the right time
    clock.advance(days=365)
    await office.sweep()
    await api.device("activate", key=key)
    clock.advance(days=-365)
    await office.sweep()
    assert (await one(desk, Seat)).lease_ends_at == clock() + timedelta(minutes=10)


async def test_a_release_that_ran_ahead_is_put_right_too(desk, office, alice, clock):
    await alice.buys_key("monthly")
    clock.advance(days=365)
    await office.sweep()
    async with desk.work() as work:
        await work.session.delete(await work.session.get(Memo, "clock"))
    await alice.hears()
    for day in (1, 23):
        clock.now = START + timedelta(days=day)
        await office.sweep()
    assert "ends in 7 days" in (await alice.hears()).text


@pytest.mark.sqlite_only
async def test_a_backup_from_a_wrong_clock_pushes_out_no_real_one(desk, clock):
    settings = Settings(data_dir=desk.folder, backup_keep=1)
    for days in (365, -364):
        clock.advance(days=days)
        await backups.make_daily(desk, settings)
    assert [each.name for each in backups.dailies(settings)] == ["daily-2027-03-02.backup"]


async def test_timed_work_goes_on_when_the_clock_is_set_back(monkeypatch):
    ahead, runs = SimpleNamespace(by=timedelta(days=365)), []

    class WallClock(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(UTC) + ahead.by

    async def job():
        runs.append(ahead.by)
        ahead.by = timedelta()

    for module in ("bot.scheduler", "apscheduler.schedulers.base"):
        monkeypatch.setattr(f"{module}.datetime", WallClock)
    repeating = asyncio.create_task(scheduler.repeat(job, timedelta(seconds=0.05)))
    await until(lambda: len(runs) > 2, 10)
    repeating.cancel()
    await asyncio.wait([repeating])
    assert runs[:2] == [timedelta(days=365), timedelta()]


async def test_a_clock_that_is_behind_for_a_moment_repeats_nothing(office, alice, clock):
    async with receiving(office) as receiver:
        await alice.buys_key("monthly")
        for days in (0, 31, -400, 400):
            clock.advance(days=days)
            await office.sweep()
            await office.settle()
        assert (await alice.hears()).text.count("ended on") == 1
        assert receiver.unread().count("license.expired") == 1
