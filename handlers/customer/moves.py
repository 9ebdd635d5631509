"""A new phone takes over an old one's seat."""

from collections.abc import Mapping

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery

from db.queries import devices, licenses, seats
from db.tables import License, Seat, SeatKind
from handlers.buttons import MoveSeat
from handlers.chat import Chat
from handlers.customer.licenses import seat_lines
from handlers.customer.renewals import seats_buttons
from handlers.replies import Reply, button, column, fitted
from licensing.activation import file_delivery, moves
from licensing.activation.seats import member_behind
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats
from licensing.licenses.held_seats import name_of
from licensing.licenses.standing import is_trial

router = Router(name="moves")

_CHOICES = 20


async def offer(chat: Chat, facts: Mapping[str, object]) -> Reply:
    """What to add to "all seats are taken": a seat to move and, for the owner, more to buy."""
    license = await licenses.by_id(chat.work.session, str(facts["license_id"]))
    if license is None or is_trial(license):
        return Reply("")
    taken = (await _movable(chat, license))[:_CHOICES]
    choices = [
        button(
            chat.texts.plain("button-move", device=name_of(seat, short=True)),
            MoveSeat(seat_id=seat.id, device_id=int(str(facts["device_id"]))),
        )
        for seat in taken
    ]
    more = await seats_buttons(chat, license) if chat.customer.owns(license) else []
    lines = [chat.texts("move-which"), *await seat_lines(chat, license, taken)] if taken else []
    return Reply(fitted(lines, 3000), column([*choices, *more]))


async def _movable(chat: Chat, license: License) -> list[Seat]:
    """An owner may put any device off its seat, and a member their own. Stalest first."""
    taken = await held_seats.stalest_first(chat.work, license)
    member = await member_behind(chat.work, license, chat.customer)
    return [
        s for s in taken if chat.customer.owns(license) or (member and s.member_id == member.id)
    ]


@router.callback_query(MoveSeat.filter())
async def move_seat(_: CallbackQuery, callback_data: MoveSeat, chat: Chat) -> None:
    work, customer = chat.work, chat.customer
    seat = await seats.by_id(work.session, callback_data.seat_id)
    license = await licenses.by_id(work.session, seat.license_id) if seat else None
    use = await devices.use_by(work.session, customer.id, callback_data.device_id)
    if not (seat and license and use):
        raise SkipHandler
    member = await member_behind(work, license, customer)
    is_theirs = customer.owns(license) or (member and seat.member_id == member.id)
    if not is_theirs or seat.kind != SeatKind.DEVICE:
        raise SkipHandler
    request = DeviceRequest(**use.request)
    if callback_data.ask_admins:
        await moves.ask_admins(work, license, seat, request, customer)
        chat.say("appeal-sent")
        return
    try:
        moved = await moves.move(
            work, license=license, seat=seat, request=request, customer=customer
        )
    except Refused as refusal:
        if refusal.facts.get("why") != "quota":
            raise
        ask = callback_data.model_copy(update={"ask_admins": True})
        keyboard = [[button(chat.texts.plain("button-ask-team"), ask)]]
        chat.say("refused-transfer-limit", keyboard, **refusal.facts)
        return
    chat.replace(Reply(chat.texts("move-done", device=name_of(moved.seat))))
    await file_delivery.send(work, moved, customer)
