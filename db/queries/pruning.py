"""Deleting rows that have served their purpose, a bounded number at a time."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import delete, func, inspect, or_, select
from sqlmodel import col

from db.database import Session
from db.tables import (
    Check,
    Device,
    HardwareMark,
    Incoming,
    Login,
    Outgoing,
    Receipt,
    ShopEvent,
    Ticket,
)

# An update's id must outlive Telegram's retries (a day), but not its reuse of ids (a week).
KEEP_FINISHED = timedelta(days=3)
KEEP_FAILED = timedelta(days=30)
KEEP_CHECKS, MAX_CHECKS = timedelta(days=30), 1_000_000


async def prune(session: Session, now: datetime, limit: int) -> int:
    """Returns the most rows that it took from one table."""
    deleted = [await _prune_checks(session, now, limit), await _forget_devices(session, now, limit)]
    for table in (Ticket, Receipt, Login):
        deleted.append(await _delete(session, table, limit, col(table.expires_at) < now))
    for queue in (Incoming, Outgoing):
        done_at, finished = col(queue.done_at), col(queue.error).is_(None)
        deleted.append(
            await _delete(session, queue, limit, done_at < now - KEEP_FINISHED, finished)
        )
        deleted.append(await _delete(session, queue, limit, done_at < now - KEEP_FAILED))
    read = col(ShopEvent.done_at) < now - KEEP_FAILED
    return max(*deleted, await _delete(session, ShopEvent, limit, read))


async def _prune_checks(session: Session, now: datetime, limit: int) -> int:
    """Ids follow time, so the oldest rows are found with no index of times."""
    newest = await session.scalar(select(func.max(Check.id))) or 0
    oldest = await session.scalar(select(func.min(Check.id))) or 0
    spent = or_(col(Check.id) <= newest - MAX_CHECKS, col(Check.at) < now - KEEP_CHECKS)
    return await _delete(session, Check, limit, col(Check.id) < oldest + limit, spent)


async def _forget_devices(session: Session, now: datetime, limit: int) -> int:
    query = select(col(Device.id)).where(col(Device.forget_at) < now).limit(limit)
    if not (ids := (await session.scalars(query)).all()):
        return 0
    await session.execute(delete(HardwareMark).where(col(HardwareMark.device_id).in_(ids)))
    return await _delete(session, Device, limit, col(Device.id).in_(ids))


async def _delete(session: Session, table: Any, limit: int, *conditions: Any) -> int:
    key = inspect(table).primary_key[0]
    chosen = select(key).where(*conditions).limit(limit)
    connection = await session.connection()
    return (await connection.execute(delete(table).where(key.in_(chosen)))).rowcount
