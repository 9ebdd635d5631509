"""Noticing that PostgreSQL has stopped answering, which its connections never say themselves.

A paused server, or a network that drops packets, leaves every statement waiting. A time limit on
statements would also end honest long ones. So once a session is slow, the watchdog asks the server
a question on a new connection. If no answer comes, every session fails until one does.
"""

import asyncio
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from weakref import WeakSet

import asyncpg
from sqlalchemy import event
from sqlalchemy.exc import DisconnectionError
from sqlalchemy.ext.asyncio import AsyncEngine

_SLOW_SECONDS = 1
_ANSWER_SECONDS = 4
_LOOKUP_SECONDS = 8
_NO_ANSWER = "it does not answer"


class Watchdog:
    def __init__(self, question: str) -> None:
        """`question` is the SQL that the server is asked while any session is slow."""
        self._question = question
        self._address: dict[str, Any] | None = None
        self._connections: WeakSet[asyncpg.Connection] = WeakSet()
        self._connecting: set[asyncio.Timeout] = set()
        self._began: dict[object, float] = {}  # when each open session began, oldest first
        self._answered_at = 0.0
        self._silent = False
        self._task: asyncio.Task[None] | None = None

    async def connect(self, **address: Any) -> asyncpg.Connection:
        """Open a connection, as `asyncpg.connect` does, that the watchdog can cut."""
        self._address = address
        if self._silent:
            raise ConnectionError(_NO_ANSWER)
        try:
            async with asyncio.timeout(None) as patience:
                self._connecting.add(patience)
                connection = await asyncpg.connect(**address)
        except TimeoutError:
            raise ConnectionError(_NO_ANSWER) from None
        finally:
            self._connecting.discard(patience)
        self._connections.add(connection)
        return connection

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Watch one database session for as long as the block runs."""
        self._began[session := object()] = time.monotonic()
        if self._task is None or self._task.done():
            self._task = asyncio.create_task(self._watch())
        try:
            yield
            self._answered_at = time.monotonic()
        finally:
            del self._began[session]

    async def close(self) -> None:
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])

    async def _watch(self) -> None:
        while self._began or self._silent:
            await asyncio.sleep(_SLOW_SECONDS)
            now = time.monotonic()
            if self._silent or now - next(iter(self._began.values()), now) > _SLOW_SECONDS:
                self._silent = not await self._server_answers() and self._answered_at < now
            if self._silent:
                self._cut_connections()

    async def _server_answers(self) -> bool:
        """Whether the server answers in time. An error counts: the sessions then get one too."""
        with suppress(asyncpg.PostgresError, asyncpg.InterfaceError, OSError):
            try:
                async with asyncio.timeout(_ANSWER_SECONDS):
                    await self._ask()
            except TimeoutError:
                return False
        return True

    async def _ask(self) -> None:
        if self._address is None:
            return
        connection = await asyncpg.connect(**self._address)
        try:
            await connection.execute(self._question)
        finally:
            connection.terminate()

    def _cut_connections(self) -> None:
        for connection in list(self._connections):
            connection.terminate()
        while self._connecting:
            self._connecting.pop().reschedule(0)


def replace_closed_connections(engine: AsyncEngine) -> None:
    """Keep the pool from handing out a connection that was cut, or that the server closed."""

    def check_out(connection: Any, *_: object) -> None:
        if connection.driver_connection.is_closed():
            raise DisconnectionError

    event.listen(engine.sync_engine, "checkout", check_out)


def limit_lookups(engine: AsyncEngine) -> None:
    """Cut any of the engine's connections that stays checked out for `_LOOKUP_SECONDS`.

    One connection can hang alone, as after a failover. Use this only for quick statements.
    """

    def check_out(connection: Any, record: Any, _: object) -> None:
        cut = connection.driver_connection.terminate
        record.record_info["limit"] = asyncio.get_running_loop().call_later(_LOOKUP_SECONDS, cut)

    def check_in(_: object, record: Any) -> None:
        if limit := record.record_info.pop("limit", None):
            limit.cancel()

    event.listen(engine.sync_engine, "checkout", check_out)
    event.listen(engine.sync_engine, "checkin", check_in)
