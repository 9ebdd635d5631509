"""Reading the history."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import func, select
from sqlmodel import col

from db.database import Session
from db.lookups import matching
from db.tables import Event


async def latest(
    session: Session,
    *,
    limit: int,
    actions: Collection[str] = (),
    **about: int | str | tuple[int, ...],
) -> Sequence[Event]:
    """The newest events first. `about` filters by `license_id`, `device_id` or `customer_id`.

    A tuple as a value matches any of its items.
    """
    query = select(Event).where(*matching(Event, about)).order_by(col(Event.id).desc()).limit(limit)
    if actions:
        query = query.where(col(Event.action).in_(actions))
    return (await session.scalars(query)).all()


async def counts(
    session: Session, actions: Collection[str], since: datetime, until: datetime
) -> dict[str, int]:
    query = select(col(Event.action), func.count()).group_by(col(Event.action))
    query = query.where(
        col(Event.action).in_(actions), col(Event.at) >= since, col(Event.at) < until
    )
    return dict((await session.execute(query)).all())
