"""How often one account may send files and try keys."""

from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

UPLOADS = parse("20 per 10 minutes")
WRONG_KEYS = parse("5 per 10 minutes")


class Throttle:
    """In memory, since one process at a time works through the inbox."""

    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._limiter = MovingWindowRateLimiter(MemoryStorage())

    def allows_upload(self, account: int) -> bool:
        return not self._enabled or self._limiter.hit(UPLOADS, "upload", str(account))

    def allows_key(self, account: int) -> bool:
        return not self._enabled or self._limiter.test(WRONG_KEYS, "key", str(account))

    def count_wrong_key(self, account: int) -> None:
        if self._enabled:
            self._limiter.hit(WRONG_KEYS, "key", str(account))
