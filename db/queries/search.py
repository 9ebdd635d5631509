"""Finding things by how their names begin, or by words anywhere in their texts."""

from collections.abc import Collection, Sequence
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy import Select, String, func, literal_column, select, text
from sqlmodel import col

from db.database import Session
from db.lookups import matching
from db.queries import credentials, licenses
from db.tables import Customer, Device, License, Seat
from db.text_index import folding, on_sqlite
from db.text_index.sources import Source

Row = TypeVar("Row")

_LAST_CHARACTER = "\U0010ffff"


async def licenses_by_id(session: Session, prefix: str, limit: int) -> Sequence[License]:
    return await _beginning(session, License, col(License.id), prefix, limit)


async def licenses_by_key(session: Session, prefix: str, limit: int) -> Sequence[License]:
    return await _beginning(session, License, col(License.lookup), prefix, limit)


async def devices_by_hash(session: Session, prefix: str, limit: int) -> Sequence[Device]:
    return await _beginning(session, Device, col(Device.lookup), prefix, limit)


async def customers_by_username(session: Session, prefix: str, limit: int) -> Sequence[Customer]:
    return await _beginning(session, Customer, col(Customer.username), prefix, limit)


async def customers_by_name(session: Session, prefix: str, limit: int) -> Sequence[Customer]:
    return [
        *await _beginning(session, Customer, col(Customer.search_name), prefix, limit),
        *await _beginning(session, Customer, col(Customer.search_surname), prefix, limit),
    ]


async def customers_by_email(session: Session, prefix: str, limit: int) -> Sequence[Customer]:
    return await _beginning(session, Customer, col(Customer.email), prefix, limit)


async def domain_seats(session: Session, prefix: str, limit: int) -> Sequence[Seat]:
    # Spelled as in its index, which SQLite would otherwise skip.
    return await _beginning(session, Seat, col(Seat.name), prefix, limit, text("kind = 'domain'"))


async def terms_for(session: Session, words: Sequence[str]) -> list[str]:
    """What `containing` takes. The database folds the words, as it folded its texts."""
    folded = (await session.execute(select(*map(func.search_fold, words)))).one() if words else ()
    return [term for word in folded if (term := folding.term(word))]


async def containing(
    session: Session, source: Source[Row], terms: Sequence[str], limit: int
) -> list[tuple[Row, str]]:
    """Some of the rows whose text has all the terms, each with that text as it was written."""
    if not terms:
        return []
    row_id = sa.inspect(source.table, raiseerr=True).primary_key[0]
    found = _entries_with(session, source, terms).limit(limit)
    query = select(source.table, literal_column(source.text_of(source.table_name), String))
    rows = await session.execute(query.where(row_id.in_(found)).order_by(row_id.desc()))
    return [(row, written) for row, written in rows]


async def keys_among(session: Session, lookups: Collection[str]) -> set[str]:
    """Those of these canonical keys that belong to a license or a member."""
    of_licenses = await licenses.BY_KEY.of_each(session, lookups)
    of_members = await credentials.MEMBER_KEYS.of_each(session, lookups)
    return {each.lookup for each in of_licenses} | {each.lookup or "" for each in of_members}


def _entries_with(session: Session, source: Source[Any], terms: Sequence[str]) -> Select[Any]:
    entries = sa.table(source.entries, sa.column("id"), sa.column("row_id"), sa.column("folded"))
    query, folded = select(entries.c.row_id), entries.c.folded
    if session.get_bind().dialect.name == "postgresql":  # pg_trgm serves LIKE, if it is there
        return query.where(*(folded.contains(term, autoescape=True) for term in terms))
    if not on_sqlite.has_trigrams():
        return query.where(*(func.instr(folded, term) > 0 for term in terms))
    trigrams = sa.table(source.trigrams, sa.column("rowid"), sa.column("folded"))
    phrases = " ".join('"{}"'.format(term.replace('"', '""')) for term in terms)
    query = query.join_from(trigrams, entries, entries.c.id == trigrams.c.rowid)
    return query.where(trigrams.c.folded.match(phrases))


async def _beginning(
    session: Session, table: type[Row], column: Any, prefix: str, limit: int, *only: Any
) -> Sequence[Row]:
    """The rows whose `column` begins with `prefix`. An exact match comes first."""
    query = select(table).where(column >= prefix, column < prefix + _LAST_CHARACTER, *only)
    return (await session.scalars(query.order_by(column).limit(limit))).all()


async def latest(session: Session, table: Any, limit: int, **having: object) -> Sequence[Any]:
    """The newest rows that have the values in `having`. A tuple matches any of its items."""
    query = select(table).order_by(
        getattr(table, "created_at" if table is License else "id").desc()
    )
    return (await session.scalars(query.where(*matching(table, having)).limit(limit))).all()
