"""What Telegram says about money. None of it passes a router, so no filter can swallow it."""

from dataclasses import replace

from aiogram.types import PreCheckoutQuery, Update

from db.queries import customers as known_customers
from handlers.replies import Call, message_for, texts_in
from licensing.desk import Desk
from licensing.errors import Code, Refused
from licensing.licenses import renewals
from licensing.messages.languages import DEFAULT, language_for
from licensing.people import customers
from licensing.sales import offers, payments
from licensing.sales.payments import Charge
from licensing.work import Actor, Work


async def answer_checkout(desk: Desk, query: PreCheckoutQuery) -> Call:
    async with desk.look() as work:
        customer = await known_customers.by_telegram_id(work.session, query.from_user.id)
        try:
            await offers.approve(
                work,
                customer=customer,
                offer_id=query.invoice_payload,
                stars=query.total_amount,
                currency=query.currency,
            )
        except Refused as refusal:
            language = customer.language if customer else None
            return refuse_checkout(query, refusal, language)
    return Call("answerPreCheckoutQuery", {"pre_checkout_query_id": query.id, "ok": True})


def refuse_checkout(
    query: PreCheckoutQuery, refusal: Refused | None = None, language: str | None = None
) -> Call:
    texts = texts_in(language or language_for(query.from_user.language_code) or DEFAULT)
    refusal = refusal or Refused(Code.UNAVAILABLE)
    why = texts.plain(message_for(refusal.code), **refusal.facts)
    params = {"pre_checkout_query_id": query.id, "ok": False, "error_message": why}
    return Call("answerPreCheckoutQuery", params)


async def take(work: Work, update: Update) -> bool:
    """Act on a payment, a refund or news of a subscription. False for any other update."""
    work, message = replace(work, actor=Actor("Telegram", "chat")), update.message
    if news := update.subscription:
        if payer := await known_customers.by_telegram_id(work.session, news.user.id):
            await renewals.set_paused(
                work,
                offer_id=news.invoice_payload,
                customer_id=payer.id,
                active=news.state == "active",
            )
    elif message and message.from_user and (paid := message.successful_payment):
        charge = Charge(
            paid.telegram_payment_charge_id,
            paid.invoice_payload,
            paid.total_amount,
            paid.currency,
            subscribes=bool(paid.is_first_recurring),
            recurs=bool(paid.is_recurring),
        )
        payer = await customers.with_telegram_id(work, message.from_user.id)
        await payments.receive(work, charge=charge, payer=payer)
    elif message and (back := message.refunded_payment):
        # The sender can be the bot itself, so the chat says whose it is.
        charge = Charge(back.telegram_payment_charge_id, back.invoice_payload, back.total_amount)
        payer = await customers.with_telegram_id(work, message.chat.id)
        await payments.note_refund(work, charge=charge, payer=payer)
    else:
        return False
    return True
