"""The queue of messages to Telegram."""

from collections.abc import Collection, Mapping
from datetime import datetime

from sqlalchemy import bindparam, func, select, update
from sqlalchemy.orm import aliased
from sqlmodel import col

from db.adding import append_at_commit
from db.database import Session
from db.tables import Outgoing

_earlier = aliased(Outgoing)
_first_of_its_chat = (
    select(func.min(_earlier.id))
    .where(col(_earlier.chat_id) == Outgoing.chat_id, col(_earlier.done_at).is_(None))
    .scalar_subquery()
)
_most_urgent = (
    select(_first_of_its_chat)
    .where(col(Outgoing.done_at).is_(None))
    .where(col(Outgoing.chat_id).not_in(bindparam("busy", expanding=True)))
    .order_by(col(Outgoing.priority), col(Outgoing.id))
    .limit(bindparam("limit"))
    .correlate(None)
)
_NEXT = (
    select(Outgoing)
    .where(col(Outgoing.id).in_(_most_urgent))
    .order_by(col(Outgoing.priority), col(Outgoing.id))
)


def add(
    session: Session,
    chat_id: int,
    data: Mapping[str, object],
    now: datetime,
    *,
    method: str | None = None,
    notice: str | None = None,
    language: str = "en",
    file: tuple[str, bytes] | None = None,
    priority: int = 0,
) -> None:
    name, content = file or (None, None)
    kind = {"method": method, "notice": notice, "language": language, "priority": priority}
    body = {"data": dict(data), "file_name": name, "file": content}
    append_at_commit(session, Outgoing, chat_id=chat_id, created_at=now, **kind, **body)


async def next_up(session: Session, *, busy: Collection[int], limit: int) -> list[Outgoing]:
    """The oldest message of each chat that has the most urgent ones, but for `busy` chats.

    So a reply never overtakes a reminder in its own chat, but takes it past all other reminders.
    """
    return list(await session.scalars(_NEXT, {"busy": list(busy), "limit": limit}))


async def finish(
    session: Session, ids: Collection[int], now: datetime, error: str | None = None
) -> None:
    """Close messages, and drop what they said: it can hold keys and one-time links."""
    query = update(Outgoing).where(col(Outgoing.id).in_(ids))
    connection = await session.connection()
    await connection.execute(query.values(done_at=now, error=error, data={}, file=None))


async def files_waiting(session: Session, chat_ids: Collection[int], license_id: str) -> int:
    query = select(func.count()).where(col(Outgoing.chat_id).in_(chat_ids))
    query = query.where(col(Outgoing.done_at).is_(None), col(Outgoing.file_name).is_not(None))
    its_own = col(Outgoing.data)["license_id"].as_string() == license_id
    return await session.scalar(query.where(its_own)) or 0
