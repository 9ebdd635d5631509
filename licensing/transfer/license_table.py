"""A table of licenses from another system: where its headings are, and what each column holds."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import time
from itertools import accumulate, islice

from licensing.formats import dates, license_key
from licensing.transfer import sheets, tools, vocabulary
from licensing.transfer.import_limits import MAX_LISTED
from licensing.transfer.sheets import MAX_BYTES as MAX_BYTES
from licensing.transfer.sheets import BadTable as BadTable
from licensing.transfer.sheets import SeveralSheets as SeveralSheets
from licensing.transfer.sheets import UnknownEncoding as UnknownEncoding
from licensing.transfer.vocabulary import COLUMNS as COLUMNS
from licensing.transfer.vocabulary import IGNORE, bare

CODE_PAGES = {"cp1252": "Western", "cp1251": "Cyrillic", "cp874": "Thai", "cp950": "Big5"}
_ROWS_BEFORE_HEADINGS, _SAMPLED = 30, 200
_SHOWN_HEADING = 200  # all that `bare` reads; the panel repeats a heading in each of its choices
_LISTS = ("machines", "domains", "other_keys")
_USUAL = [(bare(name), field) for field, others in COLUMNS.items() for name in (field, *others)]
_KNOWN = {name for name, _ in _USUAL}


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
    content: bytes,
    encoding: str | None = None,
    chosen: Mapping[str, str] | None = None,
    sheet: str | None = None,
) -> Table:
    """Find a file's headings and read its rows. Raises `BadTable`.

    `chosen` maps a heading to the field that the vendor says its column holds, or to `IGNORE`.
    """
    said = {bare(heading): meaning for heading, meaning in (chosen or {}).items()}
    if unknown := set(said.values()) - {IGNORE, *COLUMNS}:
        raise BadTable(
            f"a column cannot hold {min(unknown)!r}; choose from: {', '.join((*COLUMNS, IGNORE))}"
        )
    if twice := [m for m, count in Counter(said.values()).items() if count > 1 and m != IGNORE]:
        raise BadTable(f"two columns cannot both hold {twice[0]!r}")
    widest: tuple[list[tuple[int, list[str]]], sheets.Records] = ([], iter(()))
    trouble = None
    for records in sheets.readings(content, encoding, sheet):
        try:
            opening = list(islice(records, _ROWS_BEFORE_HEADINGS))
        except BadTable as error:  # another delimiter may read without this error
            trouble = trouble or error
            continue
        for number, (_, cells) in enumerate(opening):
            if _heads_the_keys(cells, said):
                return _table(cells, said, [*opening[number + 1 :], *records])
        if sum(len(cells) for _, cells in opening) > sum(len(cells) for _, cells in widest[0]):
            widest = opening, records
    if trouble:
        raise trouble
    return _without_known_headings([*widest[0], *widest[1]], said)


def _heads_the_keys(cells: list[str], said: Mapping[str, str]) -> bool:
    places = _places(_told_apart(cells), said)
    named = any(cells[place] for place, meaning in places.items() if meaning == "key")
    return named and (len(places) > 1 or not _is_data(cells))


def _without_known_headings(every: list[tuple[int, list[str]]], said: Mapping[str, str]) -> Table:
    """Read a table in which no heading names the keys.

    Unless it is a plain list of keys, the vendor is then asked which column has them.
    """
    filled = [(line, list(filter(None, cells))) for line, cells in every]
    if every and all(len(cells) == 1 for _, cells in filled) and _is_a_key(filled[0][1][0]):
        return _table(["key"], {}, filled)
    first = next((n for n, (_, row) in enumerate(filled) if len(row) > 1 or _is_data(row)), 0)
    if every and _is_data(every[first][1]):
        return _table([""] * len(every[first][1]), said, every[first:])
    if len(every) < 2:
        raise BadTable('no row of headings names a "key" column')
    return _table(every[first][1], said, every[first + 1 :])


def _is_a_key(cell: str) -> bool:
    return (
        len(license_key.canonical(cell)) >= license_key.MIN_LENGTH
        and not cell.replace(" ", "").isalpha()
        and "@" not in cell
    )


def _is_data(cells: list[str]) -> bool:
    """Whether a row holds an address, a date or a code, and so is not a row of headings."""
    return any(
        " " not in cell and ("@" in cell[1:] or (_is_a_key(cell) and re.search(r"\d.*\d", cell)))
        for cell in cells
    )


def _told_apart(headings: list[str]) -> list[str]:
    """The headings, with the column's number added to each empty or repeated one."""
    counts = Counter(names := [bare(heading) for heading in headings])
    tool = tools.recognise(set(names))
    repeats = tool and tool.fold  # Gumroad repeats headings, and the first one counts
    return [
        heading if name and (counts[name] == 1 or repeats) else f"{heading} #{number}".strip()
        for number, (heading, name) in enumerate(zip(headings, names, strict=True), 1)
    ]


def _places(headings: list[str], said: Mapping[str, str]) -> dict[int, str]:
    """The field of each column that is read, by the column's index.

    The vendor's choice outranks a known tool's headings, which outrank the usual headings.
    """
    names = [bare(heading) for heading in headings]
    tool = tools.recognise(set(names))
    unread = {*said, *(tool.harmless.split() if tool else ())}
    places: dict[int, str] = {}
    for name, meaning in (
        *said.items(),
        *(e for e in (*(tool.columns.items() if tool else ()), *_USUAL) if e[0] not in unread),
    ):
        if (
            name in names
            and names.index(name) not in places
            and meaning not in (IGNORE, *places.values())
        ):
            places[names.index(name)] = meaning
    return places


def _table(
    typed: list[str], said: Mapping[str, str], records: list[tuple[int, list[str]]]
) -> Table:
    headings = _told_apart(typed)
    places, tool = _places(headings, said), tools.recognise({bare(each) for each in headings})
    if absent := said.keys() - {bare(each) for each in headings}:
        raise BadTable(f"no column is called {min(absent)!r}")
    records = [each for each in records if each[1] != typed]  # two exports, joined
    settled = {*said, *(tool.harmless.split() if tool else ())}
    filled = defaultdict(list)
    for _, cells in records:
        for place, cell in enumerate(cells):
            if cell:
                filled[place].append(cell)
    layout = []
    for place, heading in enumerate(headings):
        values, taken_for = filled[place], places.get(place)
        has_a_twin = heading != typed[place] and bare(typed[place]) in _KNOWN
        doubtful = not (taken_for or bare(heading) in settled) and (
            (has_a_twin and bool(values)) or _is_telling(heading, values, tool)
        )
        if typed[place] or values:
            layout.append(Column(heading[:_SHOWN_HEADING], taken_for, _example(values), doubtful))
    rows = [_row(line, cells, len(headings), places) for line, cells in records]
    _require_short_lists(rows)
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


def _require_short_lists(rows: list[Row]) -> None:
    """Refuse a table that lists more than `MAX_LISTED` machines, domains and other keys.

    A workbook stores a repeated list once, but the import keeps its entries for each row.
    """
    lists = (row.cells[name] for row in rows for name in _LISTS if name in row.cells)
    totals = accumulate(len(re.findall(r"[^\s,;|]+", each)) for each in lists)
    if any(total > MAX_LISTED for total in totals):
        raise BadTable(
            f"the table lists over {MAX_LISTED:,} machines, domains and other keys; split it"
        )


def _is_telling(heading: str, values: list[str], tool: tools.Tool | None) -> bool:
    if tool and tool.fold and bare(heading) == "quantity":  # one key, perhaps for that many seats
        return any(value != "1" for value in values)
    if values and vocabulary.TELLING.search(bare(heading)):
        return True
    if tool is None and values and _is_suggestive(heading, values):
        return True
    sample = values[:_SAMPLED]
    telling = sum(_is_date(v) or vocabulary.status_word(v) in vocabulary.STATUS_OF for v in sample)
    return telling * 2 > len(sample)


def _is_suggestive(heading: str, values: list[str]) -> bool:
    answers = {vocabulary.plain(value) for value in values[:_SAMPLED]}
    return bool(
        vocabulary.SUGGESTIVE.search(bare(heading))
        or (answers <= vocabulary.YES | vocabulary.NO and not answers <= {"0", "1"})
        or any(map(vocabulary.ALARMING.search, values))
    )


def _example(values: list[str]) -> str:
    return next(filter(vocabulary.ALARMING.search, values), values[0] if values else "")[:40]


def _is_date(cell: str) -> bool:
    """Whether a cell is a date. A plain number counts only as a Unix time of about these years.

    Other numbers are ids and prices.
    """
    if re.fullmatch(r"[\d.,]+", cell) and cell.count(".") != 2:
        return re.fullmatch(r"(1[4-9]|2[01])\d{8}(\d{3})?", cell) is not None
    with suppress(ValueError):
        return bool(
            dates.read_date(cell[:60], dates.order_shown_by(cell[:60]) or "day-first", time())
        )
    return False
