"""A login on an account that has several licenses."""

import pytest

from db.tables import License, Login, Seat
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog
from tests.harness.pages import EMAIL

PLANS = """[products.planner.plans.perpetual]
updates_days = 365
[products.planner.plans.floating]
updates_days = 365
lease_minutes = 5
[products.planner.plans.rented]
days = 365
lease_minutes = 5
[products.planner.plans.fixed]
days = 365
moves = 0"""
NEW = {"app_released_at": "2100-01-01"}


@pytest.fixture
async def own(desk, admin, account):
    await edit_catalog(desk, new=PLANS)
    await admin.says(f"/revoke {(await one(desk, License)).key}")

    async def own(plan):
        await admin.says(f"/account grant {EMAIL} planner {plan}")
        return await one(desk, License, plan=plan)

    return own


@pytest.fixture
def refresh(api):
    async def refresh(session, **release):
        """The plan and status, or the refusal's code. The session takes the new tokens."""
        token = session["refresh_token"]
        reply = await api.post("/api/auth/refresh", refresh_token=token, **release)
        if reply.status != 200:
            return reply.refusal[1]
        session.update(reply.data)
        return session["subscription"]["plan"], session["subscription"]["status"]

    return refresh


async def test_it_takes_the_first_that_has_room(own, log_in):
    await own("perpetual")
    await own("solo")
    for machine, plan in (("a", "perpetual"), ("b", "solo")):
        assert (await log_in(machine_id=machine)).data["subscription"]["plan"] == plan
    full = await log_in(machine_id="c")
    assert full.refusal == (403, "MAX_ACTIVATIONS") and full.json["moves_left"]


async def test_it_returns_to_a_better_seat_that_its_machine_holds(own, log_in, refresh, api):
    await own("perpetual")
    rented = await own("rented")
    session = (await log_in(machine_id="a")).data
    assert await refresh(session, **NEW) == ("rented", "active")
    assert await refresh(session) == ("perpetual", "active")
    assert (await api.device("activate", "b", rented.key)).status == 200


async def test_a_license_with_no_room_hides_nothing_of_its_own(own, log_in, refresh, api, admin):
    perpetual = await own("perpetual")
    await own("fixed")
    session, other = (await log_in(machine_id="a")).data, (await log_in(machine_id="b", **NEW)).data
    assert await refresh(session, **NEW) == "UPDATES_EXPIRED"
    await api.post("/api/auth/logout", token=other["access_token"])
    await admin.says(f"/revoke {perpetual.key}")
    assert await refresh(session) == ("perpetual", "cancelled")


async def test_it_takes_no_lease_that_its_release_cannot_use(own, log_in, refresh, desk, clock):
    floating = await own("floating")
    await own("solo")
    session = (await log_in(machine_id="a", **NEW)).data
    for _ in range(13):
        clock.advance(days=29)
        outcome = await refresh(session, **NEW)
    assert (outcome, await rows(desk, Seat, license_id=floating.id)) == (("solo", "expired"), [])


async def test_a_reused_token_ends_it_and_moves_nothing(own, log_in, refresh, desk, clock):
    await own("perpetual")
    solo = await own("solo")
    stolen = (await log_in(machine_id="a")).data
    await refresh(dict(stolen))
    clock.advance(minutes=5)
    assert await refresh(stolen, **NEW) == "INVALID_TOKEN"
    assert await rows(desk, Login) == await rows(desk, Seat, license_id=solo.id) == []


async def test_it_ends_however_its_license_came_to_another_owner(own, log_in, refresh, desk, clock):
    rented = await own("rented")
    session = (await log_in(machine_id="a")).data
    async with desk.work() as work:  # as when a refund restores a license that had been merged
        (await work.session.get(License, rented.id)).owner_id = None
    assert await refresh(session) == "INVALID_TOKEN"
