"""Finding people."""

from collections.abc import Sequence

from sqlalchemy import bindparam, select, update
from sqlmodel import col

from db import lookups
from db.database import Session
from db.tables import Customer

_BY_TELEGRAM_ID = select(Customer).where(col(Customer.telegram_id) == bindparam("id"))


async def by_id(session: Session, customer_id: int | None) -> Customer | None:
    return await lookups.by_id(session, Customer, customer_id)


async def by_telegram_id(session: Session, telegram_id: int) -> Customer | None:
    return (await session.scalars(_BY_TELEGRAM_ID, {"id": telegram_id})).first()


async def by_email(session: Session, email: str) -> Customer | None:
    return (await session.scalars(select(Customer).filter_by(email=email.lower()))).first()


async def by_username(session: Session, username: str) -> Customer | None:
    return (await session.scalars(select(Customer).filter_by(username=username.lower()))).first()


async def admins(session: Session) -> Sequence[Customer]:
    """The staff, in every role."""
    found = await session.scalars(select(Customer).where(col(Customer.admin).is_not(None)))
    return sorted(found, key=lambda each: each.id)


async def release_username(session: Session, username: str) -> None:
    """Usernames change hands; only the latest account seen with one may keep it."""
    query = update(Customer).where(col(Customer.username) == username).values(username=None)
    await session.execute(query)


async def mark_unreachable(session: Session, telegram_id: int) -> None:
    query = update(Customer).where(col(Customer.telegram_id) == telegram_id)
    await session.execute(query.values(unreachable=True))


async def by_erased_id(session: Session, digest: str) -> Customer | None:
    return (await session.scalars(select(Customer).filter_by(erased_as=digest))).first()
