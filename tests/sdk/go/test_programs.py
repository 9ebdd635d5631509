"""The kit's own Go tests, its example, and the snippet in a vendor's module."""

import asyncio
import re
from asyncio.subprocess import PIPE
from contextlib import asynccontextmanager
from datetime import UTC, datetime

import pytest

from licensing.admin import snippets
from tests.harness.app import Clock
from tests.harness.office import new_license, until
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.go.rig import KIT, MARKS, fetch, go
from tests.sdk.site_kits import pem_of

pytestmark = MARKS


@pytest.fixture
def clock():
    """These programs go by the real clock."""
    clock = Clock()
    clock.now = datetime.now(UTC)
    return clock


@asynccontextmanager
async def serving(clock, *command, **env):
    clock.now = datetime.now(UTC)  # a first build can take minutes
    process = await asyncio.create_subprocess_exec(*command, env=env, stderr=PIPE)
    try:
        log = await asyncio.wait_for(process.stderr.readuntil(b"Listening on "), 60)
        assert PASSWORD.encode() not in log
        yield (await process.stderr.readline()).decode().strip()
    finally:
        process.terminate()
        await process.communicate()


def test_the_kit_passes_its_own_tests_and_the_vectors():
    output = go("test", "-count=1", "-vet=off", "-timeout=5m", "-v", "./...", cwd=KIT)
    assert len(re.findall(r"--- PASS: Test\w+(Verdict|Fingerprint)/", output)) > 70


async def test_the_snippet_unlocks_a_new_module(office, desk, clock, tmp_path):
    async with desk.look() as work:
        code = await snippets.snippet(work, "planner", "go")
    module = tmp_path / "vendor's module"
    module.mkdir()
    (module / "main.go").write_text(code)
    setup = code.partition("\n")[0].removeprefix("//").split("&&")
    for command in ("go mod init shop", *setup, "go fmt", "go build"):
        words = [word.replace("path/to/license-desk/sdk/go", str(KIT)) for word in command.split()]
        await asyncio.to_thread(go, *words[1:], cwd=module)

    assert (module / "main.go").read_text() == code

    env = {"HOME": str(tmp_path), "ADDR": "127.0.0.1:0"}
    async with serving(clock, module / "shop", **env) as url:
        assert (await fetch(url))[0] == 401
    key = (await new_license(desk)).key
    async with serving(clock, module / "shop", **env, LICENSE_KEY=key) as url:

        async def is_unlocked():
            return await fetch(url) == (200, "Unlocked: pro\n")

        await until(is_unlocked)


async def test_the_example_takes_a_login_and_keeps_it(relay, desk, subscribe, clock, tmp_path):
    await subscribe("yearly")
    (tmp_path / "desk.pem").write_text(pem_of(desk.keyring.desk_key.private))
    await asyncio.to_thread(go, "build", "-o", tmp_path, "./example", cwd=KIT)
    flags = (
        f"-product planner -feature exportData -dir volume -desk {relay.url} -listen 127.0.0.1:0"
    )
    command = tmp_path / "example", *flags.split()
    async with serving(clock, *command) as url:
        assert "Log in" in (await fetch(url))[1]
        assert (await fetch(f"{url}/api/export"))[0] == 401
        await fetch(f"{url}/license/login", email=EMAIL, password=PASSWORD)
        assert await fetch(f"{url}/api/export") == (200, "Exported.\n")
    async with serving(clock, *command) as url:
        assert await fetch(f"{url}/api/projects") == (200, "The pro plan allows 20 projects.\n")
