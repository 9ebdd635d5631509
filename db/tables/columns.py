"""Column kinds that behave alike on SQLite and PostgreSQL."""

from collections.abc import Callable
from typing import Any

from sqlalchemy import JSON, BigInteger, Column, ForeignKey, Index, Integer, String, text
from sqlmodel import Field, SQLModel

# Named constraints are what lets a later migration alter them on SQLite.
SQLModel.metadata.naming_convention = {
    "pk": "pk_%(table_name)s",
    "fk": "fk_%(table_name)s_%(column_0_name)s",
    "uq": "uq_%(table_name)s_%(column_0_name)s",
    "ix": "ix_%(table_name)s_%(column_0_name)s",
}

_ID = BigInteger().with_variant(Integer, "sqlite")  # SQLite numbers only an INTEGER key by itself
_BYTEWISE = String().with_variant(String(collation="C"), "postgresql")


def serial() -> Any:
    return Field(default=None, primary_key=True, sa_type=_ID)


def big(**options: Any) -> Any:
    """A 64-bit number. Telegram's ids need 52 bits, and a plain `int` has 32 on PostgreSQL."""
    return Field(sa_type=BigInteger, **options)


def searchable(**options: Any) -> Any:
    """Text that sorts by its bytes, so that an index can find a prefix under any locale."""
    return Field(sa_type=_BYTEWISE, **options)


def document(empty: Callable[[], Any] = dict) -> Any:
    """A JSON value. Assign a new value to change it: edits in place are not noticed."""
    return Field(default=empty(), sa_type=JSON)  # `Row` copies it


def ref(table: str, *, required: bool = False, key: bool = False) -> Any:
    """A foreign key, checked at commit so that one flush may write its rows in any order.

    Index a foreign key to a license or a device: SQLite searches the column whenever such a row is
    inserted or deleted.
    """
    target = ForeignKey(f"{table}.id", deferrable=True, initially="DEFERRED")
    kind = _BYTEWISE if table == "license" else _ID
    column = Column(kind, target, nullable=not (required or key), primary_key=key)
    return Field(default=None, sa_column=column)


def index(table: str, *columns: str, where: str | None = None, unique: bool = False) -> Index:
    condition = text(where) if where else None
    name = "_".join(("ix", table, *columns))
    return Index(name, *columns, unique=unique, sqlite_where=condition, postgresql_where=condition)


def sparse_index(table: str, column: str, *, unique: bool = False) -> Index:
    """An index of the rows that have a value. On a NOT NULL column, SQLite would never use it."""
    return index(table, column, where=f"{column} IS NOT NULL", unique=unique)
