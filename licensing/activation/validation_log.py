"""The log of validations and logins. Rows are buffered, so that many share a commit."""

import asyncio
import logging
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from db.adding import append
from db.database import Unavailable
from db.tables import Check
from licensing.desk import Desk
from licensing.errors import Refused

_WRITE_EVERY = 0.2  # seconds; a crash loses at most this much of the log
_BACKLOG = 50_000  # while the database cannot take them, the oldest are dropped

log = logging.getLogger(__name__)


@dataclass
class Attempt:
    license_id: str | None = None
    subject: str | None = None
    key: str | None = None  # if it names no license, its last characters are logged
    customer_id: int | None = None

    @property
    def unknown_key(self) -> str | None:
        return f"key …{self.key[-4:]}" if self.key and self.license_id is None else None


class CheckLog:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._rows: deque[dict[str, Any]] = deque(maxlen=_BACKLOG)

    @contextmanager
    def attempt(
        self, kind: str, address: str | None, subject: str | None, note: str | None = None
    ) -> Iterator[Attempt]:
        """Log what happens in the block, passed or refused."""
        attempt, outcome = Attempt(subject=subject), "ERROR"
        try:
            yield attempt
            outcome = "OK"
        except Refused as refusal:
            outcome = refusal.code
            raise
        finally:
            self._rows.append(
                {
                    "at": self._desk.clock(),
                    "kind": kind,
                    "outcome": outcome,
                    "address": address,
                    "license_id": attempt.license_id,
                    "subject": attempt.subject,
                    "customer_id": attempt.customer_id,
                    "note": attempt.unknown_key or note,
                }
            )

    async def keep_writing(self, stopping: asyncio.Event) -> None:
        while not stopping.is_set():
            with suppress(TimeoutError):
                await asyncio.wait_for(stopping.wait(), _WRITE_EVERY)
            await self._write()

    async def _write(self) -> None:
        if not (rows := list(self._rows)):
            return
        self._rows.clear()
        try:
            async with self._desk.database.write() as session:
                await append(session, Check, rows)
        except Unavailable as error:
            log.warning("The log of checks must wait: %s", error)
            self._rows = deque([*rows, *self._rows], maxlen=_BACKLOG)
