"""A floating seat that a login holds, against the real desk."""

from asyncio import to_thread
from datetime import timedelta

import pytest
from license_desk_client import Reason, Refused

from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.python.floating import block, reason_of

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("uptime", "logged_in")]


@pytest.fixture
async def license(desk):
    plan = "[products.planner.plans.shared]\nlease_minutes = 3\nupdates_days = 365"
    await edit_catalog(desk, new=plan)
    return await new_license(desk, "shared")


@pytest.mark.parametrize("slow", [timedelta(0), timedelta(minutes=4)])
async def test_it_is_renewed_before_it_lapses(pc, colleague, license, clock, uptime, slow):
    kit = pc.kit(clock=lambda: clock() - slow)
    async with block(kit) as lease:
        for _ in range(4):
            clock.advance(minutes=1)
            uptime[0] += 60
            await to_thread(lease.renew)
            assert lease.held and lease.expires_at == clock() + timedelta(minutes=3)
        with pytest.raises(Refused, match="seats are taken"):
            await to_thread(colleague.kit().activate, license.key)
    await to_thread(kit.log_out)
    assert await to_thread(colleague.kit().activate, license.key)


async def test_a_clock_set_back_does_not_stretch_it(pc, relay, clock, uptime):
    relay.answer = lambda _: None
    async with block(pc.kit(clock=lambda: clock() - timedelta(minutes=4))) as lease:
        uptime[0] += 180
        assert not lease.held


async def test_a_release_that_is_too_new_takes_no_seat(pc, colleague, license, clock):
    clock.advance(minutes=10)
    kit = pc.kit(app_released_at="2100-01-01")
    assert await reason_of(kit) is Reason.UPDATES_EXPIRED
    assert kit.problem.purchase_url
    assert kit.problem.updates_until == kit.status.updates_until > clock()
    assert await colleague.does("activate", license.key)


async def test_a_stored_key_that_has_expired_is_passed_over(pc, desk, clock):
    await pc.does("activate", (await new_license(desk, "monthly")).key)
    clock.advance(days=40)
    await pc.does("log_in", EMAIL, PASSWORD)
    async with block(pc.kit()) as lease:
        clock.advance(minutes=1)
        await to_thread(lease.renew)
        assert lease.held and lease.expires_at == clock() + timedelta(minutes=3)


async def test_a_login_that_a_lost_reply_ended_says_so_when_its_lease_does(pc, relay, clock):
    def loses_the_reply(request):
        reply = relay.forward(request)
        return None if relay.routes[-1] == "refresh" else reply

    clock.advance(minutes=1)
    relay.answer = loses_the_reply
    await pc.does("check")
    relay.answer = relay.forward
    for reason in (Reason.OK, Reason.LOGGED_OUT):
        clock.advance(seconds=70)
        assert await reason_of(pc.kit()) is reason
