"""No everyday query reads a whole table. Small test data would never show it."""

import re
import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import Engine, event
from sqlmodel import SQLModel

from db.text_index import on_sqlite
from licensing.desk import SQLITE_FILE
from tests.harness.app import hash_of

TABLES = SQLModel.metadata.tables.values()
INDEXES = [index for table in TABLES for index in table.indexes]
PARTIAL = {each.name for each in INDEXES if each.dialect_options["sqlite"]["where"] is not None}
TEXT_MATCH = re.compile(r"VIRTUAL TABLE INDEX \d+:M")


@pytest.fixture
def statements():
    seen = {}

    def note(_connection, _cursor, statement, parameters, _context, many):
        if not many and re.match("SELECT|UPDATE|DELETE", statement):
            seen[statement] = parameters

    event.listen(Engine, "before_cursor_execute", note)
    yield seen
    event.remove(Engine, "before_cursor_execute", note)


@pytest.mark.sqlite_only
async def test_everyday_work_scans_no_table(office, alice, admin, api, clock, folder, statements):
    await alice.requests("phone")
    await alice.pays("monthly")
    await alice.says("/licenses")
    key = (await alice.buys_key("leashed", "tablet")).key
    for route in ("register-device", "demo", "activate", "validate", "deactivate"):
        await api.device(route, "tablet", key, hardware_hash=hash_of("board"))
    await api.get("/api/v1/planner/revocations")
    for text in ("/find ali", f"/find {key[:6]}", f"/extend {key} 5", "/pending", "/refund #1"):
        await admin.says(text)
    clock.advance(days=29)
    await office.sweep()

    assert len(statements) > 50
    with closing(sqlite3.connect(folder / SQLITE_FILE)) as database:
        on_sqlite.add_functions(database)
        for statement, parameters in statements.items():
            for *_, step in database.execute(f"EXPLAIN QUERY PLAN {statement}", parameters):
                if re.match(r"SCAN [a-z]", step) and not TEXT_MATCH.search(step):
                    assert step.split()[-1] in PARTIAL, (step, statement)


def test_every_reference_to_a_license_or_a_device_is_indexed():
    for table in TABLES:
        leading = [next(iter(each.columns)) for each in (table.primary_key, *table.indexes)]
        for reference in table.foreign_keys:
            if reference.column.table.name in ("license", "device"):
                assert reference.parent in set(leading), reference.parent
