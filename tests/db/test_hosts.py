"""Databases as real hosts provide them."""

import asyncio
import sqlite3
import subprocess
from contextlib import asynccontextmanager

import aiohttp
import pytest
from sqlalchemy import event, make_url, text
from sqlalchemy.engine import Engine

from db.database import Database, DatabaseError
from licensing.desk import open_database, open_desk
from tests.harness.client import Client
from tests.harness.databases import POSTGRES, new_postgres_database
from tests.harness.office import Office, new_license, until
from tests.harness.process import Shell
from tests.harness.servers import INITDB, PGBOUNCER, Postgres, pgbouncer

needs_postgres = pytest.mark.skipif(
    not POSTGRES, reason="needs the postgresql package, and TEST_DATABASE_URL"
)


@asynccontextmanager
async def serving(folder, url, telegram):
    async with open_desk(folder, url) as desk:
        office = Office(desk, telegram)
        await office.start()
        yield office, Client(lambda: office.port, desk.keyring.desk_key.private.public_key())
        await office.stop()


async def run(url, *statements):
    database = Database(url)
    async with database.apart() as session:
        for statement in statements:
            await session.execute(text(statement))


@needs_postgres
@pytest.mark.skipif(not PGBOUNCER, reason="needs the pgbouncer package")
async def test_a_desk_works_through_pgbouncer(folder, telegram):
    async with (
        new_postgres_database() as direct,
        pgbouncer(direct) as url,
        serving(folder, url, telegram) as (office, api),
    ):
        license = await office.person().buys_key("yearly", "phone")
        await office.start()  # its roles come free, though the pooler keeps its connections
        assert (await office.person().requests("tablet")).files
        assert (await api.device("validate", "phone", license.key)).status == 200


@pytest.mark.skipif(not INITDB, reason="needs the postgresql package")
async def test_an_address_works_as_a_provider_hands_it_out(folder, tmp_path):
    async with Postgres() as server:
        names = "-subj /CN=db -addext subjectAltName=IP:127.0.0.1"
        command = (
            f"openssl req -x509 -newkey rsa:2048 -nodes {names} -keyout server.key -out server.crt"
        )
        await asyncio.to_thread(
            subprocess.run,
            command.split(),
            cwd=server.data,
            user=server.user,
            check=True,
            capture_output=True,
        )
        await run(server.url, "ALTER SYSTEM SET ssl = on")
        await server.crash()
        await server.start()
        for query in (
            "sslmode=require&channel_binding=require",
            f"sslmode=verify-full&sslrootcert={server.data}/server.crt&connect_timeout=10",
            "ssl=true&keepalives=1&application_name=desk&target_session_attrs=read-write",
        ):
            async with open_database(folder, f"{server.url}?{query}") as db, db.read() as session:
                assert await session.scalar(
                    text("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()")
                )
        with pytest.raises(DatabaseError, match="certificate verify failed"):
            async with open_database(
                folder, f"{server.url}?sslmode=verify-full&sslrootcert=system"
            ):
                pass


@needs_postgres
async def test_a_read_only_database_is_an_outage_in_which_checks_still_pass(folder, telegram):
    async def set_read_only(value):
        name = make_url(url).database
        await run(
            POSTGRES,
            f"ALTER DATABASE {name} SET default_transaction_read_only = {value}",
            f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'",
        )

    async def answers(route, machine, status):
        return (await api.device(route, machine, key)).status == status

    async with new_postgres_database() as url, serving(folder, url, telegram) as (office, api):
        key = (await new_license(office.desk)).key
        await api.device("activate", key=key)
        await set_read_only("on")
        await until(lambda: answers("validate", "pc", 200))
        assert await answers("activate", "other", 503)
        async with aiohttp.request("GET", f"{api.url}/healthz") as response:
            assert "database" in (await response.json())["failing"]
        await set_read_only("off")
        await until(lambda: answers("activate", "other", 200))
        (user := telegram.user()).send_text("/help")
        assert await user.next_message(timeout=30)


@needs_postgres
async def test_a_role_without_rights_is_told_so_in_one_line(folder):
    async with new_postgres_database() as url:
        role = make_url(url).database
        await run(
            url, f"CREATE ROLE {role} LOGIN PASSWORD 'x'", "REVOKE ALL ON SCHEMA public FROM PUBLIC"
        )
        theirs = (
            make_url(url).set(username=role, password="x").render_as_string(hide_password=False)
        )
        assert "GRANT" in await Shell(folder, theirs).fails("stats")
    await run(POSTGRES, f"DROP ROLE {role}")


@pytest.mark.sqlite_only
async def test_no_statement_needs_sqlite_3_35(alice, desk, monkeypatch):
    seen = []

    def note(_connection, _cursor, statement, *_):
        seen.append(statement)

    dialect = desk.database._writer.dialect  # as SQLAlchemy sets itself up on Debian 11
    for kind in ("insert", "update", "delete"):
        monkeypatch.setattr(dialect, f"{kind}_returning", False)
    event.listen(Engine, "before_cursor_execute", note)
    await alice.buys_key("yearly", "phone")
    event.remove(Engine, "before_cursor_execute", note)
    assert seen and not [statement for statement in seen if "RETURNING" in statement]


def test_an_sqlite_that_is_too_old_is_refused_with_the_reason(monkeypatch, tmp_path):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 22, 0))
    with pytest.raises(DatabaseError, match=r"older than 3\.24"):
        Database(tmp_path / "desk.sqlite3")
