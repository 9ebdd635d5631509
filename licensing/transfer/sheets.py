"""The rows of a CSV file or a workbook, as texts, however Excel or another tool saved it."""

import codecs
import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime
from functools import lru_cache
from itertools import chain

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from licensing.formats import text, wrapping
from licensing.formats.text import normalized
from licensing.transfer import workbooks
from licensing.transfer.import_limits import MAX_BYTES as MAX_BYTES
from licensing.transfer.import_limits import (
    MAX_CELL_TEXT,
    MAX_CELLS,
    MAX_TEXT,
    TOO_FAR,
    TOO_MUCH_TEXT,
)
from licensing.transfer.import_limits import MAX_COLUMNS as MAX_COLUMNS
from licensing.transfer.import_limits import MAX_ROWS as MAX_ROWS
from licensing.transfer.import_limits import BadTable as BadTable

Records = Iterator[tuple[int, list[str]]]  # each with the line that it begins on

_END = "\ufffe"  # follows a text's last line, so that an open quotation is seen to swallow it


class UnknownEncoding(BadTable):
    pass


class SeveralSheets(BadTable):
    def __init__(self, names: list[str]) -> None:
        super().__init__(f"the workbook has the sheets {', '.join(names)}; which is to be read?")
        self.names = names


def readings(content: bytes, encoding: str | None, sheet: str | None) -> Iterator[Records]:
    """A workbook's sheet, or one reading for each delimiter that a text might have."""
    if len(content) > MAX_BYTES:
        raise BadTable("the file is larger than 5 MiB; split it")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadTable("this is an old or a protected workbook; save it as .xlsx or CSV first")
    if content.startswith(wrapping.ZIP):
        yield _sheet(content, sheet)
        return
    words = _decoded(content, encoding)
    for delimiter in ",;\t|":
        yield _records(words, delimiter)


def _sheet(content: bytes, chosen: str | None) -> Records:
    try:
        workbook = CalamineWorkbook.from_filelike(workbooks.prepared(content))
        names = workbook.sheet_names[:50]
        filled = [name for name in names if workbook.get_sheet_by_name(name).height] or names[:1]
        if chosen not in filled and (chosen or len(filled) > 1):
            raise SeveralSheets(filled)
        rows = _unmerged(workbook.get_sheet_by_name(chosen or filled[0]))
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, IndexError):
        raise BadTable("the workbook is damaged, or is no .xlsx") from None
    return ((line, cells) for line, cells in enumerate(rows, 1) if any(cells))


def _unmerged(sheet: CalamineSheet) -> list[list[str]]:
    """The sheet's rows as texts, with a cell that is merged over several rows copied to each."""
    shown = lru_cache(maxsize=4096, typed=True)(_shown)  # equal cells then share one text
    rows = [[shown(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
    merged = sheet.merged_cell_ranges or []
    if sum(abs(bottom - top) for (top, _), (bottom, _) in merged) > MAX_CELLS:
        raise BadTable(TOO_FAR)
    for (top, column), (bottom, _) in merged:
        for row in rows[top + 1 : bottom + 1]:
            row[column : column + 1] = rows[top][column : column + 1]
    if sum(map(len, chain.from_iterable(rows))) > MAX_TEXT:
        raise BadTable(TOO_MUCH_TEXT)
    return rows


def _shown(cell: object) -> str:
    if isinstance(cell, float):  # Excel keeps 15 digits, so a longer number has lost some
        return f"{cell:.5E}" if abs(cell) >= 1e15 else f"{cell:.15g}"
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "seconds")
    if isinstance(cell, str) and len(cell) > MAX_CELL_TEXT:
        raise BadTable(f"a cell has over {MAX_CELL_TEXT:,} characters; shorten it")
    return cell.isoformat() if isinstance(cell, date) else _tidy(str(cell))


def _decoded(content: bytes, encoding: str | None) -> str:
    try:
        return text.decode(content, fallback=encoding and codecs.lookup(encoding).name)
    except LookupError:
        raise BadTable(f"{encoding!r} is not an encoding") from None
    except text.NotText as error:
        raise (BadTable if b"\0" in content else UnknownEncoding)(str(error)) from None


def _records(words: str, delimiter: str) -> Records:
    lines = chain(io.StringIO(words.replace(_END, "")), [_END])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for count, cells in enumerate(reader):
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                raise csv.Error
            if count > MAX_ROWS or len(cells) > MAX_COLUMNS:
                raise BadTable(f"it has over {MAX_ROWS:,} rows or {MAX_COLUMNS} columns; split it")
            if any(cells := [_tidy(cell) for cell in cells]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise BadTable(f"line {line} opens a quotation that is never closed") from None


def _tidy(cell: str) -> str:
    """The cell without invisible characters, or the `'` or `="…"` that marks it as text."""
    if not cell.isascii():
        cell = "".join(c for c in normalized(cell, "NFC") if c not in "\u200b\ufeff")
    cell = re.sub(r"\x1b\[[\d;]{0,20}m", "", cell)  # a terminal's colours
    cell = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell)
    return re.sub(r"^=\"(.*)\"$|^'(.*?)'?$", lambda found: found[1] or found[2] or "", cell.strip())
