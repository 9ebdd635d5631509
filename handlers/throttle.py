"""How often one account may send files and try keys."""

from collections.abc import Iterable

from limits import parse
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

UPLOADS = parse("20 per 10 minutes")
WRONG_KEYS = parse("5 per 10 minutes")
WRONG_WORDS = parse("20 per 10 minutes")  # that were looked up in case they are imported keys
_SAME_AGAIN = parse("1 per 10 minutes")


class Throttle:
    """In memory, since one process at a time works through the inbox."""

    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._limiter = MovingWindowRateLimiter(MemoryStorage())

    def allows_upload(self, account: int) -> bool:
        return not self._enabled or self._limiter.hit(UPLOADS, "upload", str(account))

    def allows_key(self, account: int) -> bool:
        return not self._enabled or self._limiter.test(WRONG_KEYS, "key", str(account))

    def allows_words(self, account: int) -> bool:
        return not self._enabled or self._limiter.test(WRONG_WORDS, "word", str(account))

    def count_wrong_key(self, account: int, key: str = "") -> None:
        if self._enabled and (not key or self._is_new(account, key)):
            self._limiter.hit(WRONG_KEYS, "key", str(account))

    def count_words(self, account: int, words: Iterable[str]) -> None:
        for word in words if self._enabled else ():
            if self._is_new(account, word):
                self._limiter.hit(WRONG_WORDS, "word", str(account))

    def _is_new(self, account: int, guess: str) -> bool:
        """The same wrong key is one guess."""
        return self._limiter.hit(_SAME_AGAIN, guess, str(account))
