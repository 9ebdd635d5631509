"""/export."""

import tempfile
from collections.abc import AsyncGenerator
from pathlib import Path

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import Message

from db.queries.listings import LISTINGS
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Keyboard, Reply, command_button, rows
from licensing.desk import Desk
from licensing.messages.languages import Texts
from licensing.messages.notices import Notice, tell
from licensing.roles import Permission, needs
from licensing.transfer import exports

router = Router(name="exports")

PART_BYTES = 40 * 1024 * 1024  # Telegram takes 50 MB


@router.message(command("export"))
@needs(Permission.DATA)
async def export(_: Message, command: CommandObject, chat: Chat) -> None:
    listing = (command.args or "licenses").strip().lower()
    if listing in LISTINGS:
        chat.work.record("exported", listing=listing)
        tell(chat.work, chat.customer, Notice.EXPORT, {"listing": listing})
    else:
        chat.say("usage-export", _others(listing), listings=", ".join(LISTINGS))


async def files(desk: Desk, texts: Texts, listing: str) -> AsyncGenerator[Reply, None]:
    """The listing in as many parts as it takes, each with its headings."""
    delimiter = texts.list_separator
    pages = exports.pages(desk, listing, delimiter)
    page, number = await anext(pages, b""), 0
    with tempfile.TemporaryDirectory() as folder:
        while page or not number:
            number += 1
            part = Path(folder, "part.csv")
            with part.open("wb") as file:
                file.write(exports.opening(desk, listing, delimiter))
                while page and file.tell() < PART_BYTES:
                    file.write(page)
                    page = await anext(pages, b"")
            name = f"{listing}-{number}.csv" if page or number > 1 else f"{listing}.csv"
            caption = texts("notice-export", listing=listing, more=bool(page))
            yield Reply(caption, () if page else _others(listing), (name, part))


def _others(listing: str) -> Keyboard:
    return rows([command_button(name, f"export {name}") for name in LISTINGS if name != listing], 3)
