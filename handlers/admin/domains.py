"""The license card's buttons for domains and quotas."""

from aiogram import Router
from aiogram.types import Message

from db.tables import License
from handlers import dialogs
from handlers.admin.verbs import run, verb
from handlers.chat import Chat
from licensing.licenses.standing import describe
from licensing.roles import Permission, needs
from licensing.sites import domains

router = Router(name="attach")


@verb("attach", License)
@needs(Permission.LICENSES)
async def attach(chat: Chat, license: License, typed: str) -> None:
    if typed:
        domain = await domains.attach(chat.work, license=license, typed=typed)
        chat.say("admin-attached", **describe(chat.work, license), domain=domain)
    else:
        dialogs.ask(chat, "attach", license_id=license.id)
        chat.say("admin-attach-prompt")


@router.message(dialogs.answers("attach"))
@needs(Permission.LICENSES)
async def take_domain(message: Message, chat: Chat) -> None:
    await run(chat, "attach", chat.dialog["license_id"], message.text or "")


@verb("reset-quota", License)
@needs(Permission.LICENSES)
async def reset_quota(chat: Chat, license: License, _: str) -> None:
    await domains.reset_quota(chat.work, license=license)
    chat.say("admin-quota-reset", **describe(chat.work, license))
