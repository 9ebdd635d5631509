"""A banned account gets no further than this router."""

from aiogram import Router
from aiogram.types import TelegramObject

from handlers.chat import Chat
from licensing.errors import Code, Refused

router = Router(name="bans")


async def is_banned(_: TelegramObject, chat: Chat) -> bool:
    return chat.customer.banned


@router.message(is_banned)
@router.callback_query(is_banned)
async def turn_away(_: TelegramObject) -> None:
    raise Refused(Code.ACCOUNT_DISABLED)
