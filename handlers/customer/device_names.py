"""An owner gives a device a name that they will know it by."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from db.queries import seats
from db.tables import License, Seat
from handlers import dialogs
from handlers.buttons import RenameSeat
from handlers.chat import Chat
from handlers.customer.licenses import theirs
from licensing.licenses import held_seats

router = Router(name="device-names")


@router.callback_query(RenameSeat.filter())
async def ask(_: CallbackQuery, callback_data: RenameSeat, chat: Chat) -> None:
    _license, seat = await _own(chat, callback_data.seat_id)
    dialogs.ask(chat, "rename", seat_id=seat.id)
    chat.say("rename-prompt", device=held_seats.name_of(seat))


@router.message(dialogs.answers("rename"))
async def rename(message: Message, chat: Chat) -> None:
    license, seat = await _own(chat, chat.dialog["seat_id"])
    held_seats.rename(chat.work, license, seat, message.text or "")
    chat.say("renamed", device=held_seats.name_of(seat))


async def _own(chat: Chat, seat_id: int) -> tuple[License, Seat]:
    if (seat := await seats.by_id(chat.work.session, seat_id)) is None or not seat.device_id:
        raise SkipHandler
    return await theirs(chat, seat.license_id, owned=True), seat
