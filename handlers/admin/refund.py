"""/refund."""

from aiogram import Router

from db.tables import License, Outcome, Payment
from handlers.admin.verbs import choices, label_of, verb
from handlers.chat import Chat
from handlers.replies import column
from licensing.roles import Permission, needs
from licensing.sales import refunds

router = Router(name="refund")


@verb("refund", Payment, router)
@needs(Permission.MONEY)
async def refund(chat: Chat, payment: Payment, reason: str) -> None:
    await refunds.order(chat.work, payment=payment, reason=reason)
    chat.say("admin-refunding", **refunds.describe(payment))


@verb("ask-refund", License)
@needs(Permission.MONEY)
async def ask_which_payment(chat: Chat, license: License, _: str) -> None:
    paid = await refunds.behind(chat.work, license)
    options = [(label_of(chat, p), p, "") for p in paid if p.outcome != Outcome.REFUNDED][:20]
    chat.say("admin-refund-which", column(choices(chat, "refund", options)))
