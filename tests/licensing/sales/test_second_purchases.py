"""Where a second purchase meets a first. Monthly is 10 Stars a day, and yearly 5."""

import itertools
from datetime import timedelta

import pytest

from db.tables import Event, License, Payment, Seat
from licensing.licenses.standing import is_good
from licensing.sites import api_keys
from tests.harness.app import START
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license

DAY = timedelta(days=1)


async def held(desk):
    """Each good license's plan, and its days from the start."""
    good = [each for each in await rows(desk, License) if is_good(each, desk.clock())]
    return {each.plan: each.ends_at and (each.ends_at - START) / DAY for each in good}


async def status(api, key):
    return (await api.get(f"/api/v1/planner/status/{key}")).data


async def test_a_renewal_brings_the_terms_that_were_invoiced(alice, app, api, desk):
    await alice.requests()
    await alice.pays("yearly")
    await edit_catalog(desk, "seats = 3", "seats = 6")
    await edit_catalog(desk, "sync = false", "sync = true")
    assert "6 devices" in (await alice.asks_for("yearly")).invoice.description
    await alice.user.pay()
    assert app.accept((await alice.hears()).file).features["sync"]
    key = (await one(desk, License, plan="yearly")).key
    assert (await status(api, key))["max_activations"] == 6


@pytest.mark.parametrize("order", [(3, 10), (10, 3)])
async def test_a_key_with_more_seats_keeps_them_for_its_own_days(
    office, alice, api, desk, clock, order
):
    keys = {3: await new_license(desk)}
    await edit_catalog(desk, "seats = 3", "seats = 10")
    keys[10] = await new_license(desk)
    for seats in order:
        await alice.says(keys[seats].key)
    assert (await status(api, keys[3].key))["max_activations"] == 10
    clock.advance(days=366)
    await office.sweep()
    assert (await status(api, keys[3].key))["max_activations"] == order[1]


@pytest.mark.parametrize("days", ["days = 30", ""], ids=["monthly", "for life"])
async def test_each_purchase_brings_its_units(alice, admin, api, desk, days):
    await edit_catalog(
        desk, new=f"[products.planner.plans.pack]\n{days}\nstars = 9\nmax_usage = 100"
    )
    await alice.pays("pack")
    await alice.hears()
    async with desk.work() as work:
        secret = await api_keys.create(work, license=await one(desk, License))

    async def spends(units):
        return (await api.post("/api/keys/verify", api_key=secret, units=units)).status == 200

    for again in (lambda: alice.pays("pack"), lambda: alice.buys_key("pack")):
        assert (await spends(100), await spends(1)) == (True, False)
        await again()
        await alice.hears()
    assert await spends(50)
    await admin.says("/refund #2")
    assert not await spends(1)
    await admin.says(f"/find {alice.id}")
    await alice.pays("pack")
    await alice.hears()
    assert (await spends(100), await spends(1)) == (True, False)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    "refunded", list(itertools.permutations(["yearly", "monthly", "lifetime"], 2)), ids="-".join
)
async def test_what_stays_paid_stays_whatever_is_refunded_in_whatever_order(
    alice, admin, desk, refunded
):
    paid = {plan: await alice.pays(plan) for plan in ("yearly", "monthly", "lifetime")}
    for plan in refunded:
        await alice.hears()
        await admin.says(f"/refund {paid.pop(plan).charge_id}")
    [(plan, payment)] = paid.items()
    days = {"yearly": 365, "monthly": 30, "lifetime": payment.amount / 10}
    rounding = 2 if plan == "lifetime" else 0  # in the customer's favour, at each change of plan
    [(kept, left)] = (await held(desk)).items()
    assert kept == plan and 0 <= left - days[plan] <= rounding


async def test_a_lifetime_whose_credit_is_refunded_is_whole_again_for_that_sum(alice, admin, desk):
    first = await alice.pays("yearly")
    await alice.pays("lifetime")
    await admin.says(f"/refund {first.charge_id}")
    assert await held(desk) == {"lifetime": (5000 - 1825) / 5}
    assert (await alice.pays("lifetime")).amount == 1825
    await alice.hears()
    assert await held(desk) == {"lifetime": None}


async def test_a_discount_is_not_honoured_once_its_days_are_refunded(alice, admin, telegram):
    first = await alice.pays("yearly")
    approved = await alice.user.checkout(await alice.asks_for("lifetime"))
    await admin.says(f"/refund {first.charge_id}")
    charge = alice.user.complete(approved)
    await alice.hears()
    assert charge.charge_id in telegram.refunded


async def test_refunding_a_month_long_past_leaves_the_present_one(alice, admin, desk, clock):
    first = await alice.pays("monthly")
    await alice.hears()
    clock.advance(days=100)
    await alice.pays("monthly")
    await admin.says(f"/refund {first.charge_id}")
    assert await held(desk) == {"monthly": 130}


@pytest.mark.parametrize(("earlier", "left"), [([], {}), (["monthly"], {"monthly": 30})])
async def test_an_appeal_brings_back_nothing_that_was_refunded(
    alice, admin, api, desk, earlier, left
):
    for plan in (*earlier, "lifetime"):
        paid = await alice.pays(plan)
    await alice.hears()
    lifetime = await one(desk, License, plan="lifetime")
    await admin.says(f"/revoke {lifetime.key}")
    await admin.says(f"/refund {paid.charge_id}")
    assert "was refunded" in (await admin.presses("Undo")).text
    await alice.presses("Appeal")
    await alice.says("Please.")
    assert "(refunded)" in (await admin.hears()).text
    await admin.presses("Approve")
    assert "was refunded" in (await admin.says(f"/resume {lifetime.key}")).text
    assert await held(desk) == left
    listed = api.claims((await api.get("/api/v1/planner/revocations")).data["token"])
    assert listed["cancelled"] == [lifetime.id]


async def test_a_late_charge_leaves_no_gap(alice, app, api, desk, clock):
    await alice.requests()
    paid = await alice.pays("club")
    file = (await alice.hears()).file
    key = (await one(desk, License, plan="club")).key
    clock.advance(days=30, minutes=20)
    assert app.accept(file) and app.accept((await alice.requests()).file).type == "club"
    assert (await api.device("validate", "phone", key)).data["in_grace"] is True
    await alice.does(alice.user.renew, paid)
    assert (await api.device("validate", "phone", key)).data["in_grace"] is False
    clock.advance(days=31)
    assert (await api.device("validate", "phone", key)).refusal == (403, "LICENSE_EXPIRED")
    assert (await alice.pays("club")).ok


async def test_grace_days_are_in_the_files_and_the_answers(office, alice, app, api, desk, clock):
    await edit_catalog(desk, "stars = 300", "stars = 300\ngrace_days = 5")
    key = (await alice.buys_key("monthly")).key
    file = app.accept((await alice.requests()).file)
    assert (file.expires_at, file.metadata["paidUntil"]) == (
        START + 35 * DAY,
        "2027-03-31T12:00:00.000Z",
    )
    claims = api.claims((await api.device("activate", key=key)).data["license_file"])
    assert (claims["paid_until"], claims["ends_at"]) == (
        "2027-03-31T12:00:00Z",
        "2027-04-05T12:00:00Z",
    )
    clock.advance(days=31)
    await office.sweep()
    assert "still works until April 5, 2027, 12:00 UTC" in (await alice.hears()).text
    data = (await api.device("validate", key=key)).data
    assert (data["in_grace"], data["grace_days"], data["days_remaining"]) == (True, 5, 4)
    clock.advance(days=4)
    assert (await api.device("validate", key=key)).refusal == (403, "LICENSE_EXPIRED")


async def test_a_stop_that_telegram_refuses_is_told_and_the_charge_goes_back(
    alice, admin, telegram, desk
):
    paid = await alice.pays("club")
    telegram.fail("editUserStarSubscription", 400, description="Bad Request: NO")
    await alice.says("/licenses")
    await alice.presses("Cancel the subscription")
    told = (await alice.presses("Yes")).text
    assert "wouldn't let me cancel" in told and "won't be charged" not in told
    assert "refused to stop" in (await admin.hears()).text
    assert not await rows(desk, Event, action="renewal-stopped")
    late = alice.user.renew(paid)
    assert "won't be charged again" in (await alice.hears()).text
    assert late.charge_id in telegram.refunded and await held(desk) == {"club": 30}


@pytest.mark.parametrize("known", [True, False], ids=["Telegram said so", "found out by sending"])
async def test_files_that_were_due_arrive_when_the_bot_is_unblocked(
    office, alice, admin, app, telegram, clock, known
):
    key = (await alice.buys_key("leashed", "phone")).key
    if known:
        await alice.does(alice.user.block)
    else:
        telegram.fail("sendDocument", 403, chat_id=alice.id)
    told = (await admin.says(f"/extend {key} 5d")).text
    assert "Fresh files sent: 0. Waiting until the customer can be reached: 1." in told
    clock.advance(days=40)
    await office.sweep()
    file = (await alice.does(alice.user.unblock)).file
    assert app.accept(file).expires_at == clock() + 30 * DAY
    assert not (await alice.says("/help")).files
    assert (await admin.says(f"/extend {key} 5d")).text.endswith("Fresh files sent: 1.")


async def test_fewer_seats_keep_the_machines_last_seen_and_name_the_others(
    office, alice, api, desk, clock
):
    await alice.pays("monthly")
    await alice.hears()
    key = (await one(desk, License)).key
    for machine in ("in use", "idle", "in use"):
        clock.advance(hours=1)
        await api.device("activate", machine, key)
    await alice.pays("club")
    assert "Device 2, added 1 Mar no longer has a seat" in (await alice.hears()).text
    assert (await api.device("validate", "in use", key)).data["license_type"] == "club"
    assert len(await rows(desk, Seat, freed_at=None)) == 1


async def test_an_old_plans_last_days_hand_over_to_the_new_one(office, alice, api, desk, clock):
    key = (await alice.buys_key("monthly")).key
    await api.device("activate", key=key)
    await alice.pays("monthly")
    await alice.pays("yearly")
    await alice.hears()
    for span in (23 * DAY, 7 * DAY - timedelta(minutes=5), DAY):
        clock.advance(seconds=span.total_seconds())
        await office.sweep()
        assert "ends in" not in (await alice.hears()).text
    assert (await api.device("validate", key=key)).data["license_type"] == "yearly"


@pytest.mark.parametrize("answer", ["Add more time", "A second license", None])
async def test_a_second_key_for_a_full_license_asks_which_is_meant(alice, app, desk, clock, answer):
    first, second = await alice.buys_key("solo", "phone"), await new_license(desk, "solo")
    assert "What is this key for?" in (await alice.says(second.key)).text
    reply = await alice.presses(answer) if answer else await alice.hears()
    if answer == "Add more time":
        assert app.accept(reply.file).expires_at == START + 730 * DAY
        assert not (await alice.presses(answer)).files
        return
    clock.advance(days=5)
    assert app.accept((await alice.requests("phone")).file).id == first.id
    file = app.accept((await alice.requests("tablet")).file, "tablet")
    assert (file.id, file.expires_at, reply.files) == (second.id, START + 370 * DAY, [])


async def test_an_end_is_named_with_its_hour_and_zone(office, alice, clock):
    clock.advance(hours=12, minutes=31)
    assert "until March 9, 2027, 00:31 UTC." in (await alice.requests()).text
    russian = office.person(language="ru")
    assert "до 00:31 UTC 9 марта 2027" in (await russian.requests("other")).text


async def test_two_trials_that_end_on_one_day_bring_one_reminder(office, alice, desk, clock):
    for phone in "ab":
        await alice.requests(phone)
        clock.advance(hours=1)
    clock.advance(days=4)
    await office.sweep()
    assert len(await alice.hears()) == len(await rows(desk, Event, action="reminded")) == 1


@pytest.mark.parametrize(("other_phone", "reminded"), [("phone", False), ("tablet", True)])
async def test_nobody_is_urged_to_renew_what_they_have_replaced(
    office, alice, api, desk, clock, other_phone, reminded
):
    await alice.buys_key("monthly", "phone")
    yearly = await new_license(desk)
    await api.device("register-device", other_phone)
    await alice.requests(other_phone, caption=yearly.key)
    clock.advance(days=28)
    await office.sweep()
    assert bool(await alice.hears()) == reminded


async def test_a_reminder_that_did_not_arrive_is_not_in_the_history(
    office, alice, telegram, desk, clock
):
    await alice.requests()
    telegram.fail("sendMessage", 403, chat_id=alice.id)
    clock.advance(days=5)
    await office.sweep()
    assert not await alice.hears() and not await rows(desk, Event, action="reminded")


async def test_an_admin_who_forwards_a_key_gets_its_card(admin, desk):
    license = await new_license(desk)
    for sent in (admin.says(f"Hi, {license.key} fails"), admin.requests(caption=license.key)):
        assert "Owner: nobody yet" in (await sent).text
    assert not (await one(desk, License)).used
    assert "now yours" in (await admin.presses("Redeem it for myself")).text


async def test_a_new_account_claims_its_license_and_an_admin_approves(
    alice, bob, admin, app, desk, telegram
):
    await alice.requests()
    paid = await alice.pays("club")
    await alice.hears()
    key = (await one(desk, License, plan="club")).key
    assert "belongs to another account" in (await bob.says(key)).text
    await bob.presses("It's mine")
    assert "Present owner: Alice" in (await admin.hears()).text
    await admin.presses("Approve")
    assert app.accept((await bob.hears()).file).type == "club"
    assert key in (await bob.says("/licenses")).text
    assert "now belongs to another account" in (await alice.hears()).text
    assert key not in (await alice.says("/licenses")).text
    assert telegram.cancelled_subscriptions == {paid.charge_id}
    assert (await one(desk, Payment)).outcome == "granted"
