"""Tables from other tools come in with every license right, or stop with a question."""

import asyncio
import csv
import json
import re
import shutil

import pytest

from db.tables import Customer, License, Seat
from licensing.desk import open_desk
from licensing.licenses.standing import status, terms_of
from licensing.transfer import exports, imports
from licensing.transfer.import_entries import Choices
from licensing.transfer.import_rows import UNLIMITED
from licensing.transfer.license_table import BadTable
from licensing.work import ITSELF
from tests.harness.app import DATA, Clock
from tests.harness.databases import one, rows
from tests.harness.fuzz import zipped
from tests.harness.office import new_license

KEY = "AAAA-BBBB-CCCC-0001"
A_YEAR = "active, 365 days"


async def look(desk, table, **choices):
    content = table.encode() if isinstance(table, str) else table
    return await imports.preview(desk, content, Choices("planner", "yearly", **choices))


async def bring(desk, table, **choices):
    """Each license that the desk then has, in words."""
    preview = await look(desk, table, **choices)
    assert (preview.question, preview.faults) == (None, [])
    await imports.carry_out(desk, ITSELF, preview)
    return [
        f"{status(e, desk.clock())}, "
        + (
            f"{e.ends_at:%Y-%m-%d}"
            if e.ends_at
            else f"{e.days} days"
            if e.days and not e.starts_at
            else "for life"
        )
        for e in sorted(await rows(desk, License), key=lambda each: each.key[-2:])
    ]


@pytest.mark.parametrize(
    ("name", "tool", "right"),
    [
        (
            "gumroad.csv",
            "Gumroad",
            ["active, for life", "cancelled, for life", "expired, 2024-01-04"],
        ),
        (
            "edd.csv",
            "Easy Digital Downloads",
            ["active, 2027-03-04", "suspended, 2027-05-04", "active, for life"],
        ),
        (
            "woocommerce.csv",
            "License Manager for WooCommerce",
            ["active, 2027-03-04", "active, 2027-03-05", "active, 30 days", "suspended, for life"],
        ),
        ("valid-till.csv", None, ["expired, 2024-01-01"]),
        ("plain-list.txt", None, [A_YEAR] * 2),
        ("licenses.xlsx", None, [A_YEAR]),
        ("russian-headings.csv", None, ["active, 2027-03-04"]),
        ("name-and-email.csv", None, ["active, 2027-03-04"]),
    ],
)
async def test_a_sample_file_comes_in_right(desk, name, tool, right):
    content = (DATA / "imports" / name).read_bytes()
    assert (await look(desk, content)).tool == tool
    assert await bring(desk, content) == right
    if name in ("gumroad.csv", "edd.csv", "name-and-email.csv"):
        assert (await one(desk, Customer, email="ann@example.com")).name == "Ann Lee"


async def test_edds_limits_count_its_sites(desk):
    await bring(desk, (DATA / "imports/edd.csv").read_bytes())
    assert sorted(terms_of(each).domains for each in await rows(desk, License)) == [
        1,
        10,
        UNLIMITED,
    ]
    assert [seat.name for seat in await rows(desk, Seat)] == ["example.com", "shop.example.org"]


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("table", "right"),
    [
        (
            f"key,status,activation_limit,instances_count,disabled,expires_at,created_at\n{KEY},inactive,5,0,0,,2024-05-24T14:15:07.000000Z",
            "active, for life",
        ),
        (
            f"name,key,expiry,status,uses,suspended,maxMachines,created\nA,{KEY},2028-01-01T00:00:00.000Z,INACTIVE,0,false,2,2024-01-01",
            "active, 2028-01-01",
        ),
        (
            f"benefit_id,key,status,limit_activations,expires_at,last_validated_at\nb,{KEY},granted,,2025-01-01T00:00:00Z,2024-01-01",
            "expired, 2025-01-01",
        ),
        (
            "Purchase ID,Item Name,Purchase Date,Refunded?,Fully Refunded?,Disputed?,Dispute "
            "Won?,Recurrence,Subscription End Date,License Key\n"
            f"1,X,2027-01-10,1,0,1,1,monthly,,{KEY}\n2,X,2027-02-10,0,0,0,0,monthly,,{KEY}\n3,X,2027-02-28,1,1,0,0,monthly,,{KEY}",
            "active, 2027-03-10",
        ),
        (f"คีย์,สถานะ,วันหมดอายุ\n{KEY},ระงับ,2028-01-01", "suspended, 2028-01-01"),
        (f"授權碼,狀態,到期日\n{KEY},有效,永久", "active, for life"),
        (
            f'key,end,seats,telegram id\n{KEY},1.835740800E+09,"1,000",7.12345678E+08',
            "active, 2028-03-04",
        ),
    ],
)
async def test_words_and_numbers_are_read_as_their_writer_means_them(desk, table, right):
    assert await bring(desk, table) == [right]


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("table", "topic", "answer", "right"),
    [
        (
            f"key,Bis\n{KEY},2024-01-01",
            "column",
            {"columns": {"bis": "end"}},
            "expired, 2024-01-01",
        ),
        (
            f"key,Chargeback\n{KEY},1",
            "column",
            {"columns": {"Chargeback": "refunded"}},
            "cancelled, 365 days",
        ),
        (f"key,Remark\n{KEY},refunded", "column", {"columns": {"Remark": "ignore"}}, A_YEAR),
        (f"Code;Who\n{KEY};Ann", "column", {"columns": {"Code": "key"}}, A_YEAR),
        (
            f"key,status\n{KEY},inactive",
            "status",
            {"statuses": {"Inactive": "revoked"}},
            "revoked, 365 days",
        ),
        (f"key,expires\n{KEY},", "empty_end", {"empty_end": "lifetime"}, "active, for life"),
        (f"key,expiry,uses\n{KEY},,0", "empty_end", {"empty_end": "unused"}, A_YEAR),
    ],
)
async def test_what_is_not_settled_is_asked(desk, table, topic, answer, right):
    preview = await look(desk, table)
    assert (preview.question[0], preview.new) == (topic, [])
    assert await bring(desk, table, **answer) == [right]


async def test_a_long_key_works_at_every_entrance(desk, api, alice):
    key = "key/" + "eyJhY2NvdW50Ijp7ImlkIjoiYmY5YjUyM2Y" * 25 + "==.c2ln"
    await bring(desk, f"key\n{key}")
    assert "now yours" in (await alice.says(f"My key:\n{key}")).text
    assert [(await api.device("activate", key=k)).status for k in (key, key[:-1])] == [200, 404]


async def test_it_says_why_two_keys_are_the_same(desk):
    [(line, fault)] = (await look(desk, f"key\n{KEY}\n{KEY.lower().replace('-', '')}")).faults
    assert line == 3 and f"as {KEY}: case, spaces, punctuation" in fault


async def test_a_second_import_corrects_the_first_when_asked(desk, admin):
    keys = [f"OLD-KEY-000{n}" for n in range(4)]
    await bring(desk, "\n".join(keys))
    await admin.says(f"/extend {keys[2]} 5d")
    await admin.says(f"/rekey {keys[3]}")
    right = "key,end,status,seats,email\n" + "".join(
        f"{key},2028-01-01,{'active' if n else 'refunded'},7,a{n}@example.com\n"
        for n, key in enumerate(keys)
    )
    preview = await look(desk, right)
    assert [name for name, *_ in preview.corrections[0].changes] == [
        "status",
        "terms",
        "term",
        "owner",
    ]
    assert (preview.total, [line for line, _ in preview.remarks]) == (0, [4, 5])
    after = await bring(desk, right, update=True)
    assert sorted(after) == [
        "active, 2028-01-01",
        A_YEAR,
        "active, 370 days",
        "cancelled, 2028-01-01",
    ]
    assert terms_of(await one(desk, License, key=keys[1])).seats == 7
    assert not (await look(desk, right, update=True)).corrections
    assert "cancelled, 2029-01-01" in await bring(desk, right.replace("2028", "2029"), update=True)


async def test_the_desks_own_export_imports_back(desk, alice, admin, api, tmp_path):
    async def exported(desk):
        return exports.opening(desk, "licenses") + b"".join(
            [p async for p in exports.pages(desk, "licenses")]
        )

    license = await alice.buys_key("yearly", "phone")
    await alice.buys_key("yearly")
    await admin.says(f"/edit {license.key} features vip")
    await new_license(desk, "lifetime")
    site = {
        "license_key": (await new_license(desk, "site", "vault")).key,
        "app_id": "com.example.vault",
    }
    await api.post("/api/licenses/validate", **site, domain="a.com", units=5)
    (tmp_path / "new").mkdir()
    shutil.copy(DATA / "catalog.toml", tmp_path / "new")
    async with open_desk(tmp_path / "new", clock=Clock()) as new:
        await bring(new, first := await exported(desk))
        tables = [
            list(csv.DictReader(each.decode("utf-8-sig").splitlines()))
            for each in (first, await exported(new))
        ]
        again = [await look(each, first, update=True) for each in (desk, new)]
        assert [(each.total, each.remarks) for each in again] == [(0, [])] * 2
    for row in (*tables[0], *tables[1]):
        del row["username"], row["customer_id"]
        row["terms"] = json.loads(row["terms"])
    assert tables[0] == tables[1] and len(tables[0]) == 3


@pytest.mark.sqlite_only
async def test_a_workbook_that_would_fill_the_memory_is_refused_at_once(desk):
    far = {"xl/workbook.xml": "", "xl/worksheets/sheet1.xml": '<c r="A1"/><c r="XFD1048576"/>'}
    for content, cause in ((zipped(far), "too far"), (zipped({"a": "b"}), "no .xlsx")):
        with pytest.raises(BadTable, match=re.escape(cause)):
            await look(desk, content)


async def test_the_desk_serves_during_a_long_import(desk, api):
    key, steps = (await new_license(desk)).key, []
    preview = await look(desk, "\n".join(f"OLD-KEY-{n:05}" for n in range(500)))
    running = asyncio.create_task(imports.carry_out(desk, ITSELF, preview, steps.append))
    assert (await api.device("activate", key=key)).status == 200 and not running.done()
    assert (await running, steps[0], steps[-1]) == (500, 50, 500)


def workbook(*sheets, after=""):
    """Each sheet is rows of cells. A cell is a text, or what follows its address in the XML."""

    def cell(address, value):
        inner = value if "<" in value else f't="inlineStr"><is><t>{value}</t></is>'
        return f'<c r="{address}" {inner}</c>' if value else ""

    numbers = range(1, len(sheets) + 1)
    named = "".join(f'<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>' for n in numbers)
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="r{n}" Type="{kind}/worksheet" Target="worksheets/s{n}.xml"/>'
        for n in numbers
    )
    parts = {
        "_rels/.rels": f'<Relationships><Relationship Id="r" Type="{kind}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook xmlns:r="{kind}"><sheets>{named}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.xml": '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000000000"/>'
        '</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>'
        "</styleSheet>",
    }
    for n, sheet in enumerate(sheets, 1):
        lines = "".join(
            f'<row r="{y}">{"".join(cell(f"{chr(x)}{y}", v) for x, v in enumerate(row, 65))}</row>'
            for y, row in enumerate(sheet, 1)
        )
        parts[f"xl/worksheets/s{n}.xml"] = (
            f"<worksheet><sheetData>{lines}</sheetData>{after}</worksheet>"
        )
    return zipped(parts)


TWO = f"{KEY}-02"
GUMROAD = "Purchase ID,Item Name,Disputed?,Access Revoked?,License Key\n"
MERGED = '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>'
# A table that would be easy to misread; what is asked; the answer; and its licenses then.
TRAPS = {
    "a flag": (
        f"key,Active\n{KEY},0",
        "column",
        {"columns": {"Active": "enabled"}},
        ["suspended, 365 days"],
    ),
    "yes or no": (
        f"key,Gültig\n{KEY},no",
        "column",
        {"columns": {"Gültig": "enabled"}},
        ["suspended, 365 days"],
    ),
    "a quantity": (f"key,Qty\n{KEY},5", "column", {"columns": {"Qty": "seats"}}, [A_YEAR]),
    "one remark": (
        f"key,Notes\n{KEY},ok\n{TWO},refunded in May",
        "column",
        {"columns": {"Notes": "ignore"}},
        [A_YEAR] * 2,
    ),
    "months": (
        f"key,Valid for (months)\n{KEY},12",
        "column",
        {"columns": {"Valid for (months)": "ignore"}},
        [A_YEAR],
    ),
    "twin headings": (
        f"key,End,End\n{KEY},2020-01-01,2029-01-01",
        "column",
        {"columns": {"End #2": "ignore", "End #3": "end"}},
        ["active, 2029-01-01"],
    ),
    "no headings": (
        f"a@example.com,{KEY}\nb@example.com,{TWO}",
        "column",
        {"columns": {"#2": "key"}},
        [A_YEAR] * 2,
    ),
    "a title": (
        f"Our list\nCode;Kind\n{KEY};License\n{TWO};License",
        "column",
        {"columns": {"Code": "key"}},
        [A_YEAR] * 2,
    ),
    "addresses": ("ann@example.com\nbob@example.com", "column", None, None),
    "no status": (
        f"key,status\n{KEY},active\n{TWO},",
        "status",
        {"statuses": {"(empty)": "revoked"}},
        [A_YEAR, "revoked, 365 days"],
    ),
    "a sign": (
        f"key,status\n{KEY},✗",
        "status",
        {"statuses": {"✗": "revoked"}},
        ["revoked, 365 days"],
    ),
    "brackets": (f"key,status\n{KEY},active (refunded)", "status", None, None),
    "mixed dates": (f"key,end\n{KEY},04.03.2028\n{TWO},03/25/2028", "dates", None, None),
    "sheets": (
        workbook([["key"], [KEY]], [["key"], [KEY], [TWO]]),
        "sheet",
        {"sheet": "S2"},
        [A_YEAR] * 2,
    ),
    "an error cell": (
        workbook([["key", "status"], [KEY, 't="e"><v>#N/A</v>']]),
        "status",
        None,
        None,
    ),
    "a date cell": (
        workbook([["key", "end"], [KEY, 's="1"><v>46816</v>']], []),
        None,
        {},
        ["active, 2028-03-04"],
    ),
    "merged cells": (
        workbook([["key", "status"], [KEY, "revoked"], [TWO]], after=MERGED),
        None,
        {},
        ["revoked, 365 days"] * 2,
    ),
    "a list in column B": (workbook([["", KEY], ["", TWO]]), None, {}, [A_YEAR] * 2),
    "sold but unused": (f"key,status,purchased\n{KEY},unused,2020-01-01", None, {}, [A_YEAR]),
    "a Unix time": (f"key,end\n{KEY},1835740800.0", None, {}, ["active, 2028-03-04"]),
    "totals": (f"key,status,price\n{KEY},active,5\n,,5", None, None, None),
    "an edition": (f"key,edition\n{KEY},monthly", None, {}, ["active, 30 days"]),
    "Excel's FALSE": (f"{GUMROAD}1,X,FALSE,FALSE,{KEY}", None, {}, [A_YEAR]),
    "a later charge": (f"{GUMROAD}1,X,0,0,{KEY}\n2,X,0,1,{KEY}", None, {}, ["suspended, 365 days"]),
    "a name for both": (
        f"key,product\n{KEY},Pro",
        None,
        {"names": {"pro": "planner/monthly"}},
        ["active, 30 days"],
    ),
}


@pytest.mark.sqlite_only
@pytest.mark.parametrize(("table", "topic", "answer", "right"), TRAPS.values(), ids=TRAPS)
async def test_a_treacherous_table_is_asked_about_or_read_right(desk, table, topic, answer, right):
    assert ((await look(desk, table)).question or [None])[0] == topic
    assert answer is None or await bring(desk, table, **answer) == right


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (f"key,status\n{KEY},active\n{KEY},refunded", "line 3 says otherwise"),
        (f"key,end\n{KEY},2029-01-01\n{KEY},gone", "line 3 says otherwise"),
        ("key\nTotal: 2 licenses", "no part of a key"),
        (f"{KEY} refunded", "no part of a key"),
        (f"license,code\nProfessional,{KEY}", "no part of a key"),
        (f"key,days\n{KEY},0", "0 days could mean"),
        (f"key,enabled\n{KEY},", "yes or no"),
        (f"key,expiry,uses,policy\n{KEY},2029-01-01,0,A\n{TWO},2029-01-01,0,B", "'A' is unknown"),
    ],
)
async def test_a_row_that_cannot_be_trusted_is_left_out_and_named(desk, table, cause):
    preview = await look(desk, table)
    assert not preview.new and cause in preview.faults[0][1]


@pytest.mark.sqlite_only
async def test_a_file_that_would_lose_rows_or_values_is_refused(desk):
    formula = workbook([["key", "end"], [KEY, 's="1"><f>TODAY()</f><v/>']])
    for table, cause in ((f'key,name\n{KEY},"Ann\n{TWO},Bob', "line 2 opens"), (formula, "in B2")):
        with pytest.raises(BadTable, match=cause):
            await look(desk, table)


@pytest.mark.sqlite_only
async def test_a_key_is_taken_as_its_owner_saw_it(desk):
    padded = workbook([["key"], ['s="2"><v>12345678</v>']])
    for table, key in ((padded, "0012345678"), (f"key\n\x1b[32m{KEY}\x1b[0m", KEY)):
        assert (await look(desk, table)).new[0].key == key


async def test_a_correction_leaves_what_its_table_does_not_speak_of(desk):
    await bring(desk, f"key,status,seats\n{KEY},revoked,7")
    assert await bring(desk, f"key,email\n{KEY},a@example.com", update=True) == [
        "revoked, 365 days"
    ]
    assert terms_of(await one(desk, License)).seats == 7


async def test_a_corrected_plan_brings_its_days_and_shows_its_terms(desk):
    await bring(desk, f"key,seats\n{KEY},7")
    [correction] = (await look(desk, table := f"key,plan\n{KEY},monthly")).corrections
    assert any("seats = 7" in old and "seats = 2" in new for _, old, new in correction.changes)
    assert await bring(desk, table, update=True) == ["active, 30 days"]
    assert not (await look(desk, table)).corrections
