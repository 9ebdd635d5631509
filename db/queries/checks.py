"""The log of validations, and which machines have seats."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import bindparam, func, select
from sqlmodel import col

from db.database import Session
from db.tables import Check, Device, License, Seat

_SEATED = (
    select(License, col(Seat.name))
    .join_from(License, Seat)
    .join(Device, col(Seat.device_id) == Device.id)
    .where(col(License.lookup).in_(bindparam("keys", expanding=True)))
    .where(col(Seat.name).in_(bindparam("names", expanding=True)))
    .where(col(Seat.freed_at).is_(None), ~col(Seat.withheld), col(Device.block).is_(None))
)


async def seated(
    session: Session, asked: Collection[tuple[str, str]]
) -> dict[tuple[str, str], License]:
    """The license of each (key, machine) pair whose machine has a seat and is not blocked."""
    keys, names = zip(*asked, strict=True)
    rows = await session.execute(_SEATED, {"keys": keys, "names": names})
    return {(license.lookup, name): license for license, name in rows}


async def latest(session: Session, license_id: str, limit: int) -> Sequence[Check]:
    query = select(Check).filter_by(license_id=license_id).order_by(col(Check.id).desc())
    return (await session.scalars(query.limit(limit))).all()


async def last_passed(session: Session, license_id: str) -> dict[str, datetime]:
    """When each machine or domain last passed a check on this license, as far as the log goes."""
    subject = func.lower(Check.subject)
    query = select(subject, func.max(Check.at)).filter_by(license_id=license_id, outcome="OK")
    return dict((await session.execute(query.group_by(subject))).all())


async def latest_of_machine(
    session: Session, license_ids: Collection[str], machine: str
) -> Check | None:
    query = select(Check).where(col(Check.license_id).in_(license_ids))
    query = query.where(func.lower(Check.subject) == machine).order_by(col(Check.id).desc())
    return (await session.scalars(query.limit(1))).first()


async def has_passed_from(session: Session, license_id: str, address: str | None) -> bool:
    query = select(col(Check.id)).filter_by(license_id=license_id, address=address, outcome="OK")
    return await session.scalar(query.limit(1)) is not None
