"""/panel."""

from aiogram import Router
from aiogram.types import Message

from handlers.chat import Chat
from handlers.filters import command
from licensing.admin import admins

router = Router(name="panel")


@router.message(command("panel"))
async def send_link(_: Message, chat: Chat) -> None:
    chat.say("admin-panel-link", link=admins.panel_link(chat.work, chat.customer))
