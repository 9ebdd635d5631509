"""Timed work: one sweep over the database, at start and every minute.

All state is in the database and every step is a transaction, so a sweep may be missed, repeated or
interrupted at any point.
"""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from apscheduler.triggers.base import BaseTrigger

from db.database import Unavailable
from db.queries import pruning
from licensing.activation import file_delivery
from licensing.admin import clock_jumps, daily_digest, plan_terms
from licensing.desk import Desk
from licensing.licenses import expiry_events, leases, reminders
from licensing.sales import plan_changes
from licensing.shops import inbox
from licensing.work import Work

Job = Callable[[], Awaitable[None]]

_FIRST_BATCH, _BATCH = 10, 100
_SLICE_SECONDS = 0.05  # customers wait for the same write lock

log = logging.getLogger(__name__)


async def sweep(desk: Desk) -> None:
    async with desk.work() as work:
        await clock_jumps.note_time(work)
    await inbox.catch_up(desk)
    for step in (
        leases.reclaim_due,
        plan_changes.review_due,
        plan_terms.carry_on,
        reminders.send_due,
        file_delivery.send_due,
        expiry_events.announce_ends,
        _prune,
    ):
        await _in_slices(desk, step)
    async with desk.work() as work:
        await daily_digest.send_if_due(work)


async def _in_slices(desk: Desk, step: Callable[[Work, int], Awaitable[int]]) -> None:
    """Run a step until it has nothing left, in transactions that each take about a slice."""
    limit = _FIRST_BATCH
    while True:
        async with desk.work() as work:
            began = time.monotonic()
            if await step(work, limit) < limit:
                return
        is_quick = time.monotonic() - began < _SLICE_SECONDS
        limit = min(2 * limit, _BATCH) if is_quick else max(limit // 2, 1)


class _Every(BaseTrigger):  # type: ignore[misc]
    """APScheduler's own interval would list every run that a jump of the clock has skipped."""

    def __init__(self, interval: timedelta) -> None:
        self._interval = interval

    def get_next_fire_time(self, previous: datetime | None, now: datetime) -> datetime:
        return now + self._interval


async def repeat(job: Job, every: timedelta) -> None:
    """Run the job now and at this interval, until cancelled."""
    running = asyncio.Lock()

    async def run() -> None:
        async with running:
            try:
                await job()
            except Unavailable as error:
                log.warning("Timed work must wait: %s", error)

    scheduler = AsyncIOScheduler(timezone=UTC)
    timed = scheduler.add_job(
        run,
        _Every(every),
        next_run_time=datetime.now(UTC),
        misfire_grace_time=None,  # by default, a busy second would skip the run
    )
    scheduler.start()
    try:
        while True:  # the scheduler goes by the wall clock, and would wait out a jump back
            await asyncio.sleep(every.total_seconds())
            if scheduler.get_job(timed.id).next_run_time > datetime.now(UTC) + every:
                timed.modify(next_run_time=datetime.now(UTC))
    finally:
        scheduler.pause()
        await asyncio.sleep(0)  # lets a run that was just handed out take the lock
        with suppress(TimeoutError):
            await asyncio.wait_for(running.acquire(), 5)
        scheduler.shutdown(wait=False)


async def _prune(work: Work, limit: int) -> int:
    if await clock_jumps.is_in_doubt(work):
        return 0
    return await pruning.prune(work.session, work.now, 10 * limit) // 10
