"""Sending one channel's share of the outbox, and trying again what may yet arrive.

A message is marked sent after the other side has taken it, so a crash can repeat one but lose none.
While that mark cannot be written, the courier remembers the outcome and sends nothing more.

Messages go one after another, and so in order. Only when a try is slow does the next begin beside
it, so that one which hangs holds up the others for a second and not for its whole timeout.
"""

import asyncio
import logging
import time
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from typing import Protocol

from bot.ops.logs import scrub
from db.database import Unavailable
from db.queries import outbox
from db.tables import Channel, Outgoing
from licensing.desk import Desk
from licensing.messages.notices import Notice, tell_admins_daily
from licensing.work import Work

_LOOK_AGAIN = 0.5  # seconds; other processes add work without saying so
_SLOW_SECONDS = 1
_AT_ONCE = 16
_HANGS_TO_TELL = 3  # in a row
_TELL_ADMINS_AFTER = timedelta(minutes=5)

log = logging.getLogger(__name__)


class NotSent(Exception):
    def __init__(self, cause: str, *, final: bool) -> None:
        super().__init__(cause)
        self.final = final


class NoAnswer(NotSent):
    """The other side hangs."""

    def __init__(self, seconds: float) -> None:
        super().__init__(f"no answer within {seconds:g} seconds", final=False)


class SenderRefused(NotSent):
    """The other side will take nothing until the vendor acts, or a quota starts afresh."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause, final=False)


class Carrier(Protocol):
    channel: Channel
    pauses: Sequence[int]  # seconds before each further try

    async def send(self, message: Outgoing) -> bool:
        """False if there is no longer anything to say. Raises `NotSent`.

        Several calls can be under way at once.
        """

    async def finish(self, work: Work, message: Outgoing, error: str | None) -> None:
        """It has arrived, or never will."""

    async def rest(self) -> None:
        """Nothing more is due, so any connection may close."""


class Courier:
    """It outlives a leader's role, so that what it has sent and not yet marked is not forgotten."""

    def __init__(self, desk: Desk, carrier: Carrier) -> None:
        self._desk, self._carrier = desk, carrier
        self._woken = asyncio.Event()
        self._trying: dict[int, asyncio.Task[None]] = {}
        # By row: whether it was sent, or why not. False if there was no longer anything to say.
        self._outcomes: dict[int, bool | NotSent] = {}
        self._next_try_at = 0.0
        self._hangs = 0

    async def run(self) -> None:
        self._desk.after_work.append(self._woken.set)
        try:
            while not _is_stopping():
                self._woken.clear()
                try:
                    await self._record_outcomes()
                    await self._start_next()
                except Unavailable as error:
                    log.warning("Waiting, since %s", error)
                    await asyncio.sleep(1)
                await self._wait()
        finally:
            self._desk.after_work.remove(self._woken.set)
            await self._stop()
        raise asyncio.CancelledError

    async def _start_next(self) -> None:
        if self._trying and (len(self._trying) >= _AT_ONCE or time.monotonic() < self._next_try_at):
            return
        busy, now = self._trying.keys() | self._outcomes.keys(), self._desk.clock()
        async with self._desk.database.read() as session:
            due = await outbox.due(session, self._carrier.channel, now, 1, but=busy)
        for message in due:
            self._next_try_at = time.monotonic() + _SLOW_SECONDS
            self._trying[message.id] = asyncio.create_task(self._try(message))

    async def _wait(self) -> None:
        if not (self._trying or self._outcomes):
            await self._carrier.rest()
            await asyncio.sleep(0.02)  # a busy desk queues far more for chat than for this channel
        with suppress(TimeoutError):
            async with asyncio.timeout(_LOOK_AGAIN):
                await self._woken.wait()

    async def _try(self, message: Outgoing) -> None:
        try:
            self._outcomes[message.id] = await self._carrier.send(message)
        except NotSent as failure:
            self._outcomes[message.id] = failure
        except Unavailable as error:  # while the message was worded, so nothing has left
            log.warning("Waiting, since %s", error)
            await asyncio.sleep(1)
        except Exception as bug:
            log.exception("Could not word message %s", message.id)
            self._outcomes[message.id] = NotSent(f"{type(bug).__name__}: {bug}", final=True)
        finally:
            del self._trying[message.id]
            self._woken.set()

    async def _record_outcomes(self) -> None:
        for number, outcome in list(self._outcomes.items()):
            async with self._desk.work() as work:
                row = await outbox.by_id(work.session, number)
                row = None if row and row.done_at else row  # a stop came just after its commit
                if row and outcome:
                    await self._note_try(work, row, None if outcome is True else outcome)
                elif row:
                    await work.session.delete(row)
            del self._outcomes[number]

    async def _note_try(self, work: Work, row: Outgoing, failure: NotSent | None) -> None:
        pauses = self._carrier.pauses
        row.tries, row.error = row.tries + 1, scrub(str(failure))[:500] if failure else None
        self._hangs = self._hangs + 1 if isinstance(failure, NoAnswer) else 0
        if failure:
            log.warning("Message %s (%s) was not sent: %s", row.id, row.channel, row.error)
        if failure is None or failure.final or row.tries > len(pauses):
            row.done_at, row.due_at = work.now, None
            await self._carrier.finish(work, row, row.error)
            return
        row.due_at = work.now + timedelta(seconds=pauses[row.tries - 1])
        if (
            isinstance(failure, SenderRefused)
            or self._hangs >= _HANGS_TO_TELL
            or (work.now - row.created_at >= _TELL_ADMINS_AFTER and row.tries > 1)
        ):
            facts = {"channel": row.channel, "cause": row.error}
            await tell_admins_daily(work, f"{row.channel} down", Notice.CHANNEL_DOWN, facts)

    async def _stop(self) -> None:
        tries = list(self._trying.values())
        for each in tries:
            each.cancel()
        await asyncio.gather(*tries, return_exceptions=True)
        self._trying.clear()
        with suppress(Unavailable):
            await self._record_outcomes()
        await self._carrier.rest()


async def run(desk: Desk, carrier: Carrier) -> None:
    """Send the carrier's messages until cancelled."""
    await Courier(desk, carrier).run()


def _is_stopping() -> bool:
    """On Python 3.11, a library that uses `wait_for` can swallow the cancellation."""
    task = asyncio.current_task()
    return task is not None and task.cancelling() > 0
