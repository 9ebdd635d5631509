"""Long polling. aiogram's own loop confirms updates before they are safe, so this one is ours."""

import asyncio
import logging
from collections.abc import Callable

from bot.chat.bot_api import Flood, Outage, Telegram, TelegramError
from bot.chat.inbox import Inbox
from bot.chat.lanes import backoff
from db.database import Unavailable
from handlers.dispatch import UPDATE_KINDS
from handlers.replies import Call

_WAIT_SECONDS = 25

log = logging.getLogger(__name__)


async def poll(telegram: Telegram, inbox: Inbox, heard: Callable[[], None]) -> None:
    # Ids can start again lower, so the offset comes from the last batch and is never stored.
    offset: int | None = None
    failures = 0
    while True:
        params = {"offset": offset, "timeout": _WAIT_SECONDS, "allowed_updates": UPDATE_KINDS}
        try:
            updates = await telegram.call(Call("getUpdates", params), timeout=_WAIT_SECONDS + 10)
            if not isinstance(updates, list):
                raise Outage("no proper answer")
            if updates:
                await inbox.accept(updates)
        except Flood as flood:
            log.warning("Telegram has %s", flood)
            await asyncio.sleep(flood.seconds)
        except (TelegramError, Unavailable) as error:
            failures += 1
            log.warning("Cannot receive updates: %s", error)
            await asyncio.sleep(backoff(failures, longest=5))
        else:
            offset = updates[-1]["update_id"] + 1 if updates else None
            heard()
            failures = 0
