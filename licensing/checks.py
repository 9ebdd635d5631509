"""Online checks come by the thousand, so they share their queries and their log's commits."""

import asyncio
import logging
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from db import checks
from db.adding import append
from db.database import Unavailable
from db.tables import Check, License
from licensing.batches import Batches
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
        self._batches = Batches(self._read, size=_BATCH)

    async def passing(self, product: str, key: str, machine_id: str) -> License | None:
        """The license, if all is plainly well. Otherwise `online.validate` has the last word."""
        license = await self._batches.submit((license_key.canonical(key), machine_id.lower()))
        passes = license and license.product == product and is_good(license, self._desk.clock())
        return license if passes else None

    async def _read(self, asked: Sequence[tuple[str, str]]) -> list[License | None]:
        found = {}
        with suppress(Unavailable):  # the long way meets it too, but not one check after another
            async with self._desk.database.read() as session:
                found = await checks.seated(session, asked)
        return [found.get(each) for each in asked]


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
                await append(session, Check, rows)
        except Unavailable as error:
            log.warning("The log of checks must wait: %s", error)
            self._rows = deque([*rows, *self._rows], maxlen=_BACKLOG)
