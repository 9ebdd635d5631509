"""How often one account may send files, try keys and write to support."""

from collections.abc import Iterable

from limits import parse

from licensing.rate_windows import MovingWindow

UPLOADS = parse("20 per 10 minutes")
WRONG_KEYS = parse("5 per 10 minutes")
WRONG_WORDS = parse("20 per 10 minutes")  # that were looked up in case they are imported keys
QUESTIONS = parse("10 per 10 minutes")
_SAME_AGAIN = parse("1 per 10 minutes")


class Throttle:
    """In memory, since one process at a time works through the inbox."""

    def __init__(self, *, enabled: bool) -> None:
        self._enabled = enabled
        self._uploads, self._keys, self._words, self._guesses, self._questions = (
            MovingWindow(limit.amount, limit.get_expiry())
            for limit in (UPLOADS, WRONG_KEYS, WRONG_WORDS, _SAME_AGAIN, QUESTIONS)
        )

    def allows_upload(self, account: int) -> bool:
        return not self._enabled or self._uploads.hit(str(account))

    def allows_question(self, account: int) -> bool:
        return not self._enabled or self._questions.hit(str(account))

    def allows_key(self, account: int) -> bool:
        return not (self._enabled and self._keys.wait(str(account)))

    def allows_words(self, account: int) -> bool:
        return not (self._enabled and self._words.wait(str(account)))

    def count_wrong_key(self, account: int, key: str = "") -> None:
        """The same wrong key is one guess."""
        if not key or self._guesses.hit(f"{account} {key}"):
            self._keys.hit(str(account))

    def count_words(self, account: int, words: Iterable[str]) -> None:
        for word in words:
            if self._guesses.hit(f"{account} {word}"):
                self._words.hit(str(account))
