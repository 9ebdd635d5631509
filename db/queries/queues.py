"""How the inbox and the outbox are doing, and the updates that were set aside."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from sqlalchemy import func, select
from sqlmodel import col

from db.database import Session
from db.queries.outbox import FOR_CHAT, NO_CHAT
from db.tables import Incoming, Outgoing

QUEUES: Mapping[str, type[Incoming | Outgoing]] = {"inbox": Incoming, "outbox": Outgoing}
_SET_ASIDE = col(Incoming.error).is_not(None)


async def waiting(session: Session, queue: str) -> int:
    """Count the queue's unfinished Telegram rows. Mail and events may rightly wait for hours."""
    query = select(func.count()).where(col(QUEUES[queue].done_at).is_(None))
    return await session.scalar(query.where(FOR_CHAT) if queue == "outbox" else query) or 0


async def stalled_for(session: Session, queue: str, now: datetime) -> timedelta:
    """For how long rows have waited with none finishing. A long queue that moves is not stalled."""
    done_at = col(QUEUES[queue].done_at)
    came_at = col(Incoming.received_at if queue == "inbox" else Outgoing.created_at)
    waiting = select(func.min(came_at)).where(done_at.is_(None))
    # Menus go to no chat, and can be told to wait for longer than a monitor would.
    oldest = await session.scalar(
        waiting.where(col(Outgoing.chat_id) != NO_CHAT) if queue == "outbox" else waiting
    )
    if oldest is None:
        return timedelta()
    latest = select(done_at).where(done_at.is_not(None)).order_by(done_at.desc()).limit(1)
    moved = await session.scalar(latest.where(FOR_CHAT) if queue == "outbox" else latest)
    return now - max(oldest, moved or oldest)


async def set_aside(session: Session, limit: int) -> Sequence[Incoming]:
    """The updates that were set aside after an error, newest first."""
    query = select(Incoming).where(_SET_ASIDE).order_by(col(Incoming.id).desc())
    return (await session.scalars(query.limit(limit))).all()


async def count_set_aside(session: Session) -> int:
    return await session.scalar(select(func.count()).where(_SET_ASIDE)) or 0
