"""The rows of a CSV file or a workbook, as texts, however Excel or another tool saved it."""

import codecs
import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime
from itertools import chain

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from licensing.formats import text, wrapping
from licensing.formats.text import normalized

Records = Iterator[tuple[int, list[str]]]  # each with the line that it begins on

MAX_BYTES, MAX_ROWS, MAX_COLUMNS = 5 * 1024 * 1024, 200_000, 500
_MAX_UNPACKED, _MAX_CELLS = 60 * 1024 * 1024, 3_000_000
_CELL = re.compile(rb"""\sr\s{0,9}=\s{0,9}["']([A-Za-z]{0,3})(\d{1,7})""")
_UNCALCULATED = re.compile(
    rb'<c r="(\w{2,10})"(?: s="\d{1,6}")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_WHOLE_NUMBER = re.compile(rb'(<c r="\w{2,10}" s="(\d{1,6})")(?: t="n")?><v>(\d{1,15})</v>')
_END = "\ufffe"  # follows a text's last line, so that an open quotation is seen to swallow it


class BadTable(ValueError):
    """The text names the cause."""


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
        _require_small(content)
        workbook = CalamineWorkbook.from_filelike(_as_displayed(content))
        names = workbook.sheet_names[:50]
        filled = [name for name in names if workbook.get_sheet_by_name(name).height] or names[:1]
        if chosen not in filled and (chosen or len(filled) > 1):
            raise SeveralSheets(filled)
        rows = _unmerged(workbook.get_sheet_by_name(chosen or filled[0]))
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, IndexError):
        raise BadTable("the workbook is damaged, or is no .xlsx") from None
    return ((line, cells) for line, cells in enumerate(rows, 1) if any(cells))


def _unmerged(sheet: CalamineSheet) -> list[list[str]]:
    """A cell that is merged over several rows speaks for each of them."""
    rows = [[_shown(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
    merged = sheet.merged_cell_ranges or []
    if sum(abs(bottom - top) for (top, _), (bottom, _) in merged) > _MAX_CELLS:
        raise BadTable("the sheet reaches too far; save it as CSV")
    for (top, column), (bottom, _) in merged:
        for row in rows[top + 1 : bottom + 1]:
            row[column : column + 1] = rows[top][column : column + 1]
    return rows


def _as_displayed(content: bytes) -> io.BytesIO:
    """The reader takes `#N/A` for an empty cell, and drops a format's zeros: make both text."""

    def padded(cell: re.Match[bytes]) -> bytes:
        if (width := widths.get(int(cell[2]))) is None:
            return cell[0]
        return b'%s t="str"><v>%s</v>' % (cell[1], cell[3].zfill(width))

    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(copy, "w") as out:
        names = set(archive.namelist())
        widths = _padded_styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in names else {}
        for name in names:
            part = archive.read(name)
            if name.startswith("xl/worksheets/"):
                if formula := _UNCALCULATED.search(part):
                    raise BadTable(
                        f"the formula in {formula[1].decode()} has no value; open the workbook "
                        "and save it again"
                    )
                part = re.sub(rb'(<c [^<>]{0,40}t=)"e"', rb'\1"str"', part)
                part = _WHOLE_NUMBER.sub(padded, part) if widths else part
            out.writestr(name, part)
    copy.seek(0)
    return copy


def _padded_styles(styles: bytes) -> dict[int, int]:
    """How many digits each style such as `0000-0000` shows."""
    formats = re.findall(rb'<numFmt numFmtId="(\d+)" formatCode="(0[-0 \\]{4,60})"', styles)
    zeros = {number: code.count(b"0") for number, code in formats}
    used = re.findall(rb'<xf [^<>]*?numFmtId="(\d+)"', styles.partition(b"<cellXfs")[2])
    return {style: zeros[number] for style, number in enumerate(used) if number in zeros}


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
    """Without invisible characters, and the `'` or `="…"` that keeps a cell as text."""
    if not cell.isascii():
        cell = "".join(c for c in normalized(cell, "NFC") if c not in "\u200b\ufeff")
    cell = re.sub(r"\x1b\[[\d;]{0,20}m", "", cell)  # a terminal's colours
    cell = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell)
    return re.sub(r"^=\"(.*)\"$|^'(.*?)'?$", lambda found: found[1] or found[2] or "", cell.strip())
