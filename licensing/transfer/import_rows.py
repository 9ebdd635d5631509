"""What the rows of an imported table mean, given the catalog. Nothing here is guessed."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime, time, timedelta
from functools import cache
from typing import Any

from pydantic import ValidationError

from db.tables import State
from licensing.catalog import MAX_DAYS, Catalog, Plan, Terms
from licensing.formats import dates, domain_name, license_key
from licensing.formats.license_file import FOREVER
from licensing.transfer import import_cells, tools, vocabulary
from licensing.transfer.import_entries import Choices, Entry, Reading, why_same
from licensing.transfer.license_table import Row, Table
from licensing.transfer.vocabulary import plain, status_word

UNLIMITED = 1_000_000  # seats


def interpret(table: Table, catalog: Catalog, choices: Choices, now: datetime) -> Reading:
    reader, by_key = _Reader(table, catalog, choices, now), defaultdict(list)
    reading, bad_lines = reader.reading, dict[str, int]()
    for row in table.rows:
        try:
            entry = reader.entry(row)
            by_key[entry.lookup].append(entry)
        except dates.Ambiguous as error:
            reading.ambiguous = reading.ambiguous or (row.line, str(error))
        except ValueError as error:
            reading.faults.append((row.line, str(error)))
            bad_lines[license_key.canonical(row.cells.get("key", ""))] = row.line
    for lookup, (first, *twins) in by_key.items():
        reading.faults += [
            (twin.line, f"its key is also on line {first.line}{why_same(twin.key, first.key)}")
            for twin in twins
        ]
        differing = (twin.line for twin in twins if _gist(twin) != _gist(first))
        if line := next(differing, bad_lines.get(lookup)):
            reading.faults.append((first.line, f"line {line} says otherwise of the same key"))
        else:
            reading.entries.append(first)
    reading.faults.sort()
    return reading


def _gist(entry: Entry) -> tuple[object, ...]:
    return entry.product, entry.plan, entry.state, entry.term, entry.seats, entry.email


class _Reader:
    """Turns rows into entries, using what the whole table shows, such as its order of dates."""

    def __init__(self, table: Table, catalog: Catalog, choices: Choices, now: datetime) -> None:
        self._table, self._catalog, self._choices, self._now = table, catalog, choices, now
        self._tool, self.reading = table.tool, Reading()
        self._exported_terms = cache(_exported_terms)  # many rows may share one long text
        typed = {
            name: {row.cells[name] for row in table.rows if name in row.cells}
            for name in ("start", "end", "product", "plan", "status")
        }
        shown = {
            order
            for each in typed["start"] | typed["end"]
            if (order := dates.order_shown_by(each[:60]))
        }
        self._order = choices.dates or (shown.pop() if len(shown) == 1 else None)
        if self._order == "month-first" and not choices.dates:
            self.reading.ambiguous = _dotted_among_slashes(table)
        self._all_alike = {name for name in ("product", "plan") if len(typed[name]) <= 1}
        self._no_status = vocabulary.EMPTY if typed["status"] else ""
        self._spells_lifetime = any(plain(each) in vocabulary.NO_END for each in typed["end"])
        self._names = {plain(word): slug for word, slug in choices.names.items()}
        self._statuses = {
            **vocabulary.STATUS_OF,
            **(table.tool.statuses if table.tool else {}),
            **{status_word(word): meaning for word, meaning in choices.statuses.items()},
        }

    def entry(self, row: Row) -> Entry:
        if row.fault:
            raise ValueError(row.fault)
        cells, status = row.cells, self._status(row.cells)
        key, (product, name) = import_cells.key(cells.get("key", "")), self._sold(cells)
        plan, terms = self._catalog.plan(product, name), self._terms(cells)
        start, end, lifetime, days = self._term(row, plan, status)
        if status == "expired" and (end is None or end > self._now + timedelta(days=1)):
            raise ValueError("it is expired, but has no end in the past")
        machines = import_cells.listed(cells.get("machines", ""))
        if not all(
            re.fullmatch(r"[!-~]{1,256}" if self._tool is tools.OWN else r"[!-~]{32,128}", e)
            for e in machines
        ):
            raise ValueError("a machine id has 32 to 128 characters")
        if len(machines) > terms.get("seats", plan.seats) and self._tool is not tools.OWN:
            raise ValueError("it has more machines than seats")
        if "enabled" in self._table.columns and "enabled" not in cells and not self._tool:
            raise ValueError("enabled must be yes or no, not ''")
        person, email = import_cells.person(cells.get("name", ""), cells.get("email", ""))
        return Entry(
            *(row.line, key, product, name, _state(status, cells), start, end, lifetime),
            seats=terms.get("seats"),
            ended=end is not None and end <= self._now,
            email=email,
            name=person,
            telegram_id=_number(cells, "telegram_id", 2**53) or None,
            machines=machines,
            domains=sorted(
                {domain_name.licensable(e) for e in import_cells.listed(cells.get("domains", ""))}
            ),
            days=days,
            unused=status == "unused",
            terms=terms,
            usage=_number(cells, "usage", 2**53),
            note=cells.get("note", "")[:1000] or None,
            id=cells["id"] if re.fullmatch(r"[0-9a-f-]{36}", cells.get("id", "")) else None,
            other_keys=[
                import_cells.key(k.strip()) for k in cells.get("other_keys", "").split("|") if k
            ],
            has_state=bool(self._table.columns & {"status", "refunded", "disabled", "enabled"}),
        )

    def _status(self, cells: Mapping[str, str]) -> str:
        word = cells.get("status", self._no_status if "key" in cells else "")[:60]
        status = self._statuses.get(status_word(word))
        if word and (word in self.reading.statuses or len(self.reading.statuses) < 50):
            self.reading.statuses[word] = status
        if status not in vocabulary.STATUSES:
            raise ValueError(f"the status {word!r} is none of: {', '.join(vocabulary.STATUSES)}")
        return status

    def _sold(self, cells: Mapping[str, str]) -> tuple[str, str]:
        """The slugs of the row's product and plan.

        Another tool has its own names. If its table has only one product or plan, and the catalog
        does not know that name, the vendor's choice stands for it.
        """
        typed = {what: cells[what] for what in ("product", "plan") if what in cells}
        loose = set(self._all_alike) if self._tool not in (None, tools.OWN) else set()
        for what, word in list(typed.items()):
            if ours := self._names.get(plain(word)):
                both = dict(zip(("product", "plan"), ours.split("/"), strict=False))
                typed = both | typed | {what: both[what]} if "/" in ours else typed | {what: ours}
                loose.discard(what)
        products = {slug: each.name for slug, each in self._catalog.products.items()}
        product = self._one_of(
            "product", typed, self._choices.product, products, "product" in loose
        )
        plans = {
            slug: each.name or slug for slug, each in self._catalog.product(product).plans.items()
        }
        return product, self._one_of("plan", typed, self._choices.plan, plans, "plan" in loose)

    def _one_of(
        self,
        what: str,
        cells: Mapping[str, str],
        chosen: str | None,
        names: Mapping[str, str],
        or_chosen: bool,
    ) -> str:
        """The slug of the row's product or plan, matched by slug or by the name customers see."""
        typed = cells.get(what)
        for word in filter(None, (typed, chosen if typed is None or or_chosen else None)):
            wanted = plain(word)
            named = [slug for slug, name in names.items() if plain(name) == wanted]
            if wanted in names or len(named) == 1:
                return wanted if wanted in names else named[0]
        if len(names) == 1 and not chosen and (typed is None or or_chosen):
            return next(iter(names))
        if typed and len(self.reading.unknown_names) < 50:
            self.reading.unknown_names[typed[:100]] = what
        found = (
            f"the {what} {word[:40]!r} is unknown"
            if (word := typed or chosen or "")
            else f"it names no {what}"
        )
        raise ValueError(f"{found}; the catalog has: {', '.join(names)}")

    def _terms(self, cells: Mapping[str, str]) -> dict[str, Any]:
        if "terms" in cells:
            return self._exported_terms(cells["terms"])
        terms, limit = {}, plain(cells.get("seats", ""))
        unlimited = (*(self._tool.unlimited if self._tool else ()), *vocabulary.NO_END)
        if "seats" in self._table.columns and limit in unlimited:
            terms["seats"] = UNLIMITED
        elif limit and not terms.setdefault(
            "seats", import_cells.number("seats", limit, UNLIMITED)
        ):
            raise ValueError('0 seats could mean none or any; give a number, or write "unlimited"')
        if "seats" in terms and self._tool and self._tool.seats_are_sites:
            terms["domains"] = terms["seats"]
        return terms | (
            {"max_usage": _number(cells, "max_usage", 2**53)} if "max_usage" in cells else {}
        )

    def _term(
        self, row: Row, plan: Plan, status: str
    ) -> tuple[datetime | None, datetime | None, bool, int | None]:
        """The row's start, its end, whether it is for life, and its days from first use."""
        cells, typed_end = row.cells, row.cells.get("end")
        start = import_cells.date(cells.get("start"), self._order, time())
        days = _number(cells, "days", MAX_DAYS)
        if status == "unused":  # the date is that of its sale
            start = None
        if "days" in cells and not (days or typed_end or self._tool):
            raise ValueError('0 days could mean none or any; give a number, or an end "lifetime"')
        is_zero = re.fullmatch(r"0(\.0+)?(e\+0+)?", plain(typed_end or ""))
        if plain(typed_end or "") in vocabulary.NO_END or (is_zero and self._tool):
            return start, None, True, None
        end = import_cells.date(
            typed_end, self._order, time() if self._tool is tools.OWN else time(23, 59)
        )
        if end and end >= FOREVER:
            return start, None, True, None
        if end and start and end < start and self._tool is not tools.OWN:
            raise ValueError("it ends before it starts")
        if (
            end is None
            and not days
            and "end" in self._table.columns
            and self._is_for_life(row, plan, status)
        ):
            return start, None, True, None
        if end is None and start and (length := days or plan.days):
            if not days and "end" in self._table.columns:
                return self._not_begun()
            end = min(start + timedelta(days=length), FOREVER)
        return start, end, False, None if end else days or None

    def _is_for_life(self, row: Row, plan: Plan, status: str) -> bool:
        """Whether an empty end means a lifetime license. If unclear, the vendor is asked."""
        meaning = self._choices.empty_end or (self._tool and self._tool.empty_end)
        if self._tool is tools.OWN and "terms" not in row.cells:  # a first release's export
            return "start" in row.cells
        not_begun = "start" not in row.cells and (status == "unused" or self._spells_lifetime)
        if not (meaning or not_begun or plan.days is None):
            self.reading.open_end = self.reading.open_end or row.line
        return meaning == "lifetime"

    def _not_begun(self) -> tuple[None, None, bool, None]:
        if self._choices.empty_end != "unused":
            raise ValueError('it has a start but no end; give a date, or write "lifetime"')
        return None, None, False, None


def _exported_terms(typed: str) -> dict[str, Any]:
    try:
        return Terms.model_validate_json(typed).model_dump(warnings=False)
    except ValidationError:
        raise ValueError("its terms are not as the desk exports them") from None


def _dotted_among_slashes(table: Table) -> tuple[int, str] | None:
    """The line and text of the first ambiguous dotted date in a month-first table.

    Beside 03/25/2028, a 04.03.2028 may have been typed day first, or be Excel's doing.
    """
    for row in table.rows:
        for typed in (row.cells.get("start", ""), row.cells.get("end", "")):
            found = re.match(r"(\d\d?)\.(\d\d?)\.", typed)
            if found and found[1] != found[2] and not dates.order_shown_by(typed[:60]):
                return row.line, typed[:60]
    return None


def _state(status: str, cells: Mapping[str, str]) -> State:
    def is_set(name: str, otherwise: str = "") -> bool:
        return import_cells.flag(name, cells.get(name, otherwise))

    if status in (State.REVOKED, State.CANCELLED):
        return State(status)
    if is_set("refunded"):
        return State.CANCELLED
    off = status == State.SUSPENDED or is_set("disabled") or not is_set("enabled", "yes")
    return State.SUSPENDED if off else State.ACTIVE


def _number(cells: Mapping[str, str], name: str, most: int) -> int:
    return import_cells.number(name, cells.get(name, "0"), most)
