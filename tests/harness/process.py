"""`license-desk` as a real process."""

import asyncio
import os
import sys
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent


@dataclass
class Result:
    code: int
    out: str
    err: str


class Shell:
    def __init__(self, folder, database_url=None):
        self.cwd = folder.parent
        self.env = {"PYTHONPATH": str(ROOT), "DATA_DIR": str(folder)}
        self.env["PYTHONDONTWRITEBYTECODE"] = ""  # or each command compiles the project anew
        self.env["DATABASE_URL"] = database_url or ""

    async def spawn(self, *args, output, errors=None, **env):
        return await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "bot", *map(str, args)),
            cwd=self.cwd,
            env={**os.environ, **self.env, **env},
            stdin=asyncio.subprocess.DEVNULL,
            stdout=output,
            stderr=errors or output,
        )

    async def __call__(self, *args, **env):
        process = await self.spawn(*args, output=asyncio.subprocess.PIPE, **env)
        out, err = await asyncio.wait_for(process.communicate(), 120)
        return Result(process.returncode, out.decode(), err.decode())

    async def ok(self, *args, **env):
        result = await self(*args, **env)
        assert result.code == 0, result.err
        return result.out

    async def fails(self, *args, **env):
        """The one line that names the cause."""
        result = await self(*args, **env)
        assert result.code != 0
        [line] = result.err.splitlines()
        return line

    @property
    def log(self):
        return (self.cwd / "desk.log").read_text()

    @asynccontextmanager
    async def running(self, telegram=None, **env):
        env = {"SEND_RATE": "0", "RATE_LIMITS": "false"} | env
        if telegram:
            env = {"BOT_TOKEN": telegram.token, "TELEGRAM_API_URL": telegram.url} | env
        with (self.cwd / "desk.log").open("a") as log:
            process = await self.spawn("run", output=log, **env)
            try:
                yield process
            finally:
                if process.returncode is None:
                    process.kill()
                await process.wait()
