"""A refusal in words, with what the customer can do next."""

from handlers.chat import Chat
from handlers.offers import offer
from handlers.replies import Reply, paragraphs
from licensing.errors import Code, Refused

_BUYING_HELPS = {
    Code.LICENSE_EXPIRED,
    Code.TRIAL_EXPIRED,
    Code.TRIAL_TAKEN,
    Code.TRIAL_ABUSE_DETECTED,
    Code.TRIAL_NOT_AVAILABLE,
}


def message_for(code: Code) -> str:
    return "refused-" + code.lower().replace("_", "-")


async def explain(chat: Chat, refusal: Refused) -> Reply:
    code, facts, texts = refusal.code, refusal.facts, chat.texts
    if facts.get("trials_only"):
        code = Code.TRIAL_ABUSE_DETECTED  # to the customer, an automatic block is the same thing
    slug = str(facts.get("product_slug"))
    product = chat.work.catalog.products.get(slug)
    plans = offer(texts, chat.work.catalog, slug) if product and code in _BUYING_HELPS else None
    support = texts("support", support=product.support) if product and product.support else None
    return Reply(
        paragraphs(texts.say(message_for(code), facts), plans.text if plans else None, support)
    )
