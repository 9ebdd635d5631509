"""The queue of what is to be sent, on every channel."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime

from sqlalchemy import bindparam, func, select, update
from sqlalchemy.orm import aliased
from sqlmodel import col

from db.adding import append_at_commit
from db.database import Session
from db.tables import Channel, Outgoing

NO_CHAT = 0  # the `chat_id` of a menu, an e-mail or an event
FOR_CHAT = col(Outgoing.channel) == Channel.CHAT

_ADDED = "added to the outbox"
_earlier = aliased(Outgoing)
_first_of_its_chat = (
    select(func.min(_earlier.id))
    .where(col(_earlier.chat_id) == Outgoing.chat_id, col(_earlier.done_at).is_(None))
    .where(col(_earlier.channel) == Channel.CHAT)
    .scalar_subquery()
)
_most_urgent = (
    select(_first_of_its_chat)
    .where(col(Outgoing.done_at).is_(None), FOR_CHAT)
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
    channel: Channel = Channel.CHAT,
    address: str | None = None,
    customer_id: int | None = None,
) -> None:
    name, content = file or (None, None)
    kind = {"method": method, "notice": notice, "language": language, "priority": priority}
    body = {"data": dict(data), "file_name": name, "file": content}
    to = {"channel": channel, "chat_id": chat_id, "address": address, "customer_id": customer_id}
    due_at = None if channel == Channel.CHAT else now
    append_at_commit(session, Outgoing, created_at=now, due_at=due_at, **to, **kind, **body)
    session.info[_ADDED] = True


def add_again(session: Session, row: Outgoing, now: datetime) -> None:
    row.done_at, row.due_at, row.tries = None, now, 0
    session.info[_ADDED] = True


def has_added(session: Session) -> bool:
    """Whether this transaction has queued anything."""
    return _ADDED in session.info


async def next_up(session: Session, *, busy: Collection[int], limit: int) -> list[Outgoing]:
    """The oldest unsent message of each chat that has the most urgent ones, except `busy` chats.

    A reply thus never overtakes a reminder in its own chat, but moves that reminder ahead of those
    in other chats.
    """
    return list(await session.scalars(_NEXT, {"busy": list(busy), "limit": limit}))


async def due(
    session: Session, channel: Channel, now: datetime, limit: int, *, but: Collection[int] = ()
) -> Sequence[Outgoing]:
    """Mail or events whose turn has come: the most urgent first, and then the least tried."""
    query = select(Outgoing).where(col(Outgoing.due_at) <= now).filter_by(channel=channel)
    query = query.where(col(Outgoing.id).not_in(but))
    order = (Outgoing.priority, Outgoing.tries, Outgoing.due_at, Outgoing.id)
    return (await session.scalars(query.order_by(*map(col, order)).limit(limit))).all()


async def by_id(session: Session, number: int) -> Outgoing | None:
    return await session.get(Outgoing, number)


async def latest(
    session: Session, channel: Channel, *, offset: int = 0, limit: int
) -> Sequence[Outgoing]:
    query = select(Outgoing).filter_by(channel=channel).order_by(col(Outgoing.id).desc())
    return (await session.scalars(query.offset(offset).limit(limit))).all()


async def undelivered(session: Session, waiting_since: datetime, limit: int) -> Sequence[Outgoing]:
    """Notices that have failed, or have waited since then. Latest first."""
    is_late = col(Outgoing.done_at).is_(None) & (col(Outgoing.created_at) < waiting_since)
    query = select(Outgoing).where(col(Outgoing.error).is_not(None) | is_late)
    query = query.where(col(Outgoing.notice).is_not(None), col(Outgoing.channel) != Channel.EVENT)
    return (await session.scalars(query.order_by(col(Outgoing.id).desc()).limit(limit))).all()


async def failing(session: Session, channel: Channel) -> Outgoing | None:
    """The message that has been tried most often, among those that will be tried again."""
    query = select(Outgoing).where(col(Outgoing.due_at).is_not(None), col(Outgoing.tries) > 0)
    query = query.filter_by(channel=channel).order_by(col(Outgoing.tries).desc())
    return (await session.scalars(query.limit(1))).first()


async def finish(
    session: Session, ids: Collection[int], now: datetime, error: str | None = None
) -> None:
    """Mark messages as done and erase their content, which can hold keys and one-time links."""
    query = update(Outgoing).where(col(Outgoing.id).in_(ids))
    connection = await session.connection()
    await connection.execute(
        query.values(done_at=now, error=error, data={}, file=None, due_at=None)
    )


async def files_waiting(session: Session, chat_ids: Collection[int], license_id: str) -> int:
    query = select(func.count()).where(col(Outgoing.chat_id).in_(chat_ids))
    query = query.where(col(Outgoing.done_at).is_(None), col(Outgoing.file_name).is_not(None))
    its_own = col(Outgoing.data)["license_id"].as_string() == license_id
    return await session.scalar(query.where(its_own)) or 0
