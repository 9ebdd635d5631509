"""/panel."""

from aiogram import Router
from aiogram.types import Message

from handlers.chat import Chat
from handlers.filters import command
from licensing.messages.languages import DEFAULT
from licensing.roles import Permission, needs
from licensing.staff import admins

router = Router(name="panel")


@router.message(command("panel"))
@needs(Permission.READ)
async def send_link(_: Message, chat: Chat) -> None:
    link = admins.panel_link(chat.work, chat.customer)
    chat.say(
        "admin-panel-link",
        link=link + ("" if chat.texts.language == DEFAULT else f"?lang={chat.texts.language}"),
    )
