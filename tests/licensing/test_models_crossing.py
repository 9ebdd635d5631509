"""Floating seats and a term of updates, where they meet the desk's other features."""

from datetime import timedelta

import pytest

from db.tables import License, Seat
from licensing.admin import plan_terms
from licensing.licenses.standing import updates_end
from tests.harness.app import START
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license

PLANS = """[products.planner.plans.team]
days = 365
seats = 1
lease_minutes = 10
stars = 500

[products.planner.plans.desktop]
days = 365
seats = 1
moves = 0
stars = 600

[products.planner.plans.perpetual]
updates_days = 365
stars = 1000

[products.planner.plans.triple]
updates_days = 1095

[products.planner.plans.rented]
days = 365
updates_days = 365
shop_ids = ["price_rented"]

[products.planner.plans.metered]
max_usage = 100
stars = 100"""


@pytest.fixture(autouse=True)
async def plans(desk):
    await edit_catalog(desk, new=PLANS)


async def buys(person, plan):
    await person.pays(plan)
    return await person.hears()


async def apply(desk, plan):
    async with desk.work() as work:
        await plan_terms.apply(work, product="planner", plan=plan)


async def test_a_former_owners_lapsed_login_takes_no_lease(desk, office, admin, api, log_in, clock):
    monthly = "[products.planner.plans.monthly]"
    await edit_catalog(desk, monthly, f"{monthly}\nlease_minutes = 5")
    await apply(desk, "monthly")
    token = (await log_in(machine_id="a")).data["refresh_token"]
    clock.advance(minutes=6)
    await office.sweep()
    before = await one(desk, License, plan="monthly")
    await admin.says(f"/edit {before.key} owner=new@example.com")
    assert (await one(desk, License, plan="monthly")).owner_id != before.owner_id
    assert (await api.post("/api/auth/refresh", refresh_token=token)).status == 401


async def test_a_seat_that_stops_floating_stays_taken(desk, office, alice, api, clock):
    await buys(alice, "team")
    key = (await one(desk, License, plan="team")).key
    assert (await api.device("activate", "a", key)).data
    answer = await buys(alice, "desktop")
    assert answer.files  # a year's file for that machine
    new = await one(desk, License, plan="desktop")
    assert len(await rows(desk, Seat, license_id=new.id, freed_at=None)) == 1
    clock.advance(minutes=11)
    await office.sweep()
    assert (await api.device("activate", "b", new.key)).status == 403


async def test_each_period_of_a_fixed_term_subscription_adds_updates(desk, stripe, clock):
    await stripe.sends(stripe.invoice("in_1", 365, "price_rented"))
    clock.advance(days=365)
    await stripe.sends(stripe.invoice("in_2", 365, "price_rented"))
    license = await one(desk, License, plan="rented")
    assert license.ends_at == START + timedelta(days=730)
    assert updates_end(license, clock()) == license.ends_at


@pytest.mark.parametrize(
    ("made", "given", "days"), [("perpetual", "triple", 1095), ("triple", "perpetual", 365)]
)
async def test_an_unused_key_keeps_its_new_plans_updates(desk, admin, api, made, given, days):
    key = (await new_license(desk, made)).key
    await admin.says(f"/edit {key} plan={given}")
    await api.device("activate", key=key)
    assert ((await one(desk, License, plan=given)).updates_until - START).days == days
    await admin.says(f"/edit {key} note=hello")
    assert ((await one(desk, License, plan=given)).updates_until - START).days == days


async def test_a_refund_takes_its_updates_back_after_apply(desk, alice, admin):
    await buys(alice, "perpetual")
    await apply(desk, "perpetual")
    await buys(alice, "perpetual")
    await admin.says("/refund #1")
    assert ((await one(desk, License, plan="perpetual")).updates_until - START).days == 365


async def test_buying_units_keeps_an_older_licenses_every_release(desk, alice):
    await buys(alice, "metered")
    await edit_catalog(desk, "plans.metered]", "plans.metered]\nupdates_days = 365")
    await buys(alice, "metered")
    license = await one(desk, License, plan="metered")
    assert (license.terms["max_usage"], license.updates_until) == (200, None)
