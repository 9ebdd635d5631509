import asyncio
import threading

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
