import asyncio
from collections import Counter
from datetime import timedelta

import pytest

from db.tables import License, Seat
from licensing.admin import plan_terms
from licensing.formats.tokens import timestamp
from tests.harness.app import START
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL

TEAM = "[products.planner.plans.team]\ndays = 365\nseats = 3\nlease_minutes = 10\nmoves = 0"


@pytest.fixture
async def key(desk):
    await edit_catalog(desk, new=TEAM)
    return (await new_license(desk, "team")).key


def after(minutes):
    return timestamp(START + timedelta(minutes=minutes))


async def test_fifty_at_once_get_three_leases(desk, api, key):
    replies = await asyncio.gather(*(api.device("activate", f"pc{n}", key) for n in range(50)))
    assert Counter(each.status for each in replies) == {200: 3, 403: 47}
    assert len(await rows(desk, Seat)) == 3
    assert {each.json.get("retry_at") for each in replies} == {None, after(10)}


async def test_a_check_renews_it_and_its_file_ends_with_it(api, key, clock):
    taken = (await api.device("activate", key=key)).data
    assert (taken["lease_minutes"], taken["lease_expires_at"]) == (10, after(10))
    clock.advance(minutes=9)
    assert (await api.device("validate", key=key)).data["lease_expires_at"] == after(19)
    clock.advance(minutes=9)
    claims = api.claims(
        (await api.device("validate", key=key, license_file=True)).data["license_file"]
    )
    assert claims["exp"] == (START + timedelta(minutes=28)).timestamp()
    assert claims["ends_at"] == after(365 * 24 * 60)


async def test_silence_or_leaving_returns_it_and_neither_is_a_move(desk, api, key, clock):
    for name in "abc":
        assert (await api.device("activate", name, key)).data
        clock.advance(minutes=1)
    full = await api.device("activate", "d", key, replace=True)
    assert (full.refusal, full.json["retry_at"]) == ((403, "MAX_ACTIVATIONS"), after(10))
    clock.advance(minutes=7)
    assert (await api.device("validate", "a", key)).refusal == (403, "DEVICE_MISMATCH")
    assert (await api.get(f"/api/v1/planner/status/{key}")).data["activations"] == 2
    for _ in range(5):
        assert (await api.device("activate", "d", key)).data["current_devices"] == 3
        assert (await api.device("deactivate", "d", key)).status == 200
    assert [each.moved for each in await rows(desk, Seat)] == [False] * 4


async def test_each_renewal_checks_the_license(api, admin, key):
    await api.device("activate", key=key)
    await admin.says(f"/suspend {key}")
    assert (await api.device("validate", key=key)).refusal == (403, "LICENSE_SUSPENDED")


async def test_no_entrance_gives_an_offline_file(desk, alice, app, bring, key):
    await alice.requests()
    for answer in (await alice.says(key), await alice.requests("tablet")):
        assert (answer.files, "takes a seat while it is open" in answer.text) == ([], True)
    assert "float" in await bring(app.request("laptop"), key=key)
    assert await rows(desk, Seat, license_id=(await one(desk, License, plan="team")).id) == []


async def test_owners_and_admins_see_who_holds_one(office, api, alice, admin, key, clock):
    await alice.says(key)
    await api.device("activate", key=key, machine_name="Drafting PC")
    assert "Drafting PC" in (await alice.says("/licenses")).text
    assert "Drafting PC" in (await admin.says(f"/find {key}")).text
    clock.advance(minutes=11)
    await office.sweep()
    assert "Drafting PC" not in (await alice.says("/licenses")).text
    await api.device("activate", key=key, machine_name="Drafting PC")
    assert await alice.hears() == []  # they were told of that machine once


async def test_a_login_holds_a_lease(desk, admin, api, log_in, clock):
    await edit_catalog(
        desk,
        "[products.planner.plans.monthly]",
        "[products.planner.plans.monthly]\nlease_minutes = 5",
    )
    async with desk.work() as work:
        await plan_terms.apply(work, product="planner", plan="monthly")
    first = (await log_in(machine_id="a")).data
    assert first["offline_until"] == after(5)
    await log_in(machine_id="b")
    assert (await log_in(machine_id="c", replace=True)).refusal == (403, "MAX_ACTIVATIONS")
    clock.advance(minutes=4)
    assert (await api.post("/api/auth/validate", token=first["access_token"])).status == 200
    clock.advance(minutes=2)
    assert (await log_in(machine_id="c")).data
    assert (await log_in(machine_id="d")).status == 403
    clock.advance(minutes=6)
    assert (await api.post("/api/auth/refresh", refresh_token=first["refresh_token"])).data
    assert len(await rows(desk, Seat, freed_at=None)) == 1


async def test_a_login_outlasts_its_floating_subscription(key, desk, admin, api, log_in, clock):
    await edit_catalog(desk, new="[products.planner.plans.day]\ndays = 1\nlease_minutes = 5")
    await admin.says(f"/account grant {EMAIL} planner day")
    await admin.says(f"/revoke {(await one(desk, License, plan='monthly')).key}")
    session = (await log_in(machine_id="a")).data
    for status, held in (("expired", 0), ("active", 1)):
        clock.advance(days=2)
        session = (await api.post("/api/auth/refresh", refresh_token=session["refresh_token"])).data
        leased = [e for e in await rows(desk, Seat, freed_at=None) if e.lease_ends_at > clock()]
        assert (session["subscription"]["status"], len(leased)) == (status, held)
        await admin.says(f"/account grant {EMAIL} planner team")
