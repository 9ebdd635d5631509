"""A table of licenses from another system: where its headings are, and what each column holds."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import time
from itertools import islice

from licensing.formats import dates, license_key
from licensing.transfer import sheets, tools, vocabulary
from licensing.transfer.sheets import MAX_BYTES as MAX_BYTES
from licensing.transfer.sheets import BadTable as BadTable
from licensing.transfer.sheets import UnknownEncoding as UnknownEncoding
from licensing.transfer.vocabulary import COLUMNS as COLUMNS
from licensing.transfer.vocabulary import IGNORE, bare

CODE_PAGES = {"cp1252": "Western", "cp1251": "Cyrillic", "cp874": "Thai", "cp950": "Big5"}
_ROWS_BEFORE_HEADINGS, _SAMPLED = 30, 200


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]  # by field; empty ones are left out
    fault: str | None = None


@dataclass(frozen=True)
class Column:
    heading: str
    taken_for: str | None  # a field, or none if it is not read
    example: str
    doubtful: bool = False  # it is not read, but looks like a date, a status or a refund


@dataclass(frozen=True)
class Table:
    columns: set[str]
    ignored: list[str]
    rows: list[Row]
    layout: list[Column] = field(default_factory=list)
    tool: tools.Tool | None = None


def read_table(
    content: bytes, encoding: str | None = None, chosen: Mapping[str, str] | None = None
) -> Table:
    """`chosen` has the vendor's word on what a heading's column holds, or `IGNORE`."""
    said = {bare(heading): meaning for heading, meaning in (chosen or {}).items()}
    if unknown := set(said.values()) - {IGNORE, *COLUMNS}:
        raise BadTable(
            f"a column cannot hold {min(unknown)!r}; choose from: {', '.join((*COLUMNS, IGNORE))}"
        )
    widest: tuple[list[tuple[int, list[str]]], sheets.Records] = ([], iter(()))
    for records in sheets.readings(content, encoding):
        opening = list(islice(records, _ROWS_BEFORE_HEADINGS))
        for number, (_, headings) in enumerate(opening):
            if "key" in _places(headings, said).values():
                return _table(headings, said, [*opening[number + 1 :], *records])
        if opening and (not widest[0] or len(opening[0][1]) > len(widest[0][0][1])):
            widest = opening, records
    every = [*widest[0], *widest[1]]
    if (
        every
        and all(len(list(filter(None, cells))) == 1 for _, cells in every)
        and _is_a_key(every[0][1][0])
    ):
        return _table(["key"], {}, every)  # a plain list
    if len(every) < 2:
        raise BadTable('no row of headings names a "key" column')
    return _table(every[0][1], said, every[1:])  # the vendor is asked which column has the keys


def _is_a_key(cell: str) -> bool:
    return (
        len(license_key.canonical(cell)) >= license_key.MIN_LENGTH
        and not cell.replace(" ", "").isalpha()
    )


def _places(headings: list[str], said: Mapping[str, str]) -> dict[int, str]:
    """The field of each column that is read. The vendor's word outranks a tool's, and that ours."""
    names = [bare(heading) for heading in headings]
    tool = tools.recognise(set(names))
    unread = {*said, *(tool.harmless.split() if tool else ())}
    usual = [(bare(name), field) for field, others in COLUMNS.items() for name in (field, *others)]
    places: dict[int, str] = {}
    for name, meaning in (
        *said.items(),
        *(e for e in (*(tool.columns.items() if tool else ()), *usual) if e[0] not in unread),
    ):
        if (
            name in names
            and names.index(name) not in places
            and meaning not in (IGNORE, *places.values())
        ):
            if names.count(name) > 1 and not (tool and tool.fold):
                raise BadTable(f"two columns are called {headings[names.index(name)]!r}")
            places[names.index(name)] = meaning
    return places


def _table(
    headings: list[str], said: Mapping[str, str], records: list[tuple[int, list[str]]]
) -> Table:
    places, tool = _places(headings, said), tools.recognise({bare(each) for each in headings})
    if absent := said.keys() - {bare(each) for each in headings}:
        raise BadTable(f"no column is called {min(absent)!r}")
    records = [each for each in records if each[1] != headings]  # two exports, joined
    settled = {*said, *(tool.harmless.split() if tool else ())}
    layout = []
    for place, heading in enumerate(headings):
        filled = (cells[place] for _, cells in records if place < len(cells) and cells[place])
        values, taken_for = list(islice(filled, _SAMPLED)), places.get(place)
        doubtful = not (taken_for or bare(heading) in settled) and _is_telling(
            heading, values, tool
        )
        if heading or values:
            layout.append(Column(heading, taken_for, values[0][:40] if values else "", doubtful))
    rows = [_row(line, cells, len(headings), places) for line, cells in records]
    if tool and tool.fold:
        folded = tool.fold([(row.line, row.cells) for row in rows if not row.fault])
        rows = [
            *(Row(*each) for each in folded),
            *(r for r in rows if r.fault and "key" in r.cells),
        ]
    ignored = [each.heading for each in layout if not each.taken_for]
    return Table(set(places.values()), ignored, rows, layout, tool)


def _row(line: int, cells: list[str], width: int, places: Mapping[int, str]) -> Row:
    named = {name: cells[n] for n, name in places.items() if n < len(cells) and cells[n]}
    if any(cells[width:]):
        return Row(line, named, "it has more cells than there are headings")
    if len(cells) <= max(places, default=0):
        return Row(line, named, "it has fewer cells than there are headings")
    return Row(line, named)


def _is_telling(heading: str, values: list[str], tool: tools.Tool | None) -> bool:
    if tool and tool.fold and bare(heading) == "quantity":  # one key, perhaps for that many seats
        return any(value != "1" for value in values)
    if values and vocabulary.TELLING.search(bare(heading)):
        return True
    telling = sum(
        _is_date(v) or vocabulary.STATUS_OF.get(bare(v) or "-") is not None for v in values
    )
    return telling * 2 > len(values)


def _is_date(cell: str) -> bool:
    """A plain number is one only as a Unix time of these years: others are ids and prices."""
    if re.fullmatch(r"[\d.,]+", cell) and cell.count(".") != 2:
        return re.fullmatch(r"(1[4-9]|2[01])\d{8}(\d{3})?", cell) is not None
    with suppress(ValueError):
        return bool(
            dates.read_date(cell[:60], dates.order_shown_by(cell[:60]) or "day-first", time())
        )
    return False
