"""/revoke, /suspend, /resume and /rekey."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery

from db.queries import devices, licenses, seats
from db.tables import License, Seat, State
from handlers.admin.verbs import choices, verb
from handlers.buttons import Id, Page
from handlers.chat import Chat
from handlers.replies import Reply, button, column, fitted, pager
from licensing.activation.devices import last_seen
from licensing.admin import license_changes
from licensing.licenses import held_seats
from licensing.licenses.standing import describe
from licensing.roles import Permission, needs

router = Router(name="revoke")

_SEATS_A_PAGE = 10


class Undo(CallbackData, prefix="undo"):
    license_id: str
    event_id: Id


class Review(CallbackData, prefix="review"):
    license_id: str
    page: Page = 0
    release: Id = 0  # a seat that is not the owner's


@verb("revoke", License, router)
@needs(Permission.LICENSES)
async def revoke(chat: Chat, license: License, reason: str) -> None:
    await _withdraw(chat, license, State.REVOKED, reason)


@verb("suspend", License, router)
@needs(Permission.LICENSES)
async def suspend(chat: Chat, license: License, reason: str) -> None:
    await _withdraw(chat, license, State.SUSPENDED, reason)


@verb("cancel", License)
@needs(Permission.LICENSES)
async def cancel(chat: Chat, license: License, reason: str) -> None:
    await _withdraw(chat, license, State.CANCELLED, reason)


@verb("resume", License, router)
@needs(Permission.LICENSES)
async def resume(chat: Chat, license: License, reason: str) -> None:
    await license_changes.set_state(chat.work, license=license, state=State.ACTIVE, reason=reason)
    chat.say("admin-restored", **describe(chat.work, license))


@router.callback_query(Undo.filter())
@needs(Permission.LICENSES)
async def undo(_: CallbackQuery, callback_data: Undo, chat: Chat) -> None:
    license = await licenses.by_id(chat.work.session, callback_data.license_id)
    if license is None:
        raise SkipHandler
    await license_changes.undo(chat.work, license=license, event_id=callback_data.event_id)
    chat.replace(Reply(chat.texts("admin-restored", **describe(chat.work, license))))


@verb("rekey", License, router)
@needs(Permission.LICENSES)
async def rekey(chat: Chat, license: License, _: str) -> None:
    """The key is replaced at once, and no seat goes until the admin has said so."""
    await license_changes.replace_key(chat.work, license=license)
    chat.say("admin-rekeyed", **describe(chat.work, license), key=license.key)
    if await seats.all_taken(chat.work.session, license.id):
        chat.send(await _seats_to_review(chat, license, 0))


@verb("ask-rekey", License)
@needs(Permission.LICENSES)
async def confirm_rekey(chat: Chat, license: License, _: str) -> None:
    """There is no undoing it, and a button is easily pressed by mistake."""
    yes = choices(chat, "rekey", [(chat.texts.plain("button-rekey"), license, "")])
    chat.say("admin-rekey-sure", [yes], key=license.key)


@router.callback_query(Review.filter())
@needs(Permission.LICENSES)
async def review(_: CallbackQuery, callback_data: Review, chat: Chat) -> None:
    license = await licenses.by_id(chat.work.session, callback_data.license_id)
    if license is None:
        raise SkipHandler
    seat = await seats.by_id(chat.work.session, callback_data.release)
    if seat and not seat.freed_at:
        await license_changes.free_seat(chat.work, license=license, seat=seat)
    chat.replace(await _seats_to_review(chat, license, callback_data.page))


async def _seats_to_review(chat: Chat, license: License, page: int) -> Reply:
    taken, texts = await seats.all_taken(chat.work.session, license.id), chat.texts
    page = min(page, max(len(taken) - 1, 0) // _SEATS_A_PAGE)
    lines, releases = [texts("admin-review-seats", count=len(taken))], []
    for number, seat in list(enumerate(taken, 1))[page * _SEATS_A_PAGE :][:_SEATS_A_PAGE]:
        named = f"{number}. {held_seats.label_of(seat)}"
        lines.append(texts("review-seat", device=named, **await _use_of(chat, seat)))
        release = Review(license_id=license.id, page=page, release=seat.id)
        releases.append(button(texts.plain("button-not-owners", device=named), release))
    pages = pager(
        page, len(taken), _SEATS_A_PAGE, lambda to: Review(license_id=license.id, page=to)
    )
    return Reply(fitted(lines), [*column(releases), pages])


async def _use_of(chat: Chat, seat: Seat) -> dict[str, object]:
    """When, by whom and from where, as far as that is known."""
    seen_at, who = seat.seen_at or seat.taken_at, []
    if device := await devices.by_id(chat.work.session, seat.device_id):
        seen_at, address = await last_seen(chat.work, device)
        who = [each.label for each in await devices.senders_of(chat.work.session, device.id, 2)]
        who += [address] if address else []
    return {"taken_at": seat.taken_at, "last_seen_at": seen_at, "who": ", ".join(who) or "–"}


async def _withdraw(chat: Chat, license: License, state: State, reason: str) -> None:
    changed = await license_changes.set_state(
        chat.work, license=license, state=state, reason=reason
    )
    undo = Undo(license_id=license.id, event_id=changed.event.id)
    chat.say(
        "admin-withdrawn",
        [[button(chat.texts.plain("button-undo"), undo)]],
        **describe(chat.work, license),
        key=license.key,
        files_end_at=changed.files_end_at,
    )
