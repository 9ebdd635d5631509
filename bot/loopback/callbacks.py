"""Button presses that wait for the bot's answer, which must come once and soon."""

import secrets

from bot.loopback.markup import utf16_length
from bot.loopback.wire import Clock, Json, bad_request

ANSWER_WITHIN = 15
QUERY_TOO_OLD = "query is too old and response timeout expired or query ID is invalid"


def new_query_id() -> str:
    return str(secrets.randbits(63))


class Callbacks:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._open: dict[str, tuple[float, list[str]]] = {}

    def expect(self, query_id: str, toasts: list[str]) -> None:
        """Await an answer to this query. Its text, if it has one, is added to `toasts`."""
        self._open[query_id] = (self._clock() + ANSWER_WITHIN, toasts)

    def answer_callback_query(self, params: Json) -> bool:
        text = params.get("text", "")
        if utf16_length(text) > 200:
            raise bad_request("MESSAGE_TOO_LONG")
        deadline, toasts = self._open.pop(params.get("callback_query_id", ""), (None, []))
        if deadline is None or self._clock() > deadline:
            raise bad_request(QUERY_TOO_OLD)
        if text:
            toasts.append(text)
        return True
