"""Online checks come by the thousand, so they share their queries and their log's commits."""

import asyncio
import logging
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from db import checks
from db.database import Unavailable
from db.tables import License
from licensing.desk import Desk
from licensing.errors import Refused
from licensing.formats import license_key
from licensing.standing import is_good

_BATCH = 200
_WRITE_EVERY = 0.2  # seconds; a crash loses at most this much of the log
_BACKLOG = 50_000  # while the database cannot take them, the oldest are dropped

log = logging.getLogger(__name__)


class SeatFinder:
    """Answers all the checks that wait with one query, which starts after they were asked.

    Nothing is cached, so a revocation fails the very next check, whichever process made it.
    """

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._waiting: list[tuple[tuple[str, str], asyncio.Future[License | None]]] = []
        self._reader: asyncio.Task[None] | None = None

    async def passing(self, product: str, key: str, machine_id: str) -> License | None:
        """The license, if all is plainly well. Otherwise `online.validate` has the last word."""
        answer: asyncio.Future[License | None] = asyncio.get_running_loop().create_future()
        self._waiting.append(((license_key.canonical(key), machine_id.lower()), answer))
        if self._reader is None or self._reader.done():
            self._reader = asyncio.create_task(self._read())
        license = await answer
        passes = license and license.product == product and is_good(license, self._desk.clock())
        return license if passes else None

    async def _read(self) -> None:
        while self._waiting:
            batch, self._waiting = self._waiting[:_BATCH], self._waiting[_BATCH:]
            found = {}
            with suppress(Exception):  # each check then meets the failure on the long way
                async with self._desk.database.read() as session:
                    found = await checks.seated(session, [asked for asked, _ in batch])
            for asked, answer in batch:
                if not answer.done():
                    answer.set_result(found.get(asked))


@dataclass
class Attempt:
    license_id: str | None = None


class CheckLog:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._rows: deque[dict[str, Any]] = deque(maxlen=_BACKLOG)

    @contextmanager
    def attempt(
        self, kind: str, address: str | None, subject: str | None, note: str | None = None
    ) -> Iterator[Attempt]:
        """Log what happens in the block, passed or refused."""
        attempt, outcome = Attempt(), "ERROR"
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
                    "subject": subject,
                    "note": note,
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
                await checks.store(session, rows)
        except Unavailable as error:
            log.warning("The log of checks must wait: %s", error)
            self._rows = deque([*rows, *self._rows], maxlen=_BACKLOG)
