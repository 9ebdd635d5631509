"""Rechecking the license in the background."""

from __future__ import annotations

import logging
import threading
from datetime import timedelta
from typing import Callable

from license_desk_client.status import Status

RECHECK = timedelta(minutes=30)

log = logging.getLogger(__package__)


class Watch:
    """A daemon thread, so it never keeps the program from ending. Also a context manager."""

    def __init__(
        self,
        check: Callable[[], Status],
        on_change: Callable[[Status], object],
        every: timedelta,
        first: Status,
    ) -> None:
        if every <= timedelta(0):
            raise ValueError("the time between checks must be positive")
        self._check, self._on_change, self._every, self._last = check, on_change, every, first
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="license-desk-watch", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        """Waits for a check that is under way. The callback itself may call this."""
        self._stopping.set()
        if threading.current_thread() is not self._thread:
            self._thread.join()

    def __enter__(self) -> Watch:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def _pause(self) -> timedelta:
        """Short enough to keep a floating seat."""
        lease = self._last.license.lease_length if self._last.license else None
        return min(self._every, lease / 3) if lease else self._every

    def _run(self) -> None:
        while not self._stopping.wait(self._pause().total_seconds()):
            try:
                before, self._last = self._last, self._check()
                if _gist(before) != _gist(self._last):
                    self._on_change(self._last)
            except Exception:
                log.exception("the license recheck failed, and will be tried again")


def _gist(status: Status) -> tuple[object, ...]:
    """What a program would act on. A fresh file with the same terms is no change."""
    license = status.license
    terms = license and (
        license.id,
        license.tier,
        license.ends_at,
        license.features,
        license.limits,
        license.updates_until,
    )
    return status.reason, terms
