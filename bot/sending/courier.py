"""Sending one channel's share of the outbox, and trying again what may yet arrive.

A message is marked sent after the other side has taken it, so a crash can repeat one but lose none.
"""

import asyncio
import logging
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import timedelta
from typing import Protocol

from bot.ops.logs import scrub
from db.database import Unavailable
from db.queries import memos, outbox
from db.tables import Channel, Outgoing
from licensing.desk import Desk
from licensing.messages.notices import Notice, tell_admins
from licensing.work import Work

_LOOK_AGAIN = 0.5  # seconds; other processes add work without saying so
_AT_ONCE = 10  # few, so that an urgent message is soon first in line
_TELL_ADMINS_AFTER = timedelta(minutes=5)

log = logging.getLogger(__name__)


class NotSent(Exception):
    def __init__(self, cause: str, *, final: bool) -> None:
        super().__init__(cause)
        self.final = final


class Carrier(Protocol):
    channel: Channel
    pauses: Sequence[int]  # seconds before each further try

    async def send(self, message: Outgoing) -> bool:
        """False if there is no longer anything to say. Raises `NotSent`."""

    async def finish(self, work: Work, message: Outgoing, error: str | None) -> None:
        """It has arrived, or never will."""

    async def rest(self) -> None:
        """Nothing more is due, so any connection may close."""


async def run(desk: Desk, carrier: Carrier) -> None:
    woken = asyncio.Event()
    desk.after_work.append(woken.set)
    try:
        while not _is_stopping():
            woken.clear()
            try:
                while not _is_stopping() and await _send_due(desk, carrier):
                    pass
            except Unavailable as error:
                log.warning("Waiting, since %s", error)
            await carrier.rest()
            await asyncio.sleep(0.02)  # a busy desk queues far more for chat than for this channel
            with suppress(TimeoutError):
                async with asyncio.timeout(_LOOK_AGAIN):
                    await woken.wait()
    finally:
        desk.after_work.remove(woken.set)
        await carrier.rest()
    raise asyncio.CancelledError


def _is_stopping() -> bool:
    """On Python 3.11, a library that uses `wait_for` can swallow the cancellation."""
    task = asyncio.current_task()
    return task is not None and task.cancelling() > 0


async def _send_due(desk: Desk, carrier: Carrier) -> int:
    async with desk.database.read() as session:
        due = await outbox.due(session, carrier.channel, desk.clock(), _AT_ONCE)
    for message in due:
        failure, wanted = None, True
        try:
            wanted = await carrier.send(message)
        except NotSent as error:
            failure = error
        except Unavailable:
            raise
        except Exception as bug:
            log.exception("Could not word message %s", message.id)
            failure = NotSent(f"{type(bug).__name__}: {bug}", final=True)
        async with desk.work() as work:
            row = await outbox.by_id(work.session, message.id)
            if row and wanted:
                await _note_try(work, carrier, row, failure)
            elif row:
                await work.session.delete(row)
    return len(due)


async def _note_try(work: Work, carrier: Carrier, row: Outgoing, failure: NotSent | None) -> None:
    row.tries, row.error = row.tries + 1, scrub(str(failure))[:500] if failure else None
    if failure:
        log.warning("Message %s (%s) was not sent: %s", row.id, row.channel, row.error)
    if failure is None or failure.final or row.tries > len(carrier.pauses):
        row.done_at, row.due_at = work.now, None
        await carrier.finish(work, row, row.error)
        return
    row.due_at = work.now + timedelta(seconds=carrier.pauses[row.tries - 1])
    if sum(carrier.pauses[: row.tries - 1]) >= _TELL_ADMINS_AFTER.total_seconds():
        facts = {"channel": row.channel, "cause": row.error}
        await tell_admins_daily(work, f"{row.channel} down", Notice.CHANNEL_DOWN, facts)


async def tell_admins_daily(
    work: Work, topic: str, notice: Notice, facts: Mapping[str, object]
) -> None:
    """One outage fails many messages, and is worth one alert."""
    if await memos.recall(work.session, topic) != (today := work.now.date().isoformat()):
        await memos.note(work.session, topic, today)
        await tell_admins(work, notice, facts)
