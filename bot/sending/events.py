"""The channel to the vendor's webhook."""

from collections.abc import Sequence
from datetime import UTC, datetime

import aiohttp

from bot.sending.courier import NoAnswer, NotSent
from db.queries import outbox
from db.tables import Channel, Outgoing
from licensing.admin import event_bodies
from licensing.desk import Desk
from licensing.messages import standard_webhooks
from licensing.messages.notices import Notice, tell_admins_daily
from licensing.work import Work

_HOUR = 3600
_GONE = 410
_SECONDS = 15


class Events:
    channel = Channel.EVENT
    pauses: Sequence[int] = (5, 300, 1800, *(hours * _HOUR for hours in (2, 5, 10, 14, 20, 24)))

    def __init__(self, desk: Desk, url: str, secret: str) -> None:
        self._desk, self._url = desk, url
        self._keys = standard_webhooks.keys_in(secret)
        self._session: aiohttp.ClientSession | None = None

    async def send(self, message: Outgoing) -> bool:
        if (body := message.data.get("body") or await self._word(message.id)) is None:
            return False
        # The receiver holds the time against its own clock.
        now, content = datetime.now(UTC), body.encode()
        headers = standard_webhooks.headers(self._keys, message.address or "", now, content)
        headers |= {"content-type": "application/json", "user-agent": "License Desk"}
        patience = aiohttp.ClientTimeout(_SECONDS)
        self._session = self._session or aiohttp.ClientSession(timeout=patience)
        try:
            async with self._session.post(
                self._url, data=content, headers=headers, allow_redirects=False
            ) as answer:
                status = answer.status
        except TimeoutError:
            raise NoAnswer(_SECONDS) from None
        except aiohttp.ClientError as error:
            # Its own words can quote the address, which may hold a secret.
            cause = getattr(error, "strerror", None) or type(error).__name__
            raise NotSent(cause, final=False) from None
        if not 200 <= status < 300:
            raise NotSent(f"HTTP {status}", final=status == _GONE)
        return True

    async def finish(self, work: Work, message: Outgoing, error: str | None) -> None:
        if error:
            facts = {"kind": message.notice, "cause": error}
            await tell_admins_daily(work, "event failed", Notice.EVENT_FAILED, facts)

    async def rest(self) -> None:
        if session := self._session:
            self._session = None
            await session.close()

    async def _word(self, number: int) -> str | None:
        """Once, so that every try says the same."""
        async with self._desk.work() as work:
            event = await outbox.by_id(work.session, number)
            if event is None or (body := await event_bodies.body_of(work, event)) is None:
                return None
            event.data = event.data | {"body": body}
        return body
