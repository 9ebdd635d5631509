"""Floating seats, against the real desk."""

from datetime import timedelta

import pytest

from tests.harness.office import edit_catalog, new_license
from tests.sdk.dotnet.rig import Driver, Thrown, eventually, moment

pytestmark = pytest.mark.sqlite_only

LEASE = timedelta(minutes=3)


@pytest.fixture
async def license(desk):
    await edit_catalog(desk, new="[products.planner.plans.shared]\nlease_minutes = 3")
    return await new_license(desk, "shared")


async def test_a_seat_is_held_and_renewed_until_it_is_disposed(pc, colleague, license, clock):
    run = pc.run()
    lease = await run.lease(key=license.key)
    assert lease.is_held and moment(lease.expires_at) == clock() + LEASE
    with pytest.raises(Thrown, match="MAX_ACTIVATIONS") as refusal:
        await colleague.run().lease(key=license.key)
    assert refusal.value.facts.retry_at == lease.expires_at

    async def end():
        return moment((await run.held()).expires_at)

    clock.advance(minutes=1)
    await run.fire_timers()
    await eventually(end, clock() + LEASE)

    lease = await run.release()
    assert (lease.is_held, lease.is_lost, await run.waits()) == (False, False, [])
    assert (await run.status()).reason == await pc.reason() == "NO_SEAT"
    theirs = colleague.run()
    assert (await theirs.lease(key=license.key)).is_held
    await theirs.release()
    assert (await run.lease()).is_held  # by the stored key


@pytest.mark.parametrize("wall_clock_runs", [True, False])
async def test_an_outage_is_borne_until_the_lease_runs_out(
    pc, license, relay, clock, wall_clock_runs
):
    run = pc.run()
    await run.lease(key=license.key)
    relay.answer = lambda _: None
    for held in (True, True, False, False):
        pc.uptime += 60
        clock.advance(minutes=int(wall_clock_runs))
        lease = await run.renew()
        assert (lease.is_held, lease.is_lost) == (held, not held)
        assert (await run.status()).is_valid is held
    assert lease.loss_cause.type == "ServerUnreachableException"
    with pytest.raises(Thrown, match="LeaseLostException"):
        await run.ensure_held()


async def test_after_a_sleep_it_waits_for_the_network_and_takes_the_seat_again(
    pc, colleague, license, relay, clock
):
    run = pc.run()
    await run.lease(key=license.key)
    clock.advance(hours=8)
    relay.answer = lambda _: None
    lease = await run.renew()
    assert (lease.is_held, lease.is_lost) == (False, False)
    clock.advance(seconds=5)
    relay.answer = relay.forward
    assert (await run.ensure_held()).is_held
    clock.advance(hours=8)
    await colleague.run().activate(key=license.key)
    with pytest.raises(Thrown, match="LeaseLostException"):
        await run.ensure_held()
    assert (await run.held()).loss_cause.code == "MAX_ACTIVATIONS"


async def test_a_revoked_license_is_lost_at_the_next_renewal(pc, admin, license):
    run = pc.run()
    await run.lease(key=license.key)
    await admin.says(f"/revoke {license.key} refunded")
    lease = await run.renew()
    assert (lease.is_lost, lease.loss_cause.code) == (True, "LICENSE_REVOKED")
    assert (await run.status()).reason == "REVOKED"


async def test_only_the_last_user_returns_the_seat_and_a_crashed_one_does_not_count(
    pc, built, license, relay
):
    run = pc.run()
    with Driver(built) as second:
        await pc.run(driver=second).lease(key=license.key)
        await run.lease(key=license.key)
        await run.release()
        assert "deactivate" not in relay.routes and await pc.offline() == "OK"
    await run.lease(key=license.key)
    await run.release()
    assert relay.routes[-1] == "deactivate" and not list(pc.folder.glob("lease-*"))


async def test_a_failure_to_return_throws_nothing_and_still_locks(pc, license, relay):
    run = pc.run()
    await run.lease(key=license.key)
    relay.answer = lambda _: None
    await run.release()
    assert await pc.offline() == "NO_SEAT"


async def test_a_fast_clock_locks_nothing_and_a_slow_one_stretches_nothing(pc, license, clock):
    pc.clock, run = lambda: clock() + timedelta(minutes=4), pc.run()
    await run.lease(key=license.key)
    assert (await run.renew()).is_held
    pc.clock = lambda: clock() - timedelta(minutes=6)
    assert await pc.reason() == "CLOCK_SET_BACK"


async def test_a_lease_that_began_on_a_trial_returns_the_seat_that_it_takes(
    pc, colleague, license, clock
):
    await pc.run().start_trial()
    await pc.run().activate(key=license.key)
    clock.advance(minutes=5)
    await colleague.run().activate(key=license.key)
    run = pc.run()
    await run.lease()
    assert (await run.status()).license.is_trial
    await colleague.run().deactivate()
    await run.renew()
    assert not (await run.status()).license.is_trial
    await run.release()
    assert (await colleague.run().activate(key=license.key)).is_valid


async def test_a_license_that_does_not_float_keeps_its_seat(pc, desk, relay):
    run = pc.run()
    with pytest.raises(Thrown, match="NotLicensedException"):
        await run.lease()
    await run.lease(key=(await new_license(desk, "solo")).key)
    await run.release()
    assert "deactivate" not in relay.routes and await pc.offline() == "OK"


async def test_the_lease_of_a_login_is_renewed_and_a_logout_returns_it(
    pc, colleague, license, logged_in, clock
):
    run = pc.run()
    await run.lease()
    for _ in range(4):
        clock.advance(minutes=1)
        assert moment((await run.renew()).expires_at) == clock() + LEASE
    with pytest.raises(Thrown, match="MAX_ACTIVATIONS"):
        await colleague.run().activate(key=license.key)
    await run.log_out()
    assert (await colleague.run().activate(key=license.key)).is_valid
