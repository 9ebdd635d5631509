"""Finding things by how their names begin. Every query here is one range of an index."""

from collections.abc import Sequence
from typing import Any, TypeVar

from sqlalchemy import select, text
from sqlmodel import col

from db.database import Session
from db.lookups import matching
from db.tables import Customer, Device, License, Seat

Row = TypeVar("Row")

_LAST_CHARACTER = "\U0010ffff"


async def licenses_by_id(session: Session, prefix: str, limit: int) -> Sequence[License]:
    return await _beginning(session, License, col(License.id), prefix, limit)


async def licenses_by_key(session: Session, prefix: str, limit: int) -> Sequence[License]:
    return await _beginning(session, License, col(License.lookup), prefix, limit)


async def devices_by_hash(session: Session, prefix: str, limit: int) -> Sequence[Device]:
    return await _beginning(session, Device, col(Device.lookup), prefix, limit)


async def customers_by_username(session: Session, prefix: str, limit: int) -> Sequence[Customer]:
    return await _beginning(session, Customer, col(Customer.username), prefix, limit)


async def customers_by_name(session: Session, prefix: str, limit: int) -> Sequence[Customer]:
    return [
        *await _beginning(session, Customer, col(Customer.search_name), prefix, limit),
        *await _beginning(session, Customer, col(Customer.search_surname), prefix, limit),
    ]


async def customers_by_email(session: Session, prefix: str, limit: int) -> Sequence[Customer]:
    return await _beginning(session, Customer, col(Customer.email), prefix, limit)


async def domain_seats(session: Session, prefix: str, limit: int) -> Sequence[Seat]:
    # Spelled as in its index, which SQLite would otherwise skip.
    return await _beginning(session, Seat, col(Seat.name), prefix, limit, text("kind = 'domain'"))


async def _beginning(
    session: Session, table: type[Row], column: Any, prefix: str, limit: int, *only: Any
) -> Sequence[Row]:
    """The rows whose `column` begins with `prefix`. An exact match comes first."""
    query = select(table).where(column >= prefix, column < prefix + _LAST_CHARACTER, *only)
    return (await session.scalars(query.order_by(column).limit(limit))).all()


async def latest(session: Session, table: Any, limit: int, **having: object) -> Sequence[Any]:
    """The newest rows that have the values in `having`. A tuple matches any of its items."""
    query = select(table).order_by(
        getattr(table, "created_at" if table is License else "id").desc()
    )
    return (await session.scalars(query.where(*matching(table, having)).limit(limit))).all()
