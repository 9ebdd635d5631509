"""A table of licenses from another system, as Excel or that system saves it."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from licensing.formats import text
from licensing.formats.text import normalized

MAX_BYTES, MAX_ROWS, MAX_COLUMNS = 5 * 1024 * 1024, 200_000, 500
CODE_PAGES = {"cp1252": "Western", "cp1251": "Cyrillic", "cp874": "Thai", "cp950": "Big5"}
COLUMNS = {  # and what else a heading may call each, in order of preference
    "key": ("licensekey", "licencekey", "serial", "serialnumber", "productkey", "activationkey"),
    "product": ("productname", "app"),
    "plan": ("planname", "policy", "licensetype", "tier", "type"),
    "status": ("state",),
    "start": ("startsat", "starts", "startdate", "activated", "activatedat", "validfrom"),
    "end": (
        *("endsat", "ends", "enddate", "expires", "expiresat", "expireson", "expiry"),
        *("expirydate", "expiration", "expirationdate", "validuntil", "validto"),
    ),
    "email": ("emailaddress", "customeremail", "mail"),
    "name": ("owner", "customer", "customername", "fullname"),
    "telegram_id": (),
    "seats": ("maxdevices", "maxmachines", "maxactivations"),
    "machines": ("machineid", "machineids"),
    "domains": ("domain",),
}
_ROWS_BEFORE_HEADINGS = 30


class BadTable(ValueError):
    """The text names the cause."""


class UnknownEncoding(BadTable):
    pass


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]  # by the names in `COLUMNS`; empty ones are left out
    fault: str | None = None


@dataclass(frozen=True)
class Table:
    columns: set[str]
    ignored: list[str]
    rows: list[Row]


def read_table(content: bytes, encoding: str | None = None) -> Table:
    if len(content) > MAX_BYTES:
        raise BadTable("the file is larger than 5 MiB; split it")
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise BadTable("this is a workbook; save it as CSV first")
    words = _decoded(content, encoding)
    for delimiter in ",;\t|":
        records = _records(words, delimiter)
        for _, (_line, headings) in zip(range(_ROWS_BEFORE_HEADINGS), records, strict=False):
            places = _places(headings)
            if "key" in places:
                ignored = [h for n, h in enumerate(headings) if h and n not in places.values()]
                return Table(set(places), ignored, list(_rows(records, headings, places)))
    raise BadTable('no row of headings names a "key" column')


def _decoded(content: bytes, encoding: str | None) -> str:
    try:
        return text.decode(content, fallback=encoding and codecs.lookup(encoding).name)
    except LookupError:
        raise BadTable(f"{encoding!r} is not an encoding") from None
    except text.NotText as error:
        raise (BadTable if b"\0" in content else UnknownEncoding)(str(error)) from None


def _records(words: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each with the line that it begins on."""
    reader = csv.reader(io.StringIO(words), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for count, cells in enumerate(reader):
            if count > MAX_ROWS or len(cells) > MAX_COLUMNS:
                raise BadTable(f"it has over {MAX_ROWS:,} rows or {MAX_COLUMNS} columns; split it")
            if any(cells := [_tidy(cell) for cell in cells]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise BadTable(f"line {line} opens a quotation that is never closed") from None


def _tidy(cell: str) -> str:
    """Without invisible characters, and the `'` or `="…"` that keeps a cell as text."""
    if not cell.isascii():
        cell = "".join(c for c in normalized(cell, "NFC") if c not in "\u200b\ufeff")
    cell = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell)
    return re.sub(r"^=\"(.*)\"$|^'(.*?)'?$", lambda found: found[1] or found[2] or "", cell.strip())


def _places(headings: list[str]) -> dict[str, int]:
    plain = [_bare(heading) for heading in headings]
    places = {}
    for column, aliases in COLUMNS.items():
        if found := [name for name in (_bare(column), *aliases) if name in plain]:
            if plain.count(found[0]) > 1:
                raise BadTable(f"two columns are called {headings[plain.index(found[0])]!r}")
            places[column] = plain.index(found[0])
    return places


def _bare(heading: str) -> str:
    return re.sub(r"\(.*\)|[\W_]", "", heading[:200].casefold())


def _rows(
    records: Iterator[tuple[int, list[str]]], headings: list[str], places: dict[str, int]
) -> Iterator[Row]:
    for line, cells in records:
        if cells == headings:  # two exports, joined
            continue
        named = {name: cells[n] for name, n in places.items() if n < len(cells) and cells[n]}
        if any(cells[len(headings) :]):
            yield Row(line, named, "it has more cells than there are headings")
        elif len(cells) <= max(places.values()):
            yield Row(line, named, "it has fewer cells than there are headings")
        else:
            yield Row(line, named)
