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
class Budget:
    name: str
    limit: RateLimitItem


REQUESTS = Budget("requests", parse("60 per minute"))
TRIALS = Budget("trials", parse("10 per minute"))
TRIAL_CHECKS = Budget("trial-checks", parse("10 per minute"))
LOGINS = Budget("logins", parse("10 per minute"))
UPLOADS = Budget("uploads", parse("20 per 10 minutes"))
WRONG_KEYS = Budget("wrong-keys", parse("10 per 10 minutes"))
SAME_WRONG_KEY = Budget("same-wrong-key", parse("1 per 10 minutes"))  # its repeats are no guesses
FAILING_SITE = Budget("failing-site", parse("20 per 10 minutes"))
# An account's wrong passwords: from everywhere, from one network, and from one network once the
# first of these is spent.
WRONG_PASSWORDS = Budget("wrong-passwords", parse("10 per 15 minutes"))
PASSWORD_TRIES = Budget("password-tries", parse("10 per 15 minutes"))
LAST_PASSWORD_TRIES = Budget("last-password-tries", parse("3 per 15 minutes"))


class Budgets:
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

    async def spend(self, budget: Budget, who: str) -> None:
        if not self._enabled:
            return
        counted = await self._ask("hit", budget, who) if self._shared else None
        if not (self._window(budget).hit(who) if counted is None else counted):
            raise await self._refusal(budget, who)

    @property
    def enabled(self) -> bool:
        return self._enabled

    async def has_left(self, budget: Budget, who: str) -> bool:
        if not self._enabled:
            return True
        left = await self._ask("test", budget, who) if self._shared else None
        return not self._window(budget).wait(who) if left is None else bool(left)

    async def require_left(self, budget: Budget, who: str) -> None:
        if not await self.has_left(budget, who):
            raise await self._refusal(budget, who)

    async def clear(self, budget: Budget, who: str) -> None:
        self._window(budget).clear(who)
        await self._ask("clear", budget, who)

    def _window(self, budget: Budget) -> MovingWindow:
        if budget.name not in self._local:
            self._local[budget.name] = MovingWindow(budget.limit.amount, budget.limit.get_expiry())
        return self._local[budget.name]

    async def _refusal(self, budget: Budget, who: str) -> Refused:
        shared = await self._ask("get_window_stats", budget, who)
        wait = shared.reset_time - time.time() if shared else self._window(budget).wait(who)
        return Refused(Code.RATE_LIMIT_EXCEEDED, retry_after=max(math.ceil(wait), 1))

    async def _ask(self, question: str, budget: Budget, who: str) -> Any:
        """Redis's answer, or None if there is none to be had."""
        if self._shared and time.monotonic() >= self._shared_again_at:
            try:
                return await getattr(self._shared, question)(budget.limit, budget.name, who)
            except StorageError as error:
                log.warning("Redis is unavailable (%s)", type(error.storage_error).__name__)
                self._shared_again_at = time.monotonic() + _REDIS_REST
        return None
