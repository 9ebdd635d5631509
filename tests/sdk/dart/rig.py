"""Running Dart from a test. TEST_DART_PACKAGES may name a config with the real paseto_dart."""

import asyncio
import json
import os
import shutil
from asyncio.subprocess import PIPE, STDOUT
from pathlib import Path

import pytest

from tests.harness.app import hash_of

HERE = Path(__file__).parent
PACKAGES = f"--packages={os.environ.get('TEST_DART_PACKAGES') or HERE / 'package_config.json'}"

needs_dart = pytest.mark.skipif(not shutil.which("dart"), reason="needs the dart-sdk package")


async def start(program, *args, paseto_service=None):
    env = os.environ | {"TZ": "ICT-7"}  # so that a local time taken for UTC shows
    if paseto_service:
        env["TEST_PASETO_SERVICE"] = paseto_service
    return await asyncio.create_subprocess_exec(
        *("dart", "--enable-asserts", PACKAGES, program, *args),
        stdin=PIPE,
        stdout=PIPE,
        stderr=STDOUT,
        env=env,
    )


async def output_of(program, *args, paseto_service=None):
    """What a program prints. It must succeed."""
    process = await start(program, *args, paseto_service=paseto_service)
    try:
        output = (await asyncio.wait_for(process.communicate(), 300))[0].decode()
    finally:
        if process.returncode is None:
            process.kill()
    assert process.returncode == 0, output
    return output


class Phone:
    """An app with the kit in it, by way of `driver.dart`. `last` is all of the latest outcome."""

    def __init__(self, driver, clock, name, url, keys):
        self._driver, self._clock, self.name, self.url, self.keys = driver, clock, name, url, keys
        self.store, self.last = {}, {}

    async def __call__(self, method, text=None, **more):
        """The verdict's status, or the exception as it prints."""
        app = {"url": self.url, "keys": self.keys, "store": self.store}
        device = {"name": self.name, "device": hash_of(self.name), "now": self._clock().isoformat()}
        call = app | device | more | {"method": method, "text": text}
        self._driver.stdin.write(json.dumps(call).encode() + b"\n")
        line = await asyncio.wait_for(self._driver.stdout.readline(), 60)
        assert line.startswith(b"{"), line + await self._driver.stdout.read(2000)
        answer = json.loads(line)
        self.last, self.store = answer["outcome"], answer["store"]
        return self.last["is"]

    @property
    def holdings(self):
        """The license and the key, without the time seen."""
        return {name: value for name, value in self.store.items() if not name.endswith(".clock")}

    @property
    def file(self):
        return self.store["license_desk.com.example.planner.license"]
