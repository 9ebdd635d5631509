"""The programs under measurement, each in a process of its own."""

import asyncio
import os
import re
import secrets
import socket
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from sqlalchemy import text

from bot.loopback import LocalTelegram
from db.database import Database

DESK, BARE_BOT, BARE_API = ("bot", "run"), ("benchmarks.bare_bot",), ("benchmarks.bare_api",)
ADMIN_ID = 7
_ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Program:
    pid: int
    port: int
    folder: Path
    telegram: LocalTelegram

    @property
    def peak_megabytes(self) -> float:
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.pid}/status").read_text())
        return int(peak[1]) * 1024 / 1e6 if peak else float("nan")

    @property
    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@asynccontextmanager
async def running(
    module: tuple[str, ...], folder: Path, database_url: str | None = None
) -> AsyncIterator[Program]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    async with LocalTelegram() as telegram:
        environment = {  # nothing inherited, which could name a real bot or real data
            "PATH": os.environ.get("PATH", ""),
            "PYTHONPATH": str(_ROOT),
            "BOT_TOKEN": telegram.token,
            "TELEGRAM_API_URL": telegram.url,
            "ADMIN_IDS": str(ADMIN_ID),
            "DATA_DIR": str(folder),
            "HTTP_PORT": str(port),
            "SEND_RATE": "0",
            "TRUSTED_PROXIES": "127.0.0.1",
            "DATABASE_URL": database_url or "",
            "BACKUP_KEEP": "0",
        }
        with (folder / "log").open("a") as log:
            process = await asyncio.create_subprocess_exec(
                sys.executable, "-m", *module, cwd=folder, env=environment, stdout=log, stderr=log
            )
        try:
            if module != BARE_BOT:
                await asyncio.wait_for(_listening(port), 60)
            yield Program(process.pid, port, folder, telegram)
        finally:
            process.terminate()
            await process.wait()


async def _listening(port: int) -> None:
    while True:
        with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", port)):
            return
        await asyncio.sleep(0.1)


@asynccontextmanager
async def scratch_database(server: str | None) -> AsyncIterator[str | None]:
    """A new database on that PostgreSQL server, which is dropped afterwards. None is SQLite."""
    if server is None:
        yield None
        return
    name, database = f"desk_bench_{secrets.token_hex(4)}", Database(server)
    try:
        async with database.apart() as session:
            await session.execute(text(f"CREATE DATABASE {name}"))
            try:
                yield urlsplit(server)._replace(path=f"/{name}").geturl()
            finally:
                await session.execute(text(f"DROP DATABASE {name} WITH (FORCE)"))
    finally:
        await database.close()
