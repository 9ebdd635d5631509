"""Deleting rows that have served their purpose, a bounded number at a time."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import delete, exists, func, inspect, or_, select, update
from sqlmodel import col

from db.database import Session
from db.tables import (
    Alert,
    Approval,
    Check,
    Device,
    DeviceUser,
    Event,
    HardwareMark,
    IdempotencyRecord,
    Incoming,
    Invitation,
    License,
    Login,
    Outgoing,
    Seat,
    ShopEvent,
    Ticket,
)

# An update's id must outlive Telegram's retries (a day), but not its reuse of ids (a week).
KEEP_FINISHED = timedelta(days=3)
KEEP_FAILED = timedelta(days=30)
KEEP_CHECKS, MAX_CHECKS = timedelta(days=30), 1_000_000
# SQLite would give the last alert's id, and so its button, to the next one.
_NOT_LAST = col(Alert.id) < select(func.max(Alert.id)).correlate(None).scalar_subquery()


async def prune(session: Session, now: datetime, limit: int) -> int:
    """Delete up to `limit` old rows of each kind. Returns the size of the largest batch."""
    deleted = [await _prune_checks(session, now, limit)]
    for table in (Ticket, Invitation, IdempotencyRecord, Login):
        deleted.append(await _delete(session, table, limit, col(table.expires_at) < now))
    for queue in (Incoming, Outgoing):
        done_at, finished = col(queue.done_at), col(queue.error).is_(None)
        deleted.append(
            await _delete(session, queue, limit, done_at < now - KEEP_FINISHED, finished)
        )
        deleted.append(await _delete(session, queue, limit, done_at < now - KEEP_FAILED))
    read = col(ShopEvent.done_at) < now - KEEP_FAILED
    unreadable = (col(ShopEvent.done_at).is_(None), col(ShopEvent.retry_at).is_not(None))
    too_old = col(ShopEvent.received_at) < now - KEEP_FAILED
    return max(
        *deleted,
        await _delete(session, ShopEvent, limit, read),
        await _delete(session, ShopEvent, limit, *unreadable, too_old),
        await _delete(session, Alert, limit, col(Alert.seen_at) < now - KEEP_FAILED, _NOT_LAST),
        await _forget_leases(session, now, limit),
        await _forget_devices(session, now, limit),
    )


async def _prune_checks(session: Session, now: datetime, limit: int) -> int:
    """Delete old rows of the validation log. Ids follow time, so no index on time is needed."""
    newest = await session.scalar(select(func.max(Check.id))) or 0
    oldest = await session.scalar(select(func.min(Check.id))) or 0
    spent = or_(col(Check.id) <= newest - MAX_CHECKS, col(Check.at) < now - KEEP_CHECKS)
    return await _delete(session, Check, limit, col(Check.id) < oldest + limit, spent)


async def _forget_leases(session: Session, now: datetime, limit: int) -> int:
    """Delete the seats whose `forget_at` has passed. Returns how many were due.

    A seat that a login or an approval still refers to is looked at again a month later.
    """
    query = select(col(Seat.id), col(Seat.device_id)).where(col(Seat.forget_at) < now)
    if not (due := dict((await session.execute(query.limit(limit))).all())):
        return 0
    in_use = _referred_to(Seat, Login.seat_id, Approval.seat_id)
    await _delete(session, Seat, limit, col(Seat.id).in_(due), ~in_use)
    await _forget_at(session, Seat, due, now + KEEP_FAILED)
    await _forget_at(session, Device, {*due.values()} - {None}, now)
    return len(due)


async def _forget_devices(session: Session, now: datetime, limit: int) -> int:
    query = select(col(Device.id)).where(col(Device.forget_at) <= now).limit(limit)
    if not (due := (await session.scalars(query)).all()):
        return 0
    references = (Seat.device_id, Event.device_id, DeviceUser.device_id, Approval.device_id)
    in_use = _referred_to(Device, *references, License.trial_device_id)
    spent = select(col(Device.id)).where(col(Device.id).in_(due), ~in_use)
    connection = await session.connection()
    await connection.execute(delete(HardwareMark).where(col(HardwareMark.device_id).in_(spent)))
    await _delete(session, Device, limit, col(Device.id).in_(due), ~in_use)
    await _forget_at(session, Device, due, None)
    return len(due)


def _referred_to(table: Any, *references: Any) -> Any:
    return or_(*(exists().where(reference == table.id) for reference in references))


async def _forget_at(session: Session, table: Any, ids: Iterable[Any], at: datetime | None) -> None:
    query = update(table).where(table.id.in_(list(ids))).values(forget_at=at)
    await (await session.connection()).execute(query)


async def _delete(session: Session, table: Any, limit: int, *conditions: Any) -> int:
    key = inspect(table).primary_key[0]
    chosen = select(key).where(*conditions).limit(limit)
    connection = await session.connection()
    return (await connection.execute(delete(table).where(key.in_(chosen)))).rowcount
