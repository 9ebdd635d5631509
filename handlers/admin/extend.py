"""/extend."""

from aiogram import Router
from aiogram.types import Message

from db.tables import License
from handlers import dialogs
from handlers.admin.verbs import choices, run, verb
from handlers.chat import Chat
from handlers.replies import rows
from handlers.sent_files import say_when_sent
from licensing.admin import license_changes
from licensing.licenses.standing import describe

router = Router(name="extend")

_USUAL_TERMS = ("7d", "30d", "1y", "lifetime")


@verb("extend", License, router)
async def extend(chat: Chat, license: License, term: str) -> None:
    if term:
        queued = await license_changes.extend(chat.work, license=license, typed=term)
        say_when_sent(chat, "admin-extended", license, queued)
    else:
        usual = choices(chat, "extend", [(t, license, t) for t in _USUAL_TERMS], topic="term")
        chat.say("admin-extend-how-long", rows(usual, 4), **describe(chat.work, license))


@router.message(dialogs.answers("term"))
async def take_term(message: Message, chat: Chat) -> None:
    license_id = chat.dialog["options"][0][0]
    await run(chat, "extend", license_id, message.text or "")
