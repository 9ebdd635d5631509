"""Each reader's worst known input, at its size limit, under a cap on time and memory."""

import subprocess
import sys

from tests.harness.process import ROOT

# The caps are far above what linear work needs, and far below what any of these once took.
PROGRAM = r"""
import asyncio, gzip, resource, tarfile
from pathlib import Path

import pytest

from benchmarks.readers import readers
from licensing.desk import open_desk
from licensing.errors import SetupError
from licensing.transfer.backup_archives import unpack

resource.setrlimit(resource.RLIMIT_CPU, (25, 25))
resource.setrlimit(resource.RLIMIT_DATA, (600 * 2**20,) * 2)
MARKS = "\u0301" * 4096 + "\u0316" * 4096
WORST = {
    "log line": ("1", "eyJ-", "://a:"),
    "private key": ("-----BEGIN PRIVATE KEY-----",),
    "catalog": ("a.", '"a".', "[", " #"),
    "import": ("(" * 100_000 + "\n", ",", "\n", MARKS * 15 + "\n"),
}

async def main():
    async with open_desk(Path("desk")) as desk:
        for reader in readers(desk):
            for fragment in WORST.get(reader.name, (MARKS[4000:4200], "\u0f73", "\ufdfa", " ")):
                reader.seconds((reader.openings[0], fragment, "=1"), reader.limit)

asyncio.run(main())
for kind in (tarfile.XHDTYPE, tarfile.REGTYPE):
    header = tarfile.TarInfo("catalog.toml")
    header.type, header.size = kind, 2**30
    Path("bomb").write_bytes(gzip.compress(header.tobuf()) + gzip.compress(bytes(2**20)) * 1024)
    (folder := Path(kind.decode())).mkdir()
    with pytest.raises(SetupError, match="not a backup"):
        unpack(Path("bomb"), folder, None)
"""


def test_no_reader_is_slow_or_greedy_at_its_size_limit():
    result = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        env={"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
