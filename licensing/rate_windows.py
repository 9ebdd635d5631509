"""Counting how often somebody has done a thing lately, in this process's memory."""

import time
from bisect import bisect_right
from collections.abc import Callable

_MAX_CALLERS = 100_000  # per window; beyond that, the quietest are forgotten early


class MovingWindow:
    """A rate limit: at most `most` hits per caller in any `seconds`.

    It needs no timer, and no operation loops over all callers.
    """

    def __init__(
        self, most: int, seconds: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._most, self._seconds, self._clock = most, seconds, clock
        self._recent: dict[str, list[float]] = {}
        self._earlier: dict[str, list[float]] = {}
        self._turned_at = clock()

    def wait(self, who: str) -> float:
        """Seconds until the caller is below the limit again; 0 if they are now."""
        times = self._recent.get(who) or self._earlier.get(who) or []
        if len(times) < self._most:
            return 0
        return max(times[-self._most] + self._seconds - self._clock(), 0)

    def hit(self, who: str) -> bool:
        """Count a hit, unless the caller is at the limit. Returns whether it was counted."""
        if self.wait(who):
            return False
        now = self._clock()
        if now - self._turned_at >= self._seconds or len(self._recent) >= _MAX_CALLERS:
            self._recent, self._earlier, self._turned_at = {}, self._recent, now
        times = self._recent.get(who) or self._earlier.pop(who, [])
        self._recent[who] = [*times[bisect_right(times, now - self._seconds) :], now]
        return True

    def clear(self, who: str) -> None:
        self._recent.pop(who, None)
        self._earlier.pop(who, None)
