"""A card subscription gives what the shop says was bought, through every kind of change."""

from datetime import timedelta

import pytest

from db.tables import Approval, Customer, License, Payment
from licensing.licenses.standing import is_good, status, terms_of
from licensing.transfer import imports
from licensing.transfer.import_entries import Choices
from licensing.work import ITSELF
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog
from tests.harness.panel import text_of
from tests.harness.shops import BUYER
from tests.harness.subscriptions import CATALOG, AtPaddle, AtStripe

either_way = pytest.mark.parametrize("snapshots", [True, False], ids=["all events", "invoices"])


@pytest.fixture(autouse=True)
async def catalog(desk):
    await edit_catalog(desk, new=CATALOG)


@pytest.fixture(params=["stripe", "paddle"])
def shop(request, stripe, paddle):
    return stripe if request.param == "stripe" else paddle


@pytest.fixture
def subscribe(shop):
    async def subscribe(*bought, trial_days=None, **options):
        it = (AtStripe if shop.name == "stripe" else AtPaddle)(shop, *bought, **options)
        await shop.sends(*it.start(trial_days))
        return it

    return subscribe


@pytest.fixture
def holds(desk):
    """Each license's plan, seats and whole days left."""

    async def holds():
        found = [
            (
                e.plan,
                terms_of(e).seats,
                e.ends_at and round((e.ends_at - desk.clock()) / timedelta(1)),
            )
            for e in await rows(desk, License)
        ]
        return sorted(found, key=str)

    return holds


@pytest.fixture
def mail(office, mailbox):
    async def mail():
        await office.settle()
        return " ".join(" ".join(each.text for each in mailbox.unread()).split())

    return mail


async def waiting(desk):
    return await rows(desk, Approval, decided_at=None)


@either_way
@pytest.mark.parametrize("quantity", [12, 2])
async def test_seats_are_added_and_removed(shop, subscribe, clock, holds, quantity, snapshots):
    it = await subscribe("basic", 10, snapshots=snapshots)
    clock.advance(days=1)
    await shop.sends(*it.change(quantity=quantity, billed=True))
    assert await holds() == [("basic", quantity, 29)]


async def test_an_upgrade_with_no_invoice_arrives_at_once(shop, subscribe, clock, holds, mail):
    it = await subscribe()
    clock.advance(days=1)
    await mail()
    await shop.sends(*it.change("pro", 4))
    assert await holds() == [("pro", 12, 29)]
    assert "12" in await mail()


async def test_nothing_is_given_before_the_first_payment(stripe, holds):
    await stripe.sends(AtStripe(stripe).start()[0])
    assert await holds() == []


@either_way
async def test_a_year_at_another_price_of_one_product_is_a_year(shop, subscribe, holds, snapshots):
    it = await subscribe("one-month", snapshots=snapshots)
    await shop.sends(*it.change("one-year"))
    assert await holds() == [("byproduct", 1, 365)]


async def test_a_year_that_stripe_bills_as_a_proration_is_a_year(stripe, holds):
    it = AtStripe(stripe, "one-month", snapshots=False)
    await stripe.sends(*it.start())
    credit = it.line(amount=-1000, prorated=True, item=None)
    year = it.line("one-year", prorated=True, item=None, end=stripe.in_days(365))
    await stripe.sends(*it.bill([credit, year], change=True))
    assert await holds() == [("byproduct", 1, 365)]


@either_way
async def test_a_year_that_is_credited_back_is_not_kept(shop, subscribe, holds, snapshots):
    it = await subscribe("yearly", snapshots=snapshots)
    await shop.sends(*it.change("basic"))
    assert await holds() == [("basic", 1, 30)]


@either_way
async def test_a_trial_of_a_plan_for_life_ends(desk, shop, subscribe, clock, snapshots):
    it = await subscribe("updates", trial_days=7, snapshots=snapshots)
    await shop.sends(*it.cancel())
    clock.advance(days=7, hours=1)
    assert status(await one(desk, License), clock()) == "expired"


@either_way
async def test_the_charge_after_such_a_trial_buys_the_lifetime(
    desk, shop, subscribe, clock, snapshots
):
    it = await subscribe("updates", trial_days=7, snapshots=snapshots)
    clock.advance(days=7, hours=1)
    await shop.sends(*it.renew())
    license = await one(desk, License)
    assert license.ends_at is None
    assert 365 <= (license.updates_until - clock()).days <= 366


async def test_a_trial_that_the_shop_extends_goes_on(shop, subscribe, holds):
    it = await subscribe(trial_days=7)
    it.until += timedelta(days=10)
    await shop.sends(*it.snapshot())
    assert await holds() == [("basic", 1, 17)]


async def test_a_renewal_whose_period_is_cut_off_gives_its_days(stripe, clock, holds):
    it = AtStripe(stripe, snapshots=False)
    await stripe.sends(*it.start())
    lines = []
    for quantity in range(2, 7):
        clock.advance(days=1)
        it.quantity = quantity
        lines = it.prorations("basic", quantity - 1)[::-1] + lines
    clock.advance(days=25)
    await stripe.sends(*it.bill(lines, has_more=True))
    assert await holds() == [("basic", 6, 30)]


async def test_the_later_of_two_changes_on_one_invoice_counts(stripe, clock, holds):
    it, lines = AtStripe(stripe, snapshots=False), []
    await stripe.sends(*it.start())
    for before, it.quantity in ((1, 2), (2, 5)):
        clock.advance(days=5)
        lines = it.prorations("basic", before)[::-1] + lines
    await stripe.sends(*it.bill(lines, change=True))
    assert await holds() == [("basic", 5, 20)]


async def test_a_setup_fee_buys_no_time_and_asks_nothing(desk, stripe, holds):
    it = AtStripe(stripe, "unlisted", snapshots=False)
    it.start()
    fee = it.line("fee", amount=5000) | {"parent": {"type": "invoice_item_details"}}
    await stripe.sends(*it.bill([fee, it.line()], first=True, metadata={"plan": "app-pro"}))
    assert (await holds(), await waiting(desk)) == ([("pro", 3, 30)], [])
    assert (await one(desk, Payment)).amount == 6000


async def test_an_admin_says_once_which_item_a_link_sold(desk, stripe, admin, clock, holds):
    it = AtStripe(stripe, "unlisted", snapshots=False)
    it.start()
    storage = {"price": "storage", "quantity": 10, "item": "other"}
    first = it.bill([it.line(**storage), it.line()], first=True)
    await stripe.sends(stripe.subscribed(it.id, payment_link="plink_basic"), *first)
    assert (await holds(), len(await waiting(desk))) == ([], 2)
    assert "unlisted" in (await admin.hears())[-1].text
    await admin.presses("App (basic)")
    clock.advance(days=30)
    it.begin_period()
    await stripe.sends(*it.bill([it.line(), it.line(**storage)]))
    assert (await holds(), await waiting(desk)) == ([("basic", 1, 30)], [])


async def test_a_first_invoice_that_is_a_proration_is_sold_by_its_link(stripe, holds):
    it = AtStripe(stripe, "unlisted")
    part = it.line(prorated=True, end=stripe.in_days(8))
    await stripe.sends(stripe.subscribed(it.id, payment_link="plink_basic"))
    await stripe.sends(*it.bill([part], first=True))
    assert await holds() == [("basic", 1, 8)]


async def test_an_item_with_no_quantity_and_metered_usage_make_no_license(desk, stripe, holds):
    it = AtStripe(stripe)
    it.start()
    usage = it.line("pro", 900, item="usage", start=stripe.in_days(-30), end=it.since)
    await stripe.sends(*it.bill([it.line("tool", 0, amount=0, item="tool"), usage, it.line()]))
    assert (await holds(), await waiting(desk)) == ([("basic", 1, 30)], [])


async def test_two_items_of_one_product_keep_their_licenses(stripe, clock, holds):
    it = AtStripe(stripe, snapshots=False)
    await stripe.sends(*it.start())
    await stripe.sends(*it.bill([it.line("pro", 2, item="second", prorated=True)], change=True))
    clock.advance(days=30)
    it.begin_period()
    await stripe.sends(*it.bill([it.line("pro", 2, item="second"), it.line()]))
    assert await holds() == [("basic", 1, 30), ("pro", 6, 30)]


async def test_an_admin_says_once_that_a_link_is_not_the_desks(desk, stripe, admin, holds):
    await stripe.sells(payment_link="plink_shirt")
    await admin.hears()
    await admin.presses("Not ours")
    await stripe.sells(payment_link="plink_shirt")
    assert (await admin.hears(), await waiting(desk), await rows(desk, Payment)) == ([], [], [])
    assert await rows(desk, Customer, email=BUYER) == []
    await edit_catalog(desk, '"plink_life"', '"plink_life", "plink_shirt"')
    await stripe.sells(payment_link="plink_shirt")
    assert await holds() == [("life", 1, None)]


async def test_a_move_to_a_free_price_ends_the_license(desk, shop, subscribe, clock, mail):
    it = await subscribe("pro")
    clock.advance(days=10)
    await shop.sends(*it.change("free"))
    assert not is_good(await one(desk, License), clock())
    clock.advance(days=20)
    await shop.sends(*it.begin_period(), *it.bill([it.line(amount=0)]))
    assert not is_good(await one(desk, License), clock())
    assert await waiting(desk) == []


async def test_a_debit_that_takes_days_locks_nobody_out(
    desk, shop, subscribe, clock, office, holds, mail
):
    it = await subscribe()
    clock.advance(days=30)
    await shop.sends(*it.begin_period())
    await mail()
    for _ in range(6):
        clock.advance(days=1)
        await office.sweep()
        assert is_good(await one(desk, License), clock())
    assert await mail() == ""
    await shop.sends(*it.pay())
    assert await holds() == [("basic", 1, 24)]


async def test_nobody_is_urged_to_renew_until_the_shop_gives_up(
    desk, shop, subscribe, clock, office, mail
):
    it = await subscribe()
    clock.advance(days=30)
    await shop.sends(*it.begin_period())
    clock.advance(hours=1)
    await shop.sends(*it.set("past_due"))
    await mail()
    for _ in range(5):
        clock.advance(days=1)
        await office.sweep()
    assert (await mail(), is_good(await one(desk, License), clock())) == ("", False)
    await shop.sends(*it.cancel())
    await office.sweep()
    assert (await mail()).count("ended on") == 1


async def test_a_change_leaves_a_prepaid_year_alone(stripe, clock, office, holds):
    it = AtStripe(stripe, "yearly")
    await stripe.sends(*it.start())
    await stripe.sells(payment_link=None, metadata={"plan": "yearly"})
    clock.advance(days=364)
    await stripe.sends(*it.change(quantity=50))
    assert await holds() == [("yearly", 150, 366)]
    clock.advance(minutes=5)
    await stripe.sends(*it.change("basic", 50), *it.cancel())
    assert await holds() == [("basic", 50, 395)]
    clock.advance(days=31)
    await office.sweep()
    assert [each[1:] for each in await holds()] == [(3, 364)]


async def test_a_banks_inquiry_suspends_nothing(stripe, admin, held):
    await stripe.sells(payment_intent="pi_cs_1")
    for state in ("needs_response", "under_review", "closed"):
        await stripe.sends(stripe.dispute(status=f"warning_{state}"))
        assert await held() == [("active", 365)]
    assert (await admin.hears()).text.count("has asked about the payment") == 1


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2), (2, 1, 0), (0, 2, 1)])
async def test_a_refund_that_bounces_gives_the_license_back(stripe, clock, held, order):
    failed = stripe.event("refund.failed", id="re_1", payment_intent="pi_cs_1", amount=4900)
    events = [stripe.checkout(), stripe.refund(), failed]
    await stripe.sends(*(events[number] for number in order))
    assert await held() == [("active", 365)]
    clock.advance(days=1)
    await stripe.sends(stripe.refund())
    assert (await held())[0][1] <= 0


async def test_the_admins_hear_of_a_refund_that_bounced(stripe, admin):
    failed = stripe.event("refund.failed", id="re_1", payment_intent="pi_cs_1", amount=4900)
    await stripe.sends(stripe.checkout(), stripe.refund(), failed)
    assert "the refund has failed" in (await admin.hears()).text


async def test_a_refund_of_one_item_takes_back_that_item(desk, paddle, mail):
    it = AtPaddle(paddle)
    start = it.start()
    await paddle.sends(start[0], *it.bill([it.line(), it.line("tool", amount=700)], first=True))
    [refund] = it.refund()
    line = {"item_id": f"{it.charges[-1]}_1", "type": "full", "totals": {"total": "700"}}
    refund["data"] |= {"items": [line], "totals": {"total": "700"}, "type": "partial"}
    await paddle.sends(refund)
    states = {each.product: each.state for each in await rows(desk, License)}
    assert states == {"app": "active", "tool": "cancelled"}
    assert "7.00 USD has been refunded" in await mail()


async def test_a_suspended_subscriber_is_told_why(shop, subscribe, clock, mail):
    it = await subscribe()
    await mail()
    await shop.sends(*it.dispute(won=False))
    assert "because its payment is disputed" in await mail()
    clock.advance(days=30)
    await shop.sends(*it.renew())
    assert "now valid" not in await mail()


async def move_in(desk, shop, *keys):
    ends = f"{shop.in_days(1):%FT%TZ}"
    table = "key,email,expires\n" + "".join(f"{key},{BUYER},{ends}\n" for key in keys)
    preview = await imports.preview(desk, table.encode(), Choices("app", "basic"))
    await imports.carry_out(desk, ITSELF, preview)
    it = (AtStripe if shop.name == "stripe" else AtPaddle)(shop)
    await shop.sends(*it.buyer(), *it.renew())
    return it


async def test_an_imported_subscriber_keeps_their_key(desk, shop, holds):
    await move_in(desk, shop, "OLD-KEY-0001")
    assert await holds() == [("basic", 1, 30)]
    assert (await one(desk, License)).key == "OLD-KEY-0001"


async def test_an_admin_attaches_a_charge_that_fits_two_keys(desk, shop, admin, clock, holds):
    it = await move_in(desk, shop, "OLD-KEY-0001", "OLD-KEY-0002")
    await admin.hears()
    await admin.presses("Add to OLD-KEY-0002")
    clock.advance(days=30)
    await shop.sends(*it.renew())
    assert await holds() == [("basic", 1, -29), ("basic", 1, 30)]
    assert is_good(await one(desk, License, key="OLD-KEY-0002"), clock())


async def test_the_panel_attaches_one_sale_and_ignores_another(desk, stripe, panel, held):
    await stripe.sells()
    await stripe.sells(payment_link="plink_unlisted")
    await stripe.sells(payment_link="plink_shirt")
    first, second = await waiting(desk)
    assert "Not ours" in text_of((await panel.get("/admin/pending"))[1])
    await panel.post(f"/admin/pending/{first.id}/attach", key=(await one(desk, License)).key)
    await panel.post(f"/admin/pending/{second.id}/ignore")
    assert (await held(), await waiting(desk)) == ([("active", 730)], [])


async def test_a_subscriber_who_buys_a_lifetime_is_warned(stripe, subscribe, admin, mail):
    await subscribe()
    await mail()
    await stripe.sells(payment_link="plink_life")
    told = await mail()
    assert "paying twice" in told and "https://example.com/billing" in told
    assert "may be paying twice" in (await admin.hears()).text


async def test_the_receipt_says_where_to_cancel(subscribe, mail):
    await subscribe()
    assert "Manage or cancel your subscription: https://example.com/billing" in await mail()


async def test_a_month_of_seats_on_a_lifetime_lasts_a_month(shop, subscribe, clock, office, holds):
    it = await subscribe("updates")
    clock.advance(days=1)
    await shop.sends(*it.change("basic", 50), *it.cancel())
    assert [each[1:] for each in await holds()] == [(50, None)]
    clock.advance(days=31)
    await office.sweep()
    assert [each[1:] for each in await holds()] == [(1, None)]


async def test_a_trial_does_not_upgrade_imported_time(desk, shop, subscribe, clock, office, holds):
    table = f"key,email,expires\nOLD-KEY-0001,{BUYER},{shop.in_days(700):%F}\n".encode()
    await imports.carry_out(
        desk, ITSELF, await imports.preview(desk, table, Choices("app", "basic"))
    )
    await shop.sends(*(await subscribe("basic", 50, trial_days=7)).cancel())
    clock.advance(days=8)
    await office.sweep()
    assert [each[1] for each in await holds()] == [1]


async def test_coming_back_from_a_free_price_is_paid_time(shop, subscribe, clock, holds):
    it = await subscribe("pro")
    clock.advance(days=1)
    await shop.sends(*it.change("free"))
    clock.advance(days=29)
    await shop.sends(*it.begin_period(), *it.bill([it.line(amount=0)]))
    clock.advance(days=5)
    await shop.sends(*it.change("pro", billed=True))
    assert await holds() == [("pro", 3, 25)]


async def test_units_follow_the_payments_and_not_the_last_hour(desk, shop, subscribe, clock):
    await edit_catalog(desk, 'shop_ids = ["tool"]', 'shop_ids = ["tool"]\nmax_usage = 100')
    it = await subscribe("tool")
    clock.advance(days=29, hours=23)
    await shop.sends(*it.change(quantity=50))
    assert terms_of(await one(desk, License)).max_usage == 100


@pytest.mark.parametrize("how", ["refunded", "never paid"])
async def test_an_upgrade_that_ends_unpaid_is_taken_back(shop, subscribe, clock, holds, how):
    it = await subscribe("yearly")
    clock.advance(days=1)
    await shop.sends(*it.change(quantity=50, billed=how == "refunded"))
    clock.advance(days=1)
    undone = it.refund() if how == "refunded" else it.set("past_due")
    if how == "refunded" and shop.name == "paddle":
        undone[0]["data"]["type"] = "full"
    await shop.sends(*undone, *it.cancel())
    assert await holds() == [("yearly", 3, 363)]


async def test_an_admins_days_do_not_inherit_a_change(
    desk, shop, subscribe, admin, clock, office, holds
):
    it = await subscribe()
    await admin.says(f"/extend {(await one(desk, License)).key} 365")
    clock.advance(days=29)
    await shop.sends(*it.change(quantity=50), *it.cancel())
    clock.advance(days=2)
    await office.sweep()
    assert await holds() == [("basic", 1, 364)]


async def test_a_move_to_another_product_arrives_at_once(shop, subscribe, clock, holds):
    it = await subscribe()
    clock.advance(days=10)
    await shop.sends(*it.change("tool", 2))
    assert await holds() == [("basic", 1, 0), ("monthly", 2, 20)]
    clock.advance(days=20)
    await shop.sends(*it.renew())
    (_, _, days_of_old), new = await holds()
    assert (days_of_old <= 0, new) == (True, ("monthly", 2, 30))


async def test_a_trial_that_the_shop_cuts_short_is_shorter(shop, subscribe, clock, holds):
    it = await subscribe(trial_days=30)
    clock.advance(days=1)
    it.until = shop.in_days(2)
    await shop.sends(*it.snapshot())
    assert await holds() == [("basic", 1, 2)]


async def test_a_slow_debit_after_a_longer_trial_locks_nobody_out(desk, shop, subscribe, clock):
    it = await subscribe(trial_days=7)
    it.until += timedelta(days=10)
    await shop.sends(*it.snapshot())
    clock.advance(days=17)
    await shop.sends(*it.begin_period())
    clock.advance(days=5)
    assert is_good(await one(desk, License), clock())


async def test_a_renewal_refunded_before_it_arrives_gives_no_days(shop, subscribe, clock, holds):
    it = await subscribe()
    clock.advance(days=30)
    await shop.sends(*it.begin_period())
    renewal = it.pay()
    await shop.sends(*it.refund(), *renewal[::-1])
    assert await holds() == [("basic", 1, 0)]


async def test_a_trial_that_is_ended_early_by_paying_is_a_paid_period(
    shop, subscribe, clock, holds
):
    it = await subscribe(trial_days=60)
    clock.advance(days=1)
    await shop.sends(*it.resume())
    assert await holds() == [("basic", 1, 30)]


async def test_an_admins_days_follow_a_downgrade(desk, shop, subscribe, admin, clock, holds):
    it = await subscribe("basic", 50)
    await admin.says(f"/extend {(await one(desk, License)).key} 365")
    clock.advance(days=1)
    await shop.sends(*it.change(quantity=1))
    assert await holds() == [("basic", 1, 394)]


@pytest.mark.parametrize("billed", [True, False])
async def test_more_seats_on_a_lifetime_last_once_a_period_is_paid(
    shop, subscribe, clock, office, holds, billed
):
    stays, leaves = await subscribe("updates"), await subscribe("updates", email="bo@example.com")
    clock.advance(days=364)
    await shop.sends(*stays.change(quantity=5, billed=billed))
    await shop.sends(*leaves.change(quantity=50, billed=billed), *leaves.cancel())
    assert await holds() == [("updates", 5, None), ("updates", 50, None)]
    clock.advance(days=1)
    await shop.sends(*stays.renew(), *stays.cancel())
    clock.advance(days=400)
    await office.sweep()
    assert await holds() == [("updates", 1, None), ("updates", 5, None)]


async def test_a_days_proration_buys_no_lifetime(shop, subscribe, clock, holds):
    it = await subscribe("yearly")
    clock.advance(days=364)
    await shop.sends(*it.change("updates", billed=True))
    assert await holds() == [("updates", 1, 1)]


async def test_fewer_seats_on_a_lifetime_are_fewer(shop, subscribe, clock, holds):
    it = await subscribe("updates", 10)
    clock.advance(days=1)
    await shop.sends(*it.change(quantity=2, billed=True))
    assert await holds() == [("updates", 2, None)]
