"""/buy: the plans, and the invoice behind each one's button."""

import html

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from handlers.buttons import Buy, ShowPlans
from handlers.chat import Chat, enqueue
from handlers.filters import command
from handlers.replies import Call, Reply, button, column, paragraphs
from licensing.catalog import TRIAL, Catalog
from licensing.messages import links
from licensing.messages.languages import Texts
from licensing.messages.notices import Notice, tell
from licensing.sales import offers
from licensing.sales.offers import Quote

router = Router(name="offers")

_PLANS_SHOWN, _PRODUCTS_SHOWN = 15, 50


def offer(texts: Texts, catalog: Catalog, slug: str, only: str | None = None) -> Reply:
    """The plans that are sold in chat or, if none is, those that a key can bring."""
    product = catalog.product(slug)
    paid = {name: plan for name, plan in product.plans.items() if name != TRIAL}
    on_sale = {name: plan for name, plan in paid.items() if plan.stars}
    shown = {only: on_sale[only]} if only and only in on_sale else on_sale or paid
    lines, buttons = [], []
    for name, plan in list(shown.items())[:_PLANS_SHOWN]:
        facts = {"plan": catalog.plan_name(slug, name), "renews": plan.subscription}
        lines.append(texts("offer-plan", **facts, days=plan.days, seats=plan.seats))
        if plan.updates_days:
            lines.append(
                "   " + texts("offer-updates", days=plan.updates_days, stars=plan.renewal_stars)
            )
        if plan.stars:
            label = texts.plain("button-buy", **facts, stars=plan.stars)
            buttons.append(button(label, Buy(product=slug, plan=name)))
    plans = "\n".join([texts("offer-plans", product=product.name), *lines]) if lines else None
    terms = texts("offer-terms", url=product.terms_url) if buttons else None
    return Reply(paragraphs(plans, terms, texts("offer-key")), column(buttons))


@router.message(command("buy"))
async def buy(_: Message, chat: Chat) -> None:
    open_shop(chat)


def open_shop(chat: Chat, linked: str = "") -> None:
    """`linked` is what a deep link names: a product, and perhaps a plan."""
    products = chat.work.catalog.products
    slug, _, plan = linked.partition("--")
    selling = [name for name in products if any(p.stars for p in products[name].plans.values())]
    choices = [slug] if slug in products else selling or list(products)
    if len(choices) == 1:
        chat.send(offer(chat.texts, chat.work.catalog, choices[0], plan))
    else:
        buttons = [button(products[name].name, ShowPlans(product=name)) for name in choices]
        chat.say("offer-which-product", column(buttons[:_PRODUCTS_SHOWN]))


@router.callback_query(ShowPlans.filter())
async def show_plans(_: CallbackQuery, callback_data: ShowPlans, chat: Chat) -> None:
    open_shop(chat, callback_data.product)


@router.callback_query(Buy.filter())
async def send_invoice(_: CallbackQuery, callback_data: Buy, chat: Chat) -> None:
    work = chat.work
    quote = await offers.quote(work, chat.customer, callback_data.product, callback_data.plan)
    made = await offers.make(work, chat.customer, quote)
    product, plan = work.catalog.product_name(made.product), _plan_name(chat, quote)
    description = _description(chat, quote)
    invoice = {
        "title": _cut(f"{product}: {plan}", 32),
        "description": _cut(html.unescape(description), 255),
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
        own = {"chat_id": chat.id, "start_parameter": links.buying(made.product, made.plan)}
        enqueue(work, chat.id, Call("sendInvoice", invoice | own))


def _description(chat: Chat, quote: Quote) -> str:
    plan, credit = quote.plan, quote.credit
    what = chat.texts("invoice-terms", days=plan.days, seats=plan.seats)
    if quote.renews_updates:
        return chat.texts("invoice-updates", days=plan.updates_days)
    if plan.updates_days:
        what += " " + chat.texts("offer-updates", days=plan.updates_days, stars=None) + "."
    if credit is None:
        return what
    old = chat.work.catalog.plan_name(quote.product, credit.license.plan)
    change = chat.texts(
        "invoice-change", old=_cut(old, 30), stars=credit.stars, days=credit.days_on(plan)
    )
    return f"{what} {change}"


def _plan_name(chat: Chat, quote: Quote) -> str:
    return chat.work.catalog.plan_name(quote.product, quote.name)


def _cut(text: str, length: int) -> str:
    """To a length as Telegram counts it, in UTF-16."""
    units = text.encode("utf-16-le")
    if len(units) <= 2 * length:
        return text
    return units[: 2 * (length - 1)].decode("utf-16-le", errors="ignore") + "…"
