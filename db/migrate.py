"""Bring a database up to this version's tables."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from db.database import Database, DatabaseError


async def migrate(database: Database) -> None:
    """All or nothing, and under the write lock, so that only one process does it."""
    async with database.write() as session:
        await (await session.connection()).run_sync(_upgrade)


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    folder = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config


def _upgrade(connection: Connection) -> None:
    config = alembic_config(connection)
    scripts = ScriptDirectory.from_config(config)
    current = MigrationContext.configure(connection).get_current_revision()
    if current and current not in {script.revision for script in scripts.walk_revisions()}:
        raise DatabaseError(
            f"the database was written by a newer License Desk (schema {current}); "
            "upgrade this one, or restore a backup"
        )
    if current != scripts.get_current_head():
        command.upgrade(config, "head")
