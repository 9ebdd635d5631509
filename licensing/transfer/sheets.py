"""The rows of a CSV file or a workbook, as texts, however Excel or another tool saved it."""

import codecs
import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime

from python_calamine import CalamineError, CalamineWorkbook

from licensing.formats import text, wrapping
from licensing.formats.text import normalized

Records = Iterator[tuple[int, list[str]]]  # each with the line that it begins on

MAX_BYTES, MAX_ROWS, MAX_COLUMNS = 5 * 1024 * 1024, 200_000, 500
_MAX_UNPACKED, _MAX_CELLS = 60 * 1024 * 1024, 3_000_000
_CELL = re.compile(rb"""\sr\s{0,9}=\s{0,9}["']([A-Za-z]{0,3})(\d{1,7})""")


class BadTable(ValueError):
    """The text names the cause."""


class UnknownEncoding(BadTable):
    pass


def readings(content: bytes, encoding: str | None) -> Iterator[Records]:
    """One for each sheet of a workbook, or for each delimiter that a text might have."""
    if len(content) > MAX_BYTES:
        raise BadTable("the file is larger than 5 MiB; split it")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadTable("this is an old or a protected workbook; save it as .xlsx or CSV first")
    if content.startswith(wrapping.ZIP):
        yield from _sheets(content)
        return
    words = _decoded(content, encoding)
    for delimiter in ",;\t|":
        yield _records(words, delimiter)


def _sheets(content: bytes) -> Iterator[Records]:
    try:
        _require_small(content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in workbook.sheet_names[:20]:
            rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            texts = ((line, [_shown(cell) for cell in row]) for line, row in enumerate(rows, 1))
            yield ((line, cells) for line, cells in texts if any(cells))
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise BadTable("the workbook is damaged, or is no .xlsx") from None


def _require_small(content: bytes) -> None:
    """The reader makes room for every cell up to the farthest, and cannot be stopped."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if "xl/workbook.xml" not in archive.namelist() or any(
            p.compress_type > zipfile.ZIP_DEFLATED for p in parts
        ):
            raise zipfile.BadZipFile
        if sum(part.file_size for part in parts) > _MAX_UNPACKED:
            raise BadTable("the workbook is too large once unpacked; save it as CSV")
        for part in parts:
            width = height = 1
            for cell in _CELL.finditer(archive.open(part).read(_MAX_UNPACKED)):
                column = sum(
                    26**n * (letter - 64) for n, letter in enumerate(cell[1].upper()[::-1])
                )
                width, height = max(width, column), max(height, int(cell[2]))
            if width > MAX_COLUMNS or width * height > _MAX_CELLS or height > MAX_ROWS:
                raise BadTable("the sheet reaches too far; save it as CSV")


def _shown(cell: object) -> str:
    if isinstance(cell, float):  # Excel keeps 15 digits, so a longer number has lost some
        return f"{cell:.5E}" if abs(cell) >= 1e15 else f"{cell:.15g}"
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "seconds")
    return cell.isoformat() if isinstance(cell, date) else _tidy(str(cell))


def _decoded(content: bytes, encoding: str | None) -> str:
    try:
        return text.decode(content, fallback=encoding and codecs.lookup(encoding).name)
    except LookupError:
        raise BadTable(f"{encoding!r} is not an encoding") from None
    except text.NotText as error:
        raise (BadTable if b"\0" in content else UnknownEncoding)(str(error)) from None


def _records(words: str, delimiter: str) -> Records:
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
