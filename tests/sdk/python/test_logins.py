"""Account login, against the real desk."""

import asyncio
from datetime import timedelta

import pytest
from license_desk_client import Reason, Refused

from db.tables import License, Login, State
from licensing.admin import license_changes
from licensing.people import accounts, passwords
from tests.harness.databases import rows

pytestmark = pytest.mark.sqlite_only

EMAIL, PASSWORD = "name@example.com", "correct horse"


@pytest.fixture(autouse=True)
async def logged_in(pc, desk, relay):
    password_hash = await passwords.hash_password(PASSWORD)
    async with desk.work() as work:
        customer = await accounts.create(work, email=EMAIL)
        customer.password = password_hash
        await license_changes.subscribe(work, product="planner", plan="monthly", customer=customer)
    status = await pc.does("log_in", EMAIL, PASSWORD)
    relay.requests.clear()
    return status


def losing_refreshes(relay, count):
    def answer(request):
        reply = relay.forward(request)
        lost = request.route == "refresh" and relay.routes.count("refresh") <= count
        return None if lost else reply

    return answer


async def test_a_login_unlocks_the_subscription_until_logout(pc, desk, logged_in, clock):
    assert (logged_in.tier, logged_in.features) == ("pro", {"exportData"})
    assert (logged_in.license.customer, logged_in.days_left) == (EMAIL, 30)
    assert logged_in.offline_until == clock() + timedelta(days=7)
    with pytest.raises(Refused) as refusal:
        await pc.does("log_in", EMAIL, "wrong horse")
    assert (refusal.value.code, pc.offline.valid) == ("INVALID_CREDENTIALS", True)
    clock.advance(days=2)
    assert (await pc.does("log_out")).reason is Reason.NO_LICENSE
    assert await rows(desk, Login) == []


async def test_it_refreshes_daily_and_locks_after_seven_days_without(pc, clock, relay):
    for hours, refreshes in [(23, 0), (1, 1), (0, 1)]:
        clock.advance(hours=hours)
        assert (await pc.does("check")).valid
        assert relay.routes.count("refresh") == refreshes
    clock.advance(days=7, seconds=-1)
    assert pc.offline.valid
    clock.advance(seconds=1)
    assert pc.offline.reason is Reason.NEEDS_ONLINE
    assert (await pc.starts()).valid


async def test_tokens_alone_unlock_nothing_and_a_late_renewal_needs_no_login(pc, admin, clock):
    for reason in (Reason.OK, Reason.EXPIRED):
        clock.advance(days=16)
        assert (await pc.starts()).reason is reason
    await admin.says(f"/account extend {EMAIL} 30d")
    assert (await pc.starts()).days_left == 30
    await admin.says(f"/account cancel {EMAIL}")
    clock.advance(days=1)
    assert (await pc.starts()).reason is Reason.CANCELLED


async def test_a_password_reset_ends_the_login_at_its_next_refresh(pc, admin, clock):
    await admin.says(f"/account reset {EMAIL}")
    clock.advance(days=1)
    assert (await pc.starts()).reason is pc.offline.reason is Reason.LOGGED_OUT


async def test_many_threads_and_runs_spend_a_refresh_token_once(pc, clock, relay):
    clock.advance(days=1)
    kits = [pc.kit(), pc.kit()] * 2
    assert all(await asyncio.gather(*(asyncio.to_thread(kit.check) for kit in kits)))
    assert relay.routes.count("refresh") == 1


async def test_a_lost_reply_is_asked_for_again_at_once(pc, clock, relay):
    relay.answer = losing_refreshes(relay, 2)
    for _ in range(2):
        clock.advance(days=1)
        assert (await pc.starts()).offline_until == clock() + timedelta(days=7)


async def test_a_token_lost_for_good_leaves_the_offline_days_to_log_in_again(pc, clock, relay):
    relay.answer = losing_refreshes(relay, 3)
    for _ in range(2):
        clock.advance(days=1)
        kit = pc.kit()
        assert (await asyncio.to_thread(kit.check)).valid
    assert kit.problem.code == "INVALID_TOKEN"
    clock.advance(days=5)
    assert (await pc.starts()).reason is Reason.LOGGED_OUT
    assert (await pc.does("log_in", EMAIL, PASSWORD)).valid


async def test_a_revocation_is_heard_although_the_token_is_lost(pc, clock, relay, desk):
    relay.answer = losing_refreshes(relay, 3)
    clock.advance(days=1)
    assert (await pc.starts()).valid
    async with desk.work() as work:
        license = await work.session.get(License, pc.offline.license.id)
        await license_changes.set_state(work, license=license, state=State.REVOKED)
    clock.advance(days=1)
    assert (await pc.starts()).reason is Reason.REVOKED


async def test_an_outage_risks_no_token_and_does_not_hinder_logout(pc, clock, relay):
    relay.answer = lambda _: None
    clock.advance(days=1)
    assert (await pc.starts()).valid
    assert (await pc.does("log_out")).reason is Reason.NO_LICENSE
    assert "refresh" not in relay.routes


async def test_a_login_stays_on_its_computer(pc):
    pc.swap(disks=("NEW-DISK",))
    assert pc.offline.valid
    pc.swap(board="NEW-BOARD")
    assert pc.offline.reason is Reason.WRONG_MACHINE
