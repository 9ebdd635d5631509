import asyncio
import inspect
import threading

import aiosqlite

from db import sqlite


async def test_nothing_runs_in_place_while_an_abandoned_statement_does(tmp_path):
    connection = await sqlite.connect(str(tmp_path / "desk.sqlite3"), 1)
    entered, let_go = threading.Event(), threading.Event()
    await connection.create_function("hold", 0, lambda: entered.set() or let_go.wait(10))
    holding = asyncio.ensure_future(connection.execute("SELECT hold()"))
    await asyncio.to_thread(entered.wait)
    holding.cancel()
    await asyncio.wait([holding])

    rolling_back = asyncio.create_task(connection.rollback())
    await asyncio.sleep(0)
    waited = not rolling_back.done()
    let_go.set()
    await rolling_back
    await connection.close()

    assert waited


async def test_the_override_still_fits_aiosqlite(tmp_path):
    """Statements leave the event loop's thread only outside a transaction."""
    connection, threads = await sqlite.connect(str(tmp_path / "desk.sqlite3"), 1), []
    await connection.create_function("note", 0, lambda: threads.append(threading.get_ident()))
    for statement in ("SELECT note()", "BEGIN IMMEDIATE", "SELECT note()"):
        await (await connection.cursor()).execute(statement)
    await connection.close()

    assert [each == threading.get_ident() for each in threads] == [False, True]
    parameters = inspect.signature(aiosqlite.Connection._execute).parameters
    assert list(parameters) == ["self", "fn", "args", "kwargs"]
