"""Rate limits: how often one address, or one account, may do a thing."""

import logging
import math
import time
from dataclasses import dataclass
from typing import Any

from limits import RateLimitItem, parse
from limits.aio.storage import RedisStorage
from limits.aio.strategies import MovingWindowRateLimiter
from limits.errors import StorageError

from licensing.errors import Code, Refused
from licensing.rate_windows import MovingWindow

_REDIS_REST = 10  # seconds, after it has failed
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class RateLimit:
    name: str
    limit: RateLimitItem


REQUESTS = RateLimit("requests", parse("60 per minute"))
TRIALS = RateLimit("trials", parse("10 per minute"))
TRIAL_CHECKS = RateLimit("trial-checks", parse("10 per minute"))
LOGINS = RateLimit("logins", parse("10 per minute"))
UPLOADS = RateLimit("uploads", parse("20 per 10 minutes"))
WRONG_KEYS = RateLimit("wrong-keys", parse("10 per 10 minutes"))
SAME_WRONG_KEY = RateLimit(
    "same-wrong-key", parse("1 per 10 minutes")
)  # its repeats are no guesses
FAILING_SITE = RateLimit("failing-site", parse("20 per 10 minutes"))
# An account's wrong passwords: from everywhere, from one network, and from one network once the
# first of these is spent.
WRONG_PASSWORDS = RateLimit("wrong-passwords", parse("10 per 15 minutes"))
PASSWORD_TRIES = RateLimit("password-tries", parse("10 per 15 minutes"))
LAST_PASSWORD_TRIES = RateLimit("last-password-tries", parse("3 per 15 minutes"))


class RateLimiter:
    """Shared through Redis if there is one. While that is down, each process counts alone."""

    def __init__(self, *, enabled: bool, redis_url: str | None) -> None:
        self._enabled = enabled
        self._local: dict[str, MovingWindow] = {}
        self._shared = None
        self._shared_again_at = 0.0
        if redis_url:
            storage = RedisStorage(
                f"async+{redis_url}",
                wrap_exceptions=True,
                implementation="redispy",
                key_prefix="license-desk",
                socket_timeout=1,
                socket_connect_timeout=1,
            )
            self._shared = MovingWindowRateLimiter(storage)

    async def spend(self, rule: RateLimit, who: str) -> None:
        if not self._enabled:
            return
        counted = await self._ask("hit", rule, who) if self._shared else None
        if not (self._window(rule).hit(who) if counted is None else counted):
            raise await self._refusal(rule, who)

    @property
    def enabled(self) -> bool:
        return self._enabled

    async def has_left(self, rule: RateLimit, who: str) -> bool:
        if not self._enabled:
            return True
        left = await self._ask("test", rule, who) if self._shared else None
        return not self._window(rule).wait(who) if left is None else bool(left)

    async def require_left(self, rule: RateLimit, who: str) -> None:
        if not await self.has_left(rule, who):
            raise await self._refusal(rule, who)

    async def clear(self, rule: RateLimit, who: str) -> None:
        self._window(rule).clear(who)
        await self._ask("clear", rule, who)

    def _window(self, rule: RateLimit) -> MovingWindow:
        if rule.name not in self._local:
            self._local[rule.name] = MovingWindow(rule.limit.amount, rule.limit.get_expiry())
        return self._local[rule.name]

    async def _refusal(self, rule: RateLimit, who: str) -> Refused:
        shared = await self._ask("get_window_stats", rule, who)
        wait = shared.reset_time - time.time() if shared else self._window(rule).wait(who)
        return Refused(Code.RATE_LIMIT_EXCEEDED, retry_after=max(math.ceil(wait), 1))

    async def _ask(self, question: str, rule: RateLimit, who: str) -> Any:
        """Redis's answer, or None if there is none to be had."""
        if self._shared and time.monotonic() >= self._shared_again_at:
            try:
                return await getattr(self._shared, question)(rule.limit, rule.name, who)
            except StorageError as error:
                log.warning("Redis is unavailable (%s)", type(error.storage_error).__name__)
                self._shared_again_at = time.monotonic() + _REDIS_REST
        return None
