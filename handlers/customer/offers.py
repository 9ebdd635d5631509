"""/buy: the plans, and what a customer who has a license can do with them."""

from contextlib import suppress

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from db.queries import devices, licenses
from db.tables import License, State
from handlers.buttons import Buy, BuySeparately, ChooseApp, ShowPlans
from handlers.chat import Chat
from handlers.customer import invoices, plan_words, renewals
from handlers.filters import command
from handlers.replies import Button, Reply, button, column, fitted, paragraphs
from licensing.catalog import TRIAL, Catalog, Plan
from licensing.errors import Code, Refused
from licensing.licenses.standing import describe, ending_first, is_trial
from licensing.messages.languages import Texts
from licensing.sales import offers, renewing
from licensing.sales.offers import Quote

router = Router(name="offers")

_PLANS_SHOWN, _PRODUCTS_SHOWN, _LICENSES_SHOWN = 15, 50, 5


def offer(texts: Texts, catalog: Catalog, slug: str, only: str | None = None) -> Reply:
    """What a newcomer is offered: the plans for Stars or, if none is, those that a key brings."""
    buttons = [
        plan_words.priced(
            texts, catalog, Quote(slug, name, plan, None), Buy(product=slug, plan=name)
        )
        for name, plan in _listed(catalog, slug, only).items()
        if plan.stars
    ]
    return Reply(_plans_text(texts, catalog, slug, only), column(buttons))


async def offer_to(chat: Chat, slug: str, only: str | None = None) -> Reply:
    """The plans, with a button for each purchase that this customer could mean, at its price."""
    work, texts = chat.work, chat.texts
    await offers.require_welcome(work, chat.customer, slug)
    owned = await _owned(chat, slug)
    shown = [each for each in owned if each.plan == only] or owned
    lines, buttons = [], []
    for license in shown[:_LICENSES_SHOWN]:
        tail = f" …{license.key[-4:]}" if len(shown) > 1 else ""
        lines.append(texts("offer-owned", **describe(work, license), tail=tail))
        buttons += await renewals.renewal_buttons(chat, license, tail, successors=False)
        buttons += await renewals.seats_buttons(chat, license, tail)
    listed = {name: plan for name, plan in _listed(work.catalog, slug, only).items() if plan.stars}
    for name in listed:
        with suppress(Refused):  # they have it for life, or subscribe to it already
            quote = await offers.quote(work, chat.customer, slug, name)
            if not any(
                e.plan == name and renewing.fits(work.catalog, e, name, quote.plan) for e in shown
            ):
                buttons.append(
                    plan_words.priced(texts, work.catalog, quote, Buy(product=slug, plan=name))
                )
    for gift in (False, True) if listed else ():
        if gift or owned:
            buttons.append(_separately(chat, slug, gift, only if only in listed else None))
    text = paragraphs("\n".join(lines), _plans_text(texts, work.catalog, slug, only))
    return Reply(text, column(buttons))


@router.message(command("buy"))
async def buy(_: Message, chat: Chat) -> None:
    await show_shop(chat)


async def show_shop(chat: Chat, linked: str = "") -> None:
    """Offer a product's plans. `linked` is from a deep link: a product, and perhaps a plan."""
    slug, _, plan = linked.partition("--")
    choices = [slug] if slug in chat.work.catalog.products else _on_sale(chat.work.catalog)
    used = await _in_use(chat, choices) if len(choices) > 1 else choices
    if len(used) != 1:
        ask_which_app(chat, sorted(choices, key=lambda each: each not in used))
        return
    plans = await offer_to(chat, used[0], plan)
    others = (
        [button(chat.texts.plain("button-other-apps"), ChooseApp())] if len(choices) > 1 else []
    )
    chat.send(Reply(plans.text, [*plans.keyboard, others]))


def ask_which_app(chat: Chat, slugs: list[str]) -> None:
    names = chat.work.catalog.product_name
    buttons = [button(names(slug), ShowPlans(product=slug)) for slug in slugs[:_PRODUCTS_SHOWN]]
    chat.say("offer-which-product", column(buttons))


@router.callback_query(ChooseApp.filter())
async def choose_app(_: CallbackQuery, chat: Chat) -> None:
    ask_which_app(chat, _on_sale(chat.work.catalog))


@router.callback_query(ShowPlans.filter())
async def show_plans(_: CallbackQuery, callback_data: ShowPlans, chat: Chat) -> None:
    await show_shop(chat, callback_data.product)


@router.callback_query(Buy.filter())
async def send_invoice(_: CallbackQuery, callback_data: Buy, chat: Chat) -> None:
    """This button names only a plan, so a customer with several licenses on it is asked again."""
    product, plan = callback_data.product, callback_data.plan
    try:
        quote = await offers.quote(chat.work, chat.customer, product, plan)
    except Refused as refusal:
        if refusal.code != Code.ALREADY_BOUGHT:
            raise
        others = [_separately(chat, product, gift, plan) for gift in (False, True)]
        chat.say("refused-already-bought", column(others), **refusal.facts)
        return
    if quote.license and sum(each.plan == plan for each in await _owned(chat, product)) > 1:
        chat.send(await offer_to(chat, product, plan))
    else:
        await invoices.send(chat, quote)


@router.callback_query(BuySeparately.filter())
async def buy_separately(_: CallbackQuery, callback_data: BuySeparately, chat: Chat) -> None:
    work, product, gift = chat.work, callback_data.product, callback_data.gift
    if callback_data.plan:
        quote = await offers.separate(work, chat.customer, product, callback_data.plan, gift=gift)
        await invoices.send(chat, quote)
        return
    buttons = []
    for name in (name for name, plan in _listed(work.catalog, product).items() if plan.stars):
        quote = await offers.separate(work, chat.customer, product, name, gift=gift)
        action = callback_data.model_copy(update={"plan": name})
        buttons.append(plan_words.priced(chat.texts, work.catalog, quote, action))
    chat.say("offer-separately", column(buttons), gift=gift)


def _separately(chat: Chat, product: str, gift: bool, plan: str | None) -> Button:
    stars = chat.work.catalog.plan(product, plan).stars if plan else None
    label = chat.texts.plain("button-separately", gift=gift, stars=stars)
    return button(label, BuySeparately(product=product, gift=gift, plan=plan))


def _listed(catalog: Catalog, slug: str, only: str | None = None) -> dict[str, Plan]:
    plans = catalog.product(slug).plans
    if only and only in plans and plans[only].stars:
        return {only: plans[only]}
    paid = {name: plan for name, plan in plans.items() if name != TRIAL and not plan.hidden}
    on_sale = {name: plan for name, plan in paid.items() if plan.stars}
    return dict(list((on_sale or paid).items())[:_PLANS_SHOWN])


def _plans_text(texts: Texts, catalog: Catalog, slug: str, only: str | None) -> str:
    product, listed = catalog.product(slug), _listed(catalog, slug, only)
    about = product.description and texts("offer-description", description=product.description)
    entries = (plan_words.entry(texts, catalog, slug, name) for name in listed)
    lines = [texts("offer-plans", product=product.name), *filter(None, [about]), *entries]
    is_sold = any(plan.stars for plan in listed.values())
    terms = texts("offer-terms", url=product.terms_url) if is_sold else None
    return paragraphs(fitted(lines, 2200) if listed else None, terms, texts("offer-key"))


def _on_sale(catalog: Catalog) -> list[str]:
    sold = [
        slug for slug in catalog.products if any(p.stars for p in _listed(catalog, slug).values())
    ]
    return sold or list(catalog.products)


async def _in_use(chat: Chat, slugs: list[str]) -> list[str]:
    """Those of these products that the customer has a license for, or has sent a request from."""
    session, customer = chat.work.session, chat.customer
    used = {each.product for each in await licenses.of_customer(session, customer.id)}
    used |= {each.product for each in await devices.used_by(session, customer.id)}
    return [slug for slug in slugs if slug in used]


async def _owned(chat: Chat, product: str) -> list[License]:
    held = await licenses.of_customer(chat.work.session, chat.customer.id, product)
    owned = [
        e for e in held if chat.customer.owns(e) and e.state == State.ACTIVE and not is_trial(e)
    ]
    return ending_first(owned, chat.work.now)
