"""The text index follows every writer, suits each host, and keeps nothing of an erased person."""

import sqlite3
from contextlib import asynccontextmanager, closing

import pytest
from sqlalchemy import delete, func, make_url, select, text, update

from db import copying
from db.adding import append
from db.database import Database
from db.tables import Device
from db.text_index import folding, on_sqlite, sources
from licensing.desk import SQLITE_FILE, open_desk
from licensing.formats import license_key
from licensing.people import accounts
from licensing.transfer import backup_archives
from tests.harness.databases import POSTGRES, new_postgres_database
from tests.harness.office import Office
from tests.harness.release import EMAIL, RELEASES, restored

NAME, NOTHING = "María García 王小明", "Nothing matches"


@asynccontextmanager
async def admin_of(desk, telegram):
    await (office := Office(desk, telegram)).start()
    yield office.admin
    await office.stop()


async def adds_and_finds(folder, url, telegram, email, *others):
    """Open a desk, add a customer, and find them among these others."""
    async with open_desk(folder, url) as desk, admin_of(desk, telegram) as admin:
        async with desk.work() as work:
            await accounts.create(work, email=email, name=NAME)
        for typed in ("garcia", "小明 arí", "ga"):
            answer = await admin.says(f"/find {typed}")
            assert all(each in answer.text + str(answer.buttons) for each in (email, *others))
        assert NOTHING in (await admin.says("/find g_rcia")).text
        await desk.database.check()


def schema_of(folder):
    with closing(sqlite3.connect(folder / SQLITE_FILE)) as database:
        return str(database.execute("SELECT sql FROM sqlite_master").fetchall())


@pytest.fixture
def lose_trigrams(monkeypatch):
    """From then on the tokenizer is one that SQLite does not have, also in a desk's file."""

    def lose(folder=None):
        monkeypatch.setattr(on_sqlite, "_TOKENIZER", "tokenize = 'absent'")
        on_sqlite.has_trigrams.cache_clear()
        if folder:
            with closing(sqlite3.connect(folder / SQLITE_FILE)) as database:
                database.executescript(
                    """PRAGMA writable_schema = ON;
                    UPDATE sqlite_master SET sql = replace(sql, '''trigram ', '''absent ')"""
                )

    yield lose
    on_sqlite.has_trigrams.cache_clear()


def regain_trigrams(monkeypatch):
    monkeypatch.setattr(on_sqlite, "_TOKENIZER", "tokenize = 'trigram case_sensitive 1'")
    on_sqlite.has_trigrams.cache_clear()


async def test_bulk_writes_reach_the_index(desk, admin):
    async def finds(statement):
        async with desk.database.write() as session:
            await session.execute(statement)
        return [(await admin.says(f"/find {each}")).text[:7] != NOTHING[:7] for each in names]

    names, odd = ("reception", "workshop"), {"os": "a\0b \\u0000"}
    device = Device(
        product="planner",
        hash="ab" * 16,
        lookup="ab" * 16,
        details={"machine_name": "The reception"} | odd,
        first_seen_at=desk.clock(),
        last_seen_at=desk.clock(),
    )
    async with desk.database.write() as session:
        await append(session, Device, [device.model_dump(exclude={"id"})])
    assert await finds(update(Device).values(attempts=1)) == [True, False]
    renamed = update(Device).values(details={"machine_name": "The workshop"})
    assert await finds(renamed) == [False, True]
    await finds(delete(Device))
    async with desk.database.read() as session:
        assert not await session.scalar(text(f"SELECT count(*) FROM {sources.DEVICES.entries}"))


async def test_what_an_earlier_release_stored_is_found(folder, database_url, clock, telegram):
    backup = RELEASES / "0010/desk.backup"
    async with (
        restored(backup, folder, database_url, clock) as desk,
        admin_of(desk, telegram) as admin,
    ):
        assert f"👤 {EMAIL}" in (await admin.says(f"/find {EMAIL[2:-2]}")).buttons


async def test_both_databases_fold_alike_and_know_a_keys_last_group(desk):
    letters = "".join(map(chr, range(1, 0x590)))
    keys = ("7KQ2-M9XD-4HTR-WB6N", "abcd.efgh.ijk", "abcd_efgh_ijk/l==")
    async with desk.database.read() as session:
        for each in (letters, "ใจดี น้ำ", "王 小明さんが𠮷", "김민준", "ﬁ Ｗ\u200b\u00a0ẞ Việt’s"):
            assert await session.scalar(select(func.search_fold(each))) == folding.fold(each)
        for key in keys:
            group = await session.scalar(select(func.search_last_group(key)))
            assert (group or "") == license_key.last_group(key)


async def test_a_copy_is_found_in_place_of_what_it_replaced(desk, telegram, tmp_path):
    async with open_desk(tmp_path / "other") as other:
        for each, email in ((desk, "replaced@example.com"), (other, "copied@example.com")):
            async with each.work() as work:
                await accounts.create(work, email=email)
        await copying.copy(other.database, desk.database)
    async with admin_of(desk, telegram) as admin:
        assert "copied@example.com" in (await admin.says("/find opied")).text
        assert NOTHING in (await admin.says("/find eplaced")).text


async def test_an_erased_person_leaves_nothing_in_the_index(office, admin, api, desk):
    person = office.person("Жжёнова", username="zqxjzqxj")
    license = await person.buys_key("yearly")
    await api.device("activate", "pc", license.key, machine_name="ЖЖЕ-PC")
    await admin.says(f"/edit {license.key} note Жжёнова called")

    async def index():
        tables = [each.entries for each in sources.ALL]
        if desk.database.is_sqlite:
            tables += [f"{s.trigrams}_{part}" for s in sources.ALL for part in ("data", "idx")]
        async with desk.database.read() as session:
            found = [
                row for t in tables for row in await session.execute(text(f"SELECT * FROM {t}"))
            ]
        return b"".join(v if isinstance(v, bytes) else str(v).encode() for r in found for v in r)

    assert "жж".encode() in await index()
    await admin.says("/erase @zqxjzqxj")
    await admin.presses("leave their keys")
    assert [trace for trace in ("ж", "zqx", "qxj") if trace.encode() in await index()] == []
    assert NOTHING in (await admin.says("/find жже")).text


async def test_a_file_moves_to_an_sqlite_without_trigrams_and_back(
    folder, telegram, lose_trigrams, monkeypatch
):
    await adds_and_finds(folder, None, telegram, "first@example.com")
    assert "fts5" in schema_of(folder)
    lose_trigrams(folder)
    await adds_and_finds(folder, None, telegram, "second@example.com", "first@example.com")
    assert "trigrams" not in schema_of(folder)
    regain_trigrams(monkeypatch)
    await adds_and_finds(folder, None, telegram, "third@example.com", "second@example.com")
    assert "fts5" in schema_of(folder)


async def test_a_backup_holds_no_index_and_so_restores_on_any_host(
    folder, database_url, telegram, tmp_path, lose_trigrams, monkeypatch
):
    async def moved(old, url, name):
        async with open_desk(old, url) as desk:
            await backup_archives.write(old, desk.database, tmp_path / f"{name}.backup", None)
        (new := tmp_path / name).mkdir()
        backup_archives.unpack(tmp_path / f"{name}.backup", new, None)
        assert "search_fold" not in schema_of(new) and "fts5" not in schema_of(new)
        return new

    await adds_and_finds(folder, database_url, telegram, "first@example.com")
    plain = await moved(folder, database_url, "plain")
    lose_trigrams()
    await adds_and_finds(plain, None, telegram, "second@example.com", "first@example.com")
    able = await moved(plain, None, "able")
    regain_trigrams(monkeypatch)
    await adds_and_finds(able, None, telegram, "third@example.com", "second@example.com")


@pytest.mark.skipif(not POSTGRES, reason="needs the postgresql package, and TEST_DATABASE_URL")
async def test_a_role_that_may_not_create_pg_trgm_searches_without_it(folder, telegram):
    async def run(url, *statements):
        async with Database(url).apart() as session:
            results = [await session.execute(text(each)) for each in statements]
            return results[-1].scalar() if results[-1].returns_rows else None

    indexes = "SELECT count(*) FROM pg_indexes WHERE indexdef LIKE '%gin_trgm_ops%'"
    role = None
    try:
        async with new_postgres_database() as url:
            role = make_url(url).database
            await run(url, f"CREATE ROLE {role} LOGIN PASSWORD 'x'")
            await run(url, f"GRANT ALL ON SCHEMA public TO {role}")
            theirs = make_url(url).set(username=role, password="x").render_as_string(False)
            await adds_and_finds(folder, theirs, telegram, "first@example.com")
            assert await run(url, indexes) == 0
            await run(
                url,
                "CREATE SCHEMA extensions",
                f"GRANT USAGE ON SCHEMA extensions TO {role}",
                "CREATE EXTENSION pg_trgm SCHEMA extensions",
            )
            await adds_and_finds(folder, theirs, telegram, "next@example.com", "first@example.com")
            assert await run(url, indexes) == len(sources.ALL)
    finally:
        await run(POSTGRES, f"DROP ROLE IF EXISTS {role}")
