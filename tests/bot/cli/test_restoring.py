"""Going back to a backup, and all that has happened since it was made."""

import re
from contextlib import asynccontextmanager

import pytest

from bot.ops import backups
from bot.settings import load_settings
from db.tables import Approval, Customer, License
from licensing.admin import license_changes, signing_keys
from licensing.catalog import Plan
from licensing.desk import open_desk
from licensing.errors import SetupError
from licensing.people import accounts
from licensing.privacy import erasure
from licensing.sales import sold_keys
from licensing.staff import admin_tokens
from licensing.transfer import backup_archives
from tests.harness.app import KEY, hash_of
from tests.harness.databases import everything, one, rows
from tests.harness.office import new_license, until
from tests.harness.shops import BUYER


@pytest.fixture
def back_up(office, tmp_path):
    async def back_up():
        await office.settle()
        desk = office.desk
        await backup_archives.write(desk.folder, desk.database, tmp_path / "desk.backup", None)

    return back_up


@pytest.fixture
def restored(office, shell, folder, database_url):
    """Yields what the command printed, while the office serves the restored desk."""

    @asynccontextmanager
    async def restored(*flags):
        await office.settle()
        await office.stop()
        await office.desk.database.close()
        said = await shell.ok("restore", "desk.backup", "--force", *flags)
        async with open_desk(folder, database_url, office.desk.clock) as office.desk:
            await office.start(**office.changes)
            yield said
            await office.settle()
            await office.stop()

    return restored


@pytest.mark.parametrize("at_once", [True, False])
async def test_what_the_backup_lacks_is_listed_and_carried_over(
    desk, office, alice, bob, admin, api, shell, back_up, restored, at_once
):
    revoked, leaked = await alice.buys_key("yearly"), await alice.buys_key("solo")
    await bob.requests("bobs phone")
    async with desk.work() as work:
        token = await admin_tokens.create(work, "former shop")
    await back_up()
    await admin.says(f"/revoke {revoked.key}")
    await admin.says(f"/block {hash_of('bobs phone')}")
    await shell.ok("erase", "@bob", "--yes")
    await shell.ok("token", "revoke", "former shop")
    async with desk.work() as work:
        await license_changes.replace_key(work, license=await work.session.get(License, leaked.id))
        key_id = signing_keys.add_key(work, product="planner")
    new_key, granted = (await one(desk, License, id=leaked.id)).key, await new_license(desk)

    async with restored(*["--carry-over"] * at_once) as said:
        for lacking in (f"{revoked.key} revoked", leaked.key, "@bob", granted.key, key_id):
            assert lacking in said
        if not at_once:
            assert (await api.device("activate", key=revoked.key)).data
            await shell.ok(*re.search(r"run: license-desk (.*)", said)[1].split())
        assert (await api.device("activate", key=revoked.key)).refusal[1] == "LICENSE_REVOKED"
        assert (await api.device("activate", key=leaked.key)).refusal[1] == "INVALID_LICENSE"
        assert (await api.device("activate", key=new_key)).data
        assert (await api.device("demo", "bobs phone")).refusal[1] == "DEVICE_BLOCKED"
        assert (await api.get(f"/api/admin/licenses/{new_key}", token=token)).status == 401
        assert await rows(office.desk, Customer, username="bob") == []
        assert office.desk.keyring.current("planner").id == key_id


@pytest.mark.sqlite_only
async def test_a_ruined_desk_is_restored_all_the_same(desk, shell, folder, tmp_path):
    await backup_archives.write(folder, desk.database, tmp_path / "desk.backup", None)
    await desk.database.close()
    (folder / "desk.sqlite3").write_bytes(b"not a database" * 1000)
    said = await shell.ok("restore", "desk.backup", "--force")
    assert ("cannot be read" in said, "Restored into" in said) == (True, True)


@pytest.mark.parametrize("order", [list, reversed])
async def test_replayed_sales_bring_the_keys_that_their_buyers_have(
    office, api, stripe, paddle, mailbox, clock, back_up, restored, order
):
    await back_up()
    events = [stripe.checkout("cs_1"), stripe.invoice("in_1", 30, customer_email="bo@example.com")]
    clock.advance(days=1)
    events += [stripe.checkout("cs_2"), stripe.invoice("in_2", 60, customer_email="bo@example.com")]
    await stripe.sends(*events)
    await office.settle()
    keys = {key for letter in mailbox.unread() for key in KEY.findall(letter.text)}
    before = {key: (await api.device("activate", key=key)).data for key in keys}
    assert len(keys) == 2

    async with restored():
        await stripe.sends(*order(events))
        for key, held in before.items():
            assert (await api.device("activate", key=key)).data
            assert (await api.device("validate", license_id=held["license_id"])).data


async def test_a_sale_that_was_revoked_since_is_revoked_again(
    desk, office, api, admin, stripe, mailbox, back_up, restored
):
    await back_up()
    await stripe.sends(sale := stripe.checkout())
    await admin.says(f"/revoke {BUYER}")
    key = (await one(desk, License)).key
    async with restored("--carry-over"):
        mailbox.unread()
        await stripe.sends(sale)
        await office.settle()
        assert mailbox.unread() == []
        assert (await api.device("activate", key=key)).refusal[1] == "LICENSE_REVOKED"


async def test_another_desk_makes_another_key_of_the_same_sale(desk, tmp_path):
    async def sold_by(desk):
        async with desk.work() as work:
            sold = {"product": "planner", "name": "solo", "plan": Plan(), "owner": None}
            license, _ = await sold_keys.license_for(work, "cs_1", sale="1", adds_to=None, **sold)
        return {license.id, license.key}

    async with open_desk(tmp_path / "other") as other:
        assert not await sold_by(desk) & await sold_by(other)


@pytest.mark.parametrize("flags", [[], ["--carry-over"]])
async def test_a_purchase_after_a_refund_keeps_its_key_in_any_order(
    desk, api, stripe, back_up, restored, flags
):
    await back_up()
    first, refund, second = stripe.checkout("cs_1"), stripe.refund("cs_1"), stripe.checkout("cs_2")
    await stripe.sends(first, refund, second)
    key = (await one(desk, License, state="active")).key
    async with restored(*flags):
        await stripe.sends(first, second, refund)
        assert (await api.device("activate", key=key)).data["days_remaining"] == 365


async def test_a_late_carry_over_undoes_nothing_that_was_done_since(
    office, alice, api, shell, back_up, restored
):
    leaked = await alice.buys_key()
    await back_up()
    await office.admin.says("/ban @alice")
    async with restored() as said:
        async with office.desk.work() as work:
            token = await admin_tokens.create(work, "new shop")
            license = await work.session.get(License, leaked.id)
            await license_changes.replace_key(work, license=license)
        await shell.ok(*re.search(r"run: license-desk (.*)", said)[1].split())
        assert (await api.device("activate", key=leaked.key)).status == 404
        assert (await api.get(f"/api/admin/licenses/{license.key}", token=token)).data
        assert (await one(office.desk, Customer, username="alice")).banned


async def test_a_replay_brings_no_erased_buyer_back_and_their_key_works(
    desk, office, api, stripe, clock, back_up, restored
):
    await back_up()
    await stripe.sends(sale := stripe.checkout())
    clock.advance(minutes=1)
    async with desk.work() as work:
        await erasure.erase(work, customer=await accounts.with_email(work, BUYER))
    key = (await one(desk, License)).key
    async with restored("--carry-over"):
        await stripe.sends(sale)
        assert (await api.device("activate", key=key)).data
        assert BUYER not in str(await everything(office.desk))


async def test_a_lost_change_of_plan_carries_its_days_over(
    desk, office, alice, admin, back_up, restored
):
    await alice.pays("monthly")
    await back_up()
    await alice.pays("yearly")
    await alice.hears()
    before = await one(desk, License, state="active")
    async with restored():
        await until(lambda: rows(office.desk, Approval))
        await admin.presses("Approve: Planner (yearly)")
        after = await one(office.desk, License, state="active")
        assert (after.key, after.ends_at) == (before.key, before.ends_at)


async def test_reconciliation_brings_the_same_key(office, alice, back_up, restored):
    invoice = await alice.asks_for("yearly")
    await back_up()
    await alice.user.pay(invoice)
    [key] = KEY.findall((await alice.hears()).text)
    async with restored():
        await until(lambda: rows(office.desk, License))
        assert KEY.findall((await alice.hears()).text) == [key]


@pytest.mark.parametrize("verdict", ["Approve: Planner (club)", "Decline"])
async def test_a_payment_whose_invoice_was_lost_waits_with_its_buyer(
    office, app, alice, admin, back_up, restored, verdict
):
    await alice.requests()
    await back_up()
    paid = await alice.pays("club")
    alice.user.renew(paid)
    [key] = set(KEY.findall((await alice.hears()).text))
    async with restored():
        await until(lambda: rows(office.desk, Approval))
        assert "I've asked the team" in (await alice.hears()).text
        await admin.says("/pending")
        card = (await admin.presses("Payment with no invoice · Alice (@alice)")).text
        assert card.count("240 ⭐") == 2
        await admin.presses(verdict)
        heard = await alice.hears()
        if verdict == "Decline":
            assert heard.text.count("has been refunded") == 2
            assert office.telegram.cancelled_subscriptions
        else:
            assert set(KEY.findall(heard.text)) == {key}
            assert app.accept(heard.files[-1]).metadata["paidUntil"].startswith("2027-04-30")
        assert "Nothing waits" in (await admin.says("/pending")).text


@pytest.mark.sqlite_only
async def test_the_daily_backup_in_chat_restores(desk, office, admin, alice, shell, tmp_path):
    license = await alice.buys_key()
    daily = {"data_dir": desk.folder, "backup_keep": 2}
    await office.start(**daily)  # today's backup is made before there is a passphrase
    await until(lambda: backups.dailies(office.settings))
    for _ in range(2):
        await office.start(**daily, backup_to_chat=True, backup_passphrase="correct horse")
        await until(lambda: admin.user.messages)
    (tmp_path / "sent.backup").write_bytes((await admin.hears()).file)
    elsewhere = {"DATA_DIR": str(tmp_path / "elsewhere"), "BACKUP_PASSPHRASE": "correct horse"}
    assert backup_archives.is_sealed(tmp_path / "sent.backup")
    await shell.ok("restore", "sent.backup", **elsewhere)
    async with open_desk(tmp_path / "elsewhere") as restored:
        assert (await one(restored, License)).key == license.key


@pytest.mark.sqlite_only
async def test_a_backup_too_large_for_telegram_is_named_instead(desk, office, admin, monkeypatch):
    monkeypatch.setattr(backups, "_MAX_UPLOAD", 1000)
    await office.start(
        data_dir=desk.folder, backup_keep=1, backup_to_chat=True, backup_passphrase="correct horse"
    )
    await until(lambda: admin.user.messages)
    told = await admin.hears()
    assert (told.files, "daily-2027-03-01.backup off the server" in told.text) == ([], True)


def test_a_backup_goes_to_no_chat_unsealed(monkeypatch):
    monkeypatch.setenv("BACKUP_TO_CHAT", "true")
    with pytest.raises(SetupError, match="needs BACKUP_PASSPHRASE"):
        load_settings()


async def test_staff_who_have_left_do_not_come_back(office, admin, bob, back_up, restored):
    await admin.says(f"/staff add {bob.id} owner")
    await back_up()
    await admin.says(f"/staff remove {bob.id}")
    async with restored("--carry-over") as said:
        assert "Staff who would have their former roles again: 1" in said
        assert (await bob.says("/export")).files == []
