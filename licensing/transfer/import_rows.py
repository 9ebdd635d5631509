"""What the rows of an imported table mean, given the catalog. Nothing here is guessed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta

from db.tables import State
from licensing.catalog import Catalog
from licensing.formats import dates, domain_name, license_key
from licensing.formats.dates import Order
from licensing.formats.license_file import FOREVER
from licensing.formats.license_table import Row, Table
from licensing.formats.text import normalized
from licensing.people import accounts

_MAX_LISTED = 1000
_NO_END = {"lifetime", "never", "perpetual", "unlimited", "forever", "∞"}
_STATES = {state.value: state for state in State} | {
    **dict.fromkeys(("", "valid", "enabled", "unused", "expired", "expiring"), State.ACTIVE),
    "canceled": State.CANCELLED,
    "refunded": State.CANCELLED,
    "disabled": State.SUSPENDED,
    "banned": State.REVOKED,
}


@dataclass(frozen=True)
class Choices:
    """What the file leaves open."""

    product: str | None = None
    plan: str | None = None
    dates: Order | None = None
    encoding: str | None = None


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
        return "for life" if self.lifetime or self.starts_at else "from first use"


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)  # by line
    ambiguous: tuple[int, str] | None = None  # the first date that reads two ways


def interpret(table: Table, catalog: Catalog, choices: Choices, now: datetime) -> Reading:
    typed = [
        row.cells[name] for row in table.rows for name in ("start", "end") if name in row.cells
    ]
    shown = {order for each in typed if (order := dates.order_shown_by(each))}
    order = choices.dates or (shown.pop() if len(shown) == 1 else None)
    reading, lines = Reading(), dict[str, int]()
    for row in table.rows:
        try:
            entry = _entry(row, table, catalog, choices, order, now)
            if lines.setdefault(entry.lookup, row.line) != row.line:
                raise ValueError(f"its key is also on line {lines[entry.lookup]}")
            reading.entries.append(entry)
        except dates.Ambiguous as error:
            reading.ambiguous = reading.ambiguous or (row.line, str(error))
        except ValueError as error:
            reading.faults.append((row.line, str(error)))
    return reading


def _entry(
    row: Row, table: Table, catalog: Catalog, choices: Choices, order: Order | None, now: datetime
) -> Entry:
    if row.fault:
        raise ValueError(row.fault)
    cells = row.cells
    key = _key(cells.get("key", ""))
    names = {slug: product.name for slug, product in catalog.products.items()}
    product = _one_of("product", cells.get("product", choices.product), names)
    plans = catalog.product(product).plans
    plan = _one_of("plan", cells.get("plan", choices.plan), {n: plans[n].name or n for n in plans})
    status = _plain(cells.get("status", ""))
    if status not in _STATES:
        raise ValueError(f"the status {status[:40]!r} is none of: {', '.join(State)}")
    start = _date(cells.get("start"), order, time())
    lifetime = _plain(cells.get("end", "")) in _NO_END
    end = None if lifetime else _date(cells.get("end"), order, time(23, 59))
    if end and end >= FOREVER:
        end, lifetime = None, True
    if start and not (end or lifetime) and (days := plans[plan].days):
        if "end" in table.columns:
            raise ValueError('it has a start but no end; give a date, or write "lifetime"')
        end = min(start + timedelta(days=days), FOREVER)
    if start and end and end < start:
        raise ValueError("it ends before it starts")
    if status == "expired" and (end is None or end > now + timedelta(days=1)):
        raise ValueError("it is expired, but has no end in the past")
    if (email := cells.get("email")) and not accounts.is_email(email):
        raise ValueError(f"{email[:80]!r} is not an e-mail address")
    machines = _listed(cells.get("machines", ""))
    if not all(re.fullmatch(r"[!-~]{32,128}", each) for each in machines):
        raise ValueError("a machine id has 32 to 128 characters")
    seats = _number(cells, "seats", 1_000_000)
    if len(machines) > (seats or plans[plan].seats):
        raise ValueError("it has more machines than seats")
    return Entry(
        *(row.line, key, product, plan, _STATES[status], start, end, lifetime, seats),
        ended=end is not None and end <= now,
        email=email.lower() if email else None,
        name=" ".join(cells.get("name", "").split()),
        telegram_id=_number(cells, "telegram_id", 2**53),
        machines=machines,
        domains=sorted({domain_name.licensable(e) for e in _listed(cells.get("domains", ""))}),
    )


def _key(typed: str) -> str:
    if re.fullmatch(r"\d[.,]\d+E\+\d+", typed):
        raise ValueError(f"the spreadsheet has rounded the key to {typed}; export it again as text")
    lookup = license_key.canonical(typed)
    least, most = license_key.MIN_LENGTH, license_key.MAX_LENGTH
    if not (least <= len(lookup) <= most and len(typed) <= 200):
        raise ValueError(f"a key has {least} to {most} letters and digits")
    if not (lookup.isascii() and typed.isprintable()):
        raise ValueError("a key has only Latin letters, digits and punctuation")
    return typed


def _one_of(what: str, typed: str | None, names: Mapping[str, str]) -> str:
    """By its short name, or by the name that customers see."""
    if typed is None and len(names) == 1:
        return next(iter(names))
    wanted = _plain(typed or "")
    named = [slug for slug, name in names.items() if _plain(name) == wanted]
    if wanted in names or len(named) == 1:
        return wanted if wanted in names else named[0]
    found = f"the {what} {typed[:40]!r} is unknown" if typed else f"it names no {what}"
    raise ValueError(f"{found}; the catalog has: {', '.join(names)}")


def _date(typed: str | None, order: Order | None, default_time: time) -> datetime | None:
    if typed is None:
        return None
    try:
        moment = dates.read_date(typed[:60], order, default_time)
    except dates.Ambiguous:
        raise
    except ValueError:
        raise ValueError(f"{typed[:40]!r} is not a date; write it as 2030-12-31") from None
    if moment.year < 1980 or 2400 < moment.year < 2800:  # the latter are Buddhist years
        raise ValueError(f"{typed[:40]!r} is not in a likely year of the Western calendar")
    return moment


def _number(cells: Mapping[str, str], name: str, most: int) -> int | None:
    if name not in cells:
        return None
    found = re.fullmatch(r"(\d{1,16})(?:[.,]0{1,2})?", _plain(cells[name]), re.ASCII)
    if found is None or not 0 < int(found[1]) <= most:
        raise ValueError(f"{name} must be a whole number in plain digits, not {cells[name][:40]!r}")
    return int(found[1])


def _listed(typed: str) -> list[str]:
    if len(found := re.findall(r"[^\s,;|]+", typed)) > _MAX_LISTED:
        raise ValueError(f"a cell lists over {_MAX_LISTED} machines or domains")
    return list({each.lower(): each for each in found}.values())


def _plain(cell: str) -> str:
    """Whatever its case, and whether or not it was typed in full-width letters."""
    return normalized(cell).casefold()
