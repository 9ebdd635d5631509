"""Counting. These read whole tables, so they belong in a read session, never in a transaction."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from sqlalchemy import Select, case, exists, func, or_, select
from sqlalchemy.orm import aliased
from sqlmodel import col

from db.database import Session
from db.queries.licenses import has_run_out
from db.tables import Check, Customer, Dispute, Event, License, Payment, Seat, State

_TRIAL = "trial"
_ACTIVE = col(License.state) == State.ACTIVE
_BOTH_RECORDS = (Customer.id, Customer.linked_id)
_ITS_OWN = col(License.merged_into).is_(None)


def status_at(now: datetime) -> Any:
    """A license's stored state or, if that is active, "unused" or "expired" where they apply."""
    return case(
        (~_ACTIVE, col(License.state)),
        (col(License.starts_at).is_(None), "unused"),
        (has_run_out(now), "expired"),
        else_="active",
    )


async def licenses_by_plan(session: Session, now: datetime) -> list[tuple[str, str, str, int]]:
    """Count licenses, as rows of (product, plan, status, count)."""
    each = select(col(License.product), col(License.plan), status_at(now).label("status"))
    return await _counted(session, each.where(_ITS_OWN))


async def starts_by_day(
    session: Session, since: datetime, until: datetime | None = None
) -> list[tuple[date, bool, int]]:
    """Count the licenses that began, as rows of (day, whether they are trials, count)."""
    day, is_trial = func.date(License.starts_at), col(License.plan) == _TRIAL
    each = select(day.label("day"), is_trial.label("trial")).where(col(License.starts_at) >= since)
    rows = await _counted(session, each.where(col(License.starts_at) < until) if until else each)
    return [(date.fromisoformat(str(day)), bool(trial), count) for day, trial, count in rows]


async def stars_by_day(session: Session, since: datetime) -> list[tuple[date, int]]:
    """The Stars paid and not refunded, as rows of (day, Stars). A day can have several rows."""
    each = select(func.date(Payment.paid_at).label("day"), col(Payment.stars))
    rows = await _counted(session, each.where(_sold(since), col(Payment.refunded_at).is_(None)))
    return [(date.fromisoformat(str(day)), stars * count) for day, stars, count in rows]


async def refunded_stars(session: Session, since: datetime) -> int:
    query = select(func.sum(Payment.stars)).where(col(Payment.refunded_at).is_not(None))
    return await session.scalar(query.where(_sold(since))) or 0


async def by_card(session: Session, since: datetime) -> list[tuple[str, int, int]]:
    """Each currency, what was paid in it, and how much of that has gone back or is in dispute."""
    held = col(Payment.dispute).in_((Dispute.OPEN, Dispute.LOST))
    back = case((held, col(Payment.amount)), else_=col(Payment.amount_refunded))
    query = select(col(Payment.currency), func.sum(Payment.amount), func.sum(back))
    query = query.where(_sold(since), col(Payment.amount) > 0).group_by(col(Payment.currency))
    rows = await session.execute(query.order_by(col(Payment.currency)))
    return [(str(currency), int(paid), int(gone)) for currency, paid, gone in rows]


async def converted_trials(session: Session, since: datetime) -> int:
    """Count the trials begun since `since` whose owner or device went on to a paid license."""
    paid = aliased(License)
    is_paid = (col(paid.plan) != _TRIAL) & (col(paid.product) == License.product)
    is_paid &= func.coalesce(paid.starts_at, paid.created_at) >= License.starts_at
    by_owner = exists().where(is_paid, col(paid.owner_id) == License.owner_id)
    by_linked = exists().where(
        col(Customer.id) == License.owner_id, col(paid.owner_id) == Customer.linked_id, is_paid
    )
    by_device = exists().where(
        col(Seat.device_id) == License.trial_device_id,
        col(Seat.license_id) != License.id,  # which spares most trials any further lookup
        col(Seat.license_id) == paid.id,
        is_paid,
    )
    query = select(func.count()).select_from(License).where(col(License.plan) == _TRIAL)
    query = query.where(col(License.starts_at) >= since, or_(by_owner, by_linked, by_device))
    return await session.scalar(query) or 0


async def devices_in_use(session: Session, now: datetime) -> int:
    """Count the devices with a seat on a valid license.

    Offline apps never report their use, so seats are all that the desk knows.
    """
    taken = (col(Seat.license_id) == License.id) & col(Seat.freed_at).is_(None)
    query = select(func.count(func.distinct(Seat.device_id))).select_from(License)
    # An outer join makes SQLite start from the licenses, and so look up only the good ones.
    query = query.outerjoin(Seat, taken).where(status_at(now) == "active")
    return await session.scalar(query) or 0


async def checked_online(session: Session, since: datetime) -> int:
    """Count the licenses that passed an online check since `since`, as far as the log goes."""
    query = select(func.count(func.distinct(Check.license_id)))
    return await session.scalar(query.where(col(Check.at) >= since).filter_by(outcome="OK")) or 0


async def refusals_by_rules(session: Session, since: datetime) -> list[tuple[str, int]]:
    """Count refused trials by the abuse rules that fired together, which are joined by commas."""
    each = select(col(Event.details)["rules"].as_string().label("rules"))
    return await _counted(
        session, each.where(col(Event.action) == "trial-refused", col(Event.at) >= since)
    )


async def ending(
    session: Session, now: datetime, until: datetime, limit: int
) -> tuple[int, Sequence[License]]:
    """How many paid licenses end by `until`, and the first `limit` of them."""
    soon = (col(License.ends_at) > now, col(License.ends_at) <= until, _ACTIVE)
    query = select(License).where(*soon, col(License.plan) != _TRIAL)
    count = await session.scalar(select(func.count()).select_from(query.subquery())) or 0
    return count, (await session.scalars(query.order_by(col(License.ends_at)).limit(limit))).all()


async def _counted(session: Session, each: Select[*tuple[Any, ...]]) -> list[Any]:
    rows = each.subquery()
    query = select(*rows.c, func.count()).group_by(*rows.c).order_by(*rows.c)
    return [tuple(row) for row in await session.execute(query)]


def _sold(since: datetime) -> Any:
    return (col(Payment.paid_at) >= since) & col(Payment.license_id).is_not(None)


async def active_customers(session: Session, now: datetime) -> int:
    """Count the owners of running paid licenses. An ownerless license counts as one customer."""
    running = (status_at(now) == "active", col(License.plan) != _TRIAL)
    counts = select(
        func.count(func.distinct(License.owner_id)),
        func.count() - func.count(col(License.owner_id)),
    )
    owns = [exists().where(*running, col(License.owner_id) == id) for id in _BOTH_RECORDS]
    twice = select(func.count()).where(
        col(Customer.linked_id).is_not(None), col(Customer.linked_id) > Customer.id, *owns
    )
    everyone = sum((await session.execute(counts.where(*running))).one())
    return everyone - (await session.scalar(twice.select_from(Customer)) or 0)


async def has_seats(session: Session, product: str) -> bool:
    query = select(col(Seat.id)).join(License).where(col(License.product) == product)
    return await session.scalar(query.limit(1)) is not None


async def has_sold(session: Session, more_than: int) -> bool:
    """Whether there is any payment, or more than `more_than` paid licenses have begun.

    A vendor who only tries the desk out starts a few licenses too.
    """
    used = select(col(License.id)).where(
        col(License.plan) != _TRIAL, col(License.starts_at).is_not(None)
    )
    paid = await session.scalar(select(col(Payment.id)).limit(1))
    return bool(paid or await session.scalar(used.offset(more_than).limit(1)))
