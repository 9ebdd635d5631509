"""Paying toward one license in chat: its renewal, or more seats. The payer need not own it."""

from contextlib import suppress

from aiogram import Router
from aiogram.types import CallbackQuery

from db.queries import licenses
from db.tables import License
from handlers.buttons import (
    AddSeats,
    AskSupport,
    Renew,
    RenewWithFewerSeats,
    ShowPlans,
    ShowRenewals,
)
from handlers.chat import Chat
from handlers.customer import invoices, plan_words
from handlers.replies import Button, Reply, button, column, command_button, fitted, paragraphs
from licensing.errors import Code, Refused
from licensing.licenses import renewals
from licensing.licenses.standing import describe, has_ended
from licensing.sales import offers, pay_links, renewing
from licensing.sales.offers import Quote

router = Router(name="renewals")

_COUNTS = (1, 2, 3, 5, 10, 25)
_SUCCESSORS_SHOWN = 8


@router.callback_query(ShowRenewals.filter())
async def show_renewals(_: CallbackQuery, callback_data: ShowRenewals, chat: Chat) -> None:
    await offer_renewal(chat, callback_data.license_id)


async def offer_renewal(chat: Chat, license_id: str) -> None:
    work, license = chat.work, await _named(chat, license_id)
    plans = renewing.plans_for(work.catalog, license)
    names = [name for name, plan in plans.items() if plan.stars][:_SUCCESSORS_SHOWN]
    entries = [plan_words.entry(chat.texts, work.catalog, license.product, name) for name in names]
    buttons = await renewal_buttons(chat, license)
    await _offer(chat, license, "offer-renewal", fitted(entries, 2500), buttons)


@router.callback_query(Renew.filter())
@router.callback_query(RenewWithFewerSeats.filter())
async def renew(_: CallbackQuery, callback_data: Renew | RenewWithFewerSeats, chat: Chat) -> None:
    license, keep = await _named(chat, callback_data.license_id), isinstance(callback_data, Renew)
    quote = await offers.renewal(
        chat.work, chat.customer, license, callback_data.plan, keep_seats=keep
    )
    await invoices.send(chat, quote)


@router.callback_query(AddSeats.filter())
async def add_seats(_: CallbackQuery, callback_data: AddSeats, chat: Chat) -> None:
    if callback_data.kind is None:
        await offer_seats(chat, callback_data.license_id)
        return
    license, added = (
        await _named(chat, callback_data.license_id),
        {str(callback_data.kind): callback_data.count},
    )
    await invoices.send(chat, await offers.more_seats(chat.work, chat.customer, license, added))


async def offer_seats(chat: Chat, license_id: str) -> None:
    license = await _named(chat, license_id)
    if has_ended(license.ends_at, chat.work.now):  # it has no time left to add seats to
        await offer_renewal(chat, license_id)
        return
    buttons = []
    for quote in await _seat_quotes(chat, license, _COUNTS):
        [(kind, count)] = quote.added.items()
        label = chat.texts.plain("button-add-seats", kind=kind, count=count, stars=quote.stars)
        action = AddSeats.model_validate({"license_id": license.id, "kind": kind, "count": count})
        buttons.append(button(label, action))
    await _offer(chat, license, "offer-more-seats", None, buttons)


async def renewal_buttons(
    chat: Chat, license: License, tail: str = "", *, successors: bool = True
) -> list[Button]:
    """A button for each way to renew a license in Stars, with its added seats and without."""
    work, buttons = chat.work, []
    names = [
        n for n in renewing.plans_for(work.catalog, license) if successors or n == license.plan
    ]
    for name in names[:_SUCCESSORS_SHOWN]:
        keeps_seats = True  # also if that costs more than Telegram can charge
        with suppress(Refused):
            quote = await offers.renewal(work, chat.customer, license, name)
            action = Renew(license_id=license.id, plan=name)
            buttons.append(plan_words.priced(chat.texts, work.catalog, quote, action, tail=tail))
            keeps_seats = bool(quote.added)
        with suppress(Refused):
            if keeps_seats:
                quote = await offers.renewal(work, chat.customer, license, name, keep_seats=False)
                label = chat.texts.plain("button-renew-fewer", stars=quote.stars)
                buttons.append(button(label, RenewWithFewerSeats(license_id=license.id, plan=name)))
    return buttons


async def seats_buttons(chat: Chat, license: License, tail: str = "") -> list[Button]:
    """The button that offers more seats on a license, if Stars can buy any."""
    kinds = [kind for quote in await _seat_quotes(chat, license, (1,)) for kind in quote.added]
    labels = [chat.texts.plain("button-more-seats", kind=kind) + tail for kind in kinds[:1]]
    return [button(label, AddSeats(license_id=license.id)) for label in labels]


async def _seat_quotes(chat: Chat, license: License, counts: tuple[int, ...]) -> list[Quote]:
    plan, quotes = renewing.plan_of(chat.work.catalog, license), []
    has_devices = plan and (plan.kind in ("devices", "floating") or plan.seats > 1)
    for kind in ["domains"] * bool(plan and plan.domains) + ["seats"] * bool(has_devices):
        for count in counts:
            with suppress(Refused):
                quotes.append(
                    await offers.more_seats(chat.work, chat.customer, license, {kind: count})
                )
    return quotes


async def _offer(
    chat: Chat, license: License, message: str, plans: str | None, buttons: list[Button]
) -> None:
    """Anybody can name a license, so only its owner reads how it stands."""
    work, texts, is_owner = chat.work, chat.texts, chat.customer.owns(license)
    await offers.require_welcome(work, chat.customer, license.product)
    facts = describe(work, license)
    about = texts("license-summary" if is_owner else "offer-for-another", **facts)
    all_plans = button(texts.plain("button-all-plans"), ShowPlans(product=license.product))
    if buttons:
        terms = texts("offer-terms", url=work.catalog.product(license.product).terms_url)
        text = paragraphs(about, texts(message), plans, terms)
        chat.send(Reply(text, column([*buttons, all_plans])))
        return
    # Telegram forbids card checkouts inside a bot, so the owner finds those in the portal.
    if is_owner and (renewal := await renewals.of_license(work, license)):
        about += "\n" + texts("license-renews", due_at=renewal.due_at)
    link = await pay_links.to_renew(work, license) if is_owner else None
    elsewhere = link is not None and not link.startswith("https://t.me/")
    way = (
        command_button(texts.plain("menu-portal"), "portal")
        if elsewhere
        else button(texts.plain("button-support"), AskSupport())
    )
    chat.send(Reply(paragraphs(about, texts("offer-not-here")), column([way, all_plans])))


async def _named(chat: Chat, license_id: str) -> License:
    session = chat.work.session
    license = await licenses.current(session, await licenses.by_id(session, license_id[:40]))
    if license is None or license.product not in chat.work.catalog.products:
        raise Refused(Code.OFFER_CHANGED)
    return license
