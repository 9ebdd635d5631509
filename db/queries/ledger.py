"""Finding a license's ledger."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta

from sqlalchemy import or_, select
from sqlmodel import col

from db.database import Session
from db.lookups import Lookup
from db.tables import Goodwill, LedgerEntry

_REPLACING = Lookup(LedgerEntry, "replaces_id")


async def touching(session: Session, license_id: str) -> Sequence[LedgerEntry]:
    """The license's own entries, and those of the plans that replaced it."""
    its = or_(col(LedgerEntry.license_id) == license_id, col(LedgerEntry.replaces_id) == license_id)
    return (await session.scalars(select(LedgerEntry).where(its))).all()


async def replacing(session: Session, license_ids: Collection[str]) -> Sequence[LedgerEntry]:
    """The entries of the plans that replaced any of these licenses."""
    return await _REPLACING.of_each(session, license_ids)


async def goodwill_since(session: Session, license_id: str, since: datetime) -> timedelta:
    query = select(col(Goodwill.span)).filter_by(license_id=license_id)
    return sum(await session.scalars(query.where(col(Goodwill.at) > since)), timedelta())
