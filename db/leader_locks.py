"""Roles that one process holds at a time. The holder's death frees the role at once."""

import sqlite3
import zlib
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, closing, suppress

from sqlalchemy import text

from db.database import HUNG_SECONDS, Database

StillHeld = Callable[[], Awaitable[None]]  # raises `Unavailable` if the role is lost

TELEGRAM, SWEEP = "telegram", "sweep"


@asynccontextmanager
async def claim(
    database: Database, role: str, *, keep: bool = False
) -> AsyncIterator[StillHeld | None]:
    """Try to take a leader's role. Yields a `StillHeld`, or None if another process has the role.

    Without `keep`, call the `StillHeld` every few seconds, or PostgreSQL takes the role away.
    """
    lock = (
        _by_file(database, role) if database.is_sqlite else _by_advisory_lock(database, role, keep)
    )
    async with lock as held:
        yield held


@asynccontextmanager
async def _by_advisory_lock(
    database: Database, role: str, keep: bool
) -> AsyncIterator[StillHeld | None]:
    async with database.apart() as session:

        async def still_held() -> None:
            await database.require_writable(session)

        await still_held()
        await session.execute(text(f"SET idle_session_timeout = '{0 if keep else HUNG_SECONDS}s'"))
        lock = text(f"SELECT pg_try_advisory_lock({zlib.crc32(f'license-desk {role}'.encode())})")
        yield still_held if await session.scalar(lock) else None


@asynccontextmanager
async def _by_file(database: Database, role: str) -> AsyncIterator[StillHeld | None]:
    """Lock an empty SQLite file beside the database, which works on every operating system."""

    async def still_held() -> None:
        return None

    with closing(sqlite3.connect(f"{database.url.database}.{role}-lock", timeout=0)) as lock:
        with suppress(sqlite3.OperationalError):
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        yield still_held if lock.in_transaction else None
