"""A refusal in words, with what the customer can do next."""

from contextlib import suppress

from aiogram.types import Message

from db.queries import licenses
from handlers.chat import Chat
from handlers.customer import moves
from handlers.customer.appeals import appeal_button
from handlers.customer.offers import offer_to
from handlers.customer.renewals import seats_buttons
from handlers.customer.support import NOT_UNDERSTOOD, offer_to_pass_on
from handlers.replies import Reply, column, message_for, paragraphs
from licensing.errors import Code, Refused

_BUYING_HELPS = {
    Code.LICENSE_EXPIRED,
    Code.TRIAL_EXPIRED,
    Code.TRIAL_TAKEN,
    Code.TRIAL_ABUSE_DETECTED,
    Code.TRIAL_NOT_AVAILABLE,
}
_APPEALABLE = {
    Code.ACCOUNT_DISABLED,
    Code.DEVICE_BLOCKED,
    Code.LICENSE_REVOKED,
    Code.LICENSE_SUSPENDED,
    Code.TRIAL_TAKEN,
    Code.TRIAL_ABUSE_DETECTED,
}


async def explain(chat: Chat, refusal: Refused, about: Message | None = None) -> Reply:
    code, facts, texts = refusal.code, refusal.facts, chat.texts
    if facts.get("trials_only"):
        code = Code.TRIAL_ABUSE_DETECTED  # to the customer, an automatic block is the same thing
    slug = str(facts.get("product_slug"))
    product = chat.work.catalog.products.get(slug)
    way_out = Reply("")
    if code == Code.MAX_ACTIVATIONS:
        way_out = await moves.offer(chat, facts)
    elif code == Code.DOMAIN_LIMIT and (
        license := await licenses.by_id(chat.work.session, str(facts.get("license_id")))
    ):
        way_out = Reply("", column(await seats_buttons(chat, license)))
    elif product and code in _BUYING_HELPS:
        with suppress(Refused):  # they could not buy, so nothing is offered
            way_out = await offer_to(chat, slug)
    appeal = [appeal_button(texts, facts)] if code in _APPEALABLE else []
    if about and (code in NOT_UNDERSTOOD or code == Code.INVALID_LICENSE):
        appeal = [offer_to_pass_on(chat, about)]
    support = texts("support", support=product.support) if product and product.support else None
    text = paragraphs(texts.say(message_for(code), facts), way_out.text, support)
    return Reply(text, [*way_out.keyboard, appeal])
