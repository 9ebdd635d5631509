"""`license-desk` as a real process."""

import asyncio
import os
import sys
import tempfile
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.harness.forked import Forked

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

    async def spawn(self, *args, out, err, **env):
        """It starts afresh only if a variable is given that Python reads as it starts."""
        args, whole = [*map(str, args)], {**os.environ, **self.env, **env}
        if not any(name.startswith(("PYTHON", "LC_", "LANG", "TZ", "SSL")) for name in env):
            return Forked(args, self.cwd, whole, out, err)
        with out.open("a") as stdout, err.open("a") as stderr:
            return await asyncio.create_subprocess_exec(
                *(sys.executable, "-m", "bot", *args),
                cwd=self.cwd,
                env=whole,
                stdin=asyncio.subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
            )

    async def __call__(self, *args, **env):
        with tempfile.TemporaryDirectory() as scratch:
            out, err = Path(scratch, "out"), Path(scratch, "err")
            process = await self.spawn(*args, out=out, err=err, **env)
            code = await asyncio.wait_for(process.wait(), 120)
            return Result(code, out.read_bytes().decode(), err.read_bytes().decode())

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
        (log := self.cwd / "desk.log").touch()
        process = await self.spawn("run", out=log, err=log, **env)
        try:
            yield process
        finally:
            if process.returncode is None:
                process.kill()
            await process.wait()
