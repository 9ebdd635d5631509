"""/licenses: a customer's own licenses, devices and files."""

from collections.abc import Mapping
from typing import Any

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from db.queries import licenses, seats
from db.tables import License, Seat
from handlers.buttons import (
    ApiKeys,
    Domains,
    ListLicenses,
    Mute,
    RenameSeat,
    SendFile,
    ShowLicense,
    ShowPlans,
    ShowRenewals,
    ShowTeam,
    StopRenewal,
)
from handlers.chat import Chat
from handlers.customer.accounts import unlink_buttons
from handlers.customer.renewals import seats_buttons
from handlers.filters import command
from handlers.replies import Button, Reply, button, column, fitted, pager, paragraphs
from licensing.activation import file_delivery
from licensing.activation.seats import Activation, require_unblocked
from licensing.errors import Code, Refused
from licensing.licenses import held_seats, leases, renewals
from licensing.licenses.held_seats import name_of
from licensing.licenses.redeem import takes_more
from licensing.licenses.standing import (
    describe,
    is_good,
    is_trial,
    longest_first,
    terms_of,
)
from licensing.messages.languages import Texts
from licensing.people import members
from licensing.sites import api_keys, domains

router = Router(name="licenses")

_LICENSES_A_PAGE, _SEATS_A_PAGE, _SEATS_IN_A_SUMMARY = 5, 8, 3


@router.message(command("licenses"))
async def list_licenses(_: Message, chat: Chat) -> None:
    chat.send(await _overview(chat, 0))


@router.callback_query(ListLicenses.filter())
async def turn_page(_: CallbackQuery, callback_data: ListLicenses, chat: Chat) -> None:
    chat.replace(await _overview(chat, callback_data.page))


@router.callback_query(ShowLicense.filter())
async def show_license(_: CallbackQuery, callback_data: ShowLicense, chat: Chat) -> None:
    details = await _details(chat, await theirs(chat, callback_data.license_id), callback_data.page)
    back = button(chat.texts.plain("button-all-licenses"), ListLicenses())
    chat.replace(Reply(details.text, [*details.keyboard, [back]]))


@router.callback_query(SendFile.filter())
async def send_file(_: CallbackQuery, callback_data: SendFile, chat: Chat) -> None:
    seat = await seats.by_id(chat.work.session, callback_data.seat_id)
    if seat is None or seat.device_id is None:
        raise SkipHandler
    license = await theirs(chat, seat.license_id)
    if seat.id not in [each.id for each in await _their_seats(chat, license) if not each.withheld]:
        raise Refused(Code.DEVICE_MISMATCH)
    await require_unblocked(chat.work, seat)
    await file_delivery.send(chat.work, Activation(license, seat), chat.customer)


@router.callback_query(Mute.filter())
async def mute(_: CallbackQuery, callback_data: Mute, chat: Chat) -> None:
    chat.customer.set_muted(muted := callback_data.muted)
    chat.say("reminders-set", [[mute_button(chat.texts, muted)]], muted=muted)


@router.callback_query(StopRenewal.filter())
async def stop_renewal(_: CallbackQuery, callback_data: StopRenewal, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id, owned=True)
    if (renewal := await renewals.of_license(chat.work, license)) is None:
        raise SkipHandler
    if callback_data.sure:
        await renewals.stop_all(chat.work, license)
        if renewal.shop:
            chat.say("renewal-stop-passed-on", shop=renewal.shop.title())
    else:
        sure = StopRenewal(license_id=license.id, sure=True)
        keyboard = [[button(chat.texts.plain("button-stop-renewal-sure"), sure)]]
        chat.say("renewal-stop-sure", keyboard, **describe(chat.work, license))


def renew_button(texts: Texts, facts: Mapping[str, Any]) -> Button:
    """The button that renews the license which these facts describe, or follows its trial."""
    action = (
        ShowPlans(product=facts["product_slug"])
        if facts["trial"]
        else ShowRenewals(license_id=facts["license_id"])
    )
    return button(texts.plain("button-renew", **facts), action)


def mute_button(texts: Texts, muted: bool) -> Button:
    return button(texts.plain("button-mute", muted=muted), Mute(muted=not muted))


async def theirs(chat: Chat, license_id: str, *, owned: bool = False) -> License:
    """The license that a button names. If it is not this customer's, the button is stale."""
    session, customer = chat.work.session, chat.customer
    license = await licenses.by_id(session, license_id)
    if license and customer.owns(license):
        return license
    if license and not owned and await licenses.holder(session, customer.id, license.id):
        return license
    raise SkipHandler


async def _overview(chat: Chat, page: int) -> Reply:
    work, texts = chat.work, chat.texts
    held = longest_first(await licenses.of_customer(work.session, chat.customer.id), work.now)
    held.sort(key=lambda license: not is_good(license, work.now))
    if not held:
        return Reply(texts("licenses-none"), [unlink_buttons(chat)])
    own = column(
        [
            *([] if chat.customer.wants_reminders else [mute_button(texts, True)]),
            *unlink_buttons(chat),
        ]
    )
    if len(held) == 1:
        details = await _details(chat, held[0], 0)
        return Reply(details.text, [*details.keyboard, *own])
    page = min(page, (len(held) - 1) // _LICENSES_A_PAGE)
    first = page * _LICENSES_A_PAGE
    summaries, choices = [], []
    for number, license in enumerate(held[first : first + _LICENSES_A_PAGE], first + 1):
        taken, facts = await _their_seats(chat, license), describe(work, license)
        lines = await seat_lines(chat, license, taken[:_SEATS_IN_A_SUMMARY])
        more = ["…"] if len(taken) > _SEATS_IN_A_SUMMARY else []
        summaries.append(
            "\n".join([f"{number}. " + texts("license-summary", **facts), *lines, *more])
        )
        label = f"{number}. " + texts.plain("license-title", **facts)
        choices.append(button(label, ShowLicense(license_id=license.id)))
    pages = pager(page, len(held), _LICENSES_A_PAGE, lambda page: ListLicenses(page=page))
    return Reply(paragraphs(*summaries, texts("licenses-choose")), [*column(choices), pages, *own])


async def _details(chat: Chat, license: License, page: int) -> Reply:
    work, texts = chat.work, chat.texts
    taken, facts = await _their_seats(chat, license), describe(work, license)
    shown = taken[page * _SEATS_A_PAGE :][:_SEATS_A_PAGE]
    lines = [texts("license-summary", **facts)]
    actions = [
        button(
            texts.plain("button-send-file", device=name_of(seat, short=True)),
            SendFile(seat_id=seat.id),
        )
        for seat in (shown if is_good(license, work.now) else ())
        if seat.device_id and not (seat.withheld or leases.floats(license))
    ]
    if chat.customer.owns(license):
        if not is_trial(license):
            lines.append(texts("license-key", key=license.key))
        if taken or terms_of(license).kind in ("devices", "floating"):
            lines.append(texts("license-seats", used=len(taken), seats=terms_of(license).seats))
        if minutes := terms_of(license).lease_minutes:
            lines.append(texts("license-floats", minutes=minutes))
        actions += [
            button(
                texts.plain("button-rename", device=name_of(seat, short=True)),
                RenameSeat(seat_id=seat.id),
            )
            for seat in shown
            if seat.device_id
        ]
        if terms_of(license).domains or await domains.licensed(work, license):
            actions.append(button(texts.plain("button-domains"), Domains(license_id=license.id)))
        if api_keys.allowance(license):
            actions.append(button(texts.plain("button-api-keys"), ApiKeys(license_id=license.id)))
        if renewal := await renewals.of_license(work, license):
            lines.append(texts("license-renews", due_at=renewal.due_at))
            stop = StopRenewal(license_id=license.id)
            actions.append(button(texts.plain("button-stop-renewal"), stop))
        elif takes_more(license):
            actions.append(renew_button(texts, facts))
        actions += await seats_buttons(chat, license)
        if members.suits(license) or await members.of(work, license):
            actions.append(button(texts.plain("button-team"), ShowTeam(license_id=license.id)))
    pages = pager(
        page, len(taken), _SEATS_A_PAGE, lambda page: ShowLicense(license_id=license.id, page=page)
    )
    return Reply(
        fitted([*lines, *await seat_lines(chat, license, shown)]), [*column(actions), pages]
    )


async def _their_seats(chat: Chat, license: License) -> list[Seat]:
    """An owner sees every seat; somebody who only has the key, the ones that they took."""
    taken = await leases.held(chat.work, license)
    return [
        seat
        for seat in taken
        if chat.customer.owns(license) or seat.customer_id == chat.customer.id
    ]


async def seat_lines(chat: Chat, license: License, taken: list[Seat]) -> list[str]:
    seen = await held_seats.last_seen(chat.work, license, taken)
    names = await members.names_on(chat.work, license) if any(s.member_id for s in taken) else {}
    return [
        chat.texts("license-device", device=name_of(s), seen_at=seen[s.id])
        + (
            chat.texts("seat-of-member", name=names[s.member_id], withheld=s.withheld)
            if s.member_id in names
            else ""
        )
        for s in taken
    ]
