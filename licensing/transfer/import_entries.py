"""An import's data: what the vendor chose, and each license as the table has it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal

from db.tables import State
from licensing.formats import license_key
from licensing.formats.dates import Order

EmptyEnd = Literal["lifetime", "unused"]


@dataclass(frozen=True)
class Choices:
    """The vendor's answers to the questions that the imported file leaves open."""

    product: str | None = None
    plan: str | None = None
    dates: Order | None = None
    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # a heading, and what it holds
    statuses: Mapping[str, str] = field(default_factory=dict)  # a word, and what it means
    names: Mapping[str, str] = field(default_factory=dict)  # a product or plan name, and its slug
    empty_end: EmptyEnd | None = None
    update: bool = False  # correct the licenses that are here already
    sheet: str | None = None  # of a workbook that has several


@dataclass(frozen=True)
class Entry:
    line: int
    key: str
    product: str
    plan: str
    state: State
    starts_at: datetime | None
    ends_at: datetime | None
    lifetime: bool
    seats: int | None
    ended: bool
    email: str | None
    name: str
    telegram_id: int | None
    machines: list[str]
    domains: list[str]
    days: int | None = None  # from first use, in place of the plan's
    unused: bool = False  # its term, even one for life, waits for its first use
    terms: dict[str, Any] = field(default_factory=dict)  # in place of the plan's
    usage: int = 0
    note: str | None = None
    id: str | None = None
    other_keys: list[str] = field(default_factory=list)  # that lead to the same license
    has_state: bool = True  # false if no column of the table gives the state

    @property
    def lookup(self) -> str:
        return license_key.canonical(self.key)

    @property
    def status(self) -> str:
        return "expired" if self.ended and self.state == State.ACTIVE else self.state

    @property
    def term(self) -> str:
        if self.ends_at:
            return f"until {self.ends_at:%Y-%m-%d}"
        if self.lifetime or self.starts_at:
            return "for life"
        return f"{self.days} days from first use" if self.days else "from first use"


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)  # by line
    ambiguous: tuple[int, str] | None = None  # the first date that reads two ways
    statuses: dict[str, str | None] = field(default_factory=dict)  # word to meaning, or None
    unknown_names: dict[str, str] = field(default_factory=dict)  # name to "product" or "plan"
    open_end: int | None = None  # the first line whose empty end could mean two things


def why_same(key: str, other: str) -> str:
    return (
        ""
        if key == other
        else f", as {other[:60]}: case, spaces, punctuation and look-alike letters do not count"
    )
