"""Opening the desks that releases have left, each from its own format, on either database.

`python -m tests.harness.release` keeps a desk of this version, for later ones to open.
"""

import asyncio
import shutil
import sqlite3
from contextlib import asynccontextmanager, closing
from datetime import UTC, datetime

from alembic import command
from sqlalchemy import MetaData, NullPool, create_engine, func, insert, select, text
from sqlalchemy.dialects.postgresql import INTERVAL

from db.database import Database
from db.migrate import alembic_config
from db.text_index import sources
from licensing.desk import SQLITE_FILE, open_desk
from licensing.transfer import backup_archives
from tests.harness.app import DATA

RELEASES = DATA / "releases"
ALICE, EMAIL, PASSWORD, PASSPHRASE = 5_000_000_001, "sample@example.com", "not a secret", "sample"
_EPOCH = datetime.fromtimestamp(0, UTC)


@asynccontextmanager
async def restored(backup, folder, database_url, clock):
    """The desk in a kept backup, migrated in the database that serves it, having lost no row."""
    shutil.rmtree(folder)
    folder.mkdir()
    backup_archives.unpack(backup, folder, PASSPHRASE)
    stored = _rows_in(folder / SQLITE_FILE)
    if database_url:
        await _load_postgres(database_url, revision_of(folder / SQLITE_FILE), stored)
        (folder / SQLITE_FILE).unlink()
    async with open_desk(folder, database_url, clock) as desk:
        assert not (lost := await _lost_keys(desk, stored)), f"migrating lost {lost}"
        yield desk


def revision_of(sqlite_file):
    with closing(sqlite3.connect(sqlite_file)) as database:
        [[revision]] = database.execute("SELECT version_num FROM alembic_version")
    return revision


def empty_tables(sqlite_file):
    return sorted(table.name for table, rows in _rows_in(sqlite_file).items() if not rows)


def _rows_in(sqlite_file):
    """Each table, as the file itself describes it, with its rows."""
    with create_engine(f"sqlite:///{sqlite_file}", poolclass=NullPool).connect() as connection:
        return {
            table: connection.execute(select(table)).mappings().all()
            for table in _tables_in(connection)
        }


def _tables_in(connection):
    schema = MetaData()
    schema.reflect(connection, only=lambda name, _: not name.startswith(sources.PREFIX))
    return [table for table in schema.tables.values() if table.name != "alembic_version"]


async def _load_postgres(url, revision, stored):
    """Replace the database with what a release at `revision` would have committed there."""
    database = Database(url)
    try:
        for step, argument in ((_make_tables, revision), (_fill_tables, stored)):
            async with database.write() as session:
                await (await session.connection()).run_sync(step, argument)
    finally:
        await database.close()


def _make_tables(connection, revision):
    connection.execute(text("DROP SCHEMA public CASCADE"))
    connection.execute(text("CREATE SCHEMA public"))
    command.upgrade(alembic_config(connection), revision)


def _fill_tables(connection, stored):
    """Tables fill in any order, since references are checked at commit."""
    targets = {table.name: table for table in _tables_in(connection)}
    for table in targets.values():
        connection.execute(table.delete())  # a row that a migration adds is in `stored` too
    for source, rows in stored.items():
        table = targets[source.name]
        if rows:
            typed = [{c.name: _for_postgres(row[c.name], c) for c in table.c} for row in rows]
            connection.execute(insert(table), typed)
        if (serial := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(f'"{table.name}"', serial.name)
            following = func.coalesce(func.max(serial), 0) + 1
            connection.execute(select(func.setval(sequence, following, False)))


def _for_postgres(value, column):
    """SQLite stores a time without its zone, and a span as the time that long after the epoch."""
    if not isinstance(value, datetime):
        return value
    time = value.replace(tzinfo=UTC)
    return time - _EPOCH if isinstance(column.type, INTERVAL) else time


async def _lost_keys(desk, stored):
    """The stored primary keys that the desk lacks, by table. A migration may add rows."""
    lost = {}
    async with desk.database.read() as session:
        for table, rows in stored.items():
            before = {tuple(row[column.name] for column in table.primary_key) for row in rows}
            after = {tuple(row) for row in await session.execute(select(*table.primary_key))}
            if before - after:
                lost[table.name] = before - after
    return lost


if __name__ == "__main__":
    from tests.harness.release_making import make

    print(asyncio.run(make(RELEASES)))
