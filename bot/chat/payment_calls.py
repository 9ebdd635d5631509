"""Payment notices that need a call to Telegram first: a subscription link, a refund, a stop.

Each returns what Telegram's answer changes in the desk. The outbox commits that together with the
notice's "done" mark, so that a full disk does not make it repeat the call.
"""

from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress

from bot.chat.bot_api import Rejected, Telegram
from db.queries import payments
from db.tables import Outgoing
from handlers.replies import Call, Reply, texts_in
from licensing.licenses import renewals
from licensing.messages.notices import Notice
from licensing.people import customers
from licensing.sales import refunds
from licensing.work import Work

Effect = Callable[[Work], Awaitable[None]]


async def _send_subscription_link(telegram: Telegram, row: Outgoing) -> None:
    """Only a link can open a subscription; `sendInvoice` refuses to."""
    params = row.data["invoice"] | {"subscription_period": telegram.subscription_seconds}
    link, texts = await telegram.call(Call("createInvoiceLink", params)), texts_in(row.language)
    pay = {"text": texts.plain("button-subscribe", stars=row.data["stars"]), "url": link}
    reply = Reply(texts.say("notice-subscribe", row.data), [[pay]])
    await telegram.call(reply.sent_to(row.chat_id))


async def _refund(telegram: Telegram, row: Outgoing) -> Effect:
    cause = None
    try:
        await telegram.call(Call("refundStarPayment", _charge_in(row)))
    except Rejected as rejection:
        if "ALREADY_REFUNDED" not in str(rejection):  # which a refund that worked can also get
            cause = str(rejection)

    async def record(work: Work) -> None:
        if payment := await payments.by_charge(work.session, row.data["charge_id"]):
            await (refunds.fail(work, payment, cause) if cause else refunds.settle(work, payment))

    return record


async def _stop_renewal(telegram: Telegram, row: Outgoing) -> Effect:
    cause = None
    try:
        await telegram.call(
            Call("editUserStarSubscription", _charge_in(row) | {"is_canceled": True})
        )
    except Rejected as rejection:
        cause = str(rejection)
    message = "renewal-not-stopped" if cause else "notice-renewal-stopped"
    with suppress(Rejected):  # the stop stands, whether or not they can be told
        reply = Reply(texts_in(row.language).say(message, row.data))
        await telegram.call(reply.sent_to(row.chat_id))

    async def record(work: Work) -> None:
        payer = await customers.with_telegram_id(work, row.chat_id)
        await renewals.note_stop(
            work, license_id=row.data.get("license_id"), payer=payer, cause=cause
        )

    return record


def _charge_in(row: Outgoing) -> dict[str, object]:
    return {"user_id": row.chat_id, "telegram_payment_charge_id": row.data["charge_id"]}


PAYMENT_CALLS: Mapping[str, Callable[[Telegram, Outgoing], Awaitable[Effect | None]]] = {
    Notice.SUBSCRIBE.value: _send_subscription_link,
    Notice.REFUND.value: _refund,
    Notice.RENEWAL_STOPPED.value: _stop_renewal,
}
