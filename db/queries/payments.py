"""Finding offers, payments and renewals."""

from collections.abc import Collection, Sequence

from sqlalchemy import select
from sqlmodel import col

from db.database import Session
from db.lookups import Lookup, matching
from db.tables import Offer, Payment, Renewal

_RENEWALS = Lookup(Renewal, "license_id")
_PAYMENTS = Lookup(Payment, "license_id")


async def offer(session: Session, offer_id: str | None) -> Offer | None:
    return await session.get(Offer, offer_id) if offer_id else None


async def offers_like(session: Session, offer: Offer) -> Sequence[Offer]:
    same = ("customer_id", "product", "plan", "stars", "replaces_id", "purpose", "license_id")
    query = select(Offer).filter_by(**{name: getattr(offer, name) for name in same})
    return (await session.scalars(query)).all()


async def by_id(session: Session, payment_id: int | None) -> Payment | None:
    return await session.get(Payment, payment_id) if payment_id else None


async def by_charge(session: Session, charge_id: str) -> Payment | None:
    return (await session.scalars(select(Payment).filter_by(charge_id=charge_id))).first()


async def where(session: Session, **about: int | str | tuple[int, ...]) -> Sequence[Payment]:
    """The matching payments, newest first.

    `about` filters by `license_id`, `customer_id` or `carried_to`. A tuple matches any of its
    items.
    """
    query = select(Payment).where(*matching(Payment, about)).order_by(col(Payment.id).desc())
    return (await session.scalars(query)).all()


async def renewals(session: Session, **about: int | str) -> Sequence[Renewal]:
    """The renewals of a `license_id`, or of an `offer_id` and a `customer_id`, oldest first."""
    query = select(Renewal).filter_by(**about).order_by(col(Renewal.id))
    return (await session.scalars(query)).all()


async def renewals_of(session: Session, license_ids: Collection[str]) -> Sequence[Renewal]:
    return await _RENEWALS.of_each(session, license_ids)


async def paid_in_stars(session: Session, license_ids: Collection[str]) -> set[str | None]:
    """The ids, among these, of the licenses that have a payment in Telegram Stars."""
    return {each.license_id for each in await _PAYMENTS.of_each(session, license_ids) if each.stars}


async def paid_for(session: Session, license_ids: Collection[str]) -> set[str | None]:
    """The ids, among these, of the licenses that have any payment."""
    return {each.license_id for each in await _PAYMENTS.of_each(session, license_ids)}
