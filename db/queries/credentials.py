"""Finding logins, API keys, members' keys, admin tokens and one-time links."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import delete, func, select
from sqlmodel import col

from db import lookups
from db.database import Session
from db.lookups import Lookup
from db.tables import AdminToken, ApiKey, Invitation, License, Login, Member, Seat, Ticket

API_KEYS = Lookup(ApiKey, "digest")
MEMBER_KEYS = Lookup(Member, "lookup")


async def login(session: Session, login_id: str) -> Login | None:
    return await lookups.by_id(session, Login, login_id)


async def logins_of(session: Session, customer_id: int) -> Sequence[Login]:
    return (await session.scalars(select(Login).filter_by(customer_id=customer_id))).all()


async def api_key(session: Session, digest: str) -> ApiKey | None:
    return next(iter(await API_KEYS.of(session, digest)), None)


async def api_keys_of(session: Session, license_id: str) -> Sequence[ApiKey]:
    query = select(ApiKey).filter_by(license_id=license_id).order_by(col(ApiKey.id))
    return (await session.scalars(query)).all()


async def member(session: Session, member_id: int | None) -> Member | None:
    return await lookups.by_id(session, Member, member_id)


async def member_with_key(session: Session, lookup: str) -> Member | None:
    return next(iter(await MEMBER_KEYS.of(session, lookup)), None)


async def members(session: Session, **about: int | str) -> Sequence[Member]:
    """The members of a `license_id` or with a `customer_id`, removed ones too, oldest first."""
    return (await session.scalars(select(Member).filter_by(**about).order_by(col(Member.id)))).all()


async def admin_tokens(session: Session) -> Sequence[AdminToken]:
    return (await session.scalars(select(AdminToken).order_by(col(AdminToken.name)))).all()


async def invitations(session: Session, now: datetime) -> Sequence[Invitation]:
    query = select(Invitation).where(col(Invitation.expires_at) > now)
    return (await session.scalars(query.order_by(col(Invitation.expires_at)))).all()


async def count_tickets(session: Session, customer_id: int, purpose: str, now: datetime) -> int:
    query = select(func.count()).select_from(Ticket).where(col(Ticket.expires_at) > now)
    return await session.scalar(query.filter_by(customer_id=customer_id, purpose=purpose)) or 0


async def drop_tickets(session: Session, customer_id: int, *purposes: str) -> None:
    query = delete(Ticket).filter_by(customer_id=customer_id)
    await session.execute(query.where(col(Ticket.purpose).in_(purposes)))


async def end_logins_elsewhere(session: Session, customer_id: int) -> None:
    """Delete an account's logins on licenses that it does not own itself."""
    own = select(col(Seat.id)).join(License).where(col(License.owner_id) == customer_id)
    query = delete(Login).filter_by(customer_id=customer_id)
    await session.execute(query.where(col(Login.seat_id).not_in(own)))
