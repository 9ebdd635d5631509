"""A PostgreSQL or a Redis that a test has to itself, and so may stop."""

import asyncio
import os
import shutil
import signal
import socket
import tempfile
from contextlib import asynccontextmanager
from pathlib import Path

from sqlalchemy import make_url

from tests.harness.office import until

PGBOUNCER = shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")
INITDB = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=shutil.which("initdb"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Postgres:
    async def __aenter__(self):
        self._folder, self._port = Path(tempfile.mkdtemp()), free_port()
        self.user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        if self.user:
            shutil.chown(self._folder, self.user)
        self.data = self._folder / "data"
        self.url = f"postgresql://desk@127.0.0.1:{self._port}/postgres"
        await self._run("initdb", "-U", "desk", "-A", "trust", "-E", "UTF8", "--locale=C", "-N")
        await self.start()
        return self

    async def __aexit__(self, *_):
        await self.crash()
        shutil.rmtree(self._folder)

    async def start(self):
        options = f"-h 127.0.0.1 -p {self._port} -k {self._folder} -c fsync=off"
        await self._run("pg_ctl", "-w", "-l", "log", "-o", options, "start")

    async def crash(self):
        await self._run("pg_ctl", "-w", "-m", "immediate", "stop")

    @asynccontextmanager
    async def paused(self):
        """Its processes are stopped, while the kernel goes on accepting connections."""
        first = int((self.data / "postmaster.pid").read_text().split()[0])
        os.kill(first, signal.SIGSTOP)
        others = list(map(int, Path(f"/proc/{first}/task/{first}/children").read_text().split()))
        for each in others:
            os.kill(each, signal.SIGSTOP)
        try:
            yield
        finally:
            for each in (*others, first):
                os.kill(each, signal.SIGCONT)

    async def _run(self, program, *args):
        process = await asyncio.create_subprocess_exec(
            *(Path(INITDB).with_name(program), "-D", "data", *args),
            cwd=self._folder,
            user=self.user,
            stdout=asyncio.subprocess.DEVNULL,
        )
        assert await process.wait() == 0


@asynccontextmanager
async def redis_server():
    port = free_port()
    process = await asyncio.create_subprocess_exec(
        *("redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""),
        stdout=asyncio.subprocess.DEVNULL,
    )
    try:
        await until(lambda: listens(port))
        yield f"redis://127.0.0.1:{port}"
    finally:
        process.kill()
        await process.wait()


@asynccontextmanager
async def pgbouncer(url):
    """In session mode, in front of that database. Yields the address to use instead."""
    server, port = make_url(url), free_port()
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        login = f"user={server.username}" + (
            f" password={server.password}" if server.password else ""
        )
        (settings := Path(name, "pgbouncer.ini")).write_text(
            f"[databases]\n* = host={server.host} port={server.port or 5432} {login}\n[pgbouncer]\n"
            f"listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = session\n"
        )
        user = "postgres" if os.geteuid() == 0 else None
        process = await asyncio.create_subprocess_exec(PGBOUNCER, "-q", settings, user=user)
        try:
            await until(lambda: listens(port))
            yield server.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
        finally:
            process.kill()
            await process.wait()
