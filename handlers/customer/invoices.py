"""Sending the invoice for a quote, which says what the purchase is for."""

import html

from db.tables import Purpose
from handlers.chat import Chat, enqueue
from handlers.customer import plan_words
from handlers.replies import Call
from licensing.licenses.standing import end_of
from licensing.messages import links
from licensing.messages.notices import Notice, tell
from licensing.sales import offers, pay_links
from licensing.sales.offers import Quote


async def send(chat: Chat, quote: Quote) -> None:
    work = chat.work
    made = await offers.make(work, chat.customer, quote)
    product = work.catalog.product_name(made.product)
    plan = work.catalog.plan_name(made.product, made.plan)
    invoice = {
        "title": _cut(f"{product}: {plan}", 32),
        "description": _cut(html.unescape(_description(chat, quote)), 255),
        "payload": made.id,
        "provider_token": "",
        "currency": offers.CURRENCY,
        "prices": [{"label": _cut(plan, 32), "amount": made.stars}],
    }
    if quote.plan.subscription:
        facts = {"product": product, "plan": plan, "stars": made.stars}
        details = {"invoice": invoice, "details": invoice["description"]}
        tell(work, chat.customer, Notice.SUBSCRIBE, facts | details)
    else:
        # With a start parameter, a forwarded copy opens the bot instead of taking a payment.
        own = {"chat_id": chat.id, "start_parameter": _start_parameter(quote)}
        enqueue(work, chat.id, Call("sendInvoice", invoice | own))


def _start_parameter(quote: Quote) -> str:
    if quote.license is None:
        return links.buying(quote.product, quote.name)
    purpose = pay_links.SEATS if quote.purpose == Purpose.SEATS else pay_links.RENEW
    return f"{purpose}_{quote.license.id}"


def _description(chat: Chat, quote: Quote) -> str:
    texts, plan, credit = chat.texts, quote.plan, quote.credit
    if quote.renews_updates:
        return texts("invoice-updates", days=plan.updates_days)
    if quote.purpose == Purpose.SEATS and quote.license:
        [(kind, count)] = quote.added.items()
        ends_at = end_of(quote.license, chat.work.now)
        return texts("invoice-seats", kind=kind, count=count, ends_at=ends_at)
    covers = html.unescape(plan_words.covers(texts, plan, **quote.added))
    parts = [texts("invoice-terms", purpose=quote.purpose, covers=covers)]
    parts.append(plan_words.updates(texts, plan, with_price=False) or "")
    if credit:
        old = _cut(chat.work.catalog.plan_name(quote.product, credit.license.plan), 30)
        parts.append(
            texts("invoice-change", old=old, stars=credit.stars, days=credit.days_on(plan))
        )
    parts.append(html.escape(plan.description or ""))
    return " ".join(filter(None, parts))


def _cut(text: str, length: int) -> str:
    """Cut a text to a length as Telegram counts it, in UTF-16."""
    units = text.encode("utf-16-le")
    if len(units) <= 2 * length:
        return text
    return units[: 2 * (length - 1)].decode("utf-16-le", errors="ignore") + "…"
