"""Taking back what the desk noted while its clock was ahead."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import delete, exists, func, select, update
from sqlmodel import col

from db.database import Session
from db.tables import (
    Incoming,
    LedgerEntry,
    License,
    Outgoing,
    Renewal,
    Seat,
    ShopEvent,
    Ticket,
)

_LONGEST_TICKET = timedelta(days=7)


async def any_ahead(session: Session, now: datetime) -> bool:
    """Whether a message was sent at a time that has not come yet."""
    query = select(col(Outgoing.id)).where(col(Outgoing.done_at) > now).limit(1)
    return await session.scalar(query) is not None


async def rewind_licenses(session: Session, since: datetime, now: datetime) -> None:
    """Have the sweep look again at all that fell due after `since`, when the clock was right."""
    ahead = col(License.reminded_at) > now
    subscribed = exists().where(col(Renewal.license_id) == License.id, col(Renewal.due_at) > since)
    running = col(License.ends_at).is_(None) | (col(License.ends_at) > now)
    entries = select(func.count()).where(col(LedgerEntry.license_id) == License.id)
    await _run(
        session,
        update(License).where(ahead).values(reminded_at=since, remind_at=now),
        update(License).where(subscribed).values(remind_at=now),
        update(License).where(running, entries.scalar_subquery() > 1).values(review_at=now),
    )


async def rewind_seats(session: Session, now: datetime) -> None:
    """Make skipped and future-dated files fall due, and count leases and moves from now."""
    owed = col(Seat.file_owed) & col(Seat.freed_at).is_(None)
    await _run(
        session,
        update(Seat).where(owed).values(refresh_at=now),
        update(Seat).where(col(Seat.freed_at) > now).values(freed_at=now),
    )
    for days, seats in await _seats_by_term(session, "file_days"):
        too_late = col(Seat.refresh_at) > now + timedelta(days=days)
        await _run(session, update(Seat).where(too_late, seats).values(refresh_at=now))
    for minutes, seats in await _seats_by_term(session, "lease_minutes"):
        end = now + timedelta(minutes=minutes)
        too_late = col(Seat.lease_ends_at) > end
        await _run(session, update(Seat).where(too_late, seats).values(lease_ends_at=end))


async def rewind_queues(
    session: Session, since: datetime, now: datetime, *, reminders: tuple[str, ...], ended: str
) -> None:
    """Reset queue times that lie in the future, and delete premature notices and tickets.

    `reminders` and `ended` name the notices that the sweep queues again when they are due.
    """
    notice, unsent = col(Outgoing.notice), col(Outgoing.done_at).is_(None)
    ahead = col(Outgoing.created_at) > now
    ends_later = exists().where(
        col(License.id) == col(Outgoing.data)["license_id"].as_string(),
        col(License.ends_at) > since,
    )
    waiting = update(Outgoing).where(col(Outgoing.due_at) > now)
    await _run(
        session,
        delete(Outgoing).where(unsent, ahead, notice.in_(reminders)),
        delete(Outgoing).where(unsent, notice == ended, ends_later),
        waiting.where((notice != ended) | (col(Outgoing.tries) > 0)).values(due_at=now),
        *(update(q).where(col(q.done_at) > now).values(done_at=now) for q in (Incoming, Outgoing)),
        update(ShopEvent).where(col(ShopEvent.retry_at) > now).values(retry_at=now),
        delete(Ticket).where(col(Ticket.expires_at) > now + _LONGEST_TICKET),
    )


async def _seats_by_term(session: Session, name: str) -> Iterator[tuple[int, Any]]:
    """Each value that licenses have for this term, and the condition for their seats."""
    term = col(License.terms)[name].as_integer()
    values = (await session.scalars(select(term).where(term.is_not(None)).distinct())).all()
    its_license = col(License.id) == Seat.license_id
    return ((value, exists().where(its_license, term == value)) for value in {*values})


async def _run(session: Session, *statements: Any) -> None:
    for statement in statements:
        await (await session.connection()).execute(statement)
