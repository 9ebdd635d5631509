"""Where a sale by card meets a change of plan, a dispute, an admin or another account."""

import pytest

from db.tables import Customer, License, Outgoing, Sale, ShopEvent, ShopNote, State
from licensing.admin import license_changes
from licensing.licenses import redeem
from licensing.people import accounts, linking
from licensing.privacy import erasure
from tests.harness.databases import one, rows
from tests.harness.shops import BUYER


async def seats_bought(desk):
    license = await one(desk, License)
    return license.terms["seats"] / desk.catalog.plan("planner", license.plan).seats


async def link(desk, alice):
    await alice.says("/start")
    async with desk.work() as work:
        url = await linking.telegram_link(work, await accounts.with_email(work, BUYER))
    await alice.says(f"/start {url.partition('=')[2]}")
    await alice.presses("Yes")
    assert (await one(desk, Customer, email=BUYER)).chat


async def unlink(desk):
    async with desk.work() as work:
        return (await linking.unlink(work, customer=await accounts.with_email(work, BUYER))).id


async def erase(desk, email=BUYER):
    async with desk.work() as work:
        await erasure.erase(work, customer=await accounts.with_email(work, email))


async def test_a_change_ahead_of_its_first_period_buys_no_time(stripe, held):
    change = stripe.invoice("in_2", 365, "price_year", quantity=2, proration=True)
    await stripe.sends(change, stripe.invoice("in_1", 365, "price_year"))
    assert await held() == [("active", 365)]


async def test_a_late_renewal_does_not_undo_a_later_upgrade(desk, stripe, clock):
    await stripe.sends(stripe.invoice("in_1", 30))
    clock.advance(days=30)
    renewal = stripe.invoice("in_2", 30)
    clock.advance(hours=2)
    await stripe.sends(stripe.invoice("in_3", 30, quantity=4, proration=True), renewal)
    assert await seats_bought(desk) == 4


async def test_seats_given_up_for_credit_are_gone(desk, stripe, clock):
    await stripe.sends(stripe.invoice("in_1", 365, "price_year", quantity=10))
    clock.advance(days=1)
    fewer = stripe.invoice("in_2", 364, "price_year", proration=True, amount_paid=0)
    lines = fewer["data"]["object"]["lines"]["data"]
    lines.insert(0, lines[0] | {"amount": -9000, "quantity": 10})
    await stripe.sends(fewer)
    assert await seats_bought(desk) == 1


async def test_paddles_move_to_yearly_billing_gives_the_paid_year(paddle, held):
    year = paddle.transaction("txn_2", "pri_year", days=365, origin="subscription_update")
    await paddle.sends(paddle.customer(), paddle.transaction(days=30), year)
    assert await held() == [("active", 365)]


async def test_another_price_is_not_sold_as_the_first_links_plan(stripe, clock, held):
    await stripe.sends(stripe.subscribed(), stripe.invoice("in_1", 30, "price_dear"))
    clock.advance(days=30)
    await stripe.sends(stripe.invoice("in_2", 30, "price_cheap"))
    assert [days for _, days in await held()] == [0]


async def test_a_card_purchase_goes_with_its_address(desk, stripe, alice):
    await stripe.sends(stripe.checkout(payment_link="plink_month"))
    await link(desk, alice)
    await stripe.sends(stripe.checkout("cs_2"))
    account = await unlink(desk)
    assert (await one(desk, License, plan="yearly")).owner_id == account


async def test_a_license_extended_by_card_goes_with_its_address(desk, stripe, alice):
    await stripe.sends(stripe.checkout())
    await link(desk, alice)
    await stripe.sends(stripe.checkout("cs_2"))
    account = await unlink(desk)
    assert (await one(desk, License)).owner_id == account


async def test_unlinking_asks_nobody_to_cancel_the_subscription(desk, stripe, alice, admin):
    await stripe.sends(stripe.invoice("in_1", 30))
    await link(desk, alice)
    await admin.hears()
    await unlink(desk)
    assert [each.text for each in await admin.hears() if "sub_1" in each.text] == []


async def test_a_won_dispute_restores_an_erased_buyers_license(desk, stripe, held):
    await stripe.sends(stripe.checkout(), stripe.dispute())
    await erase(desk)
    await stripe.sends(stripe.dispute(status="won"))
    assert await held() == [("active", 365)]


@pytest.mark.parametrize("state", [State.SUSPENDED, State.CANCELLED])
async def test_a_refund_and_a_renewal_do_not_undo_an_admins_word(desk, stripe, clock, held, state):
    await stripe.sends(stripe.invoice("in_1", 30, old_shape=True))
    key = (await one(desk, License)).key
    async with desk.work() as work:
        await license_changes.set_state(work, license=await redeem.by_key(work, key), state=state)
    assert (await held())[0][0] != "active"
    await stripe.sends(stripe.refund("in_1", 900))
    clock.advance(days=30)
    await stripe.sends(stripe.invoice("in_2", 30))
    assert (await held())[0][0] != "active"


async def test_a_won_purchase_works_while_another_is_disputed(stripe, held):
    await stripe.sends(stripe.checkout(), stripe.checkout("cs_2"))
    await stripe.sends(stripe.dispute("cs_2"), stripe.dispute(), stripe.dispute("cs_2", "won"))
    assert await held() == [("active", 365)]


async def test_a_declined_buyerless_subscription_makes_no_license(desk, paddle, admin):
    await paddle.sends(paddle.transaction(days=30))
    await admin.hears()
    await admin.presses("Decline")
    await paddle.sends(paddle.transaction("txn_2", days=60, origin="subscription_recurring"))
    assert await rows(desk, License) == []


async def test_two_subscriptions_each_get_their_period(desk, office, stripe, clock, held):
    await stripe.sends(stripe.invoice("in_1", 30))
    clock.advance(days=33)
    await office.sweep()
    await stripe.sends(stripe.invoice("in_b", 30, subscription="sub_2"))
    await stripe.sends(stripe.invoice("in_2", 27))  # the first one's card is charged at last
    assert sum(days for _, days in await held()) == 57


async def test_erasure_takes_what_the_shops_said_and_asks_to_cancel(desk, paddle, admin):
    await paddle.sends(paddle.customer(), paddle.transaction(days=30))
    await admin.hears()
    await erase(desk)
    told = (await admin.hears()).text
    assert ("sub_1" in told, "Ann" in told) == (True, False)
    kept = str(
        [await rows(desk, table) for table in (Customer, Outgoing, Sale, ShopEvent, ShopNote)]
    )
    assert "Ann Lee" not in kept
    assert BUYER not in kept
