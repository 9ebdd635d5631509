"""Telling an admin how many fresh files were sent, once Telegram has answered for them."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from db.queries import customers, outbox, seats
from db.tables import License
from handlers.chat import Chat
from handlers.replies import Reply
from licensing.desk import Desk
from licensing.licenses.standing import describe
from licensing.messages.languages import Texts
from licensing.messages.notices import Notice, tell

_PATIENCE = 10  # seconds; a chat gets about one message in each


def say_when_sent(chat: Chat, message: str, license: License, queued: int) -> None:
    facts = describe(chat.work, license) | {
        "key": chat.work.actor.sees_key(license.key),
        "owner_id": license.owner_id,
    }
    tell(chat.work, chat.customer, Notice.FILES_SENT, facts | {"about": message, "queued": queued})


async def report(desk: Desk, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    waiting, owed, with_files = await _count(desk, facts)
    with suppress(TimeoutError):
        async with asyncio.timeout(_PATIENCE):
            while waiting:
                await asyncio.sleep(0.05)
                waiting, owed, with_files = await asyncio.shield(_count(desk, facts))
    sent = max(min(facts["queued"], with_files - owed) - waiting, 0)
    counts = texts("notice-files-sent", files=sent, waiting=waiting + owed)
    return Reply(f"{texts.say(facts['about'], facts)} {counts}")


async def _count(desk: Desk, facts: Mapping[str, Any]) -> tuple[int, int, int]:
    """Files still in the outbox, files that are owed, and seats that have had one."""
    async with desk.look() as work:
        taken = await seats.taken(work.session, facts["license_id"])
        ids = {seat.customer_id or facts["owner_id"] for seat in taken}
        people = [await customers.by_id(work.session, each) for each in ids]
        chats = [each.chat.telegram_id or 0 for each in people if each and each.chat]
        waiting = await outbox.files_waiting(work.session, chats, facts["license_id"])
    return waiting, sum(s.file_owed for s in taken), sum(bool(s.file_ends_at) for s in taken)
