"""Finding a license's ledger."""

from collections.abc import Sequence

from sqlalchemy import or_, select
from sqlmodel import col

from db.database import Session
from db.tables import LedgerEntry


async def touching(session: Session, license_id: str) -> Sequence[LedgerEntry]:
    """The license's own entries, and those of the plans that replaced it."""
    its = or_(col(LedgerEntry.license_id) == license_id, col(LedgerEntry.replaces_id) == license_id)
    return (await session.scalars(select(LedgerEntry).where(its))).all()
