"""Refusals that say nothing about the call itself: scripted failures and flood limits."""

import math
from collections import defaultdict
from dataclasses import dataclass
from http import HTTPStatus

from bot.loopback.wire import ApiError, Clock

BLOCKED = "Forbidden: bot was blocked by the user"
FILE_UNAVAILABLE = "Bad Request: wrong file_id or the file is temporarily unavailable"


def too_many_requests(retry_after: int) -> ApiError:
    return ApiError(429, f"Too Many Requests: retry after {retry_after}", retry_after)


class GatewayPage(ApiError):
    """An answer from something between the bot and Telegram."""

    def __init__(self, status: int, page: bytes) -> None:
        super().__init__(status, "")
        self.page = page


@dataclass(slots=True)
class Fault:
    method: str
    status: int
    times: int | None
    description: str | None
    retry_after: int
    chat_id: int | None
    after_effect: bool
    page: bytes | None = None

    def error(self) -> ApiError:
        if self.page is not None:
            return GatewayPage(self.status, self.page)
        retry_after = self.retry_after if self.status == 429 else None
        return ApiError(self.status, self.description or self._usual_words(), retry_after)

    def _usual_words(self) -> str:
        if self.status == 429:
            return too_many_requests(self.retry_after).description
        if self.status == 403:
            return BLOCKED
        if self.status == 400 and self.method.lower() == "getfile":
            return FILE_UNAVAILABLE
        return HTTPStatus(self.status).phrase


class Faults:
    """Failures waiting for a matching call, used in the order they were added."""

    def __init__(self) -> None:
        self._by_method: dict[str, list[Fault]] = {}

    def add(self, fault: Fault) -> None:
        if fault.times is None or fault.times > 0:
            self._by_method.setdefault(fault.method.lower(), []).append(fault)

    def clear(self) -> None:
        self._by_method.clear()

    def take(self, method: str, chat_id: int | None) -> Fault | None:
        waiting = self._by_method.get(method.lower(), [])
        for position, fault in enumerate(waiting):
            if fault.chat_id in (None, chat_id):
                if fault.times is not None:
                    fault.times -= 1
                    if fault.times == 0:
                        del waiting[position]
                return fault
        return None


@dataclass(slots=True)
class _Pace:
    per_second: float
    burst: int
    busy_until: float = 0.0

    def wait(self, now: float) -> float:
        return self.busy_until - now - (self.burst - 1) / self.per_second

    def spend(self, now: float) -> None:
        self.busy_until = max(self.busy_until, now) + 1 / self.per_second


class FloodLimits:
    """One message a second for each chat, after a burst of three, and thirty a second in all."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._menus = _Pace(per_second=1 / 490, burst=12)
        self._overall = _Pace(per_second=30, burst=30)
        self._chats: dict[int | None, _Pace] = defaultdict(lambda: _Pace(per_second=1, burst=3))

    def admit_menu(self) -> None:
        """Telegram publishes no figure. A few restarts' worth earn a wait of some eight minutes."""
        if (wait := self._menus.wait(now := self._clock())) > 0:
            raise too_many_requests(math.ceil(wait))
        self._menus.spend(now)

    def admit(self, chat_id: int | None) -> None:
        now = self._clock()
        paces = (self._overall, self._chats[chat_id])
        wait = round(max(pace.wait(now) for pace in paces), 3)
        if wait > 0:
            raise too_many_requests(math.ceil(wait))
        for pace in paces:
            pace.spend(now)
