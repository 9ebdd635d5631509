"""The button under an alert that takes it off the panel's list."""

from aiogram import Router
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery

from handlers.buttons import Id
from handlers.chat import Chat
from licensing.roles import Permission, needs
from licensing.staff import alerts

router = Router(name="alerts")


class Seen(CallbackData, prefix="seen"):
    alert_id: Id


@router.callback_query(Seen.filter())
@needs(Permission.ANSWER)
async def mark_seen(_: CallbackQuery, callback_data: Seen, chat: Chat) -> None:
    await alerts.mark_seen(chat.work, [callback_data.alert_id])
    chat.say("admin-alert-seen", count=await alerts.count_unseen(chat.work))
