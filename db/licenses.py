"""Finding licenses."""

from collections.abc import Collection, Sequence

from sqlalchemy import bindparam, or_, select, union_all
from sqlmodel import col

from db.database import Session
from db.tables import Holder, License

_BY_KEY = select(License).where(col(License.lookup) == bindparam("lookup"))
_OWNED_OR_HELD = select(License).where(
    col(License.id).in_(
        union_all(
            select(col(License.id)).where(col(License.owner_id) == bindparam("customer")),
            select(col(Holder.license_id)).where(col(Holder.customer_id) == bindparam("customer")),
        )
    ),
    col(License.merged_into).is_(None),
)
_TRIALS_AROUND = select(License).where(
    or_(
        col(License.trial_device_id) == bindparam("device"),
        col(License.owner_id) == bindparam("customer"),
        col(License.trial_network) == bindparam("network"),
    )
)


async def by_id(session: Session, license_id: str | None) -> License | None:
    return await session.get(License, license_id) if license_id else None


async def by_key(session: Session, lookup: str) -> License | None:
    """A key that was spent on extending another license stands for that license."""
    license = (await session.scalars(_BY_KEY, {"lookup": lookup})).first()
    return await by_id(session, license.merged_into) if license and license.merged_into else license


async def of_customer(
    session: Session, customer_id: int, product: str | None = None
) -> list[License]:
    """What they own, and what they have shown the key of."""
    found = await session.scalars(_OWNED_OR_HELD, {"customer": customer_id})
    return [license for license in found if product in (None, license.product)]


async def trials_around(
    session: Session, product: str, device_id: int, customer_id: int | None, network: str | None
) -> list[License]:
    """The product's trials on this device, of this customer, or from this network."""
    values = {"device": device_id, "customer": customer_id, "network": network}
    found = await session.scalars(_TRIALS_AROUND, values)
    return [license for license in found if license.trial_device_id and license.product == product]


async def trials_on(session: Session, device_ids: Collection[int]) -> Sequence[License]:
    query = select(License).where(col(License.trial_device_id).in_(device_ids))
    return (await session.scalars(query)).all()


async def holder(session: Session, customer_id: int, license_id: str) -> Holder | None:
    return await session.get(Holder, (customer_id, license_id))
