"""Finding devices, their hardware marks and their sightings."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from sqlalchemy import bindparam, select
from sqlmodel import col

from db.database import Session
from db.tables import Customer, Device, HardwareMark, Sighting

_BY_HASH = select(Device).where(
    col(Device.lookup) == bindparam("lookup"), col(Device.product) == bindparam("product")
)


async def by_id(session: Session, device_id: int | None) -> Device | None:
    return await session.get(Device, device_id) if device_id else None


async def by_hash(session: Session, product: str, device_hash: str) -> Device | None:
    found = await session.scalars(_BY_HASH, {"lookup": device_hash.lower(), "product": product})
    return found.first()


async def marks(session: Session, device_id: int) -> set[tuple[str, str]]:
    query = select(col(HardwareMark.kind), col(HardwareMark.value))
    rows = await session.execute(query.where(col(HardwareMark.device_id) == device_id))
    return {(kind, value) for kind, value in rows}


async def marks_of_lookalikes(
    session: Session, device: Device, values: Collection[str]
) -> dict[int, set[tuple[str, str]]]:
    """All marks of the product's other devices that have shown one of these values."""
    sharing = select(col(HardwareMark.device_id)).where(col(HardwareMark.value).in_(values))
    query = (
        select(HardwareMark)
        .join(Device)
        .where(col(Device.id).in_(sharing), col(Device.id) != device.id)
        .where(col(Device.product) == device.product)
    )
    found = defaultdict(set)
    for mark in await session.scalars(query):
        found[mark.device_id].add((mark.kind, mark.value))
    return found


async def sighting(session: Session, customer_id: int, device_id: int) -> Sighting | None:
    query = select(Sighting).filter_by(customer_id=customer_id, device_id=device_id)
    return (await session.scalars(query)).first()


async def sightings_by(session: Session, customer_id: int) -> Sequence[Sighting]:
    """Latest first."""
    query = select(Sighting).where(col(Sighting.customer_id) == customer_id)
    return (await session.scalars(query.order_by(col(Sighting.id).desc()))).all()


async def senders_of(session: Session, device_id: int, limit: int) -> Sequence[Customer]:
    """Who has sent requests from this device, latest first."""
    query = select(Customer).join(Sighting).where(col(Sighting.device_id) == device_id)
    return (await session.scalars(query.order_by(col(Sighting.id).desc()).limit(limit))).all()


async def by_ids(session: Session, ids: Collection[int]) -> Sequence[Device]:
    query = select(Device).where(col(Device.id).in_(ids)).order_by(col(Device.id))
    return (await session.scalars(query)).all()
