"""Leader election: one process does each job, and another takes over if it dies."""

import asyncio
import logging
from collections.abc import Callable, Coroutine
from typing import Any

from bot.ops import metrics
from db import leader_locks
from db.database import Database, Unavailable

_BEAT = 1  # seconds between tries to take a role, and between checks that it is still held
_ANSWER_SECONDS = 8
log = logging.getLogger(__name__)


async def lead(database: Database, role: str, job: Callable[[], Coroutine[Any, Any, None]]) -> None:
    """Run the job whenever this process has the role, until cancelled.

    For a moment after a role is lost, two may run it. Effects are safe all the same, since each
    commits with the mark that says it is done; at worst a message repeats.
    """
    said = None
    while True:
        try:
            async with leader_locks.claim(database, role) as still_held:
                if still_held:
                    if said:
                        log.info("This process has taken over: %s", role, extra={"role": role})
                    said = None
                    with metrics.LEADING.labels(role).track_inprogress():
                        await _while_held(still_held, job())
                news = "another process has it"
        except (Unavailable, TimeoutError) as error:
            news = str(error) or "the database does not answer"
        if news != said:
            log.info("Standing by for %s, since %s", role, said := news, extra={"role": role})
        await asyncio.sleep(_BEAT)


async def _while_held(still_held: leader_locks.StillHeld, job: Coroutine[Any, Any, None]) -> None:
    task = asyncio.create_task(job)
    try:
        while not (await asyncio.wait([task], timeout=_BEAT))[0]:
            async with asyncio.timeout(_ANSWER_SECONDS):
                await still_held()
    finally:
        task.cancel()
        await asyncio.wait([task])
        if not task.cancelled():
            task.result()
