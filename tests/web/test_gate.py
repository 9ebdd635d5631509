"""Bad input, and too much of it."""

import asyncio
import json
import sys

import aiohttp
import pytest

from licensing.staff import admin_tokens
from tests.harness.app import hash_of
from tests.harness.office import new_license
from web import gate

ACTIVATE = "/api/v1/planner/activate"


async def test_bad_bodies_get_a_signed_422_that_names_the_field(api):
    good = {"license_key": "key", "machine_id": hash_of("pc")}
    for body, field in (
        (b"", "body"),
        (b"{", "body"),
        (b"[]", "body"),
        (b"\xff\xfe\xfd", "body"),
        (b"[" * 30_000 + b"]" * 30_000, "body"),
        (b'{"machine_id": ' + b"9" * 5000 + b"}", "body"),
        (good | {"license_key": "  "}, "license_key"),
        (good | {"license_key": 5}, "license_key"),
        (good | {"license_key": "a\ud800"}, "license_key"),
        (good | {"machine_id": "short"}, "machine_id"),
        (good | {"machine_name": "a\0b"}, "machine_name"),
        (good | {"machine_fingerprint": {"\ud800": float("nan")}}, "machine_fingerprint"),
    ):
        sent = body if isinstance(body, bytes) else json.dumps(body).encode()
        reply = await api.call("POST", ACTIVATE, sent)
        assert (reply.refusal, list(reply.json["errors"])) == ((422, "VALIDATION_FAILED"), [field])
    assert list((await api.device("validate")).json["errors"]) == ["license_key"]
    for path in ("/api/v1/planner/status/%00", "/api/v1/%00/pricing", "/api/v1/planner/status/%ff"):
        assert (await api.get(path)).status in (404, 422)


@pytest.mark.sqlite_only
async def test_chunked_bodies_work_and_endless_or_stalled_ones_are_cut_off(api, monkeypatch):
    async def send(*chunks):
        reader, writer = await asyncio.open_connection("127.0.0.1", api.port())
        writer.write(b"POST /api/v1/planner/demo HTTP/1.1\r\nHost: x\r\n")
        writer.write(b"Transfer-Encoding: chunked\r\n\r\n")
        writer.writelines(b"%x\r\n%s\r\n" % (len(chunk), chunk) for chunk in chunks)
        status = (await asyncio.wait_for(reader.readline(), 20)).split()[1]
        writer.close()
        return int(status)

    assert await send(b'{"machine_id":', b'"%s"}' % (b"a" * 32), b"") == 200
    assert await send(*[b" " * 1024] * 65) == 413
    assert (await api.call("POST", ACTIVATE, b" " * 65537)).refusal == (413, "PAYLOAD_TOO_LARGE")
    monkeypatch.setattr(gate, "_BODY_SECONDS", 0)
    assert await send(b"{") == 408


@pytest.mark.sqlite_only
async def test_each_address_has_its_budgets(api, office, desk):
    await office.start(rate_limits=True, unlimited_clients="192.0.2.128/25")
    key = (await new_license(desk)).key

    async def passed(times, via, route, **fields):
        replies = [await api.device(route, via=via, **fields) for _ in range(times)]
        assert all(int(r.headers["Retry-After"]) > 0 for r in replies if r.status == 429)
        return sum(reply.status != 429 for reply in replies)

    assert await passed(62, "192.0.2.1", "validate", key=key) == 60
    assert await passed(12, "192.0.2.2", "demo") == 10
    assert await passed(12, "192.0.2.2", "demo/check") == 10
    assert await passed(12, "192.0.2.4", "validate", key="wrong") == 12  # that is one guess
    assert sum([await passed(1, "192.0.2.3", "validate", key=f"wrong{n}") for n in range(12)]) == 10
    assert await passed(1, "192.0.2.3", "activate", key=key) == 0
    assert all([await passed(1, "192.0.2.200", "validate", key=f"wrong{n}") for n in range(12)])


@pytest.mark.sqlite_only
async def test_the_reference_and_health_need_no_internet_and_no_token(api, office):
    await office.start(bot_token=None)
    async with aiohttp.request("GET", f"{api.url}/docs") as response:
        page = await response.text()
    assert all(path in page for path in (await api.schema())["paths"])
    assert "https://" not in page
    async with aiohttp.request("GET", f"{api.url}/healthz") as response:
        assert (await response.json())["status"] == "ok"


async def test_schemathesis_finds_no_500_and_no_reply_outside_the_schema(api, desk, tmp_path):
    async with desk.work() as work:
        token = await admin_tokens.create(work, "fuzzer")
    key = (await new_license(desk)).key
    (tmp_path / "schemathesis.toml").write_text(
        f'[parameters]\n"path.product" = "planner"\n"path.license" = "{key}"\n'
    )
    run = await asyncio.create_subprocess_exec(
        *(sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()", "run"),
        *(f"{api.url}/openapi.json", "-H", f"Authorization: Bearer {token}", "--seed", "1"),
        *("--checks", "not_a_server_error,response_schema_conformance"),
        *("--phases", "examples,fuzzing", "--max-examples", "12", "--generation-database", "none"),
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
    )
    report = (await run.communicate())[0].decode()
    assert run.returncode == 0, report
