"""What every request passes: its caller is named, its body bounded, and an API reply signed."""

import asyncio
import hashlib
import logging
import re
import secrets
import time
from collections.abc import Awaitable, Callable, Mapping
from functools import cache

from fastapi import Request
from prometheus_client import Histogram
from starlette.requests import ClientDisconnect
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from db.database import Unavailable
from licensing.errors import Code, Refused
from licensing.formats import tokens
from licensing.work import Actor
from web import addresses, pages
from web.api import fast_validation, refusals, xman
from web.claims import claim_in
from web.rate_limits import REQUESTS
from web.visit import Site, Visit

Guard = Callable[[Request], Awaitable[bool]]

MAX_BODY = 64 * 1024
_BODY_SECONDS = 10
_NONCE = re.compile(rb"[\x21-\x7e]{1,128}")

_REQUESTS = Histogram(
    "desk_http_seconds", "HTTP requests", ["route", "status"], buckets=(0.005, 0.025, 0.1, 0.5, 2.5)
)
_timings_of = cache(_REQUESTS.labels)

log = logging.getLogger(__name__)


class Gate:
    """`roomier` gives the paths that take more than `MAX_BODY`.

    On a path in `guards`, the body of a caller who fails its test is never read. The route sees
    none, and refuses them in its own words.
    """

    def __init__(
        self,
        app: ASGIApp,
        site: Site,
        roomier: Mapping[str, int],
        guards: Mapping[str, Guard] | None = None,
    ) -> None:
        self._app = app
        self._site = site
        self._refreshed = False
        self._roomier, self._guards = roomier, guards or {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        is_api = scope["path"].startswith(("/api/", "/.well-known/"))
        headers, started = dict(scope["headers"]), time.perf_counter()
        name, entrance = ("an app", "api") if is_api else ("a visitor", "web")
        pinned = headers.get(b"x-license-key-id", b"").decode("latin-1")
        visit = scope["visit"] = Visit(
            self._site, Actor(name, entrance, self._caller(scope)), pinned
        )
        reply = _Reply(visit, scope, headers, send, signed=is_api, device_route=xman.reroute(scope))
        try:
            guard, body = self._guards.get(scope["path"]), b""
            if guard is None or await guard(Request(scope)):
                reply.request_body = body = await self._read(scope["path"], headers, receive)
            if not self._refreshed:
                await self._refresh()
            if is_api:
                if self._site.limiter.enabled:
                    claim = claim_in(scope["path"], headers.get(b"authorization", b""), body)
                    visit = scope["visit"] = Visit(self._site, visit.actor, pinned, claim)
                    await visit.admit(REQUESTS)
                _take_as_json(scope)
                body = xman.with_our_names(body)
            app = await fast_validation.answer(scope, body, visit) or self._app
            await app(scope, _replaying(body, receive), reply.send)
        except ClientDisconnect:
            return
        except Exception as error:
            if reply.has_begun:
                raise
            await (await _answer_to(error, scope, visit, is_api))(scope, receive, reply.send)
        _timings_of(_route_of(scope), reply.status).observe(time.perf_counter() - started)

    async def _refresh(self) -> None:
        """Requests that arrived together share one look at the catalog and the keys."""
        await self._site.desk.refresh()
        self._refreshed = True
        asyncio.get_running_loop().call_soon(setattr, self, "_refreshed", False)

    def _caller(self, scope: Scope) -> str:
        hops = b",".join(value for name, value in scope["headers"] if name == b"x-forwarded-for")
        peer = scope["client"][0] if scope.get("client") else ""
        return addresses.client_address(peer, hops.decode("latin-1"), self._site.proxies)

    async def _read(self, path: str, headers: Mapping[bytes, bytes], receive: Receive) -> bytes:
        limit, body = self._roomier.get(path, MAX_BODY), bytearray()
        if int(headers.get(b"content-length", 0)) > limit:
            raise Refused(Code.PAYLOAD_TOO_LARGE)
        try:
            async with asyncio.timeout(_BODY_SECONDS + limit / 100_000):
                while len(body) <= limit:
                    message = await receive()
                    if message["type"] == "http.disconnect":
                        raise ClientDisconnect
                    body += message.get("body", b"")
                    if len(body) <= limit and not message.get("more_body"):
                        return bytes(body)
        except TimeoutError:
            raise Refused(Code.REQUEST_TIMEOUT) from None
        raise Refused(Code.PAYLOAD_TOO_LARGE)


class _Reply:
    """A signed reply's head waits for its body, which the signature covers."""

    def __init__(
        self,
        visit: Visit,
        scope: Scope,
        headers: Mapping[bytes, bytes],
        send: Send,
        *,
        signed: bool,
        device_route: str | None,
    ) -> None:
        self.request_body = b""
        self.has_begun = False
        self.status = 0
        self._visit, self._send, self._signed = visit, send, signed
        self._request_line = f"{scope['method']} {scope['raw_path'].decode('latin-1')}"
        self._nonce = headers.get(b"x-license-nonce", b"")
        self._head: Message = {}
        self._device_route = device_route

    async def send(self, message: Message) -> None:
        self.status = message.get("status", self.status)
        if self._signed and message["type"] == "http.response.start":
            self._head = message
            return
        self.has_begun = True
        if self._signed:
            body = message.get("body", b"")
            if self._device_route:
                body = xman.with_their_fields(self._device_route, self._visit.desk.clock(), body)
            headers = [each for each in self._head["headers"] if each[0] != b"content-length"]
            headers += [(b"content-length", b"%d" % len(body)), *self._signature(self.status, body)]
            await self._send({**self._head, "headers": headers})
            message = {**message, "body": body}
        await self._send(message)

    def _signature(self, status: int, body: bytes) -> list[tuple[bytes, bytes]]:
        key, now = self._visit.keyring.desk_key, int(self._visit.desk.clock().timestamp())
        nonce = self._nonce.decode() if _NONCE.fullmatch(self._nonce) else secrets.token_hex(16)
        digests = (hashlib.sha256(each).hexdigest() for each in (self.request_body, body))
        signature = tokens.sign_lines(
            key, "license-desk-response", now, nonce, self._request_line, status, *digests
        )
        return [
            (b"x-license-timestamp", b"%d" % now),
            (b"x-license-nonce", nonce.encode()),
            (b"x-license-key-id", key.id.encode()),
            (b"x-license-signature", signature.encode()),
            (b"cache-control", b"no-store"),
        ]


async def _answer_to(error: Exception, scope: Scope, visit: Visit, is_api: bool) -> Response:
    if isinstance(error, Refused):
        refusal = error
    elif isinstance(error, Unavailable):
        refusal = Refused(Code.UNAVAILABLE, retry_after=5)
    else:
        log.exception("%s %s failed", scope["method"], _route_of(scope))
        refusal = Refused(Code.INTERNAL_ERROR)
    return await refusals.answer(visit, refusal) if is_api else pages.trouble(scope, refusal)


def _route_of(scope: Scope) -> str:
    """Its pattern, since the path itself can hold a key or a one-time link."""
    return getattr(scope.get("route"), "path", "none")


def _take_as_json(scope: Scope) -> None:
    """Whatever it is called: `curl -d` calls it a form, and some clients call it nothing."""
    others = [header for header in scope["headers"] if header[0] != b"content-type"]
    scope["headers"] = [*others, (b"content-type", b"application/json")]


def _replaying(body: bytes, receive: Receive) -> Receive:
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return unread.pop() if unread else await receive()

    return replay
