"""Opening SQLite so that it is durable, free of races, and quick under asyncio."""

import asyncio
import sqlite3
import time
from collections.abc import Callable
from contextlib import closing
from typing import Any

import aiosqlite

from db.text_index import on_sqlite

OLDEST = (3, 24)  # which brought ON CONFLICT DO NOTHING
_NEVER_WAITS = {
    "Connection.create_function",
    "Connection.cursor",
    "Connection.rollback",
    "Cursor.close",
}
_ALWAYS_WAITS = {"Connection.commit", "Connection.close"}
_SLICE_SECONDS = 0.005  # how long statements that run in place may hold the event loop


class _Connection(aiosqlite.Connection):
    """A connection that uses aiosqlite's thread only to wait for the lock, disk or a long read.

    A trip there costs several times what a lookup by index does, and one statement makes four.
    Inside a write transaction the lock is already held, so statements run in place.

    `_execute` is private to aiosqlite, so pyproject.toml caps that package's version.
    """

    in_place = False  # true for lookups by index alone, which never wait for the lock
    _trips = 0  # calls that the thread may still be working on
    _slice_ends_at = 0.0

    async def _execute(self, fn: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        name = getattr(fn, "__qualname__", "")
        if name == "Connection.cursor" and time.monotonic() > self._slice_ends_at:
            await asyncio.sleep(0)  # between the statements of a long operation, checks go on
            self._slice_ends_at = time.monotonic() + _SLICE_SECONDS
        # Touching a connection while the thread closes it would crash the interpreter.
        if self._running and not self._trips and self._is_quick(name):
            return fn(*args, **kwargs)
        self._trips += 1
        try:
            return await super()._execute(fn, *args, **kwargs)  # type: ignore[no-untyped-call]
        except asyncio.CancelledError:
            self._trips += 1  # the thread goes on, and there is no telling for how long
            raise
        finally:
            self._trips -= 1

    def _is_quick(self, name: str) -> bool:
        return name in _NEVER_WAITS or (
            (self.in_place or self._conn.in_transaction) and name not in _ALWAYS_WAITS
        )


def shortcoming() -> str | None:
    """Why this Python's SQLite cannot be used, or None if it can."""
    mend = "use a newer Python or system, or set DATABASE_URL to PostgreSQL"
    if sqlite3.sqlite_version_info < OLDEST:
        return f"SQLite {sqlite3.sqlite_version} is older than {OLDEST[0]}.{OLDEST[1]}; {mend}"
    with closing(sqlite3.connect(":memory:")) as probe:
        try:
            probe.execute("SELECT json('{}')")
        except sqlite3.OperationalError:
            return f"this SQLite was built without JSON; {mend}"
    return None


async def connect(
    path: str, wait_seconds: float, *, in_place: bool = False
) -> aiosqlite.Connection:
    def open_file() -> sqlite3.Connection:
        # No isolation level: the driver's own BEGIN comes too late to prevent a race.
        opened = sqlite3.connect(
            path, timeout=wait_seconds, isolation_level=None, check_same_thread=False
        )
        on_sqlite.add_functions(opened)
        return opened

    await (connection := _Connection(open_file, iter_chunk_size=64))
    try:
        await _use_write_ahead_log(connection, time.monotonic() + wait_seconds)
        await connection.executescript(
            "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = FAST"
        )
    except BaseException:
        await connection.close()
        raise
    connection.in_place = in_place
    return connection


async def _use_write_ahead_log(connection: aiosqlite.Connection, deadline: float) -> None:
    while True:
        try:
            await connection.execute_fetchall("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            # When processes create the file together, SQLite fails this pragma without waiting.
            if "locked" not in str(error) or time.monotonic() > deadline:
                raise
            await asyncio.sleep(0.01)
