"""Finding rows by one column, in a way that many checks can share.

`preload` fetches the rows for many values with one query, and keeps them for the session. It is
only a hint: whatever was not preloaded, or may have changed since, is fetched as usual.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from sqlalchemy import bindparam, event, orm, select
from sqlalchemy.ext.asyncio import AsyncSession

Found = TypeVar("Found")
_MOST_VALUES = 500  # per statement; an older SQLite takes no more than 999


class Lookup(Generic[Found]):
    """A table's rows with a given value in `column`: all of them, or the first `limit`."""

    def __init__(
        self,
        table: type[Found],
        column: str,
        *where: Any,
        order: Any = None,
        limit: int | None = None,
    ) -> None:
        self.table, self._column, self._limit = table, column, limit
        query, field = select(table).where(*where).order_by(order), getattr(table, column)
        self._one = query.where(field == bindparam("value")).limit(limit)
        self._many = query.where(field.in_(bindparam("values", expanding=True)))
        if limit:
            self._many = self._many.limit(bindparam("most"))

    async def of(self, session: AsyncSession, value: Hashable) -> Sequence[Found]:
        if (rows := self._known(session, value)) is not None:
            return rows
        return (await session.scalars(self._one, {"value": value})).all()

    async def of_each(self, session: AsyncSession, values: Collection[Hashable]) -> list[Found]:
        if self._limit or all(self._known(session, value) is not None for value in values):
            return [row for value in values for row in await self.of(session, value)]
        listed, found = list(values), list[Found]()
        for start in range(0, len(listed), _MOST_VALUES):
            some = listed[start : start + _MOST_VALUES]
            found += await session.scalars(self._many, {"values": some})
        return found

    async def preload(
        self, session: AsyncSession, values: Iterable[Hashable | None]
    ) -> list[Found]:
        found: dict[Hashable, list[Found]] = {value: [] for value in values if value is not None}
        if not found:
            return []
        most = (self._limit or 0) + 4 * len(found)
        rows = list(await session.scalars(self._many, {"values": list(found), "most": most}))
        if not self._limit or len(rows) < most:  # else the limit may have cut some rows off
            for row in rows:
                found[getattr(row, self._column)].append(row)
            known = session.info.setdefault("preloaded", {}).setdefault(self, {})
            known.update({value: some[: self._limit] for value, some in found.items()})
        return rows

    def _known(self, session: AsyncSession, value: Hashable) -> list[Found] | None:
        info = session.sync_session.info
        if (known := info.get("preloaded")) is None or self not in known:
            return None
        rows: list[Found] | None = known[self].get(value)
        spoilt = info.get("spoilt")
        return None if rows and spoilt and any(id(row) in spoilt for row in rows) else rows


def matching(table: type, values: Mapping[str, object]) -> list[Any]:
    """Conditions for these columns' values. A tuple stands for any one of its items."""
    columns = ((getattr(table, name), value) for name, value in values.items())
    return [c.in_(value) if isinstance(value, tuple) else c == value for c, value in columns]


async def by_id(session: AsyncSession, table: type[Found], key: object) -> Found | None:
    """As `session.get`, at a tenth of its cost for a row that the session has already."""
    if not key:
        return None
    held: Found | None = session.sync_session.identity_map.get((table, (key,), None))
    return held or await session.get(table, key)


def discard_changes(session: AsyncSession) -> bool:
    """Forget whatever has been changed, added or deleted. Returns whether there was any."""
    inner = session.sync_session
    changed = [*inner.new, *inner.deleted, *filter(inner.is_modified, inner.dirty)]
    for row in changed:
        inner.expunge(row)
        inner.info.setdefault("spoilt", {})[id(row)] = row
    return bool(inner.info.pop("at_commit", None) or changed)


@event.listens_for(orm.Session, "transient_to_pending")
@event.listens_for(orm.Session, "detached_to_persistent")
@event.listens_for(orm.Session, "persistent_to_deleted")
def _forget_its_table(session: orm.Session, row: object) -> None:
    for lookup, known in session.info.get("preloaded", {}).items():
        if isinstance(row, lookup.table):
            known.clear()
