"""A new phone takes over an old one's seat."""

from collections.abc import Mapping

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery

from db.queries import devices, licenses, seats
from db.tables import SeatKind
from handlers.buttons import MoveSeat
from handlers.chat import Chat
from handlers.replies import Reply, button, column
from licensing.activation import file_delivery, moves
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats
from licensing.licenses.held_seats import label_of
from licensing.licenses.standing import is_trial

router = Router(name="moves")

_CHOICES = 20


async def offer(chat: Chat, facts: Mapping[str, object]) -> Reply:
    """What to add to "all seats are taken". Only the owner may put a device off its seat."""
    license = await licenses.by_id(chat.work.session, str(facts["license_id"]))
    if license is None or not chat.customer.owns(license) or is_trial(license):
        return Reply("")
    taken = (await held_seats.stalest_first(chat.work, license))[:_CHOICES]
    seen = await held_seats.last_seen(chat.work, license, taken)
    choices = [
        button(
            chat.texts.plain("button-move", device=label_of(seat), seen_at=seen[seat.id]),
            MoveSeat(seat_id=seat.id, device_id=int(str(facts["device_id"]))),
        )
        for seat in taken
    ]
    return Reply(chat.texts("move-which") if choices else "", column(choices))


@router.callback_query(MoveSeat.filter())
async def move_seat(_: CallbackQuery, callback_data: MoveSeat, chat: Chat) -> None:
    work, customer = chat.work, chat.customer
    seat = await seats.by_id(work.session, callback_data.seat_id)
    license = await licenses.by_id(work.session, seat.license_id) if seat else None
    use = await devices.use_by(work.session, customer.id, callback_data.device_id)
    if not (seat and license and use):
        raise SkipHandler
    if not customer.owns(license) or seat.kind != SeatKind.DEVICE:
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
    chat.replace(Reply(chat.texts("move-done", device=label_of(moved.seat))))
    await file_delivery.send(work, moved, customer)
