"""/stuck: updates that were set aside."""

from aiogram import Router
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery, Message

from db.queries import queues
from handlers.buttons import Id
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Reply, button, fitted, rows
from licensing.admin import stuck_updates
from licensing.roles import Permission, needs

router = Router(name="stuck")

_SHOWN = 10


class Retry(CallbackData, prefix="retry"):
    number: Id


@router.message(command("stuck"))
@needs(Permission.SETUP)
async def list_stuck(_: Message, chat: Chat) -> None:
    session, texts = chat.work.session, chat.texts
    lines, buttons = [texts("admin-stuck", count=await queues.count_set_aside(session))], []
    for row in await queues.set_aside(session, _SHOWN):
        facts = {"number": str(row.id), "chat": str(row.chat_id), "error": (row.error or "")[:200]}
        lines.append(texts("stuck-line", **facts, received_at=row.received_at))
        buttons.append(button(texts.plain("button-retry", **facts), Retry(number=row.id)))
    chat.send(Reply(fitted(lines), rows(buttons)))


@router.callback_query(Retry.filter())
@needs(Permission.SETUP)
async def retry(_: CallbackQuery, callback_data: Retry, chat: Chat) -> None:
    await stuck_updates.retry(chat.work, callback_data.number)
    chat.say("admin-retrying", number=str(callback_data.number))
