"""The queue of unconfirmed updates, and getUpdates with its offsets and long polls."""

import asyncio
import random
from bisect import insort
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from bot.loopback.wire import ApiError, Clock, Json

_OPT_IN = ("chat_member", "message_reaction", "message_reaction_count")
_LIFETIMES = {"callback_query": 150, "pre_checkout_query": 150}
_DAY = 24 * 60 * 60


@dataclass(frozen=True, slots=True)
class Queued:
    id: int
    update: Json
    expires: float


def kind_of(update: Json) -> str:
    return next((key for key in update if key != "update_id"), "")


class Updates:
    def __init__(self, clock: Clock) -> None:
        self.allowed: list[str] = []
        self._clock = clock
        self._last_id = random.randrange(10**8, 10**9)
        self._queue: deque[Queued] = deque()
        # Kept apart until the next batch, or the bot's offset would confirm them unseen.
        self._repeats: list[Queued] = []
        self._poll: asyncio.Future[ApiError | None] | None = None
        self._webhook: Callable[[Queued], None] | None = None

    def __len__(self) -> int:
        return len(self._queue) + len(self._repeats)

    def push(self, content: Json) -> Json:
        self._last_id += 1
        update = content | {"update_id": self._last_id}
        kind = kind_of(update)
        if (kind in self.allowed) if self.allowed else (kind not in _OPT_IN):
            self._offer(update, self._queue.append)
        return update

    def redeliver(self, update: Json) -> None:
        self._offer(update, self._repeats.append)

    def clear(self) -> None:
        self._queue.clear()
        self._repeats.clear()

    def divert(self, webhook: Callable[[Queued], None]) -> None:
        """Hand the backlog, and all that follows, to a webhook."""
        self.end_poll(ApiError(409, "Conflict: terminated by setWebhook request"))
        self._webhook = webhook
        for queued in (*self._repeats, *self._queue):
            webhook(queued)
        self.clear()

    def take_back(self, undelivered: list[Queued]) -> None:
        self._webhook = None
        self._queue = deque(sorted([*self._queue, *undelivered], key=lambda queued: queued.id))

    def end_poll(self, error: ApiError | None = None) -> None:
        if self._poll is not None and not self._poll.done():
            self._poll.set_result(error)

    async def get_updates(self, params: Json) -> list[Json]:
        if self._webhook is not None:
            raise _conflict(
                "can't use getUpdates method while webhook is active; "
                "use deleteWebhook to delete the webhook first"
            )
        self.end_poll(
            _conflict(
                "terminated by other getUpdates request; "
                "make sure that only one bot instance is running"
            )
        )
        self.allowed = params.get("allowed_updates", self.allowed)
        self._confirm(params.get("offset", 0))
        limit = min(max(params.get("limit", 100), 1), 100)
        timeout = min(params.get("timeout", 0), 50)
        if (batch := self._batch(limit)) or timeout <= 0:
            return batch
        self._poll = poll = asyncio.get_running_loop().create_future()
        try:
            async with asyncio.timeout(timeout):
                error = await poll
        except TimeoutError:
            return []
        if error is not None:
            raise error
        return self._batch(limit)

    def _offer(self, update: Json, keep: Callable[[Queued], None]) -> None:
        expires = self._clock() + _LIFETIMES.get(kind_of(update), _DAY)
        (self._webhook or keep)(Queued(update["update_id"], update, expires))
        self.end_poll()

    def _confirm(self, offset: int) -> None:
        if offset < 0:
            while len(self._queue) > -offset:
                self._queue.popleft()
        elif offset <= self._last_id + 11:  # more than 10 past the end confirms nothing
            while self._queue and self._queue[0].id < offset:
                self._queue.popleft()

    def _batch(self, limit: int) -> list[Json]:
        while self._repeats:
            insort(self._queue, self._repeats.pop(), key=lambda queued: queued.id)
        now = self._clock()
        if any(queued.expires <= now for queued in islice(self._queue, limit)):
            self._queue = deque(queued for queued in self._queue if queued.expires > now)
        return [queued.update for queued in islice(self._queue, limit)]


def _conflict(reason: str) -> ApiError:
    return ApiError(409, f"Conflict: {reason}")
