"""Preparing an .xlsx workbook for calamine, the reader.

The reader copies a shared string into each cell that refers to it, and makes room for every cell
up to the farthest. When memory runs out it aborts the process, so a workbook is measured first.

The measuring splits the XML into tags as the reader does. A strict parser such as expat would
refuse workbooks that the reader accepts, such as those with a control character in a text.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

from licensing.transfer.import_limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_TEXT,
    TOO_FAR,
    TOO_MUCH_TEXT,
    BadTable,
)

_Tag = re.Match[bytes]

_MAX_UNPACKED, _MAX_MERGED = 60 * 1024 * 1024, 500_000
_MAX_DEPTH, _MAX_ATTRIBUTE_BYTES = 20, 4096
_TOO_LARGE = "the workbook is too large once unpacked; save it as CSV"
_SHEETS = "xl/worksheets/"
# The reader takes an archive that fails as .xlsx for .ods or .xlsb, which are not measured here.
_OTHER_FORMATS = ("mimetype", "content.xml", "workbook.bin")

_MARKUP = re.compile(
    rb"""<(?:
        (?P<end>/)? (?P<name>(?:[^\s<>"'/!?:]*+:)? (?P<local>[^\s<>"'/!?]++))
        (?(end) [ \t\r\n]*+ | (?P<attributes>[ \t\r\n](?:[^>"'/]++|"[^"]*+"|'[^']*+'|/(?!>))*+)? )
        (?(end) | (?P<empty>/)? ) >
        | !--.*?--> | !\[CDATA\[.*?]]> | (?=\?).*?\?>
        | !DOCTYPE (?:[^<>\["']++|"[^<>"]*+"|'[^<>']*+')*+ >  # one that declares no entities
        | (?P<broken>)
    )""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(rb"""[ \t\r\n]*([^\s=]+)[ \t\r\n]*=\s*("[^"]*"|'[^']*')|.+""", re.DOTALL)
_ADDRESS = re.compile(rb"([A-Za-z]*)(\d+)")
_STRING_INDEX = re.compile(rb"<(?:\w+:)?v>(\d{1,9})</(?:\w+:)?v>\s*\Z")
_NO_VALUE = re.compile(rb"\s*(?:<(?:\w+:)?v(?: ?/|></(?:\w+:)?v)>\s*)?")
_UNCALCULATED = re.compile(
    rb'<c r="(\w{2,10})"(?: s="\d{1,6}")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_WHOLE_NUMBER = re.compile(rb'(<c r="\w{2,10}" s="(\d{1,6})")(?: t="n")?><v>(\d{1,15})</v>')


def prepared(content: bytes) -> io.BytesIO:
    """A copy of the workbook that the reader can hold. Raises `BadTable`, or zipfile's errors."""
    parts = _unpacked(content)
    widths = _padded_styles(parts.get("xl/styles.xml", b""))
    for name, part in parts.items():
        shown = _as_displayed(part, widths) if name.startswith(_SHEETS) else part
        parts[name] = _without_string_count(shown)
    _require_small(parts)
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    copy.seek(0)
    return copy


def _unpacked(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if "xl/workbook.xml" not in archive.namelist() or any(
            part.compress_type > zipfile.ZIP_DEFLATED for part in parts
        ):
            raise zipfile.BadZipFile
        if sum(part.file_size for part in parts) > _MAX_UNPACKED:
            raise BadTable(_TOO_LARGE)
        # Given no size, zipfile inflates all of a part, however small the part claims to be.
        return {
            part.filename: archive.open(part).read(part.file_size)
            for part in parts
            if not part.filename.lower().endswith(_OTHER_FORMATS)
        }


def _as_displayed(sheet: bytes, widths: Mapping[int, int]) -> bytes:
    """The sheet with its errors and zero-padded numbers as text. Refuses uncalculated formulas.

    The reader takes `#N/A` for an empty cell, and drops a format's zeros.
    """

    def padded(cell: re.Match[bytes]) -> bytes:
        if (width := widths.get(int(cell[2]))) is None:
            return cell[0]
        return b'%s t="str"><v>%s</v>' % (cell[1], cell[3].zfill(width))

    if formula := _UNCALCULATED.search(sheet):
        raise BadTable(
            f"the formula in {formula[1].decode()} has no value; open the workbook "
            "and save it again"
        )
    sheet = re.sub(rb'(<c [^<>]{0,40}t=)"e"', rb'\1"str"', sheet)
    return _WHOLE_NUMBER.sub(padded, sheet) if widths else sheet


def _padded_styles(styles: bytes) -> dict[int, int]:
    """How many digits each style such as `0000-0000` shows."""
    formats = re.findall(rb'<numFmt numFmtId="(\d+)" formatCode="(0[-0 \\]{4,60})"', styles)
    zeros = {number: code.count(b"0") for number, code in formats}
    used = re.findall(rb'<xf [^<>]*?numFmtId="(\d+)"', styles.partition(b"<cellXfs")[2])
    return {style: zeros[number] for style, number in enumerate(used) if number in zeros}


def _without_string_count(part: bytes) -> bytes:
    """The part without its `sst` attributes: the reader reserves room for all of `uniqueCount`."""
    table = _find(_tags(part), b"sst") if _count(part, b"sst") else None
    if table is None or not table["attributes"]:
        return part
    return part[: table.start("attributes")] + part[table.end("attributes") :]


def _require_small(parts: Mapping[str, bytes]) -> None:
    """Refuse a workbook that would take the reader too much memory.

    A part is recognised by its content, since a workbook may store a sheet under any name.
    """
    contents = list(parts.values())
    _require_few_copies(contents, of=b"Relationship", by=b"sheet")
    _require_few_copies(contents, of=b"numFmt", by=b"xf")
    _require_a_part_for_each_sheet(parts)
    sizes = _string_sizes(contents)
    longest, text = max(sizes, default=0), 0
    for name, part in parts.items():
        if not (name.startswith(_SHEETS) or _count(part, b"sheetData")):
            continue
        if _count(part, b"mergeCell") > _MAX_MERGED:
            raise BadTable(_TOO_LARGE)
        for value in _shared_values(part):
            text += _size_of(value, sizes, longest)
            if text > MAX_TEXT:
                raise BadTable(TOO_MUCH_TEXT)


def _require_few_copies(parts: Sequence[bytes], *, of: bytes, by: bytes) -> None:
    """Refuse an `of` element that is too large to be copied once for each `by` element.

    The reader copies a part's path for each sheet, and parses a format for each style.
    """
    copies = sum(_count(part, by) for part in parts)
    for part in parts:
        if copies * len(part) > MAX_TEXT and _count(part, of):
            originals = (tag for tag in _tags(part) if tag["local"] == of)
            if any(copies * len(tag[0]) > MAX_TEXT for tag in originals):
                raise BadTable(_TOO_LARGE)


def _require_a_part_for_each_sheet(parts: Mapping[str, bytes]) -> None:
    """Refuse sheets that share a part, which would be measured once but read for each sheet."""
    links = _listed(parts.get("xl/_rels/workbook.xml.rels", b""), b"Relationship")
    paths = {link.get(b"Id"): link.get(b"Target", b"").lower() for link in links}
    used = [
        paths[value].removeprefix(b"/xl/")
        for sheet in _listed(parts["xl/workbook.xml"], b"sheet")
        for name, value in sheet.items()
        if name.rpartition(b":")[2] == b"id" and value in paths
    ]
    if len(set(used)) < len(used):
        raise zipfile.BadZipFile


def _listed(part: bytes, name: bytes) -> Iterator[dict[bytes, bytes]]:
    """The attributes of each element that has the name."""
    return (_attributes(tag) for tag in _tags(part) if tag["local"] == name)


def _string_sizes(parts: Sequence[bytes]) -> list[int]:
    """The bytes of each shared string. Of several tables, the largest at each index counts."""
    sizes: list[int] = []
    for part in (part for part in parts if _count(part, b"sst")):
        table = _table_sizes(part)
        sizes[: len(table)] = map(max, zip_longest(table, sizes[: len(table)], fillvalue=0))
    return sizes


def _table_sizes(part: bytes) -> list[int]:
    tags, sizes = _tags(part), list[int]()
    _find(tags, b"sst")
    while string := _find(tags, b"si"):
        sizes.append(_content(string, tags)[1])
        if len(sizes) > MAX_CELLS:
            raise BadTable(_TOO_LARGE)
    return sizes


def _size_of(value: bytes, sizes: Sequence[int], longest: int) -> int:
    """The bytes of the shared string that a cell refers to. An unclear index could mean any."""
    if found := _STRING_INDEX.search(value):
        return sizes[index] if (index := int(found[1])) < len(sizes) else 0
    return 0 if _NO_VALUE.fullmatch(value) else longest


def _shared_values(sheet: bytes) -> Iterator[bytes]:
    """The XML in each cell that refers to a shared string. Refuses a sheet that reaches too far."""
    width = height = 1
    for count, (row, column, kind, value) in enumerate(_cells(sheet), 1):
        width, height = max(width, column), max(height, row)
        if width > MAX_COLUMNS or height > MAX_ROWS or max(width * height, count) > MAX_CELLS:
            raise BadTable(TOO_FAR)
        if kind == b"s":
            yield value


def _cells(sheet: bytes) -> Iterator[tuple[int, int, bytes | None, bytes]]:
    """Each cell's row, column, type and XML. A row or cell with no address follows the last."""
    tags, row, column = _tags(sheet), 1, 0
    for tag in tags:
        if tag["local"] == b"row":
            if address := _attributes(tag).get(b"r"):
                row, _ = _position(address)
            if tag["end"] or tag["empty"]:
                row, column = row + 1, 0
        elif tag["local"] == b"c" and not tag["end"]:
            attributes = _attributes(tag)
            address = attributes.get(b"r")
            cell_row, column = _position(address) if address else (row, column + 1)
            yield cell_row, column, attributes.get(b"t"), _content(tag, tags)[0]


def _position(address: bytes) -> tuple[int, int]:
    """The row and column of an address such as `B7`, each counted from 1."""
    if not (found := _ADDRESS.fullmatch(address)):
        raise zipfile.BadZipFile
    column = 0
    for letter in found[1].upper():
        column = column * 26 + letter - 64
    return int(found[2]), column


def _tags(part: bytes) -> Iterator[_Tag]:
    """The start and end tags of an XML part, without what comments and CDATA hold."""
    for markup in _MARKUP.finditer(part):
        if markup["name"]:
            yield markup
        elif markup["broken"] is not None:
            raise zipfile.BadZipFile


def _find(tags: Iterator[_Tag], name: bytes) -> _Tag | None:
    return next((tag for tag in tags if tag["local"] == name and not tag["end"]), None)


def _count(part: bytes, name: bytes) -> int:
    """An upper bound on how often the element occurs in the part, which need not be XML."""
    return sum(1 for _ in re.finditer(rb"%s(?<=[<:]%s)[\s/>]" % (name, name), part))


def _content(start: _Tag, tags: Iterator[_Tag]) -> tuple[bytes, int]:
    """The XML inside an element, and the bytes of its text. Moves `tags` past the element.

    Bad nesting is refused, because the reader might see the element end somewhere else.
    """
    if start["empty"]:
        return b"", 0
    unclosed, markup = [start["name"]], 0
    for tag in tags:
        if tag["end"]:
            if tag["name"] != unclosed.pop():
                break
            if not unclosed:
                content = start.string[start.end() : tag.start()]
                return content, len(content) - markup
        elif tag["local"] == start["local"] or len(unclosed) > _MAX_DEPTH:
            break
        elif not tag["empty"]:
            unclosed.append(tag["name"])
        markup += len(tag[0])
    raise zipfile.BadZipFile


def _attributes(tag: _Tag) -> dict[bytes, bytes]:
    """A tag's attributes. Any that the reader could take another way are refused."""
    written = tag["attributes"] or b""
    if len(written) > _MAX_ATTRIBUTE_BYTES:
        raise zipfile.BadZipFile
    pairs = _ATTRIBUTE.findall(written.rstrip())
    attributes = {name: quoted[1:-1] for name, quoted in pairs}
    if b"" in attributes or len(attributes) < len(pairs):
        raise zipfile.BadZipFile
    return attributes
