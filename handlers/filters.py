"""Which updates a handler takes.

These are coroutines because aiogram runs any other filter, its own `F` included, in a thread.
"""

import re

from aiogram.filters import Command
from aiogram.types import Message

_COMMAND = re.compile(r"/\w+(@\w+)?(\s|$)")  # which a path such as /etc/hosts is not
# An animation comes as a document too, so it is looked for first.
_MEDIA = ("animation", "document", "video", "video_note", "voice", "audio", "sticker")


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
    for kind in _MEDIA:
        if file := getattr(message, kind):
            name = getattr(file, "file_name", None)
            return {kind: file.file_id} | ({"name": name} if name else {})
    return None


def words_in(message: Message) -> str:
    """Its text or caption, with the address of each link that hides behind a word."""
    if place := message.location:
        return f"📍 {place.latitude}, {place.longitude}"
    if person := message.contact:
        return f"👤 {person.first_name}, {person.phone_number}"
    units = (message.text or message.caption or "").encode("utf-16-le")  # as entities count
    links = [each for each in message.entities or message.caption_entities or () if each.url]
    for link in sorted(links, key=lambda each: -each.offset):
        end = 2 * (link.offset + link.length)
        units = units[:end] + f" ({link.url})".encode("utf-16-le") + units[end:]
    return units.decode("utf-16-le", "replace")


async def can_be_passed_on(message: Message) -> bool:
    has_more = attachment_in(message) or message.location or message.contact
    return bool(has_more or (message.text and not _COMMAND.match(message.text)))
