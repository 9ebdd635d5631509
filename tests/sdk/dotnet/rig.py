"""A customer's computer with the .NET kit on it, worked through the program in `driver`."""

import asyncio
import base64
import itertools
import json
import subprocess
import threading
import time
from dataclasses import asdict, is_dataclass
from datetime import datetime
from types import SimpleNamespace

from tests.sdk.dotnet.toolchain import DRIVER, environment
from tests.sdk.python.rig import PC

_RUNS = itertools.count()


class Facts(dict):
    """An object from the driver, whose members read as attributes."""

    def __getattr__(self, name):
        if name not in self:
            raise AttributeError(name)
        return self[name]


class Thrown(Exception):
    """An exception of the kit. Its text starts with its type and, if it has one, its code."""

    def __init__(self, facts):
        super().__init__(f"{facts.type} {facts.get('code', '')}: {facts.message}")
        self.facts = facts


def _as_json(value):
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, frozenset):
        return sorted(value)
    if isinstance(value, datetime):
        return value.isoformat()
    return asdict(value) if is_dataclass(value) else str(value)


def moment(text):
    return datetime.fromisoformat(text)


class Driver:
    def __init__(self, copy):
        self.home, self._turn = copy / "home", threading.Lock()
        self._process = subprocess.Popen(
            ["dotnet", copy / DRIVER / "bin/Release/net8.0/LicenseDesk.Driver.dll"],
            cwd=copy,
            env=environment(self.home),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.communicate()

    def ask(self, action, about=(), /, **args):
        line = json.dumps({"action": action, "args": args, **dict(about)}, default=_as_json)
        with self._turn:
            self._process.stdin.write(f"{line}\n".encode())
            self._process.stdin.flush()
            answer = json.loads(self._process.stdout.readline(), object_hook=Facts)
        if "error" in answer:
            raise Thrown(answer.error)
        return answer.value


class Run:
    """One run of the program. `await run.activate(key=…)` is that action of the driver's."""

    def __init__(self, computer, options):
        self._computer, self._name = computer, str(next(_RUNS))
        self._driver, self._options = options.pop("driver"), options

    def __getattr__(self, action):
        async def ask(**args):
            about = {"run": self._name, "options": self._options, "world": self._computer.world}
            # In a thread, since the desk runs on the test's own loop.
            return await asyncio.to_thread(self._driver.ask, action, about, **args)

        return ask


class Computer:
    """Each `run()` starts the program anew: nothing carries over but the folder."""

    def __init__(self, folder, clock, **options):
        self.folder, self.clock = folder, clock
        self.options = SimpleNamespace(**{"product": "planner"} | options)
        self.machine, self.drives, self.uptime = PC, [], 0

    @property
    def world(self):
        hardware = {"machine": self.machine, "drives": self.drives}
        return {"clock": self.clock(), "uptime": self.uptime, **hardware}

    def run(self, **options):
        return Run(self, {"folder": self.folder} | vars(self.options) | options)

    def drop(self, content, name="license.lic"):
        self.folder.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(content)

    async def reason(self, **options):
        """Of a new run."""
        return (await self.run(**options).status()).reason

    async def offline(self):
        """The reason of a new run that has no address for the desk."""
        return await self.reason(url=None)


async def eventually(ask, expected):
    """Wait for what the kit does in the background. The limit only keeps a failure from hanging."""
    limit = time.monotonic() + 30
    while (seen := await ask()) != expected:
        assert time.monotonic() < limit, seen
        await asyncio.sleep(0.01)
