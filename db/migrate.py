"""Bring a database up to this version's tables."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from sqlalchemy import Connection

from db.database import Database, DatabaseError
from db.text_index import upkeep

_FOLDER = Path(__file__).with_name("migrations")


async def migrate(database: Database) -> None:
    """Apply pending migrations atomically, under the write lock so that only one process does."""
    async with database.write() as session:
        await (await session.connection()).run_sync(_upgrade)


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    return config


def _upgrade(connection: Connection) -> None:
    current, known = MigrationContext.configure(connection).get_current_revision(), _revisions()
    if current and current not in known:
        raise DatabaseError(
            f"the database was written by a newer License Desk (schema {current}); "
            "upgrade this one, or restore a backup"
        )
    if current != known[-1]:
        upkeep.drop(connection)  # its triggers would be in the way of a table that changes
        if connection.dialect.name == "postgresql":
            # PostgreSQL will not alter a table whose updated rows still await a deferred check.
            connection.exec_driver_sql("SET CONSTRAINTS ALL IMMEDIATE")
        command.upgrade(alembic_config(connection), "head")


def _revisions() -> list[str]:
    """The revision ids, oldest first. They are read from file names, so no migration is loaded."""
    return sorted(path.name[:4] for path in _FOLDER.glob("versions/[0-9][0-9][0-9][0-9]_*.py"))
