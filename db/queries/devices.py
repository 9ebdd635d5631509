"""Finding devices, their hardware marks and who has used them."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from sqlalchemy import select
from sqlmodel import col

from db import lookups
from db.database import Session
from db.lookups import Lookup
from db.tables import Customer, Device, DeviceUser, HardwareMark

BY_HASH = Lookup(Device, "lookup")
BLOCKED = Lookup(Device, "lookup", col(Device.block).is_not(None))
MARKS = Lookup(HardwareMark, "device_id")
# Limited, since anyone can send any mark any number of times. Only rare marks identify a machine.
SHOWING = Lookup(HardwareMark, "value", limit=20)


async def by_id(session: Session, device_id: int | None) -> Device | None:
    return await lookups.by_id(session, Device, device_id)


async def by_hash(session: Session, product: str, device_hash: str) -> Device | None:
    found = await BY_HASH.of(session, device_hash.lower())
    return next((device for device in found if device.product == product), None)


async def marks(session: Session, device_id: int) -> set[tuple[str, str]]:
    return {(mark.kind, mark.value) for mark in await MARKS.of(session, device_id)}


async def marks_of_lookalikes(
    session: Session, device: Device, values: Collection[str]
) -> dict[int, set[tuple[str, str]]]:
    """All marks of the product's other devices that have shown one of these values."""
    sharing = {mark.device_id for mark in await SHOWING.of_each(session, values)} - {device.id}
    found = defaultdict(set)
    if sharing:
        query = select(col(HardwareMark.device_id), col(HardwareMark.kind), col(HardwareMark.value))
        query = query.join(Device).where(
            col(Device.id).in_(sharing), col(Device.product) == device.product
        )
        for other, kind, value in await session.execute(query):
            found[other].add((kind, value))
    return found


async def use_by(session: Session, customer_id: int, device_id: int) -> DeviceUser | None:
    query = select(DeviceUser).filter_by(customer_id=customer_id, device_id=device_id)
    return (await session.scalars(query)).first()


async def used_by(session: Session, customer_id: int, *others: int) -> Sequence[DeviceUser]:
    """The records of which devices these customers have used, latest first."""
    query = select(DeviceUser).where(col(DeviceUser.customer_id).in_((customer_id, *others)))
    return (await session.scalars(query.order_by(col(DeviceUser.id).desc()))).all()


async def senders_of(session: Session, device_id: int, limit: int) -> Sequence[Customer]:
    """Who has sent requests from this device, latest first."""
    query = select(Customer).join(DeviceUser).where(col(DeviceUser.device_id) == device_id)
    return (await session.scalars(query.order_by(col(DeviceUser.id).desc()).limit(limit))).all()


async def by_ids(session: Session, ids: Collection[int]) -> Sequence[Device]:
    query = select(Device).where(col(Device.id).in_(ids)).order_by(col(Device.id))
    return (await session.scalars(query)).all()
