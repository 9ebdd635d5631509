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
from licensing.roles import Permission, needs

router = Router(name="extend")

_USUAL_TERMS = ("7d", "30d", "1y", "lifetime")
_SHORT_TERMS = ("3d", "7d", "14d", "30d")


@verb("extend", License, router)
@needs(Permission.ASSIST)
async def extend(chat: Chat, license: License, term: str) -> None:
    if term:
        queued = await license_changes.extend(chat.work, license=license, typed=term)
        say_when_sent(chat, "admin-extended", license, queued)
    else:
        terms = _USUAL_TERMS if chat.work.actor.may(Permission.LICENSES) else _SHORT_TERMS
        usual = choices(chat, "extend", [(t, license, t) for t in terms], topic="term")
        chat.say("admin-extend-how-long", rows(usual, 4), **describe(chat.work, license))


@router.message(dialogs.answers("term"))
@needs(Permission.ASSIST)
async def take_term(message: Message, chat: Chat) -> None:
    license_id = chat.dialog["options"][0][0]
    await run(chat, "extend", license_id, message.text or "")
