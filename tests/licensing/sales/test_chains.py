"""Longer chains, where refunds, changes of plan, units, owners and edits meet."""

import pytest

from db.tables import License, Renewal
from handlers.buttons import Buy
from licensing.licenses.standing import terms_of
from licensing.sites import api_keys
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.licensing.sales.test_second_purchases import held

pytestmark = pytest.mark.sqlite_only


async def plan(desk, name, **fields):
    body = "\n".join(f"{k} = {v}" for k, v in fields.items())
    await edit_catalog(desk, new=f"[products.planner.plans.{name}]\n{body}")


async def pays(person, name):
    paid = await person.pays(name)
    await person.hears()
    return paid


async def meter(desk, api, name):
    async with desk.work() as work:
        secret = await api_keys.create(work, license=await one(desk, License, plan=name))

    async def spends(units):
        return (await api.post("/api/keys/verify", api_key=secret, units=units)).status == 200

    return spends


@pytest.mark.parametrize("who", ["new owner pays", "old license given away", "old license revoked"])
async def test_a_payment_takes_no_days_that_its_invoice_did_not_name(alice, bob, admin, desk, who):
    await bob.says("/start")
    await pays(alice, "yearly")
    change = await pays(alice, "monthly")
    yearly, monthly = [await one(desk, License, plan=p) for p in ("yearly", "monthly")]
    await admin.says(f"/extend {monthly.key} 5d")
    await admin.says(f"/refund {change.charge_id}")
    assert await held(desk) == {"yearly": 365, "monthly": 5}
    if who == "old license revoked":
        await admin.says(f"/revoke {yearly.key}")
    else:
        await admin.says(f"/edit {(monthly if who == 'new owner pays' else yearly).key} owner=@bob")
    before = await held(desk)
    await pays(bob if who == "new owner pays" else alice, "monthly")
    assert await held(desk) == before | {"monthly": 35}


async def test_a_late_handover_does_not_eat_the_new_plans_units(office, alice, api, desk, clock):
    await plan(desk, "small", days=30, stars=100, max_usage=100)
    await plan(desk, "big", days=365, stars=1000, max_usage=200)
    await alice.buys_key("small")
    await pays(alice, "small")
    assert await (await meter(desk, api, "small"))(200)
    await pays(alice, "big")
    spends = await meter(desk, api, "big")
    clock.advance(days=31)
    await office.sweep()
    big = await one(desk, License, plan="big")
    assert await spends(1), (big.usage, big.terms)


async def test_spent_units_stay_spent_when_a_change_of_plan_is_refunded(alice, admin, api, desk):
    await plan(desk, "pack", days=30, stars=100, max_usage=100)
    await pays(alice, "pack")
    spends = await meter(desk, api, "pack")
    assert await spends(100)
    await admin.says(f"/refund {(await pays(alice, 'monthly')).charge_id}")
    assert not await spends(100)


async def test_spent_units_stay_spent_through_an_unmetered_plan(alice, api, desk):
    await plan(desk, "pack", days=30, stars=100, max_usage=100)
    for _ in range(3):
        await pays(alice, "pack")
    spends = await meter(desk, api, "pack")
    assert await spends(300)
    await pays(alice, "monthly")
    await pays(alice, "pack")
    assert not await spends(400)


async def test_a_pack_paid_with_refunded_credit_keeps_no_units(alice, admin, api, desk):
    await plan(desk, "pack", stars=300, max_usage=1000)
    await pays(alice, "pack")
    spends = await meter(desk, api, "pack")
    month = await pays(alice, "monthly")
    [invoice] = await alice.forges(Buy(product="planner", plan="pack"))  # left in the chat
    assert (await alice.user.pay(invoice)).amount == 1
    await admin.says(f"/refund {month.charge_id}")
    assert not await spends(2000)  # 301 Stars stay paid


async def test_apply_leaves_a_lowered_allowance(alice, admin, desk):
    await plan(desk, "pack", days=30, stars=100, max_usage=100, seats=7)
    await pays(alice, "pack")
    await admin.says(f"/edit {(await one(desk, License)).key} max_usage=10")
    await edit_catalog(desk, "seats = 7", "seats = 8")
    await admin.says("/apply planner pack")
    await admin.presses("Apply")
    terms = terms_of(await one(desk, License))
    assert (terms.seats, terms.max_usage) == (8, 10)


async def test_unlimited_and_back_keeps_what_was_used(alice, admin, api, desk):
    await plan(desk, "pack", days=30, stars=100, max_usage=100)
    await pays(alice, "pack")
    spends = await meter(desk, api, "pack")
    assert await spends(100)
    for value in ("unlimited", "100"):
        await admin.says(f"/edit {(await one(desk, License)).key} max_usage={value}")
    assert not await spends(100)


async def test_refunding_a_renewal_leaves_the_first_months_grace(alice, admin, api, desk, clock):
    await edit_catalog(desk, "stars = 300", "stars = 300\ngrace_days = 5")
    await pays(alice, "monthly")
    key = (await one(desk, License)).key
    await api.device("activate", key=key)
    clock.advance(days=31)
    await admin.says(f"/refund {(await pays(alice, 'monthly')).charge_id}")
    assert (await api.device("validate", key=key)).status == 200


async def test_the_key_works_again_after_a_refunded_renewal_and_a_new_one(
    alice, admin, api, desk, clock
):
    await pays(alice, "monthly")
    key = (await one(desk, License)).key
    await api.device("activate", key=key)
    clock.advance(days=31)
    await admin.says(f"/refund {(await pays(alice, 'monthly')).charge_id}")
    await pays(alice, "monthly")
    assert (await api.device("validate", key=key)).status == 200


async def test_an_appeal_lifts_only_its_own_revocation(alice, bob, admin, desk):
    await bob.says("/start")
    old = await alice.buys_key("monthly")
    await pays(alice, "monthly")
    await pays(alice, "yearly")
    new = await one(desk, License, plan="yearly")
    await admin.says(f"/edit {new.key} owner=@bob")
    await admin.says(f"/revoke {new.key}")
    await admin.says(f"/revoke {old.key}")
    await alice.presses("Appeal")
    await alice.says("Please.")
    await admin.presses("Approve")
    assert await held(desk) == {"monthly": 30}


async def test_a_very_late_charge_makes_no_second_subscription(alice, desk, clock, telegram):
    first = await pays(alice, "club")
    clock.advance(days=31, hours=1)
    await pays(alice, "club")
    await alice.does(alice.user.renew, first)
    assert len(await rows(desk, Renewal, stopped=False)) == 1


async def test_apply_reaches_a_subscriber_whose_charge_is_late(alice, admin, desk, clock):
    paid = await pays(alice, "club")
    await new_license(desk, "club")
    clock.advance(days=30, minutes=20)
    await edit_catalog(desk, "stars = 240", "stars = 240\nseats = 4")
    await admin.says("/apply planner club")
    await admin.presses("Apply")
    await alice.does(alice.user.renew, paid)
    assert terms_of(await one(desk, License, used=True)).seats == 4


async def test_an_unlimited_limit_lasts_for_its_own_days(alice, desk):
    await edit_catalog(desk, "projects = 20", "projects = -1")
    await pays(alice, "yearly")
    await edit_catalog(desk, "projects = -1", "projects = 20")
    await pays(alice, "yearly")
    assert terms_of(await one(desk, License)).limits["projects"] == -1


async def test_an_edited_key_keeps_its_edit_when_it_merges(office, alice, admin, desk, clock):
    first, second = await alice.buys_key("monthly"), await new_license(desk, "monthly")
    await admin.says(f"/edit {second.key} seats=9")
    await alice.says(second.key)
    await pays(alice, "monthly")
    clock.advance(days=61)
    await office.sweep()
    assert terms_of(await one(desk, License, id=first.id)).seats == 9
