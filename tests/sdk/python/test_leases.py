"""Floating seats, against the real desk."""

import asyncio
import time
from asyncio import to_thread
from datetime import timedelta

import pytest
from license_desk_client import LeaseLost, NotLicensed, Reason, Refused, Unreachable, leases

from db.tables import License, State
from licensing.admin import license_changes
from tests.harness.office import edit_catalog, new_license
from tests.sdk.python.floating import block, reason_of

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("uptime")]


@pytest.fixture
async def license(desk):
    await edit_catalog(desk, new="[products.planner.plans.shared]\nlease_minutes = 3")
    return await new_license(desk, "shared")


async def test_a_seat_is_held_for_the_block_and_returned_after_an_error(
    pc, colleague, license, clock
):
    kit = pc.kit()
    with pytest.raises(KeyError):
        async with block(kit, license.key) as lease:
            assert lease.held and kit.status.valid
            assert lease.expires_at == clock() + timedelta(minutes=3)
            with pytest.raises(Refused) as refusal:
                await to_thread(colleague.kit().lease(license.key).__enter__)
            assert refusal.value.code == "MAX_ACTIVATIONS"
            assert refusal.value.retry_at == lease.expires_at
            raise KeyError
    assert (lease.held, lease.lost) == (False, False)
    assert await reason_of(kit) is await reason_of(pc.kit()) is Reason.NO_SEAT
    async with block(colleague.kit(), license.key) as theirs:
        assert theirs.held
    async with block(kit) as by_stored_key:
        assert by_stored_key.held


async def test_the_thread_renews_after_a_third(pc, license, clock, monkeypatch):
    monkeypatch.setattr(leases, "_TICK", 0.005)
    async with block(pc.kit(), license.key) as lease:
        clock.advance(minutes=1)
        limit = time.monotonic() + 10
        while lease.expires_at != clock() + timedelta(minutes=3):
            assert time.monotonic() < limit
            await asyncio.sleep(0.01)


@pytest.mark.parametrize("wall_clock_runs", [True, False])
async def test_an_outage_is_borne_until_the_lease_runs_out(
    pc, license, relay, clock, uptime, wall_clock_runs
):
    kit, causes = pc.kit(), []
    async with block(kit, license.key, on_lost=causes.append) as lease:
        relay.answer = lambda _: None
        for held in (True, True, False, False):
            uptime[0] += 60
            clock.advance(minutes=int(wall_clock_runs))
            await to_thread(lease.renew)
            assert (lease.held, lease.lost, kit.status.valid) == (held, not held, held)
        assert causes == [lease.cause] and isinstance(lease.cause, Unreachable)
        with pytest.raises(LeaseLost):
            lease.require()
        with pytest.raises(NotLicensed):
            kit.require()


async def test_after_a_sleep_it_waits_for_the_network_and_takes_the_seat_again(
    pc, colleague, license, relay, clock
):
    kit = pc.kit()
    async with block(kit, license.key) as lease:
        clock.advance(hours=8)
        relay.answer = lambda _: None
        await to_thread(lease.renew)
        assert (lease.held, lease.lost, kit.status.reason) == (False, False, Reason.LEASE_EXPIRED)
        clock.advance(seconds=5)
        relay.answer = relay.forward
        await to_thread(lease.require)
        clock.advance(hours=8)
        await colleague.does("activate", license.key)
        with pytest.raises(LeaseLost) as lost:
            await to_thread(lease.require)
        assert lost.value.cause.code == "MAX_ACTIVATIONS" and lost.value.cause.retry_at
        assert (await reason_of(kit), kit.status.hardware_id) == (Reason.NO_SEAT, None)


async def test_a_revoked_license_is_lost_at_the_next_renewal(pc, desk, license):
    kit = pc.kit()
    async with block(kit, license.key, on_lost=lambda _: 1 / 0) as lease:
        async with desk.work() as work:
            stored = await work.session.get(License, license.id)
            await license_changes.set_state(work, license=stored, state=State.REVOKED)
        await to_thread(lease.renew)
        assert (lease.cause.code, await reason_of(kit)) == ("LICENSE_REVOKED", Reason.REVOKED)


async def test_only_the_last_block_on_a_computer_returns_the_seat(pc, license, relay):
    async with block(pc.kit(), license.key):
        async with block(pc.kit(), license.key):
            pass
        assert "deactivate" not in relay.routes and pc.offline.valid
    assert relay.routes[-1] == "deactivate" and not list(pc.folder.glob("lease-*"))


async def test_a_seat_that_another_program_returned_is_taken_again(pc, license, tmp_path):
    async with block(pc.kit(), license.key) as lease:
        async with block(pc.kit(folder=tmp_path / "another-user"), license.key):
            pass
        await to_thread(lease.renew)
        assert lease.held
    plain = pc.kit()
    await to_thread(plain.activate, license.key)
    async with block(pc.kit(), license.key):
        pass
    assert (await to_thread(plain.check)).valid


async def test_a_failure_to_return_raises_nothing_and_still_locks(pc, license, relay):
    async with block(pc.kit(), license.key):
        relay.answer = lambda _: None
    assert pc.offline.reason is Reason.NO_SEAT


async def test_a_clock_that_is_fast_by_more_than_the_lease_locks_nothing(pc, license, clock):
    kit = pc.kit(clock=lambda: clock() + timedelta(minutes=4))
    async with block(kit, license.key) as lease:
        await to_thread(lease.renew)
        assert lease.held and kit.status.valid


async def test_a_block_that_began_on_a_trial_returns_the_seat_that_it_takes(
    pc, colleague, license, clock
):
    await pc.does("start_trial")
    await pc.does("activate", license.key)
    clock.advance(minutes=5)
    await colleague.does("activate", license.key)
    async with block(kit := pc.kit()) as lease:
        assert kit.status.license.trial
        await colleague.does("deactivate")
        await to_thread(lease.renew)
        assert not kit.status.license.trial
    assert await colleague.does("activate", license.key)


async def test_a_clock_set_back_does_not_stretch_a_lease(pc, license, clock):
    await pc.does("activate", license.key)
    kit = pc.kit(clock=lambda: clock() - timedelta(minutes=6))
    assert await reason_of(kit) is Reason.CLOCK_SET_BACK
    assert await reason_of(pc.kit()) is Reason.OK


async def test_a_license_that_does_not_float_keeps_its_seat(pc, desk, relay, clock):
    license = await new_license(desk, "solo")
    async with block(pc.kit(), license.key) as lease:
        await to_thread(lease.renew)
    assert "deactivate" not in relay.routes
    clock.advance(days=2)
    relay.answer = lambda _: None
    async with block(pc.kit(), license.key) as lease:
        assert lease.held
    assert pc.offline.valid


async def test_a_release_that_is_refused_leaves_an_earlier_one_its_seat(pc, desk):
    plan = "[products.planner.plans.both]\nlease_minutes = 3\nupdates_days = 365"
    await edit_catalog(desk, new=plan)
    await pc.does("activate", (await new_license(desk, "both")).key)
    with pytest.raises(Refused, match="updates ended"):
        await to_thread(pc.kit(app_released_at="2100-01-01").lease().__enter__)
    assert pc.offline.valid


async def test_a_block_needs_a_license_except_in_development(pc):
    with pytest.raises(NotLicensed), pc.kit().lease():
        pass
    with pc.kit(development=True).lease("any") as lease:
        lease.require()


async def test_without_a_block_asking_for_the_status_keeps_the_lease(pc, license, clock):
    kit = pc.kit()
    await to_thread(kit.activate, license.key)
    for minutes in (2, 600):
        clock.advance(minutes=minutes)
        assert await reason_of(kit) is Reason.OK
        assert kit.status.offline_until == clock() + timedelta(minutes=3)
    clock.advance(minutes=3)
    assert pc.offline.reason is Reason.LEASE_EXPIRED
    assert not await pc.does("deactivate")
