import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text
from sqlmodel import SQLModel

from db.database import DatabaseError
from db.text_index.upkeep import is_outside_index
from licensing.desk import open_desk


async def test_the_migrations_build_exactly_the_tables(desk):
    def differences(connection):
        context = MigrationContext.configure(connection, opts={"include_name": is_outside_index})
        return compare_metadata(context, SQLModel.metadata)

    async with desk.database.read() as session:
        assert await (await session.connection()).run_sync(differences) == []


async def test_a_database_from_a_newer_version_is_refused(desk, folder, database_url):
    async with desk.database.write() as session:
        await session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(DatabaseError, match="newer License Desk"):
        async with open_desk(folder, database_url):
            pass


@pytest.mark.sqlite_only
async def test_sqlite_commits_are_durable(desk):
    async with desk.database.write() as session:
        pragmas = ("journal_mode", "synchronous", "foreign_keys")
        assert [await session.scalar(text(f"PRAGMA {p}")) for p in pragmas] == ["wal", 2, 1]
