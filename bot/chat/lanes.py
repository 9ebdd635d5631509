"""Running work for many chats at once, but one thing at a time in each."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from typing import Any

from db.database import Unavailable

_LOOK_AGAIN = 0.5  # seconds; other processes add work without saying so
_DRAIN_SECONDS = 10

log = logging.getLogger(__name__)


def backoff(failures: int, *, longest: float = 30) -> float:
    return min(0.25 * 2.0 ** min(failures, 10), longest)


class Lanes:
    def __init__(self, width: int) -> None:
        self._width = width
        self._running: dict[int, asyncio.Task[float]] = {}
        self._resting: dict[int, float] = {}
        self._woken = asyncio.Event()

    @property
    def free(self) -> int:
        return self._width - len(self._running)

    def busy(self) -> set[int]:
        now = time.monotonic()
        self._resting = {chat: until for chat, until in self._resting.items() if until > now}
        return self._running.keys() | self._resting.keys()

    def start(self, chat: int, job: Coroutine[Any, Any, float]) -> None:
        """The job returns how long its chat must then rest. A resting chat uses no lane."""
        task = self._running[chat] = asyncio.create_task(job)
        task.add_done_callback(lambda _: self._finished(chat, task))

    def wake(self) -> None:
        # While most lanes are taken, let more come free, so that one query fills them all.
        if self.free * 2 >= self._width:
            self._woken.set()

    async def keep_filled(self, fill: Callable[[], Awaitable[None]]) -> None:
        """Call `fill` whenever there may be work and room. When cancelled, let jobs finish."""
        try:
            while True:
                self._woken.clear()
                try:
                    await fill()
                except Unavailable as error:
                    log.warning("Waiting, since %s", error)
                    await asyncio.sleep(1)
                now = time.monotonic()
                nap = min([_LOOK_AGAIN, *(until - now for until in self._resting.values())])
                with suppress(TimeoutError):
                    async with asyncio.timeout(max(nap, 0.01)):
                        await self._woken.wait()
        finally:
            await self._drain()

    async def _drain(self) -> None:
        if jobs := list(self._running.values()):
            _, late = await asyncio.wait(jobs, timeout=_DRAIN_SECONDS)
            for job in late:
                job.cancel()
            await asyncio.gather(*late, return_exceptions=True)

    def _finished(self, chat: int, task: asyncio.Task[float]) -> None:
        del self._running[chat]
        if task.cancelled():
            return
        if error := task.exception():
            passing = isinstance(error, Unavailable)
            log.warning("Chat %s must wait: %s", chat, error, exc_info=None if passing else error)
        if rest := (1 if error else task.result()):
            self._resting[chat] = time.monotonic() + rest
        self.wake()
