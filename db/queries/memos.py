"""Named values, and the list of signing keys that the desk has known."""

from collections.abc import Sequence

from sqlalchemy import select

from db import lookups
from db.database import Session
from db.tables import KnownKey, Memo


async def recall(session: Session, name: str) -> str | None:
    memo = await lookups.by_id(session, Memo, name)
    return memo.value if memo else None


async def note(session: Session, name: str, value: str) -> None:
    await session.merge(Memo(name=name, value=value))


async def known_keys(session: Session) -> Sequence[KnownKey]:
    return (await session.scalars(select(KnownKey))).all()
