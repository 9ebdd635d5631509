"""Whatever no other router took."""

from aiogram import Router
from aiogram.types import CallbackQuery, ChatMemberUpdated, Message

from handlers.chat import Chat
from handlers.customer import keys
from handlers.filters import is_plain_text

router = Router(name="fallback")


@router.message(is_plain_text)
async def read_text(message: Message, chat: Chat) -> None:
    if not await keys.redeem_in(chat, message.text or ""):
        chat.say("not-understood")


@router.message()
async def anything_else(message: Message, chat: Chat) -> None:
    chat.say("unknown-command" if message.text else "not-understood")


@router.callback_query()
async def stale_button(_: CallbackQuery, chat: Chat) -> None:
    chat.say("stale-button")


@router.my_chat_member()
async def blocked_or_unblocked(change: ChatMemberUpdated, chat: Chat) -> None:
    chat.customer.unreachable = change.new_chat_member.status == "kicked"
