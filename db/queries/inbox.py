"""The queue of updates from Telegram."""

from collections.abc import Collection, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import bindparam, select, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import col

from db.database import Session
from db.tables import Incoming

_OPEN = col(Incoming.done_at).is_(None)
_WAITING = (
    select(col(Incoming.id), col(Incoming.chat_id), col(Incoming.update))
    .where(_OPEN, col(Incoming.chat_id).not_in(bindparam("busy", expanding=True)))
    .order_by(col(Incoming.id))
    .limit(bindparam("limit"))
)
_THESE = (col(Incoming.id).in_(bindparam("rows", expanding=True)), _OPEN)
_UNFINISHED = select(col(Incoming.id)).where(*_THESE)  # SQLite has RETURNING only from 3.35
_FINISH = update(Incoming).where(*_THESE).values(done_at=bindparam("now"), update="")


class Waiting(NamedTuple):
    id: int
    chat_id: int
    update: str


async def store(session: Session, rows: Sequence[dict[str, Any]]) -> None:
    """Add updates, leaving out those that Telegram has delivered before."""
    connection = await session.connection()
    dialect = sqlite if connection.dialect.name == "sqlite" else postgresql
    await connection.execute(dialect.insert(Incoming).on_conflict_do_nothing(), rows)


async def waiting(session: Session, *, busy: Collection[int], limit: int) -> list[Waiting]:
    """The oldest unhandled updates, except those of the `busy` chats."""
    rows = await session.execute(_WAITING, {"busy": list(busy), "limit": limit})
    return [Waiting(*row) for row in rows]


async def finish(session: Session, ids: Sequence[int], now: datetime) -> set[int]:
    """Mark updates as done, and return the ids of those that were still open.

    An update that was already done must have no further effect.
    """
    connection = await session.connection()
    unfinished = set(await connection.scalars(_UNFINISHED, {"rows": ids}))
    await connection.execute(_FINISH, {"rows": ids, "now": now})
    return unfinished


async def set_aside(session: Session, row_id: int, now: datetime, error: str) -> None:
    query = update(Incoming).where(col(Incoming.id) == row_id, _OPEN)
    await session.execute(query.values(done_at=now, error=error))
