"""The admins' search by parts of texts, each kind of which must take under half a second."""

import statistics
import time

from benchmarks.seed import sample
from db import copying
from db.database import Database
from db.text_index import upkeep
from licensing.admin import lookup
from licensing.desk import Desk
from licensing.formats import license_key
from licensing.roles import Role
from licensing.work import Actor

_ROUNDS = 10  # after five, PostgreSQL may switch to a plan that ignores what was typed
_NO_MATCH = ("nobody", "garcia федоров", "gmail acme", "%_%", "qz")


async def copy_unindexed(source: Database, target: Database) -> None:
    """Copy a desk, and leave its index to be built in one go, as an upgrade does."""
    async with target.write() as session:
        await (await session.connection()).run_sync(upkeep.drop)
    await copying.copy(source, target)


async def report(desk: Desk) -> None:
    [(key, device, _, surname)] = sample(desk.folder, 1)
    rare = (license_key.last_group(key), surname[2:], device[19:26], device, "transfer 77770")
    common = ("garcia", "Федоров", "ใจดี", "王小", "acme-77", "gmail.com", "li", "a", "paid invoice")
    for typed in (*rare, *common, *_NO_MATCH):
        times = [await _milliseconds(desk, typed, role) for role in Role for _ in range(_ROUNDS)]
        median = statistics.median(times)
        print(f"Search for {typed[:16]}: {median:.0f} ms, at worst {max(times):.0f}", flush=True)


async def _milliseconds(desk: Desk, typed: str, role: Role) -> float:
    started = time.perf_counter()
    async with desk.look(Actor("Benchmark", "panel", role=role)) as work:
        found = await lookup.anything(work, typed)
    if bool(found.count) == (typed in _NO_MATCH):
        raise RuntimeError(f"the search for {typed} went wrong")
    return 1000 * (time.perf_counter() - started)
