"""Finding seats."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import bindparam, func, select
from sqlmodel import col

from db import lookups
from db.database import Session
from db.lookups import Lookup
from db.tables import License, Seat, SeatKind

_MOST_ON_A_DEVICE, _MANY = 50, 20
_OF_LICENSE = (
    select(Seat)
    .where(col(Seat.license_id) == bindparam("license"), col(Seat.kind) == bindparam("kind"))
    .order_by(col(Seat.id))
)
_NAMED = select(Seat).filter_by(license_id=bindparam("license"), name=bindparam("name"))
TAKEN = Lookup(Seat, "license_id", col(Seat.freed_at).is_(None), order=col(Seat.id))
ON_DEVICE = Lookup(Seat, "device_id", order=col(Seat.id).desc(), limit=_MOST_ON_A_DEVICE)


async def by_id(session: Session, seat_id: int | None) -> Seat | None:
    return await lookups.by_id(session, Seat, seat_id)


async def taken(session: Session, license_id: str, kind: str = SeatKind.DEVICE) -> Sequence[Seat]:
    """The license's occupied seats of one kind, oldest first."""
    return [s for s in await TAKEN.of(session, license_id) if s.kind == kind and not s.freed_at]


async def all_taken(session: Session, license_id: str) -> list[Seat]:
    """The license's occupied seats: devices, then domains."""
    return [seat for kind in SeatKind for seat in await taken(session, license_id, kind)]


async def history(session: Session, license_id: str, kind: str = SeatKind.DEVICE) -> Sequence[Seat]:
    """The license's seats of one kind, freed ones too, oldest first."""
    return (await session.scalars(_OF_LICENSE, {"license": license_id, "kind": kind})).all()


async def on_device(
    session: Session, device_id: int, limit: int = _MOST_ON_A_DEVICE
) -> Sequence[Seat]:
    """The device's seats on any license, freed ones too, latest first."""
    return (await ON_DEVICE.of(session, device_id))[:limit]


async def due_for_file(session: Session, now: datetime, limit: int) -> Sequence[Seat]:
    query = select(Seat).where(col(Seat.refresh_at) <= now).order_by(col(Seat.refresh_at))
    return (await session.scalars(query.limit(limit))).all()


async def with_lapsed_lease(session: Session, now: datetime, limit: int) -> Sequence[Seat]:
    query = select(Seat).where(col(Seat.lease_ends_at) <= now).order_by(col(Seat.lease_ends_at))
    return (await session.scalars(query.limit(limit))).all()


async def count_ever(session: Session, license_id: str) -> int:
    query = (
        select(func.count())
        .select_from(Seat)
        .filter_by(license_id=license_id, kind=SeatKind.DEVICE)
    )
    return await session.scalar(query) or 0


async def highest_number(session: Session, license_id: str) -> int:
    """The highest number among the license's device seats, freed ones too, or 0."""
    query = select(func.max(Seat.number)).filter_by(license_id=license_id, kind=SeatKind.DEVICE)
    return await session.scalar(query) or 0


async def named(session: Session, license_id: str, name: str) -> Sequence[Seat]:
    """The license's seats for one device's hash or one domain, freed ones too."""
    return (await session.scalars(_NAMED, {"license": license_id, "name": name})).all()


async def taken_on(session: Session, license_ids: Collection[str]) -> dict[str, list[Seat]]:
    """The device seats of each of these licenses, oldest first."""
    found: dict[str, list[Seat]] = {id: [] for id in license_ids}
    for seat in await TAKEN.of_each(session, license_ids):
        if seat.kind == SeatKind.DEVICE and not seat.freed_at:
            found[seat.license_id].append(seat)
    return found


def has_many(license: License) -> bool:
    """Whether the license allows so many seats that a check should look one up, not load all."""
    return bool(license.terms.get("seats", 1) > _MANY)


async def taken_by(session: Session, customer_id: int, owner_id: int) -> Sequence[Seat]:
    """The seats that one customer holds on another's licenses."""
    query = select(Seat).join(License).where(col(License.owner_id) == owner_id)
    query = query.where(col(Seat.customer_id) == customer_id, col(Seat.freed_at).is_(None))
    return (await session.scalars(query)).all()


async def of_member(session: Session, member_id: int) -> Sequence[Seat]:
    """The seats that a member's key has taken, and that are not freed. Oldest first."""
    query = select(Seat).filter_by(member_id=member_id, freed_at=None).order_by(col(Seat.id))
    return (await session.scalars(query)).all()
