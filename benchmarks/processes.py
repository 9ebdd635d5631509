"""The programs under measurement, each in a process of its own."""

import asyncio
import os
import re
import socket
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path

from bot.loopback import LocalTelegram

DESK = ("bot", "run")

_ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Program:
    pid: int
    port: int

    @property
    def peak_megabytes(self) -> float:
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.pid}/status").read_text())
        return int(peak[1]) * 1024 / 1e6 if peak else float("nan")


@asynccontextmanager
async def running(
    module: tuple[str, ...], folder: Path, telegram: LocalTelegram
) -> AsyncIterator[Program]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = {  # nothing inherited, which could name a real bot or real data
        "PATH": os.environ.get("PATH", ""),
        "PYTHONPATH": str(_ROOT),
        "BOT_TOKEN": telegram.token,
        "TELEGRAM_API_URL": telegram.url,
        "DATA_DIR": str(folder),
        "HTTP_PORT": str(port),
        "SEND_RATE": "0",
        "RATE_LIMITS": "false",
    }
    with (folder / "log").open("a") as log:
        process = await asyncio.create_subprocess_exec(
            sys.executable, "-m", *module, cwd=folder, env=environment, stdout=log, stderr=log
        )
    try:
        yield Program(process.pid, port)
    finally:
        process.terminate()
        await process.wait()
