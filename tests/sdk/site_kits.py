"""The JavaScript and PHP kits as real processes, behind one face."""

import asyncio
import json
import os
import re
from asyncio.subprocess import PIPE, STDOUT
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path

import aiohttp
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from tests.harness.office import until
from tests.harness.process import ROOT

DRIVERS = Path(__file__).parent / "drivers"
PRODUCT, APP_ID = "vault", "com.example.vault"

# As strict and as talkative as a host can make it, and with no way to fetch a URL but a socket.
_PHP_SETTINGS = (
    *("error_reporting=-1", "display_errors=1", "zend.exception_ignore_args=0"),
    *("allow_url_fopen=0", "disable_functions=curl_init,idn_to_ascii,posix_geteuid"),
)


@dataclass(frozen=True)
class Runtime:
    command: tuple
    serve: tuple  # what makes it a web server
    suffix: str
    example: Path


NODE = Runtime(("node",), (), "mjs", ROOT / "sdk/js/example/server.js")
PHP = Runtime(
    ("php", *(f"-d{setting}" for setting in _PHP_SETTINGS)),
    ("-S", "127.0.0.1:0"),
    "php",
    ROOT / "sdk/php/example/index.php",
)


def pem_of(private):
    return (
        private.public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo).decode()
    )


class KitError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code, self.retry_at, self.dump = error["code"], error["retryAt"], error["dump"]


class Kit:
    """A site that uses a kit. Its process starts with the first call."""

    def __init__(self, runtime, clock, home, key, **options):
        self.runtime, self.clock, self.key, self.log = runtime, clock, key, []
        self.options = {"product": PRODUCT, "appId": APP_ID} | options
        self.env = {"PATH": os.environ["PATH"], "HOME": str(home), "TMPDIR": str(home)}
        self.cache = home / ".cache/license-desk"
        self._process = None

    async def call(self, method, args, then=None):
        self._process = self._process or await self._start()
        call = {"options": self.options, "method": method, "args": args, "then": then}
        self._process.stdin.write(json.dumps(call | {"now": self.now}).encode() + b"\n")
        line = await asyncio.wait_for(self._process.stdout.readline(), 30)
        assert line.startswith(b"{"), line + await self._process.stdout.read(2000)
        outcome = json.loads(line)
        self.log += outcome["log"]
        if "error" in outcome:
            raise KitError(outcome["error"])
        return outcome["result"]

    async def validate(self, domain="a.com", fingerprint=None, *, then=None):
        return await self.call("validateLicense", [self.key, domain, fingerprint], then)

    async def revalidate(self, domain="a.com", fingerprint=None):
        return await self.call("revalidate", [self.key, domain, fingerprint])

    async def state(self, *site):
        """The verdict in a word, and the last check's problem."""
        verdict = await self.validate(*site)
        assert verdict["valid"] is (verdict["code"] is None)
        return verdict["code"] or ("grace" if verdict["inGrace"] else "valid"), verdict["problem"]

    async def spend(self, units, domain="a.com", **more):
        asked = {"licenseKey": self.key, "domain": domain, "units": units}
        return await self.call("spendUnits", asked | more)

    async def change(self, old, new, **more):
        asked = {"licenseKey": self.key, "oldDomain": old, "newDomain": new}
        return await self.call("changeDomain", asked | more)

    async def _start(self):
        command = *self.runtime.command, DRIVERS / f"driver.{self.runtime.suffix}"
        return await asyncio.create_subprocess_exec(
            *command, stdin=PIPE, stdout=PIPE, stderr=STDOUT, env=self.env, limit=2**22
        )

    async def stop(self):
        if process := self._process:
            self._process = None
            process.kill()
            await process.communicate()

    @property
    def now(self):
        return int(self.clock().timestamp())

    @property
    def records(self):
        return set(self.cache.glob("*.json"))

    @asynccontextmanager
    async def serving(self, program, log, **settings):
        """Run a program as a web server, on the real clock. Gives a function that gets a page."""
        desk = {"DESK_URL": self.options["url"], "DESK_PUBLIC_KEY": self.options["publicKey"]}
        site = {"LICENSE_KEY": self.key, "SITE_DOMAIN": "a.com", "PORT": "0"}
        env = self.env | desk | site | {"PRODUCT": PRODUCT, "APP_ID": APP_ID} | settings
        with log.open("w") as output:
            process = await asyncio.create_subprocess_exec(
                *self.runtime.command, *self.runtime.serve, program,
                env=env, stdout=output, stderr=output,
            )  # fmt: skip

        async def get(path="/", **headers):
            async with aiohttp.request("GET", url[0] + path, headers=headers) as response:
                assert response.status == 200 or response.headers["Cache-Control"] == "no-store"
                return response.status, await response.text()

        try:
            url = await until(lambda: re.search(r"http://127\.0\.0\.1:\d+", log.read_text()))
            yield get
        finally:
            if process.returncode is None:
                process.kill()
            await process.wait()
