"""The inbox: Telegram's updates are stored first, and each is then handled exactly once."""

import json
import logging
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from aiogram.types import Update
from pydantic import ValidationError

from bot.chat.bot_api import Flood, Outage, Rejected, Telegram, TelegramError
from bot.chat.lanes import Lanes, backoff
from bot.chat.urgent_queries import FastLane
from bot.ops import metrics
from bot.ops.logs import scrub
from db.database import DatabaseError
from db.queries import inbox
from handlers import dispatch
from handlers.chat import Upload
from handlers.throttle import Throttle
from licensing.activation import uploads
from licensing.batches import Batches
from licensing.desk import Desk
from licensing.errors import Code, Refused

RawUpdate = dict[str, Any]

_LANES = 64
_BATCH = 32  # updates to a commit; the API waits while they are handled
_TRIES_ON_A_BUG = 3
_TRIES_ON_A_MISSING_FILE = 6  # about 15 seconds
_TRIES_IN_AN_OUTAGE = 120  # about an hour

log = logging.getLogger(__name__)


class _TryLater(Exception):
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds


class _Ready(NamedTuple):
    id: int
    update: Update
    upload: Upload | None
    reading: uploads.Reading | None


class Inbox:
    def __init__(self, desk: Desk, telegram: Telegram, throttle: Throttle) -> None:
        self._desk = desk
        self._telegram = telegram
        self._throttle = throttle
        self._lanes = Lanes(_LANES)
        self._failures: Counter[int] = Counter()  # by row
        self._batches = Batches(self._commit, size=_BATCH)
        self._urgent = FastLane(desk, telegram)

    async def accept(self, updates: Sequence[RawUpdate]) -> None:
        """Once this returns, Telegram may be told that the updates arrived."""
        for update in updates:
            self._urgent.see(update)
        rows = [
            {
                "bot_id": self._telegram.bot.id,
                "update_id": update["update_id"],
                "chat_id": _chat_of(update),
                "update": json.dumps(update),
                "received_at": self._desk.clock(),
            }
            for update in updates
        ]
        async with self._desk.database.write() as session:
            await inbox.store(session, rows)
        self._lanes.wake()

    async def run(self) -> None:
        await self._lanes.keep_filled(self._fill)

    async def _fill(self) -> None:
        busy, room = self._lanes.busy(), self._lanes.free
        async with self._desk.database.read() as session:
            rows = await inbox.waiting(session, busy=busy, limit=room)
        for row in rows:
            if row.chat_id not in busy:
                busy.add(row.chat_id)
                self._lanes.start(row.chat_id, self._attempt(row))
        if len(rows) == room:
            self._lanes.wake()  # one talkative chat may have hidden the others

    async def _attempt(self, row: inbox.Waiting) -> float:
        raw = json.loads(row.update)
        try:
            await self._handle(row, raw)
            metrics.UPDATES.labels("handled").inc()
        except _TryLater as later:
            self._failures[row.id] += 1
            return later.seconds
        except DatabaseError:
            raise
        except Exception as error:
            self._failures[row.id] += 1
            hopeless = isinstance(error, ValidationError)
            if not hopeless and self._failures[row.id] < _TRIES_ON_A_BUG:
                return backoff(self._failures[row.id])
            await self._set_aside(row, raw, error)
        del self._failures[row.id]
        return 0

    async def _handle(self, row: inbox.Waiting, raw: RawUpdate) -> None:
        bot = self._telegram.bot
        update = Update.model_validate(_storable(raw), context={"bot": bot})
        upload = await self._fetch(update, self._failures[row.id])
        await self._desk.refresh()
        reading = dispatch.read_ahead(self._desk, update, upload)
        await self._batches.submit(_Ready(row.id, update, upload, reading))

    async def _commit(self, batch: Sequence[_Ready]) -> list[None]:
        desk, bot = self._desk, self._telegram.bot
        async with desk.work() as work:
            new = await inbox.finish(work.session, [each.id for each in batch], work.now)
            try:
                for each in (each for each in batch if each.id in new):
                    await dispatch.handle(
                        desk, work, bot, each.update, each.upload, self._throttle, each.reading
                    )
            except Refused as refusal:  # which would commit, with the rest marked done
                raise RuntimeError(f"nothing answered the refusal {refusal.code}") from refusal
        return [None] * len(batch)

    async def _fetch(self, update: Update, failures: int) -> Upload | None:
        """Get the message's file now, since no transaction may wait for the network."""
        document = update.message.document if update.message else None
        sender = dispatch.private_sender(update)
        if document is None or sender is None:
            return None
        if not failures and not self._throttle.allows_upload(sender.id):
            return Code.RATE_LIMIT_EXCEEDED
        if (document.file_size or 0) > uploads.MAX_BYTES:
            return Code.FILE_TOO_LARGE
        if document.file_size == 0:
            return Code.FILE_EMPTY
        try:
            content = await self._telegram.download(document.file_id, limit=uploads.MAX_BYTES)
        except Flood as flood:
            raise _TryLater(flood.seconds) from None
        except (Outage, Rejected) as error:
            if "too big" in str(error):
                return Code.FILE_TOO_LARGE
            if failures + 1 < _tries_after(error):
                raise _TryLater(backoff(failures + 1)) from None
            log.warning("Gave up on a file from chat %s: %s", sender.id, error)
            return Code.FILE_UNAVAILABLE
        return Code.FILE_TOO_LARGE if content is None else content

    async def _set_aside(self, row: inbox.Waiting, raw: RawUpdate, error: Exception) -> None:
        metrics.UPDATES.labels("set-aside").inc()
        about = {"chat": row.chat_id, "inbox_id": row.id}
        if isinstance(error, ValidationError):  # its own text would quote the message
            first = error.errors()[0]
            cause = f"unreadable at {'.'.join(map(str, first['loc']))}: {first['msg']}"
            log.error("Set update %s aside: %s", row.id, cause, extra=about)
        else:
            cause = f"{type(error).__name__}: {error}"
            log.error("Set update %s aside", row.id, exc_info=error, extra=about)
        async with self._desk.work() as work:
            await inbox.set_aside(work.session, row.id, work.now, _storable(scrub(cause))[:500])
            if row.chat_id > 0 and raw.keys() & {"message", "callback_query"}:
                tag = _dig(raw, "message", "from", "language_code")
                dispatch.apologise(work, row.chat_id, tag if isinstance(tag, str) else None)


def _tries_after(error: TelegramError) -> int:
    if isinstance(error, Outage):
        return _TRIES_IN_AN_OUTAGE
    # getFile reports Telegram's own passing troubles as a 400 with these words.
    return _TRIES_ON_A_MISSING_FILE if "temporarily unavailable" in str(error) else 1


def _dig(value: Any, *path: str) -> Any:
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _chat_of(update: RawUpdate) -> int:
    for event in update.values():
        found = _dig(event, "chat", "id") or _dig(event, "from", "id") or _dig(event, "user", "id")
        if isinstance(found, int) and abs(found) < 2**63:
            return found
    return 0


def _storable(value: Any) -> Any:
    """JSON can spell NULs and lone surrogates, which databases refuse."""
    if isinstance(value, str):
        return value.replace("\0", "").encode(errors="replace").decode()
    if isinstance(value, dict):
        return {key: _storable(item) for key, item in value.items()}
    return [_storable(item) for item in value] if isinstance(value, list) else value
