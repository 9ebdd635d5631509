"""Rate limits: how often one address, or one account, may do a thing."""

import logging
import math
import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any

from limits import RateLimitItem, parse
from limits.aio.storage import MemoryStorage, RedisStorage
from limits.aio.strategies import MovingWindowRateLimiter
from limits.errors import StorageError

from licensing.errors import Code, Refused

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
        self._local = MovingWindowRateLimiter(MemoryStorage())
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
        if self._enabled and not await self._ask(lambda on: on.hit(budget.limit, budget.name, who)):
            raise await self._refusal(budget, who)

    async def require_left(self, budget: Budget, who: str) -> None:
        if self._enabled and not await self._ask(
            lambda on: on.test(budget.limit, budget.name, who)
        ):
            raise await self._refusal(budget, who)

    async def clear(self, budget: Budget, who: str) -> None:
        if self._enabled:
            await self._ask(lambda on: on.clear(budget.limit, budget.name, who))

    async def _refusal(self, budget: Budget, who: str) -> Refused:
        window = await self._ask(lambda on: on.get_window_stats(budget.limit, budget.name, who))
        wait = max(math.ceil(window.reset_time - time.time()), 1)
        return Refused(Code.RATE_LIMIT_EXCEEDED, retry_after=wait)

    async def _ask(self, question: Callable[[MovingWindowRateLimiter], Awaitable[Any]]) -> Any:
        if self._shared and time.monotonic() >= self._shared_again_at:
            try:
                return await question(self._shared)
            except StorageError as error:
                log.warning("Redis is unavailable (%s)", type(error.storage_error).__name__)
                self._shared_again_at = time.monotonic() + _REDIS_REST
        return await question(self._local)
