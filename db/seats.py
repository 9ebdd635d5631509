"""Finding seats."""

from collections.abc import Sequence

from sqlalchemy import bindparam, select
from sqlmodel import col

from db.database import Session
from db.tables import Seat, SeatKind

_OF_LICENSE = (
    select(Seat)
    .where(col(Seat.license_id) == bindparam("license"), col(Seat.kind) == bindparam("kind"))
    .order_by(col(Seat.id))
)
_TAKEN = _OF_LICENSE.where(col(Seat.freed_at).is_(None))


async def by_id(session: Session, seat_id: int | None) -> Seat | None:
    return await session.get(Seat, seat_id) if seat_id else None


async def taken(session: Session, license_id: str, kind: str = SeatKind.DEVICE) -> Sequence[Seat]:
    """Oldest first."""
    return (await session.scalars(_TAKEN, {"license": license_id, "kind": kind})).all()


async def history(session: Session, license_id: str, kind: str = SeatKind.DEVICE) -> Sequence[Seat]:
    """Freed seats too."""
    return (await session.scalars(_OF_LICENSE, {"license": license_id, "kind": kind})).all()
