"""Deleting rows that have served their purpose, a bounded number at a time."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import delete, inspect, select
from sqlmodel import col

from db.database import Session
from db.tables import Incoming, Outgoing, Ticket

# An update's id must outlive Telegram's retries (a day), but not its reuse of ids (a week).
KEEP_FINISHED = timedelta(days=3)
KEEP_FAILED = timedelta(days=30)


async def prune(session: Session, now: datetime, limit: int) -> int:
    """Returns the most rows that it took from one table."""
    deleted = [await _delete(session, Ticket, limit, col(Ticket.expires_at) < now)]
    for queue in (Incoming, Outgoing):
        done_at, finished = col(queue.done_at), col(queue.error).is_(None)
        deleted.append(
            await _delete(session, queue, limit, done_at < now - KEEP_FINISHED, finished)
        )
        deleted.append(await _delete(session, queue, limit, done_at < now - KEEP_FAILED))
    return max(deleted)


async def _delete(session: Session, table: Any, limit: int, *conditions: Any) -> int:
    key = inspect(table).primary_key[0]
    chosen = select(key).where(*conditions).limit(limit)
    connection = await session.connection()
    return (await connection.execute(delete(table).where(key.in_(chosen)))).rowcount
