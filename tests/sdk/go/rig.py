"""The Go toolchain, and a customer's server that has the kit in it."""

import asyncio
import json
import os
import shutil
import subprocess
from asyncio.subprocess import PIPE
from datetime import timedelta
from types import SimpleNamespace

import aiohttp
import pytest

from tests.harness.office import until
from tests.harness.pages import EMAIL, PASSWORD
from tests.harness.process import ROOT
from tests.sdk.python.rig import PC

KIT = ROOT / "sdk/go"
MARKS = [
    pytest.mark.sqlite_only,
    pytest.mark.skipif(not shutil.which("go"), reason="needs the go package"),
]

_OFFLINE = {"GOTOOLCHAIN": "local", "GOPROXY": "off", "GOWORK": "off"}
# With TEST_GO_RACE=1, and a C compiler, everything is built with the race detector.
_RACE = bool(os.environ.get("TEST_GO_RACE"))
_BUILD = {"CGO_ENABLED": str(int(_RACE)), "GOFLAGS": "-buildvcs=false" + " -race" * _RACE}


def go(*args, cwd):
    env = os.environ | _OFFLINE | _BUILD
    result = subprocess.run(["go", *args], cwd=cwd, env=env, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


async def fetch(url, **body):
    """The HTTP status and the content of a GET or, with a body, of a POST."""
    async with aiohttp.request("POST" if body else "GET", url, json=body or None) as reply:
        is_json = reply.content_type == "application/json"
        return reply.status, await (reply.json() if is_json else reply.text())


class Server:
    """Each `start` is a new process: nothing carries over but the folder."""

    def __init__(self, driver, clock, folder, log, **config):
        self.clock, self.folder, self.log, self.config = clock, folder, log, config
        self.machine, self.drives = PC, []
        self._driver, self._process = driver, None

    async def start(self, *, background=False, key="", **config):
        await self.kill()
        with self.log.open("ab") as log:
            self._process = await asyncio.create_subprocess_exec(
                self._driver, stdin=PIPE, stdout=PIPE, stderr=log
            )
        usual = {"Dir": str(self.folder), "NoBackground": not background}
        machine = vars(self.machine) | {"SystemID": self.machine.system_id}
        machine |= {"denied": list(self.machine.denied)}
        config = usual | self.config | config
        status = await self.does("open", config=config, machine=machine, key=key)
        self.url = status.url
        return status

    async def kill(self):
        if process := self._process:
            self._process = None
            process.kill()
            await process.communicate()

    async def does(self, action, **fields):
        """The status afterwards, with the action's `error`. It also sets the server's clock."""
        drives = [
            {"Serial": each.serial, "VendorID": each.vendor_id, "ProductID": each.product_id}
            for each in self.drives
        ]
        asked = {"action": action, "now": self.clock().isoformat(), "drives": drives, **fields}
        self._process.stdin.write(json.dumps(asked).encode() + b"\n")
        line = await asyncio.wait_for(self._process.stdout.readline(), 60)
        assert line, self.log.read_text()
        return SimpleNamespace(**json.loads(line))

    async def logs_in(self, **fields):
        return await self.does("log_in", email=EMAIL, password=PASSWORD, **fields)

    async def reason(self, action="status", **fields):
        return (await self.does(action, **fields)).reason

    async def comes_to(self, **facts):
        """Wait until the background has made these true of the status."""

        async def holds():
            status = await self.does("status")
            return facts.items() <= vars(status).items() and status

        return await until(holds)

    async def http(self, path, **body):
        await self.does("status")
        return await fetch(self.url + path, **body)


def in_days(clock, days):
    """A later moment, as Go writes it."""
    return f"{clock() + timedelta(days=days):%Y-%m-%dT%H:%M:%SZ}"
