"""/stats and /export, with a customer sending files all the while."""

import asyncio
import time

from benchmarks.files import files_a_second
from benchmarks.processes import ADMIN_ID, Program


async def seconds_for(program: Program, command: str, waits: list[float]) -> float:
    """How long the report took. How long each file waited meanwhile is added to `waits`."""
    admin, started = program.telegram.user(id=ADMIN_ID), time.perf_counter()

    async def report() -> float:
        admin.send_text(command)
        admin.send_text("/language")  # a chat is answered in order, so this marks the end
        while not (await admin.next_message(timeout=900)).text.startswith("Which language"):
            pass
        return time.perf_counter() - started

    reporting = asyncio.create_task(report())
    while not reporting.done():
        waits.append(1 / await files_a_second(program, 1))
        await asyncio.wait([reporting], timeout=0.25)
    return reporting.result()
