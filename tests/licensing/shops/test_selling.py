import json
import time
from types import SimpleNamespace

import pytest

from db.tables import Customer, License, Payment, Sale, ShopEvent
from licensing.shops import inbox, sales
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog
from tests.harness.shops import BUYER, SHOP_SETTINGS, SOLD_IN_SHOPS, Stripe


async def test_a_sale_mails_its_key_once(desk, stripe, mailbox, office, held):
    sale = stripe.checkout(email="Ann@Example.com", locale="ru")
    await stripe.sends(sale, sale, stripe.checkout(kind="checkout.session.async_payment_succeeded"))
    await office.settle()
    [letter], license = mailbox.received, await one(desk, License)
    assert await held() == [("active", 365)]
    assert (letter.to, "лицензионный ключ" in letter.subject) == (BUYER, True)
    assert license.key in letter.text
    assert license.key in letter.html
    assert letter.link("t.me").endswith(license.lookup)
    assert "49.00 USD" in letter.text
    assert (await one(desk, Sale)).email is None
    assert {each.body for each in await rows(desk, ShopEvent)} == {""}


async def test_an_unpaid_checkout_waits_for_its_money(stripe, held):
    await stripe.sends(stripe.checkout(payment_status="unpaid"), stripe.event("payout.paid"))
    assert await held() == []
    await stripe.sends(stripe.checkout(kind="checkout.session.async_payment_succeeded"))
    assert await held() == [("active", 365)]


@pytest.mark.sqlite_only
async def test_only_a_fresh_signature_of_these_bytes_is_taken(desk, stripe, paddle, held):
    for shop, event in ((stripe, stripe.checkout()), (paddle, paddle.transaction())):
        body = json.dumps(event).encode()
        wrong = [
            {},
            shop.signed(body, secret="other"),
            shop.signed(body + b" "),
            *(shop.signed(body, at=time.time() + seconds) for seconds in (-400, 400)),
            dict.fromkeys(shop.signed(body), "t=²,v1=é;ts=1;h1="),
        ]
        assert [await shop.post(body, headers) for headers in wrong] == [400] * 6
        assert [await shop.post(each) for each in (b"[]", b"{", b"{}")] == [400] * 3
    assert await rows(desk, ShopEvent) == []
    assert await stripe.post(stripe.checkout(padding="x" * 200_000)) == 200


@pytest.mark.sqlite_only
def test_paddles_own_package_accepts_what_these_tests_send(clock):
    from paddle_billing.Entities.Notifications import NotificationEvent
    from paddle_billing.Notifications import Secret, Verifier

    from tests.harness.shops import Paddle

    paddle = Paddle(None, clock)
    body = json.dumps(event := paddle.customer()).encode()
    request = SimpleNamespace(body=body, headers=paddle.signed(body))
    assert Verifier().verify(request, Secret(SHOP_SETTINGS["paddle_webhook_secret"]))
    assert NotificationEvent.from_dict(event).data.email == BUYER


async def test_a_shop_is_off_until_it_has_a_secret(office, clock):
    stripe = Stripe(lambda: office.port, clock)
    assert await stripe.post(stripe.checkout()) == 404


async def test_with_mail_off_the_admins_pass_the_key_on(desk, office, admin, clock):
    await edit_catalog(desk, "[products.planner.plans.yearly]", SOLD_IN_SHOPS)
    await office.start(**SHOP_SETTINGS)
    await Stripe(lambda: office.port, clock).sells()
    told = (await admin.hears()).text
    assert (await one(desk, License)).key in told
    assert BUYER in told


async def test_a_test_sale_makes_no_license_unless_allowed(office, stripe, admin, held):
    await stripe.sends(stripe.checkout(livemode=False))
    assert "would have sold" in (await admin.hears()).text
    await office.start(shop_test_sales=True, **SHOP_SETTINGS)
    await office.sweep()
    assert await held() == []
    await stripe.sends(stripe.checkout("cs_2", livemode=False))
    assert await held() == [("active", 365)]
    assert "By card" not in (await admin.says("/stats")).text


async def test_a_sale_of_no_plan_waits_for_an_admin(stripe, admin, mailbox, held):
    await stripe.sends(stripe.checkout(payment_link="plink_new", client_reference_id="plink_year"))
    assert "plink_new" in (await admin.hears()).text
    assert await held() == []
    await admin.presses("Planner (yearly)")
    assert await held() == [("active", 365)]
    assert (await mailbox.next()).to == BUYER


async def test_a_waiting_sale_follows_the_catalog(desk, office, stripe, admin, held):
    await stripe.sends(stripe.checkout(payment_link="plink_new"))
    await edit_catalog(desk, '"plink_year"', '"plink_new"')
    await office.sweep()
    assert await held() == [("active", 365)]
    assert "Nothing waits" in (await admin.says("/pending")).text


async def test_the_panel_decides_a_sale(desk, stripe, panel, held):
    await stripe.sends(stripe.checkout(payment_link="plink_new"))
    assert "plink_new" in (await panel.get("/admin/pending"))[1]
    await panel.post("/admin/pending/1/decide", verdict="approve", plan="planner/monthly")
    assert await held() == [("active", 30)]
    for page in ("/payments", "", f"/licenses/{(await one(desk, License)).id}"):
        assert "49" in (await panel.get(f"/admin{page}"))[1]


async def test_a_sale_to_nobody_gives_the_admin_its_key(desk, paddle, admin, held):
    await paddle.sends(paddle.transaction())
    assert "names no buyer" in (await admin.hears()).text
    assert (await admin.presses("Approve")).text.count((await one(desk, License)).key) == 1
    await paddle.sends(paddle.customer())
    assert await held() == [("active", 365)]


async def test_a_declined_subscription_asks_no_more(stripe, admin, held):
    await stripe.sends(
        stripe.subscribed(payment_link="plink_x"), stripe.invoice("in_1", 30, "price_x")
    )
    await admin.presses("Decline")
    await stripe.sends(stripe.invoice("in_2", 60, "price_x"))
    assert (await admin.hears(), await held()) == ([], [])


async def test_an_invoice_ahead_of_its_link_alarms_nobody(stripe, admin, held):
    await stripe.sends(stripe.invoice("in_1", 30, "price_x"), stripe.subscribed())
    assert (await admin.hears(), await held()) == ([], [("active", 30)])


async def test_each_item_of_a_basket_is_sold_and_refunded(desk, paddle, held):
    basket = paddle.transaction("txn_1", "pri_year", "pri_month", quantity=3)
    await paddle.sends(paddle.customer(), basket)
    assert await held() == [("active", 30), ("active", 365)]
    for license in await rows(desk, License):
        assert license.terms["seats"] == 3 * desk.catalog.plan("planner", license.plan).seats
    await paddle.sends(paddle.adjustment())
    assert await held() == [("cancelled", 0)] * 2


@pytest.mark.parametrize("old_shape", [False, True])
async def test_a_subscription_follows_its_paid_periods(
    desk, office, stripe, admin, mailbox, clock, held, old_shape
):
    await stripe.sends(stripe.invoice("in_1", 31, old_shape=old_shape), stripe.subscribed())
    key = (await one(desk, License)).key
    await admin.says(f"/extend {key} 10d")
    await edit_catalog(desk, '"plink_month", "price_month", ', "")
    clock.advance(days=31)
    await stripe.sends(
        stripe.invoice("in_2", 28, old_shape=old_shape, customer_email="new@example.com")
    )
    assert await held() == [("active", 38)]  # the admin's days are kept
    assert [each.email for each in await rows(desk, Customer) if each.email] == [BUYER]
    await stripe.sends(stripe.refund("in_2", 900), stripe.invoice_payment("in_2"))
    assert await held() == [("active", 10)]
    assert "sub_1" in (await admin.says(f"/revoke {key}")).text


async def test_a_subscription_is_reminded_of_only_once_it_has_ended(
    office, stripe, mailbox, clock, held
):
    await stripe.sends(stripe.invoice("in_1", 30))
    clock.advance(days=24)
    await office.sweep()
    await stripe.sends(stripe.ended())
    clock.advance(days=4)
    await office.sweep()
    await office.settle()
    assert ["reminder" in each.subject for each in mailbox.received] == [False, True]
    clock.advance(days=2, hours=1)
    assert await held() == [("expired", 0)]


async def test_a_change_of_quantity_buys_terms_and_no_time(desk, stripe, paddle, held):
    change = stripe.invoice("in_2", 90, quantity=4, proration=True)
    await stripe.sends(stripe.invoice("in_1", 30), change)
    license = await one(desk, License)
    assert (await held(), license.plan) == ([("active", 30)], "monthly")
    assert license.terms["seats"] == 4 * desk.catalog.plan("planner", "monthly").seats


@pytest.mark.parametrize("origin", ["payment_method_change", "update", "charge"])
async def test_paddles_other_charges_buy_no_time(paddle, held, origin):
    other = paddle.transaction("txn_2", days=60, origin=f"subscription_{origin}")
    await paddle.sends(paddle.customer(), paddle.transaction(days=30), other)
    assert await held() == [("active", 30)]


async def test_a_stranger_who_pays_and_disputes_locks_nobody_out(stripe, held):
    await stripe.sends(stripe.checkout(), stripe.checkout("cs_2"))
    assert await held() == [("active", 730)]
    await stripe.sends(stripe.dispute("cs_2"))
    assert await held() == [("active", 365)]
    await stripe.sends(stripe.dispute("cs_2", "won"))
    assert await held() == [("active", 730)]


async def test_a_won_dispute_does_not_undo_an_admins_word(desk, stripe, admin, held):
    await stripe.sends(stripe.checkout())
    await admin.says(f"/suspend {(await one(desk, License)).key}")
    await stripe.sends(stripe.dispute(), stripe.dispute(status="won"))
    assert await held() == [("suspended", 365)]


async def test_revenue_is_by_currency_and_chat_refunds_no_card(stripe, admin):
    yen = stripe.checkout("cs_2", "bo@example.com", amount_total=5000, currency="jpy")
    await stripe.sends(stripe.checkout(), yen, stripe.refund(amount=900, full=False))
    figures = (await admin.says("/stats")).text
    assert "40.00 USD, after 9.00 USD" in figures
    assert "5000 JPY, after 0 JPY" in figures
    assert "stripe,USD,49.00,9.00" in (await admin.says("/export payments")).file.decode()
    assert "Refund cs_1 in Stripe" in (await admin.says("/refund #1")).text


async def test_an_event_that_cannot_be_read_is_kept(desk, office, stripe, admin, monkeypatch, held):
    with monkeypatch.context() as broken:
        broken.setattr(sales, "reconcile_all", None)
        await stripe.sends(stripe.checkout())
        await inbox.catch_up(desk)
    assert (await admin.hears()).text.count("could not read") == 1
    assert await rows(desk, Payment) == []
    await office.sweep()
    assert await held() == [("active", 365)]


async def test_the_panel_exports_and_erases_a_buyer(desk, stripe, panel, held):
    await stripe.sells()
    here = f"/admin/customers/{(await one(desk, Customer, email=BUYER)).id}"
    exported = json.loads(await panel.post(f"{here}/data"))
    assert (exported["customer"][0]["email"], exported["payment"][0]["amount"]) == (BUYER, 4900)
    assert BUYER not in await panel.post(f"{here}/erase", revoke="yes")
    assert (await rows(desk, Customer, email=BUYER), await held()) == ([], [("revoked", 365)])
