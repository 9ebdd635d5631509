"""Buying for Stars. Monthly costs 10 Stars a day, yearly 5, and club is a subscription."""

import asyncio
from dataclasses import replace
from datetime import timedelta

import pytest

from bot.chat.bot_api import Telegram
from bot.chat.reconciliation import reconcile
from db.tables import Incoming, License, Payment
from tests.harness.app import START, App
from tests.harness.databases import one, rows
from tests.harness.office import is_idle, until


async def days_of(desk, plan):
    return (await one(desk, License, plan=plan)).ends_at - START


async def catch_up(office):
    client = Telegram(office.telegram.token, office.settings)
    await reconcile(office.desk, client)
    await client.aclose()
    await office.settle()


def edit_catalog(desk, old, new):
    path = desk.folder / "catalog.toml"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


async def test_every_way_in_leads_to_the_plans_and_their_terms(office, alice, clock):
    await alice.requests()
    clock.advance(days=8)
    await office.sweep()
    for answer in (
        await alice.presses("See plans"),
        await alice.requests(),
        await alice.says("/buy"),
        await alice.says("/start buy_planner"),
    ):
        assert answer.buttons == [
            *("monthly: 300 ⭐", "yearly: 1,825 ⭐", "lifetime: 5,000 ⭐", "club: 240 ⭐ a month"),
            "Buy a gift…",
        ]
        assert 'you accept the <a href="https://example.com/terms">' in answer[0].html
    assert (await alice.says("/start buy_planner--yearly")).buttons == [
        "yearly: 1,825 ⭐",
        "Buy a gift: 1,825 ⭐",
    ]
    assert (await alice.says("/start buy_vault")).buttons == []
    assert "example.com/terms" in (await alice.says("/terms"))[0].html
    assert "Telegram's own support can't" in (await alice.says("/paysupport")).text


async def test_a_payment_brings_the_file_and_the_next_adds_its_days(alice, app, desk, clock):
    await alice.requests()
    paid = await alice.pays("monthly")
    assert app.accept((await alice.hears()).file).type == "pro"
    clock.advance(days=10)
    await alice.user.pay()  # the same invoice again
    alice.office.telegram.push({"message": paid.update["message"]})
    assert app.accept((await alice.hears()).file).expires_at == START + timedelta(days=60)
    assert [(each.days, each.outcome) for each in await rows(desk, Payment)] == [
        (30, "granted")
    ] * 2


async def test_with_no_device_known_the_bot_asks_for_the_request(alice, app):
    await alice.pays("yearly")
    assert "Now make a license request" in (await alice.hears()).text
    assert app.accept((await alice.requests()).file).features["exportData"]


async def test_checkout_refuses_what_is_wrong_or_undeliverable(alice, bob, admin, desk):
    await alice.requests()
    invoice = await alice.asks_for("monthly")
    assert (await alice.user.checkout()).ok
    assert "somebody else" in (await bob.user.checkout(invoice)).error
    assert (await alice.user.checkout(amount=299)).error
    assert (await alice.user.checkout(currency="USD")).error
    for stop, lift in (("block", "unblock"), ("ban", "unban")):
        await admin.says(f"/{stop} @alice")
        assert "I can't" in (await alice.user.checkout(invoice)).error
        await admin.says(f"/{lift} @alice")
    edit_catalog(desk, "stars = 300", "stars = 3000")
    assert "out of date" in (await alice.user.checkout(invoice)).error


async def test_no_ban_dialog_limit_or_catalog_edit_swallows_a_payment(office, alice, admin, desk):
    await office.start(rate_limits=True)
    await alice.asks_for("monthly")
    approved = await alice.user.checkout()
    for _ in range(6):
        await alice.says("AAAA-BBBB-CCCC-2222")
    await admin.says("/ban @alice")
    await alice.presses("Appeal")
    edit_catalog(desk, "plans.monthly]", "plans.gone]")
    assert "Thank you" in (await alice.does(alice.user.complete, approved)).text
    assert await days_of(desk, "monthly") == timedelta(days=30)


async def test_what_cannot_be_honoured_is_refunded(alice, admin, telegram, desk):
    paid = await alice.pays("lifetime")
    await alice.hears()
    assert "already have this plan for life" in (await alice.user.checkout()).error
    stranger = replace(paid.invoice, payload="unknown")
    for wrong, why in (
        (paid, "for life"),
        (replace(paid, amount=1), "not the price"),
        (replace(paid, invoice=stranger), "no invoice"),
    ):
        charge = alice.user.complete(wrong)
        assert "has been refunded" in (await alice.hears()).text
        assert why in (await admin.hears()).text
        assert charge.charge_id in telegram.refunded
    assert (await one(desk, License)).state == "active"


async def test_a_change_of_plan_carries_the_unused_stars_over(alice, admin, app, desk, clock):
    await alice.requests("old")
    await alice.requests("new")
    first = await alice.pays("monthly")
    await alice.requests("old")
    clock.advance(days=10)
    invoice = await alice.asks_for("yearly")
    assert "unused 200 ⭐ add 40 days" in invoice.invoice.description
    await alice.user.pay()
    assert len((await alice.hears()).files) == 2
    assert await days_of(desk, "yearly") == timedelta(days=10 + 365 + 40)
    old_key = (await one(desk, License, plan="monthly")).key
    assert "already yours: Planner (yearly)" in (await alice.says(old_key)).text
    await admin.says(f"/refund {first.charge_id}")
    assert await days_of(desk, "yearly") == timedelta(days=10 + 365)


async def test_days_from_a_key_stay_through_a_change_of_plan(alice, desk):
    await alice.buys_key("monthly")
    await alice.pays("monthly")
    await alice.pays("yearly")
    await alice.hears()
    assert await days_of(desk, "monthly") == timedelta(days=30)
    assert await days_of(desk, "yearly") == timedelta(days=365 + 60)


async def test_credit_cuts_a_lifetimes_price_and_returns_with_a_refund(alice, admin, desk, app):
    await alice.requests()
    await alice.pays("monthly")
    paid = await alice.pays("lifetime")
    assert paid.amount == 4700
    await admin.says(f"/refund {paid.charge_id}")
    assert (await one(desk, License, plan="lifetime")).state == "cancelled"
    assert app.accept((await alice.requests()).file).expires_at == START + timedelta(days=30)


async def test_a_refund_takes_back_its_own_days_once(office, alice, admin, telegram, desk):
    first, second = await alice.pays("monthly"), await alice.pays("monthly")
    telegram.fail("refundStarPayment", 502, after_effect=True)
    assert "has been refunded" in (await admin.says("/refund #1")).text
    assert "already been refunded" in (await admin.says(f"/refund {first.charge_id}")).text
    await catch_up(office)
    assert await days_of(desk, "monthly") == timedelta(days=30)
    assert "Revenue: 300 ⭐, after 300 ⭐ refunded" in (await admin.says("/stats")).text
    assert b"300,refunded" in (await admin.says("/export payments")).file
    telegram.charge_back(second.charge_id)
    assert "has been cancelled" in (await alice.hears()).text


async def test_a_refund_that_telegram_refuses_takes_nothing(alice, admin, telegram, desk):
    await alice.pays("monthly")
    telegram.fail("refundStarPayment", 400, description="Bad Request: BALANCE_TOO_LOW")
    await admin.says(f"/find {alice.id}")
    await admin.presses("monthly")
    await admin.presses("Refund")
    assert "BALANCE_TOO_LOW" in (await admin.presses("#1")).text
    assert await days_of(desk, "monthly") == timedelta(days=30)
    assert "has been refunded" in (await admin.says("/refund @alice")).text


async def test_a_subscription_renews_quietly_until_it_is_cancelled(office, alice, desk, clock):
    paid = await alice.pays("club")
    await alice.hears()
    assert "already subscribe" in (await alice.user.checkout()).error
    clock.advance(days=29, hours=23)
    await office.sweep()
    assert not await alice.hears()
    assert (await alice.user.checkout()).ok  # in case renewals do ask
    alice.user.renew(paid)
    assert "Renews by itself" in (await alice.says("/licenses")).text
    await alice.presses("Cancel the subscription")
    assert "won't be charged again" in (await alice.presses("Yes")).text
    assert office.telegram.cancelled_subscriptions == {paid.charge_id}
    assert await days_of(desk, "club") == timedelta(days=60)
    clock.advance(days=24)
    await office.sweep()
    assert "ends in 7 days" in (await alice.hears()).text


async def test_a_subscription_that_lapses_gets_its_notice(office, alice, clock):
    await alice.pays("club")
    await alice.hears()
    for days, expected in (
        (30, ""),
        (1, "Your Planner (club) ended on March 31, 2027, 12:00 UTC."),
    ):
        clock.advance(days=days)
        await office.sweep()
        assert (await alice.hears()).text == expected


async def test_a_cancellation_in_telegram_brings_reminders_back(office, alice, clock):
    paid = await alice.pays("club")
    news = {"user": alice.user.raw, "invoice_payload": paid.invoice.payload, "state": "canceled"}
    await alice.does(office.telegram.push, {"subscription": news})
    clock.advance(days=27)
    await office.sweep()
    assert "ends in 3 days" in (await alice.hears()).text


@pytest.mark.parametrize("how", ["/revoke @alice", "/refund @alice", "a new plan"])
async def test_these_stop_the_renewal_and_a_late_charge_goes_back(alice, admin, telegram, how):
    paid = await alice.pays("club")
    await (admin.says(how) if how[0] == "/" else alice.pays("yearly"))
    await alice.hears()
    assert telegram.cancelled_subscriptions == {paid.charge_id}
    late = alice.user.renew(paid)
    await alice.hears()
    assert late.charge_id in telegram.refunded


async def test_reconciliation_delivers_what_no_update_brought(office, alice, bob, admin, desk):
    await bob.requests()
    await bob.asks_for("yearly")
    returned = await bob.user.pay(deliver_update=False)
    office.telegram.charge_back(returned.charge_id, deliver_update=False)
    bob.user.complete(replace(returned, invoice=replace(returned.invoice, payload="old")), False)
    await alice.asks_for("club")
    paid = await alice.user.pay(deliver_update=False)
    alice.user.renew(paid, deliver_update=False)
    await office.start()
    await until(lambda: admin.user.messages and "no invoice" in admin.user.messages[-1].text)
    await catch_up(office)
    assert await days_of(desk, "club") == timedelta(days=60)
    assert not (await bob.hears()).files
    outcomes = sorted(payment.outcome for payment in await rows(desk, Payment))
    assert outcomes == ["granted", "granted", "refunded", "unmatched"]


@pytest.mark.sqlite_only
async def test_checkout_passes_a_paused_outbox_and_500_uploads(office, alice, telegram, app, desk):
    await alice.asks_for("monthly")
    telegram.fail("sendMessage", 429, retry_after=600)
    telegram.fail("getFile", 429, times=None, retry_after=600)
    alice.user.send_text("/help")
    await until(lambda: telegram.calls[-1].status == 429)
    request = app.request()
    for _ in range(500):
        telegram.user().send_file(request)
    assert (await alice.user.checkout()).ok
    await until(lambda: not telegram.pending)
    assert len(await rows(desk, Incoming, done_at=None)) >= 500


async def test_sigkill_leaves_each_charge_one_grant_or_one_refund(shell, live_desk, telegram):
    app, users = App(live_desk), [telegram.user() for _ in range(30)]
    async with shell.running(telegram) as process:
        for user in users:
            user.send_file(app.request(str(user.id)))
            user.press_data("buy:planner:monthly")
        await until(lambda: all(len(user.messages) == 2 for user in users), 90)
        approved = await asyncio.gather(*(user.checkout() for user in users))
        good = [user.complete(each) for user, each in zip(users, approved, strict=True)]
        bad = [user.complete(replace(approved[0], amount=7)) for user in users[::3]]
        await until(lambda: rows(live_desk, Payment))
        process.kill()
    async with shell.running(telegram):
        await until(lambda: is_idle(live_desk, telegram), 90)
    expected = {each.charge_id: "granted" for each in good} | {b.charge_id: "refunded" for b in bad}
    assert {row.charge_id: row.outcome for row in await rows(live_desk, Payment)} == expected
    assert telegram.refunded == {each.charge_id for each in bad}
    paid = await rows(live_desk, License, plan="monthly")
    assert [each.ends_at - each.starts_at for each in paid] == [timedelta(days=30)] * len(users)
    for user in users:
        newest = [message.file for message in user.messages if message.file][-1]
        assert app.accept(newest, str(user.id)).type == "pro"
