"""Account login, against the real desk."""

import asyncio
import time
from contextlib import suppress
from datetime import timedelta

import pytest

from db.tables import Login
from tests.harness.databases import rows
from tests.harness.office import new_license
from tests.harness.pages import EMAIL
from tests.sdk.dotnet.rig import Driver, Thrown, moment

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("logged_in")]


@pytest.fixture
async def license(desk):
    return await new_license(desk, "monthly")


def losing_refreshes(relay, count):
    def answer(request):
        reply = relay.forward(request)
        lost = request.route == "refresh" and relay.routes.count("refresh") <= count
        return None if lost else reply

    return answer


async def test_a_login_unlocks_the_subscription_until_logout(pc, desk, logged_in, clock):
    assert (logged_in.tier, logged_in.features) == ("pro", ["exportData"])
    assert (logged_in.license.customer, logged_in.days_left) == (EMAIL, 30)
    with pytest.raises(Thrown, match="INVALID_CREDENTIALS") as refusal:
        await pc.run().log_in(email=EMAIL, password="wrong horse")
    assert "horse" not in refusal.value.facts.whole and await pc.offline() == "OK"
    clock.advance(days=2)
    assert (await pc.run().log_out()).reason == "NO_LICENSE"
    assert await rows(desk, Login) == []


async def test_it_refreshes_daily_and_locks_after_seven_days_without(pc, admin, clock, relay):
    for hours, refreshes in [(23, 0), (1, 1), (0, 1)]:
        clock.advance(hours=hours)
        assert (await pc.run().check()).is_valid
        assert relay.routes.count("refresh") == refreshes
    relay.answer = lambda _: None
    for seconds, reason in [(7 * 86400 - 1, "OK"), (1, "NEEDS_ONLINE")]:
        clock.advance(seconds=seconds)
        assert await pc.reason() == reason
    assert relay.routes.count("refresh") == 1  # no token is risked in an outage
    relay.answer = relay.forward
    assert await pc.reason() == "OK"
    await admin.says(f"/account reset {EMAIL}")
    clock.advance(days=1)
    assert await pc.reason() == await pc.offline() == "LOGGED_OUT"


async def test_tokens_alone_unlock_nothing(pc, admin, clock):
    for reason in ("OK", "EXPIRED"):
        clock.advance(days=16)
        assert await pc.reason() == reason
    await admin.says(f"/account extend {EMAIL} 30d")
    assert (await pc.run().status()).days_left == 30
    await admin.says(f"/account cancel {EMAIL}")
    clock.advance(days=1)
    assert await pc.reason() == "CANCELLED"


async def test_many_threads_and_processes_spend_a_refresh_token_once(pc, built, clock, relay):
    def slowly(request):
        time.sleep(0.1)  # so that the two processes overlap
        return relay.forward(request)

    with Driver(built) as second:
        runs = [pc.run(), pc.run(driver=second)]
        await asyncio.gather(*(run.check() for run in runs))
        clock.advance(days=1)
        relay.answer = lambda r: slowly(r) if r.route == "verify-server" else relay.forward(r)
        seen = await asyncio.gather(*(run.check_from_threads() for run in runs))
    assert {status.reason for statuses in seen for status in statuses} == {"OK"}
    assert relay.routes.count("refresh") == 1


async def test_a_lost_reply_is_asked_for_again_at_once(pc, clock, relay):
    relay.answer = losing_refreshes(relay, 2)
    for _ in range(2):
        clock.advance(days=1)
        assert moment((await pc.run().status()).offline_until) == clock() + timedelta(days=7)


async def test_a_token_lost_for_good_leaves_the_offline_days_to_log_in_again(pc, clock, relay):
    relay.answer = losing_refreshes(relay, 3)
    for _ in range(2):
        clock.advance(days=1)
        run = pc.run()
        assert (await run.check()).is_valid
    assert (await run.problem()).code == "INVALID_TOKEN"
    clock.advance(days=5)
    assert await pc.reason() == "LOGGED_OUT"


async def test_a_cancelled_check_still_stores_the_token_that_it_asked_for(pc, clock, relay):
    def late(request):
        reply = relay.forward(request)
        time.sleep(0.4 if request.route == "refresh" else 0)
        return reply

    relay.answer = late
    clock.advance(days=1)
    with suppress(Thrown):
        await pc.run().check(cancel_after_ms=300)
    relay.answer, run = relay.forward, pc.run()
    clock.advance(days=1)
    assert (await run.check()).is_valid and await run.problem() is None
