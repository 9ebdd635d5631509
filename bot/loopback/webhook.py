"""Delivery by POST to this machine only: in order for each sender, retried until a 2xx."""

import asyncio
import re
from collections import deque
from ipaddress import ip_address

import aiohttp
from yarl import URL

from bot.loopback.updates import Queued, Updates, kind_of
from bot.loopback.wire import Clock, Json, bad_request, without_none

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
# Telegram's delays grow to a minute or two. Nothing that runs against this server can wait so long.
FIRST_RETRY, LONGEST_RETRY = 0.05, 2.0


def is_loopback(address: str) -> bool:
    try:
        url = URL(address)
        host = url.host or ""
        local = host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
    return local and url.scheme in ("http", "https")


class Webhook:
    def __init__(self, updates: Updates, clock: Clock) -> None:
        self._updates = updates
        self._clock = clock
        self._url = ""
        self._last_error: Json = {}
        self._session: aiohttp.ClientSession | None = None
        self._lanes: dict[int | None, deque[Queued]] = {}
        self._couriers: set[asyncio.Task[None]] = set()
        self.pending = 0

    async def set_webhook(self, params: Json) -> bool:
        url, secret = params.get("url", ""), params.get("secret_token", "")
        if url and not is_loopback(url):
            raise bad_request("bad webhook: this server delivers only to loopback addresses")
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret):
            raise bad_request("secret token contains unallowed characters")
        await self.delete_webhook(params)
        if url:
            self._url = url
            self._session = aiohttp.ClientSession(
                connector=aiohttp.TCPConnector(limit=params.get("max_connections", 40)),
                headers={SECRET_HEADER: secret} if secret else None,
                timeout=aiohttp.ClientTimeout(sock_read=60),
            )
            self._updates.allowed = params.get("allowed_updates", self._updates.allowed)
            self._updates.divert(self._accept)
        return True

    async def delete_webhook(self, params: Json) -> bool:
        await self.stop()
        if params.get("drop_pending_updates"):
            self._updates.clear()
        return True

    def get_webhook_info(self, params: Json) -> Json:
        return without_none(
            url=self._url,
            has_custom_certificate=False,
            pending_update_count=self.pending + len(self._updates),
            allowed_updates=self._updates.allowed or None,
            **self._last_error,
        )

    async def stop(self) -> None:
        session, self._session = self._session, None
        if session is None:
            return
        self._updates.take_back([queued for lane in self._lanes.values() for queued in lane])
        self._url, self._last_error, self._lanes, self.pending = "", {}, {}, 0
        for courier in self._couriers:
            courier.cancel()
        await asyncio.gather(*self._couriers, return_exceptions=True)
        await session.close()

    def _accept(self, queued: Queued) -> None:
        sender = _sender_of(queued.update)
        if sender not in self._lanes:
            self._lanes[sender] = deque()
            courier = asyncio.create_task(self._deliver(sender))
            self._couriers.add(courier)
            courier.add_done_callback(self._couriers.discard)
        self._lanes[sender].append(queued)
        self.pending += 1

    async def _deliver(self, sender: int | None) -> None:
        lane = self._lanes[sender]
        while lane:
            delay = FIRST_RETRY
            while lane[0].expires > self._clock() and (problem := await self._post(lane[0].update)):
                now = int(self._clock())
                self._last_error = {"last_error_date": now, "last_error_message": problem}
                await asyncio.sleep(delay)
                delay = min(delay * 2, LONGEST_RETRY)
            lane.popleft()
            self.pending -= 1
        del self._lanes[sender]

    async def _post(self, update: Json) -> str | None:
        """What went wrong, if anything. Redirects are not followed: they could lead anywhere."""
        assert self._session is not None
        try:
            async with self._session.post(self._url, json=update, allow_redirects=False) as reply:
                await reply.read()
        except (aiohttp.ClientError, TimeoutError):
            return "Connection failed"
        if 200 <= reply.status < 300:
            return None
        return f"Wrong response from the webhook: {reply.status} {reply.reason}"


def _sender_of(update: Json) -> int | None:
    match update.get(kind_of(update)):
        case {"chat": {"id": int(sender)}} | {"from": {"id": int(sender)}}:
            return sender
    return None
