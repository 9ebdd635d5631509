"""Copying a whole database, between SQLite and PostgreSQL in either direction."""

import asyncio
import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import Table, delete, func, insert, select, text
from sqlmodel import SQLModel

import db.tables  # noqa: F401  (fills the metadata)
from db.database import Database, DatabaseError, Session
from db.migrate import migrate
from db.text_index import on_sqlite

_ROWS = 500


async def snapshot(database: Database, file: Path) -> None:
    """Write the database, as it is at one moment, to a new SQLite file. Writers do not wait.

    The file has no text index, which each host builds for itself.
    """
    if database.is_sqlite:
        await asyncio.to_thread(_back_up, str(database.url.database), file)
        return
    target = Database(file)
    try:
        await migrate(target)
        await copy(database, target)
    finally:
        await target.close()


async def copy(source: Database, target: Database) -> dict[str, int]:
    """Replace all of `target` with `source`, atomically. Returns each table's row count."""
    reading = source.read() if source.is_sqlite else source.apart("REPEATABLE READ")
    async with reading as read, target.write() as write:
        if source.is_sqlite:
            await read.execute(text("BEGIN"))
        for table in reversed(SQLModel.metadata.sorted_tables):
            await write.execute(delete(table))
        return {t.name: await _copy_table(t, read, write) for t in SQLModel.metadata.sorted_tables}


async def is_empty(database: Database) -> bool:
    async with database.read() as session:
        tables = SQLModel.metadata.sorted_tables
        return not any([(await session.execute(select(t).limit(1))).first() for t in tables])


async def _copy_table(table: Table, read: Session, write: Session) -> int:
    copied = 0
    async for rows in (await read.stream(select(table))).mappings().partitions(_ROWS):
        await write.execute(insert(table), [dict(row) for row in rows])
        copied += len(rows)
        await asyncio.sleep(0)  # SQLite's statements run in place, and the desk may be serving
    if await write.scalar(select(func.count()).select_from(table)) != copied:
        raise DatabaseError(f"the table {table.name} did not arrive whole")
    serial = table.autoincrement_column
    if serial is not None and write.get_bind().dialect.name == "postgresql":
        sequence = func.pg_get_serial_sequence(f'"{table.name}"', serial.name)
        await write.execute(
            select(func.setval(sequence, func.coalesce(func.max(serial), 0) + 1, False))
        )
    return copied


def _back_up(path: str, file: Path) -> None:
    try:
        with closing(sqlite3.connect(path)) as live, closing(sqlite3.connect(file)) as target:
            live.backup(target)
            # The pages that the index leaves are zeroed, and so take no room in an archive.
            target.executescript("PRAGMA journal_mode = OFF; PRAGMA secure_delete = ON")
            on_sqlite.drop(target.execute)
    except sqlite3.Error as error:
        raise DatabaseError(f"the database could not be copied: {error}") from None
