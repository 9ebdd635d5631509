"""A small workbook that would expand beyond memory is refused, and an honest one is read."""

import base64
import io
import subprocess
import sys
import threading
import zipfile
import zlib
from pathlib import Path

import pytest

from licensing.transfer import imports, sheets
from licensing.transfer.import_entries import Choices
from tests.harness.fuzz import zipped

KIND = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
NOTE = "n" * 30_000
STRING = f"<si><t>{NOTE}</t></si>"
SHARED = '<c t="s"><v>0</v></c>'
ONE = "<c><v>1</v></c>"
# The reader aborts its process when memory runs out, so a child with little memory reads.
CHILD = """
import resource, sys
from licensing.transfer import sheets
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
try:
    print(list(next(sheets.readings(sys.stdin.buffer.read(), None, None)))[:1])
except sheets.BadTable as error:
    print(error)
"""
in_little_memory = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")


def sheet(rows, after=""):
    return f"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>"


def column(cell, height=50_000):
    return sheet(f"<row>{cell}</row>" * height)


def book(*pages, strings=STRING, folder="worksheets/", other=None):
    numbers = range(len(pages))
    named = "".join(f'<sheet name="S{n}" r:id="r{n}"/>' for n in numbers)
    links = "".join(
        f'<Relationship Id="r{n}" Type="{KIND}/worksheet" Target="{folder}s{n}"/>' for n in numbers
    )
    parts = {
        "_rels/.rels": f'<Relationships><Relationship Id="r" Type="{KIND}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f"<workbook><sheets>{named}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": strings if "sst" in strings else f"<sst>{strings}</sst>",
        **{f"xl/{folder}s{n}": page for n, page in enumerate(pages)},
    }
    return zipped({name: part for name, part in (parts | (other or {})).items() if part})


def read(content):
    return [cells for _, cells in next(sheets.readings(content, None, None))]


def read_in_a_child(content):
    child = subprocess.run(
        [sys.executable, "-c", CHILD],
        input=content,
        capture_output=True,
        cwd=Path(sheets.__file__).parents[2],
        check=False,
    )
    assert child.returncode == 0, child.stderr[-300:]
    return child.stdout.decode()


def prefixed(xml):
    return xml.replace("<", "<x:").replace("<x:/", "</x:")


def merged_note():
    rows = f"<row>{ONE}{SHARED}</row>" + f"<row>{ONE}</row>" * 50_000
    return book(sheet(rows, '<mergeCells><mergeCell ref="B1:B50001"/></mergeCells>'))


def many_merged_ranges():
    ranges = '<mergeCell ref="A1"/>' * 600_000
    return book(sheet(ONE, f"<mergeCells>{ranges}</mergeCells>"))


def entities():
    declared = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    strings = f'<!DOCTYPE sst [<!ENTITY e0 "note">{declared}]><sst><si><t>&e9;</t></si></sst>'
    return book(column(SHARED, 1), strings=strings)


def sheets_with_one_long_path():
    listed = '<sheet name="S" r:id="r0"/>' * 50_000
    return book(
        column(ONE, 1), folder=NOTE, other={"xl/workbook.xml": f"<workbook>{listed}</workbook>"}
    )


def sheets_in_one_part():
    listed = "".join(f'<sheet name="S{n}" r:id="r0"/>' for n in range(50))
    return book(column(ONE, 1), other={"xl/workbook.xml": f"<workbook>{listed}</workbook>"})


def styles_with_one_long_format():
    formats = f'<numFmts><numFmt numFmtId="164" formatCode="{NOTE}"/></numFmts>'
    used = '<xf numFmtId="164"/>' * 50_000
    styles = f"<styleSheet>{formats}<cellXfs>{used}</cellXfs></styleSheet>"
    return book(column(ONE, 1), other={"xl/styles.xml": styles})


def ods_in_disguise():
    cell = f'<table:table-cell office:value-type="string" office:string-value="{NOTE}"/>'
    row = f'<table:table-row table:number-rows-repeated="50000">{cell}</table:table-row>'
    return zipped(
        {
            "xl/workbook.xml": "",
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f'<table:table table:name="S">{row}</table:table>',
        }
    )


TEXT, FAR, LARGE, DAMAGED = "over 60 MiB of text", "too far", "once unpacked", "damaged"
HUGE = {
    "a shared note": (lambda: book(column(SHARED)), TEXT),
    "rich text": (
        lambda: book(column(SHARED), strings=f"<si>{f'<r><t>{NOTE[:300]}</t></r>' * 100}</si>"),
        TEXT,
    ),
    "CDATA": (
        lambda: book(column(SHARED), strings=f"<si><t><![CDATA[</t></si><{NOTE}>]]></t></si>"),
        TEXT,
    ),
    "a string in a comment": (
        lambda: book(column(SHARED), strings=f"<!-- <si/> -->{STRING}"),
        TEXT,
    ),
    "a prefix": (
        lambda: book(prefixed(column(SHARED)), strings=prefixed(f"<sst>{STRING}</sst>")),
        TEXT,
    ),
    "other quoting": (lambda: book(column("<c x='>'\nt = 's' s='0'><v>0</v></c>")), TEXT),
    "an index that is no number": (lambda: book(column('<c t="s"><v>x</v></c>')), TEXT),
    "unusual part names": (
        lambda: book(
            column(SHARED),
            folder="media/",
            other={"xl/sharedStrings.xml": "", "XL\\SHAREDSTRINGS.XML": f"<sst>{STRING}</sst>"},
        ),
        TEXT,
    ),
    "many sheets": (lambda: book(*[column(SHARED, 2000)] * 40), TEXT),
    "a merged note": (merged_note, TEXT),
    "one huge cell": (
        lambda: book(column(SHARED, 1), strings=f"<si><t>{'я' * 25_000_000}</t></si>"),
        "a cell has over 131,072 characters",
    ),
    "no addresses": (
        lambda: book(sheet(f"<row>{ONE * 400}</row>{'<row/>' * 150_000}<row>{ONE}</row>")),
        FAR,
    ),
    "a long address": (lambda: book(sheet(f'{ONE}<c r="AAAAAA9"><v>1</v></c>')), FAR),
    "a padded address": (lambda: book(sheet(f'{ONE}<c r="Z00000009999999"><v>1</v></c>')), FAR),
    "a repeated address": (
        lambda: book(sheet(f'{ONE}<c r="A2" r{" " * 10}="XFD999999"><v>1</v></c>')),
        DAMAGED,
    ),
    "many merged ranges": (many_merged_ranges, LARGE),
    "entities": (entities, DAMAGED),
    "a long path": (sheets_with_one_long_path, LARGE),
    "one part for many sheets": (sheets_in_one_part, DAMAGED),
    "a long format": (styles_with_one_long_format, LARGE),
    "an .ods": (ods_in_disguise, DAMAGED),
}


@in_little_memory
@pytest.mark.parametrize(("build", "cause"), HUGE.values(), ids=HUGE)
def test_a_small_workbook_that_expands_hugely_is_refused_with_the_cause(build, cause):
    assert cause in read_in_a_child(build())


@in_little_memory
def test_sizes_that_a_workbook_only_claims_reserve_no_memory():
    strings = "<sst uniqueCount = '4000000000'><si><t>key</t></si></sst>"
    page = column(SHARED, 1).replace("<sheetData>", '<dimension ref="A1:XFD1048576"/><sheetData>')
    assert read_in_a_child(book(page, strings=strings)) == "[(1, ['key'])]\n"


@in_little_memory
def test_a_part_is_inflated_no_further_than_its_stated_size():
    packer = zlib.compressobj(wbits=-15)
    megabyte = packer.compress(bytes(2**20)) + packer.flush(zlib.Z_FULL_FLUSH)
    content = io.BytesIO(book(column(ONE, 1)))
    with zipfile.ZipFile(content, "a") as archive:
        archive.writestr("filler", megabyte * 2000)
        part = archive.getinfo("filler")
        part.compress_type, part.file_size, part.CRC = zipfile.ZIP_DEFLATED, 1, zlib.crc32(b"\0")
    assert read_in_a_child(content.getvalue()) == "[(1, ['1'])]\n"


def test_a_large_workbook_with_short_shared_values_and_one_long_note_is_read():
    short = '<c t="s"><v>1</v></c><c t="s"/><c t="s"><v/></c>'
    rows = f"<row>{SHARED}</row>" + f"<row>{short}</row>" * 50_000
    content = book(sheet(rows), strings=f"{STRING}<si><t>active</t></si>")
    assert read(content) == [[NOTE], *[["active"]] * 50_000]


@pytest.mark.parametrize(
    "strings",
    [
        "<si><t>a\x0bb</t></si>",
        "<si><t>a&#11;b</t></si>",
        '<si><r><rPr><b/></rPr><t>a</t></r><r><t xml:space="preserve"><![CDATA[ b]]></t></r></si>',
        '\ufeff\n<?xml version="1.0"?><!DOCTYPE sst><sst a="R&D"><si><t>a b</t></si></sst>\0',
    ],
)
def test_a_workbook_with_sloppy_xml_is_read(strings):
    unread = {"xl/vbaProject.bin": b"<!<' sheetData", "xl/calcChain.xml": '<c i="1"/>' * 600}
    assert read(book(column(SHARED, 1), strings=strings, other=unread)) == [["a b"]]


def keys_that_share(heading, value, height):
    def cell(words):
        return f'<c t="str"><v>{words}</v></c>'

    rows = "".join(f"<row>{cell(f'OLD-KEY-{n:05}')}{SHARED}</row>" for n in range(height))
    page = sheet(f"<row>{cell('key')}{cell(heading)}</row>{rows}")
    return book(page, strings=f"<si><t>{value}</t></si>")


def send(panel, content, language="en"):
    kept = base64.b64encode(content).decode()
    return panel.post(f"/admin/import?lang={language}", kept=kept, what="planner/yearly")


@pytest.mark.sqlite_only
async def test_a_list_that_many_rows_share_is_refused_beyond_a_million_entries(desk):
    content = keys_that_share("machines", " ".join(f"m{n}" for n in range(1000)), 1001)
    with pytest.raises(sheets.BadTable, match="over 1,000,000 machines, domains"):
        await imports.preview(desk, content, Choices("planner", "yearly"))


@pytest.mark.sqlite_only
async def test_terms_that_rows_share_are_held_once(desk):
    terms = '"{""features"": {""export"": true}}"'
    rows = "".join(f"OLD-KEY-0000{n},planner,yearly,,,0,{terms}\n" for n in (1, 2))
    content = f"key,product,plan,starts_at,ends_at,seats_used,terms\n{rows}".encode()
    first, second = (await imports.preview(desk, content, Choices())).new
    assert first.terms["features"] is second.terms["features"]


@pytest.mark.sqlite_only
async def test_the_preview_does_not_repeat_a_long_heading_for_each_choice(panel):
    table = f"key,{NOTE}\nOLD-KEY-00001,x".encode()
    page = await send(panel, table)
    assert "OLD-KEY-00001" in page and NOTE[:200] in page and NOTE not in page


@pytest.mark.sqlite_only
async def test_the_panel_reads_a_file_off_the_event_loop(panel, monkeypatch):
    threads, readings = [], sheets.readings

    def watched(*arguments):
        threads.append(threading.current_thread())
        return readings(*arguments)

    monkeypatch.setattr(sheets, "readings", watched)
    await send(panel, keys_that_share("name", "Ann", 1))
    assert threads and threading.current_thread() not in threads


@pytest.mark.sqlite_only
async def test_the_panel_refuses_too_much_text_in_the_readers_language(panel):
    assert "больше 60 МиБ текста" in await send(panel, book(column(SHARED, 2200)), "ru")
