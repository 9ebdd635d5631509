"""Timed work: one sweep over the database, at start and every minute.

All state is in the database and every step is a transaction, so a sweep may be missed, repeated or
interrupted at any point.
"""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from db.database import Unavailable
from db.queries import pruning
from licensing.activation import file_delivery
from licensing.admin import daily_digest, plan_terms
from licensing.desk import Desk
from licensing.licenses import expiry_events, leases, reminders
from licensing.sales import plan_changes
from licensing.shops import inbox
from licensing.work import Work

Job = Callable[[], Awaitable[None]]

_BATCH = 100  # customers wait for the same write lock

log = logging.getLogger(__name__)


async def sweep(desk: Desk) -> None:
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
        handled = _BATCH
        while handled >= _BATCH:
            async with desk.work() as work:
                handled = await step(work, _BATCH)
    async with desk.work() as work:
        await daily_digest.send_if_due(work)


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
    scheduler.add_job(
        run,
        "interval",
        seconds=every.total_seconds(),
        next_run_time=datetime.now(UTC),
        misfire_grace_time=None,  # by default, a busy second would skip the run
    )
    scheduler.start()
    try:
        await asyncio.Future()
    finally:
        scheduler.pause()
        await asyncio.sleep(0)  # lets a run that was just handed out take the lock
        with suppress(TimeoutError):
            await asyncio.wait_for(running.acquire(), 5)
        scheduler.shutdown(wait=False)


async def _prune(work: Work, limit: int) -> int:
    return await pruning.prune(work.session, work.now, 10 * limit) // 10
