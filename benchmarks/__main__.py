"""`make bench`. It needs Linux, about twenty minutes, and 4 GB of disk."""

import argparse
import asyncio
import os
import statistics
import tempfile
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from functools import partial
from pathlib import Path

from benchmarks import lookups, readers, reports, texts, validate
from benchmarks.callers import callers
from benchmarks.files import files_a_second
from benchmarks.processes import BARE_API, BARE_BOT, DESK, Program, running, scratch_database
from benchmarks.seed import seeded
from db import copying
from licensing.desk import open_database, open_desk

Measure = Callable[[], Awaitable[float]]

SMALL, MEDIUM, LARGE = 10_000, 100_000, 1_000_000
FILES = 1000


async def compare(title: str, ours: Measure, yardstick: Measure, *, rounds: int = 5) -> None:
    """In turns, so that a busy spell on the machine hits both. The first round only warms up."""
    pairs = [(await ours(), await yardstick()) for _ in range(1 + rounds)][1:]
    first, second = map(statistics.median, zip(*pairs, strict=True))
    ratios = sorted(a / b for a, b in pairs)
    spread = f"{statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"
    print(f"{title}: {first:.4g} against {second:.4g}: {spread}", flush=True)


def files_of(program: Program) -> Measure:
    return partial(files_a_second, program, FILES)


def checks_of(program: Program) -> Measure:
    return partial(validate.checks_a_second, program.port, validate.requests_for(program.folder))


def report_memory(*programs: Program) -> None:
    print(f"  Peak memory: {max(each.peak_megabytes for each in programs):.0f} MB", flush=True)


async def files(root: Path) -> None:
    folder = await seeded(root, SMALL)
    async with scratch_database(arguments.database) as url:
        if url:
            async with open_database(folder, None) as source, open_database(folder, url) as target:
                await copying.copy(source, target)
        async with running(DESK, folder, url) as desk, running(BARE_BOT, folder) as bare:
            await compare("Files a second, against a bare bot", files_of(desk), files_of(bare))
            report_memory(desk)


async def checks(root: Path) -> None:
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=root)))
        url = await stack.enter_async_context(scratch_database(arguments.database))
        async with open_desk(folder, url) as opened:
            asked = {kind: validate.encoded(some) for kind, some in (await callers(opened)).items()}
        desk = await stack.enter_async_context(running(DESK, folder, url))
        bare = await stack.enter_async_context(running(BARE_API, folder))
        yardstick = partial(validate.checks_a_second, bare.port, asked["validate"])
        ours = {kind: partial(validate.checks_a_second, desk.port, asked[kind]) for kind in asked}
        for kind, measure in ours.items():
            await compare(f"{kind} a second, against a bare route", measure, yardstick)
        renewal, with_file = "lease renewal", "validate with a file"
        await compare(f"{renewal} a second, against {with_file}", ours[renewal], ours[with_file])
        before = desk.cpu_seconds
        await validate.trickle(desk.port, asked["validate"], 20)
        print(f"  Then ten a second take {(desk.cpu_seconds - before) / 20:.1%} of a core")
        report_memory(desk)


async def scale(root: Path) -> None:
    folders = await seeded(root / "scale", LARGE), await seeded(root / "scale", SMALL)
    async with running(DESK, folders[0]) as large, running(DESK, folders[1]) as small:
        for name, measure in (("Checks", checks_of), ("Files", files_of)):
            title = f"{name} a second, {LARGE:,} against {SMALL:,}"
            await compare(title, measure(large), measure(small))
        report_memory(large, small)


async def search(root: Path) -> None:
    folders = await seeded(root / "scale", LARGE), await seeded(root / "scale", MEDIUM)
    measures = {"Search": lookups.search_milliseconds, "Sweep": lookups.sweep_milliseconds}
    async with open_desk(folders[0]) as large, open_desk(folders[1]) as medium:
        for name, measure in measures.items():
            title = f"{name} in ms, {LARGE:,} against {MEDIUM:,}"
            await compare(title, partial(measure, large), partial(measure, medium))


async def text(root: Path) -> None:
    folder = await seeded(root / "scale", LARGE)
    async with scratch_database(arguments.database) as url:
        if url:
            async with open_database(folder, None) as source, open_database(folder, url) as target:
                await texts.copy_unindexed(source, target)
        async with open_desk(folder, url) as desk:
            await texts.report(desk)


async def report(root: Path) -> None:
    folders = await seeded(root / "scale", LARGE), await seeded(root / "scale", MEDIUM)
    async with running(DESK, folders[0]) as large, running(DESK, folders[1]) as medium:
        for command in ("/stats 1y", "/export"):
            waits: list[float] = []
            both = [partial(reports.seconds_for, desk, command, waits) for desk in (large, medium)]
            await compare(f"{command} in s, {LARGE:,} against {MEDIUM:,}", *both, rounds=3)
            print(f"  Meanwhile a file waited at most {max(waits):.2f} s", flush=True)
        report_memory(large, medium)


async def inputs(root: Path) -> None:
    async with open_desk(root / "inputs") as desk:
        readers.report(desk)


PARTS = {part.__name__: part for part in (files, checks, scale, search, text, report, inputs)}

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
parser.add_argument("--keep", type=Path, help="a folder in which to keep the desks for next time")
parser.add_argument(
    "--database",
    default=os.environ.get("BENCH_DATABASE_URL"),
    help="a PostgreSQL server on which to make scratch databases for files, checks and text",
)
arguments = parser.parse_args()
if arguments.keep:
    arguments.keep.mkdir(parents=True, exist_ok=True)
with tempfile.TemporaryDirectory() as scratch:
    for name in arguments.only:
        asyncio.run(PARTS[name]((arguments.keep or Path(scratch)).resolve()))
