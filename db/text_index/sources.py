"""Which text of which table is indexed. A change here rebuilds the index at the next start."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from db.tables import Customer, Device, License, Member, Sale, Seat

Row = TypeVar("Row")
Run = Callable[[str], Any]  # executes a statement, and returns its cursor

PREFIX = "search_"  # of every table, trigger and function of the index


@dataclass(frozen=True)
class Source(Generic[Row]):
    """`sql` gives a row's text on either database, with `{row}` before each column.

    A row whose text is empty or NULL has no entry.
    """

    name: str
    table: type[Row]
    sql: str

    @property
    def table_name(self) -> str:
        return self.table.__name__.lower()

    @property
    def entries(self) -> str:
        """The table of folded texts."""
        return PREFIX + self.name

    @property
    def trigrams(self) -> str:
        """The trigram index on `entries`, where the host can make one."""
        return f"{self.entries}_trigrams"

    @property
    def columns(self) -> str:
        return ", ".join(sorted(set(re.findall(r"\{row\}\.(\w+)", self.sql))))

    def text_of(self, row: str) -> str:
        return f"coalesce(trim({self.sql.format(row=row)}), '')"

    def insert(self, row: str) -> str:
        """The statement that adds the entry of a trigger's `NEW` row, or those of a whole table."""
        text, every = self.text_of(row), f"FROM {row}" if row == self.table_name else ""
        return f"""
            INSERT INTO {self.entries} (row_id, folded)
            SELECT {row}.id, search_fold({text}) {every} WHERE {text} != ''"""


def _joined(*parts: str) -> str:
    return " || ' ' || ".join(f"coalesce({part}, '')" for part in parts)


_FORMER_EMAILS = """
    replace(replace(replace(CAST({row}.former_emails AS TEXT), '[', ''), ']', ''), '"', ' ')"""
_DOMAIN = "CASE WHEN {row}.kind = 'domain' THEN {row}.name END"
_BUYER = _joined("{row}.name", "{row}.email", "{row}.charge")

CUSTOMERS = Source(
    "customer",
    Customer,
    _joined("{row}.name", "'@' || {row}.username", "{row}.email", _FORMER_EMAILS),
)
NOTES = Source("note", License, "{row}.note")
DEVICES = Source("device", Device, "search_json({row}.details, 'machine_name')")
SEATS = Source("seat", Seat, _joined("{row}.nickname", _DOMAIN))
MEMBERS = Source("member", Member, "CASE WHEN {row}.key IS NOT NULL THEN {row}.name END")
OPEN_SALES = Source("sale", Sale, f"CASE WHEN {{row}}.closed_at IS NULL THEN {_BUYER} END")
# No other part of a key is indexed.
KEYS = Source("key", License, "search_last_group({row}.key)")
MEMBER_KEYS = Source("member_key", Member, "search_last_group({row}.key)")

PERSONAL = (CUSTOMERS, NOTES, DEVICES, SEATS, MEMBERS, OPEN_SALES)
ALL = (*PERSONAL, KEYS, MEMBER_KEYS)
