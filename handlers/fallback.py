"""Whatever no other router took."""

import difflib
import re

from aiogram import Router
from aiogram.types import CallbackQuery, ChatMemberUpdated, Message

from handlers import menus
from handlers.admin import find
from handlers.chat import Chat
from handlers.customer import keys
from handlers.customer.support import offer_to_pass_on
from handlers.filters import is_plain_text
from handlers.replies import command_button, fits_a_button

router = Router(name="fallback")

_NAME_OR_ADDRESS = re.compile(r"[^@\s]*@[^@\s]+")


@router.message(is_plain_text)
async def read_text(message: Message, chat: Chat) -> None:
    text = message.text or ""
    if chat.customer.admin and _NAME_OR_ADDRESS.fullmatch(text.strip()):
        await find.show_matches(chat.as_staff(), text)
    elif not await keys.redeem_in(chat, text):
        chat.say("not-understood", [[offer_to_pass_on(chat, message)]])


@router.message()
async def anything_else(message: Message, chat: Chat) -> None:
    typed, _, arguments = (message.text or "").removeprefix("/").partition(" ")
    known = menus.COMMANDS + menus.commands_of(chat.customer)
    ask = [offer_to_pass_on(chat, message)]
    for meant in difflib.get_close_matches(typed[:40].partition("@")[0].lower(), known, 1, 0.7):
        whole = f"{meant} {arguments}".strip()
        line = whole if fits_a_button(whole) else meant
        chat.say("near-command", [[command_button(f"/{line}", line)], ask], command=f"/{meant}")
        return
    chat.say("unknown-command" if message.text else "not-understood", [ask])


@router.callback_query()
async def stale_button(_: CallbackQuery, chat: Chat) -> None:
    chat.say("stale-button", [[offer_to_pass_on(chat, None)]])


@router.my_chat_member()
async def blocked_or_unblocked(change: ChatMemberUpdated, chat: Chat) -> None:
    chat.customer.unreachable = change.new_chat_member.status == "kicked"
