"""Which updates a handler takes.

These are coroutines because aiogram runs any other filter, its own `F` included, in a thread.
"""

from aiogram.filters import Command
from aiogram.types import Message


def command(*names: str) -> Command:
    # Checking a mention would ask Telegram for the bot's name, in the middle of a transaction.
    return Command(*names, ignore_case=True, ignore_mention=True)


async def has_document(message: Message) -> bool:
    return message.document is not None


async def has_photo(message: Message) -> bool:
    return message.photo is not None


async def is_plain_text(message: Message) -> bool:
    return message.text is not None and not message.text.startswith("/")


def attachment_in(message: Message) -> dict[str, str] | None:
    if message.photo:
        return {"photo": message.photo[-1].file_id}  # the largest
    return {"document": message.document.file_id} if message.document else None


def words_in(message: Message) -> str:
    return message.text or message.caption or ""


async def can_be_passed_on(message: Message) -> bool:
    return attachment_in(message) is not None or await is_plain_text(message)
