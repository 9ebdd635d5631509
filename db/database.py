"""Connections and transactions.

Writers take turns, on PostgreSQL as on SQLite. An operation can therefore read, decide and write
with no lock of its own, and the rules are the same code on both. Readers never wait.
"""

import asyncio
import re
import secrets
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path
from typing import Any

import pydantic_core
from sqlalchemy import URL, Connection, NullPool, event, make_url, text
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import ArgumentError, DBAPIError, InterfaceError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from sqlalchemy.ext.asyncio import AsyncEngine, AsyncSession, create_async_engine

from db import adding, postgres, sqlite, watchdog

Session = AsyncSession

# PostgreSQL takes the write lock, or a leader's role, from a process that is silent for this long.
HUNG_SECONDS = 18

_WAIT_SECONDS = 60  # for another process's transaction in SQLite
_WRITE_LOCK = 0x4C44_0000  # PostgreSQL's advisory locks are named by number
_READ_ONLY, _NO_RIGHTS = "25006", ("42501", "3F000")
_GRANT_RIGHTS = "Make its role the owner, or GRANT it ALL ON SCHEMA public and the tables there"
_PASSING = (OperationalError, InterfaceError)
_DISK_FAULTS = ("SQLITE_FULL", "SQLITE_IOERR", "53100", "58030")
# The server's own timeout misses a process that hangs between the parts of one statement.
_END_HUNG_WRITER = f"""
    SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND objid = {_WRITE_LOCK} AND granted
    AND datname = current_database() AND wait_event_type = 'Client'
    AND state_change < now() - interval '{{}} seconds'
"""


class DatabaseError(Exception):
    """The database cannot be used as it is. The text names the cause."""


class Unavailable(DatabaseError):
    """The database is down, full or busy. The same work may succeed later."""


class DiskFault(Unavailable):
    """The database's disk is full, or fails to write."""


class ReadOnly(Exception):
    """A session that is for reading was asked to write. Nothing was written."""


def about_to_write(session: Session) -> None:
    """Announce a write. In a lookup session, raise `ReadOnly` at once.

    A check that runs without the write lock thus skips work that it would repeat under the lock.
    """
    if session.info.get("looks_up"):
        raise ReadOnly
    session.info["foretold"] = True


def foretold_a_write(session: Session) -> bool:
    """Whether `about_to_write` has been called since the last call of this function."""
    return bool(session.info.pop("foretold", False))


class Database:
    def __init__(self, address: str | Path) -> None:
        self.url, self._connect_args = _parsed(address)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.disk_has_failed = False  # a write found no room, and `try_disk` has found none since
        self._turn = asyncio.Lock()
        self._watchdog = (
            None if self.is_sqlite else watchdog.Watchdog(_END_HUNG_WRITER.format(HUNG_SECONDS - 1))
        )
        self._writer = self._engine(pool_size=1, max_overflow=0, pool_pre_ping=not self.is_sqlite)
        self._readers = self._engine(pool_size=5, max_overflow=10, isolation_level="AUTOCOMMIT")
        self._lookups = self._engine(
            in_place=True, pool_size=1, max_overflow=10, isolation_level="AUTOCOMMIT"
        )
        self._places = {self._readers: asyncio.Semaphore(15), self._lookups: asyncio.Semaphore(11)}
        self._single = self._engine(poolclass=NullPool)
        event.listen(self._writer.sync_engine, "begin", self._lock)
        event.listen(self._lookups.sync_engine, "before_execute", _refuse_writes)
        event.listen(self._writer.sync_engine, "handle_error", _drop_if_read_only)
        if self._watchdog:
            watchdog.limit_lookups(self._lookups)

    @asynccontextmanager
    async def write(self) -> AsyncIterator[Session]:
        """A transaction that commits when the block ends. Make no network call inside it."""
        try:
            async with self._turn, self._watched(self._writer) as session:
                yield session
                await adding.commit(session)
        except DiskFault:
            self.disk_has_failed = True
            raise

    @asynccontextmanager
    async def read(self) -> AsyncIterator[Session]:
        async with self._watched(self._readers, autoflush=False) as session:
            yield session

    @asynccontextmanager
    async def look_up(self) -> AsyncIterator[Session]:
        """As `read`, for lookups by index alone. Any write raises `ReadOnly`."""
        info = {"looks_up": True}
        async with self._watched(self._lookups, autoflush=False, info=info) as session:
            yield session

    @asynccontextmanager
    async def apart(self, isolation: str = "AUTOCOMMIT") -> AsyncIterator[Session]:
        """A session on its own connection. Closing it, when the block ends, releases its locks."""
        async with _session(self._single.execution_options(isolation_level=isolation)) as session:
            yield session

    async def check(self) -> None:
        """Raise `DatabaseError` if an SQLite file is damaged. PostgreSQL is not checked."""
        if self.is_sqlite:
            async with self.read() as session:
                if (found := await session.scalar(text("PRAGMA quick_check(1)"))) != "ok":
                    raise DatabaseError(f"the database is damaged: {found}")

    async def require_writable(self, session: Session) -> None:
        """Raise `Unavailable` if the server is read-only, as it can be after a failover."""
        with outages():
            if (
                not self.is_sqlite
                and await session.scalar(text("SHOW transaction_read_only")) == "on"
            ):
                await session.invalidate()
                raise Unavailable("the database is unavailable: it is read-only")

    async def try_disk(self) -> None:
        """Test the disk by writing and deleting more than an operation does. Raises `DiskFault`."""
        filler = {"filler": secrets.token_hex(128 * 1024)}
        async with self.write() as session:
            await session.execute(text("DELETE FROM memo WHERE name = 'filler'"))
            await session.execute(text("INSERT INTO memo VALUES ('filler', :filler)"), filler)
        async with self.write() as session:
            await session.execute(text("DELETE FROM memo WHERE name = 'filler'"))
        self.disk_has_failed = False

    async def close(self) -> None:
        await self._lookups.dispose()
        await self._readers.dispose()
        await self._writer.dispose()
        if self._watchdog:
            await self._watchdog.close()

    @asynccontextmanager
    async def _watched(self, engine: AsyncEngine, **options: Any) -> AsyncIterator[Session]:
        if self._watchdog is None:
            async with _session(engine, **options) as session:
                yield session
            return
        with self._watchdog.watching():
            async with _place_in(self._places.get(engine)), _session(engine, **options) as session:
                yield session

    def _engine(self, *, in_place: bool = False, **options: Any) -> AsyncEngine:
        if self._watchdog:
            connect = {"async_creator_fn": self._watchdog.connect}
            options["connect_args"] = self._connect_args | connect
        else:
            options["async_creator"] = lambda: sqlite.connect(
                str(self.url.database), _WAIT_SECONDS, in_place=in_place
            )
        engine = create_async_engine(
            self.url,
            hide_parameters=True,  # they hold keys, and errors are logged
            json_serializer=lambda value: pydantic_core.to_json(value).decode(),
            json_deserializer=pydantic_core.from_json,
            **options,
        )
        if self._watchdog:
            watchdog.replace_closed_connections(engine)
        return engine

    def _lock(self, connection: Connection) -> None:
        if self.is_sqlite:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            # A hung process must not keep the lock. Poolers refuse this setting at connect time.
            patience = f"set_config('idle_in_transaction_session_timeout', '{HUNG_SECONDS}s', true)"
            connection.exec_driver_sql(f"SELECT {patience}, pg_advisory_xact_lock({_WRITE_LOCK})")


@asynccontextmanager
async def _place_in(pool: asyncio.Semaphore | None) -> AsyncIterator[None]:
    """Wait for room in a pool. The pool itself wakes no waiter when a new connection fails."""
    if pool is None:
        yield
        return
    try:
        async with asyncio.timeout(_WAIT_SECONDS if pool.locked() else None):
            await pool.acquire()
    except TimeoutError:
        raise Unavailable("the database is unavailable: no connection came free") from None
    try:
        yield
    finally:
        pool.release()


@asynccontextmanager
async def _session(engine: AsyncEngine, **options: Any) -> AsyncIterator[Session]:
    with outages():
        async with Session(engine, expire_on_commit=False, **options) as session:
            try:
                await session.connection()
            except Exception as error:  # drivers raise their own kinds while connecting
                raise Unavailable(_cause(error)) from error
            yield session


@contextmanager
def outages() -> Iterator[None]:
    try:
        yield
    except DBAPIError as error:
        state = str(getattr(error.orig, "sqlstate", ""))
        if state in _NO_RIGHTS:
            raise Unavailable(f"{_cause(error)}. {_GRANT_RIGHTS}") from error
        # SQLSTATE classes: connection lost, out of resources, shutting down, I/O error.
        passing = state.startswith(("08", "53", "57", "58", _READ_ONLY))
        # SQLite calls a mistake in a statement operational too, but waiting will not mend that.
        kind = getattr(error.orig, "sqlite_errorname", None)
        mistake = kind == "SQLITE_ERROR"
        if kind == "SQLITE_CORRUPT":
            raise DatabaseError("the database is damaged; restore a backup") from error
        if (kind or state).startswith(_DISK_FAULTS):
            raise DiskFault(_cause(error)) from error
        if passing or error.connection_invalidated or (isinstance(error, _PASSING) and not mistake):
            raise Unavailable(_cause(error)) from error
        raise
    except (ConnectionError, PoolTimeout) as error:
        raise Unavailable(_cause(error)) from error


def _cause(error: Exception) -> str:
    cause = getattr(error, "orig", None) or error
    words = re.sub(r"^<class '[\w.]+'>: ", "", str(cause)) or type(cause).__name__
    return f"the database is unavailable: {words}".splitlines()[0]


def _refuse_writes(_: Connection, statement: object, *__: object) -> None:
    if getattr(statement, "is_dml", False):
        raise ReadOnly


def _drop_if_read_only(context: ExceptionContext) -> None:
    """Drop a connection to a read-only server, since a new one may find the new primary."""
    if getattr(context.original_exception, "sqlstate", None) == _READ_ONLY:
        context.is_disconnect = True


def _parsed(address: str | Path) -> tuple[URL, dict[str, Any]]:
    try:
        url = (
            URL.create("sqlite", database=str(address.resolve()))
            if isinstance(address, Path)
            else make_url(address)
        )
        match url.get_backend_name():
            case "sqlite" if url.database and url.database != ":memory:":
                if fault := sqlite.shortcoming():
                    raise DatabaseError(fault)
                return url.set(drivername="sqlite+aiosqlite"), {}
            case "postgresql" | "postgres":
                return postgres.for_asyncpg(url)
    except (ArgumentError, ValueError):
        raise DatabaseError("DATABASE_URL must look like postgresql://user@host/name") from None
    raise DatabaseError("DATABASE_URL must name an SQLite file or a PostgreSQL database")
