from contextlib import suppress
from datetime import UTC, datetime, time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from db.tables import License
from licensing.catalog import parse_catalog
from licensing.formats.dates import Ambiguous, read_date
from licensing.transfer import exports, imports
from licensing.transfer.import_entries import Choices
from licensing.transfer.import_rows import interpret
from licensing.transfer.license_table import BadTable, read_table
from licensing.work import ITSELF
from tests.harness.app import DATA, hash_of
from tests.harness.databases import rows

CATALOG = parse_catalog((DATA / "catalog.toml").read_bytes())
NOW = datetime(2027, 3, 1, tzinfo=UTC)
CLEAN = f"""key,product,plan,end,email,name,machines,domains
old-key-0001,planner,yearly,2028-03-04,zoe@example.com,Zoë,{hash_of("pc")},
old-key-0002,vault,site,lifetime,,,,www.a.com
old-key-0003,planner,monthly,,,,,
"""


def read(text, **choices):
    return interpret(read_table(text.encode()), CATALOG, Choices(**choices), NOW)


async def test_imported_keys_work_at_once_and_a_second_run_adds_nothing(desk, api, alice):
    preview = await imports.preview(desk, CLEAN.encode(), Choices())
    assert not await rows(desk, License)
    assert [await imports.carry_out(desk, ITSELF, preview) for _ in range(2)] == [3, 0]
    checked = await api.device("validate", key="OLD KEY 0001")
    assert checked.data["expires_at"] == "2028-03-04T23:59:00Z"
    site = {"license_key": "old-key-0002", "domain": "b.com", "app_id": "com.example.vault"}
    data = (await api.post("/api/licenses/validate", **site)).data
    assert (data["expires_at"], data["licensed_domains"]) == (None, ["a.com", "b.com"])
    assert "is now yours, until March 31" in (await alice.says("old-key-0003")).text
    own = exports.opening(desk, "licenses") + b"".join(
        [p async for p in exports.pages(desk, "licenses")]
    )
    assert (await imports.preview(desk, own, Choices())).known >= 2


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.replace(",", ";").replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace(
            "key,product,plan,end,email", "License Key,PRODUCT,Plan,Expires,E-Mail"
        ).encode(),
        CLEAN.replace("2028-03-04", '"March 4, 2028"').replace("planner", " Planner ").encode(),
    ],
)
def test_files_as_excel_saves_them_read_alike(saved):
    assert interpret(read_table(saved), CATALOG, Choices(), NOW) == read(CLEAN)


@pytest.mark.parametrize(
    "typed",
    [
        *("2028-03-04", "2028/3/4", "04.03.2028", "4-Mar-28", "Saturday, March 4th, 2028", "46816"),
        *("20280304", "2028年3月4日", "4 марта 2028 г.", "2028-03-04T03:00:00+03:00", "1835740800"),
        "3/4/2028 12:00:00 AM",
    ],
)
def test_spellings_of_one_date(typed):
    order = "month-first" if "AM" in typed else None
    assert read_date(typed, order, time()) == datetime(2028, 3, 4, tzinfo=UTC)


def test_an_ambiguous_date_is_a_question_unless_the_file_settles_it():
    table = "key,product,plan,end\nold-key-01,vault,site,03/04/2028\n"
    with pytest.raises(Ambiguous):
        read_date("03-04-28", None, time())
    assert (read(table).ambiguous, read(table).entries) == ((2, "03/04/2028"), [])
    assert read(table, dates="day-first").entries[0].ends_at.month == 4
    assert read(table + "old-key-02,vault,site,12/25/2028").entries[0].ends_at.month == 3


def test_a_row_is_expired_only_if_its_end_has_passed():
    table = "key,status,end\nold-key-01,active,2020-01-01\nold-key-02,expired,2028-01-01"
    reading = read(table, product="vault", plan="site")
    assert [entry.status for entry in reading.entries] == ["expired"]
    assert reading.faults == [(3, "it is expired, but has no end in the past")]


def test_bad_rows_are_reported_by_line():
    bad = {
        "old-key-0001,yearly,,": "also on line 4",
        "1.23457E+15,yearly,,": "rounded the key",
        "old-key-0002,gold,,": "'gold' is unknown",
        "old-key-0003,yearly,,31/02/2028": "not a date",
        "old-key-0004,yearly,2027-01-01,": "no end",
        "old-key-0005,yearly,,25/12/2570": "Western calendar",
        "old-key-0006,yearly,,,extra": "more cells",
        "old-key-0007,yearly": "fewer cells",
    }
    table = "A title\n\nkey,plan,start,end\nOLD-KEY-0001,yearly,,\n" + "\n".join(bad)
    faults = read(table, product="planner").faults
    assert [line for line, _ in faults] == list(range(5, 13))
    assert all(words in fault for words, (_, fault) in zip(bad.values(), faults, strict=True))


@given(st.binary() | st.lists(st.text(max_size=12) | st.from_regex(r"[\d/.: -]+", fullmatch=True)))
def test_no_file_raises_anything_but_its_own_error(noise):
    rows = noise if isinstance(noise, list) else []
    text = "key,end,plan\n" + "".join(f"old-key-{n},{c},site\n" for n, c in enumerate(rows))
    with suppress(BadTable):
        table = read_table(text.encode() if rows else bytes(noise))
        reading = interpret(table, CATALOG, Choices("vault", dates="day-first"), NOW)
        assert len(reading.entries) + len(reading.faults) == len(table.rows)


@pytest.mark.sqlite_only
async def test_the_command_asks_previews_and_imports(shell, tmp_path):
    (tmp_path / "old.csv").write_text(CLEAN, "cp1252")
    assert "Give --encoding" in await shell.fails("import", "old.csv")
    command = ("import", "old.csv", "--encoding", "cp1252")
    assert "Nothing was changed" in (previewed := await shell.ok(*command))
    assert "Zoë" in previewed
    assert "Imported 3." in await shell.ok(*command, "--yes")


def test_full_width_letters_and_control_characters_change_nothing():
    plain = read("key,product,plan,seats,name\nold-key-0001,planner,yearly,4,A [2J B")
    typed = read(
        "key,product,plan,seats,name\nold-key-0001,ｐｌａｎｎｅｒ,Ｙearly,４,A\x1b[2J\x07B"
    )
    assert typed.entries == plain.entries != []
