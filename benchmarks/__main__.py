"""`make bench`."""

import asyncio
import statistics
import tempfile
from pathlib import Path

from benchmarks.files import files_a_second
from benchmarks.processes import DESK, running
from bot.loopback import LocalTelegram
from licensing.desk import open_desk

ROUNDS, FILES = 3, 1000


async def main(folder: Path) -> None:
    async with (
        open_desk(folder) as desk,
        LocalTelegram() as ours,
        LocalTelegram() as theirs,
        running(DESK, folder, ours) as program,
        running(("benchmarks.bare_bot",), folder, theirs),
    ):
        for telegram in (ours, theirs):
            await files_a_second(desk, telegram, 100)
        rounds = [
            [await files_a_second(desk, telegram, FILES) for telegram in (ours, theirs)]
            for _ in range(ROUNDS)
        ]
        desk_rate, bare_rate = map(statistics.median, zip(*rounds, strict=True))
        print(
            f"Files a second: {desk_rate:.0f} against {bare_rate:.0f}: {desk_rate / bare_rate:.2f}"
        )
        print(f"Peak memory: {program.peak_megabytes:.0f} MB")


with tempfile.TemporaryDirectory() as scratch:
    asyncio.run(main(Path(scratch)))
