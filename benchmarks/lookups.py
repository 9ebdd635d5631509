"""Work whose time must not depend on the size of the desk."""

import time

from benchmarks.seed import sample
from bot.scheduler import sweep
from licensing.admin import lookup
from licensing.desk import Desk

_TIMES = 50


async def search_milliseconds(desk: Desk) -> float:
    """By a key, the beginning of a device's hash, a username, a surname, and for nothing."""
    found = sample(desk.folder, _TIMES)
    asked = [(key, device[:10], f"@{user}", surname) for key, device, user, surname in found]
    started = time.perf_counter()
    for typed in (each for group in asked for each in (*group, "nobody")):
        async with desk.look() as work:
            found_some = (await lookup.anything(work, typed)).count > 0
        if found_some == (typed == "nobody"):
            raise RuntimeError(f"the search for {typed} went wrong")
    return 1000 * (time.perf_counter() - started) / (5 * _TIMES)


async def sweep_milliseconds(desk: Desk) -> float:
    started = time.perf_counter()
    for _ in range(_TIMES):
        await sweep(desk)
    return 1000 * (time.perf_counter() - started) / _TIMES
