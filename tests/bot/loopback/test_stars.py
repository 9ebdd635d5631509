"""Invoices, checkouts, charges, subscriptions and refunds."""

import asyncio

import pytest
from aiogram.exceptions import TelegramBadRequest
from aiogram.methods import SendInvoice
from aiogram.types import InlineKeyboardMarkup

MONTH = 2592000
INVOICE = {
    "title": "Pro",
    "description": "A year of Pro",
    "payload": "order-1",
    "currency": "XTR",
    "prices": [{"label": "Pro", "amount": 250}],
}


async def take(bot):
    """The next update, confirmed."""
    [update] = await bot.get_updates(limit=1, timeout=5)
    await bot.get_updates(offset=update.update_id + 1)
    return update


async def answered(bot, paying, error=None):
    task = asyncio.create_task(paying)
    await (await take(bot)).pre_checkout_query.answer(ok=not error, error_message=error)
    return await task


@pytest.fixture
async def invoice(bot, user):
    await bot.send_invoice(user.id, **INVOICE)
    return await user.next_message()


async def test_an_approved_checkout_is_charged(bot, user, invoice):
    payment = await answered(bot, user.pay())
    receipt = (await take(bot)).message.successful_payment
    assert payment.ok and receipt.telegram_payment_charge_id == payment.charge_id
    assert (receipt.total_amount, receipt.invoice_payload) == (invoice.invoice.stars, "order-1")
    assert receipt.is_recurring is None


async def test_a_refused_checkout_is_not_charged(bot, user, invoice):
    payment = await answered(bot, user.pay(), error="Sold out")
    assert (payment.ok, payment.error, payment.charge_id) == (False, "Sold out", None)
    assert (await bot.get_star_transactions()).transactions == []


async def test_an_unanswered_checkout_is_cancelled(bot, user, invoice):
    assert not (await user.pay(timeout=0)).ok
    with pytest.raises(TelegramBadRequest, match="query is too old"):
        await (await take(bot)).pre_checkout_query.answer(ok=True)


async def test_someone_else_can_pay_twice_without_the_bot_hearing(telegram, bot, invoice):
    friend = telegram.user()
    checkout = await answered(bot, friend.checkout(invoice))
    first, second = (friend.complete(checkout, deliver_update=False) for _ in range(2))
    assert telegram.pending == 0 and first.charge_id != second.charge_id
    [entry] = (await bot.get_star_transactions(offset=1)).transactions
    assert (entry.id, entry.source.user.id) == (second.charge_id, friend.id)


async def test_a_charge_is_refunded_once_and_only_to_its_buyer(telegram, bot, user, invoice):
    charge_id = (await answered(bot, user.pay(deliver_update=False))).charge_id
    with pytest.raises(TelegramBadRequest, match="CHARGE_NOT_FOUND"):
        await bot.refund_star_payment(42, charge_id)
    await bot.refund_star_payment(user.id, charge_id)
    with pytest.raises(TelegramBadRequest, match="CHARGE_ALREADY_REFUNDED"):
        await bot.refund_star_payment(user.id, charge_id)
    assert (await take(bot)).message.refunded_payment.telegram_payment_charge_id == charge_id
    purchase, refund = (await bot.get_star_transactions()).transactions
    assert (refund.id, refund.source, refund.receiver.user.id) == (purchase.id, None, user.id)


async def test_telegram_can_take_a_charge_back(telegram, bot, user, invoice):
    charge_id = (await answered(bot, user.pay(deliver_update=False))).charge_id
    telegram.charge_back(charge_id)
    assert (await take(bot)).message.refunded_payment
    assert telegram.refunded == {charge_id}


async def test_a_subscription_renews_and_is_cancelled_by_its_first_charge(telegram, bot, user):
    link = await bot.create_invoice_link(**INVOICE, subscription_period=MONTH)
    markup = InlineKeyboardMarkup(inline_keyboard=[[{"text": "Subscribe", "url": link}]])
    await bot.send_message(user.id, "Monthly", reply_markup=markup)
    payment = await answered(bot, user.pay())
    renewal = user.renew(payment)
    first, second = [update.message.successful_payment for update in await bot.get_updates()]
    assert first.is_first_recurring and second.is_recurring and not second.is_first_recurring
    assert second.subscription_expiration_date == first.subscription_expiration_date + MONTH
    with pytest.raises(TelegramBadRequest):
        await bot.edit_user_star_subscription(user.id, renewal.charge_id, is_canceled=True)
    await bot.edit_user_star_subscription(user.id, payment.charge_id, is_canceled=True)
    assert telegram.cancelled_subscriptions == {payment.charge_id}


async def test_a_subscription_cannot_be_sent_as_a_message(bot, user):
    with pytest.raises(TelegramBadRequest, match="SUBSCRIPTION_EXPORT_MISSING"):
        await bot(SendInvoice(chat_id=user.id, subscription_period=MONTH, **INVOICE))


@pytest.mark.parametrize(
    "change",
    [
        {"title": "x" * 33},
        {"description": "x" * 256},
        {"payload": "я" * 65},
        {"currency": "USD"},
        {"prices": INVOICE["prices"] * 2},
        {"prices": [{"label": "Pro", "amount": 0}]},
        {"subscription_period": 12 * MONTH},
        {"subscription_period": MONTH, "prices": [{"label": "Pro", "amount": 10_001}]},
    ],
)
async def test_an_invoice_outside_the_limits_is_refused(bot, change):
    with pytest.raises(TelegramBadRequest):
        await bot.create_invoice_link(**INVOICE | change)
