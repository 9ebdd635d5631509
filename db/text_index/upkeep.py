"""Building the index to suit the host, removing it, and clearing it of erased texts."""

import hashlib

from sqlalchemy import Connection, inspect

from db.database import Database, Session
from db.text_index import on_postgres, on_sqlite, sources

_VERSION = f"{sources.PREFIX}version"  # a digest of the statements that built the index


async def ensure(database: Database) -> None:
    """Build the index, unless the database has the one that this host would build."""
    async with database.write() as session:
        await (await session.connection()).run_sync(_ensure)


def drop(connection: Connection) -> None:
    host = on_sqlite if connection.dialect.name == "sqlite" else on_postgres
    host.drop(connection.exec_driver_sql)
    connection.exec_driver_sql(f"DROP TABLE IF EXISTS {_VERSION}")


async def purge(session: Session) -> None:
    """Leave no trace of the texts that were removed. PostgreSQL's own vacuum does this."""
    await session.flush()
    connection = await session.connection()
    if connection.dialect.name == "sqlite":
        await connection.run_sync(lambda inner: on_sqlite.purge(inner.exec_driver_sql))


def is_outside_index(name: str | None, kind: str, _parents: object) -> bool:
    """Alembic's `include_name`, which keeps the index's tables out of migrations."""
    return not (kind == "table" and name and name.startswith(sources.PREFIX))


def _ensure(connection: Connection) -> None:
    run = connection.exec_driver_sql
    host = on_sqlite if connection.dialect.name == "sqlite" else on_postgres
    statements = list(host.plan(run))
    digest = hashlib.sha256("".join(statements).encode()).hexdigest()
    is_built = inspect(connection).has_table(_VERSION)
    if is_built and run(f"SELECT digest FROM {_VERSION}").scalar() == digest:
        return
    drop(connection)
    for statement in statements:
        run(statement)
    run(f"CREATE TABLE {_VERSION} (digest TEXT PRIMARY KEY)")
    run(f"INSERT INTO {_VERSION} VALUES ('{digest}')")
