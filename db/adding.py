"""Inserting rows more quickly than `session.add`, whose flush costs far more than its INSERT."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from sqlalchemy import Insert
from sqlalchemy.ext.asyncio import AsyncSession
from sqlalchemy.orm import make_transient_to_detached

from db.tables.row import Row


async def insert(session: AsyncSession, row: Row) -> None:
    """Add a row whose generated id is needed at once."""
    table, connection = type(row), await session.connection()
    values = {name: vars(row)[name] for name in table.model_fields if name != "id"}
    key: Any = (await connection.execute(_into(table), values)).inserted_primary_key
    vars(row)["id"] = key.id
    make_transient_to_detached(row)
    session.add(row)


async def append(session: AsyncSession, table: type[Row], rows: Sequence[dict[str, Any]]) -> None:
    """Add rows that nothing refers to. All must have the same keys."""
    await (await session.connection()).execute(_into(table), rows)


def append_at_commit(session: AsyncSession, table: type[Row], **values: Any) -> None:
    """Queue a row to be inserted at commit. The transaction cannot read it before then."""
    session.info.setdefault("at_commit", {}).setdefault(table, []).append(values)


async def commit(session: AsyncSession) -> None:
    for table, rows in session.info.pop("at_commit", {}).items():
        await append(session, table, rows)
    await session.commit()


@cache
def _into(table: type[Row]) -> Insert:
    return Insert(table)
