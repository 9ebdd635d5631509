"""Servers that are not the desk, and a desk that is in trouble."""

import base64
import ssl
from dataclasses import replace
from datetime import timedelta

import pytest

from licensing.keys.keyring import DESK_ES256
from tests.harness.certificates import self_signed, serving_with
from tests.harness.office import new_license
from tests.sdk.dotnet.rig import Thrown
from tests.sdk.python.relay import Relay, Response, signed
from tests.sdk.vector_making import Signer

pytestmark = pytest.mark.sqlite_only

REVOKED = {"success": False, "error_code": "LICENSE_REVOKED", "message": "Revoked."}


@pytest.fixture
async def license(pc, desk, clock):
    """It was activated on `pc` an hour ago."""
    license = await new_license(desk)
    await pc.run().activate(key=license.key)
    clock.advance(hours=1)
    return license


@pytest.fixture
def desk_key(desk):
    return desk.keyring.newest(DESK_ES256)


async def changes_nothing(pc, **options):
    """What the kit made of the answer."""
    before, run = await pc.run(url=None).status(), pc.run(**options)
    assert before.is_valid and await run.check() == before
    return await run.problem()


async def test_a_refusal_counts_only_if_the_desk_signed_it(pc, license, relay, desk_key, clock):
    def refusal(request, key=desk_key):
        return signed(key, clock(), request, 403, **REVOKED)

    for answer in [
        lambda r: replace(refusal(r), headers={}),
        lambda r: refusal(r, key=Signer("ES256").key),
        lambda r: refusal(replace(r, headers={"X-License-Nonce": "an earlier one"})),
        lambda r: Response(200, b"<h1>Hotel Wi-Fi</h1>", {"X-License-Signature": "é"}),
        lambda r: Response(307, headers={"Location": f"{relay.url}/elsewhere"}),
        lambda r: signed(desk_key, clock(), r, data=["not", "terms"]),
        lambda r: signed(desk_key, clock(), r, data={}),
    ]:
        relay.answer = answer
        assert (await changes_nothing(pc)).type == "ServerUntrustedException"
    assert "elsewhere" not in relay.routes
    relay.answer = lambda r: signed(desk_key, clock() + timedelta(hours=3), r)
    assert "which says 2027-03-01 16:00 UTC" in (await changes_nothing(pc)).message
    relay.answer = lambda r: signed(desk_key, clock(), r, 429, error_code="RATE_LIMIT_EXCEEDED")
    assert (await changes_nothing(pc)).code == "RATE_LIMIT_EXCEEDED"
    relay.answer = refusal
    assert (await pc.run().check()).reason == "REVOKED"


async def test_an_outage_ends_nothing(pc, license, relay):
    for response, cause in [
        (Response(502, b"Bad Gateway"), "HTTP 502"),
        (None, "cut short"),
        ([b"not HTTP at all\r\n\r\n"], "not HTTP"),
        (Response(200, b"{", {"Content-Length": 99}), "cut short"),
        (Response(200, b" " * 300_000), "larger than 262144 bytes"),
    ]:
        relay.answer = lambda _, response=response: response
        problem = await changes_nothing(pc)
        assert problem.type == "ServerUnreachableException" and cause in problem.message


async def test_a_reply_that_drips_is_timed_out_or_cancelled(pc, license, relay):
    def drip(_):
        yield b"HTTP/1.0 200 OK\r\n\r\n"
        while not relay.closing.wait(0.02):
            yield b"H"

    relay.answer = drip
    assert "timed out" in (await changes_nothing(pc, timeout=0.1)).message
    run = pc.run()
    with pytest.raises(Thrown, match="CanceledException"):
        await run.activate(key=license.key, cancel_after_ms=100)
    relay.answer = relay.forward
    assert (await run.check()).is_valid


async def test_a_server_that_hangs_up_late_costs_no_request(pc, license, relay):
    def lingering(request):
        reply = relay.forward(request)
        headers = reply.headers | {"Content-Length": len(reply.body)}
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        yield f"HTTP/1.1 {reply.status} OK\r\n{lines}\r\n".encode() + reply.body
        relay.closing.wait(1)

    relay.answer, run = lingering, pc.run()
    for _ in range(2):
        assert (await run.activate(key=license.key)).is_valid


async def test_a_fake_server_activates_nothing(pc, relay, desk_key, clock):
    pirate = Signer("ES256")
    for key in (pirate.key, desk_key):  # even a good reply vouches for no token in it
        data = {"license_file": pirate.license()}
        relay.answer = lambda r, key=key, data=data: signed(key, clock(), r, data=data)
        with pytest.raises(Thrown, match=r"did not come from|cannot accept"):
            await pc.run().activate(key="KEY")
    assert await pc.offline() == "NO_LICENSE"


async def test_the_real_desks_reply_is_worthless_when_replayed(pc, license, relay, admin):
    recorded, run = {}, pc.run()
    relay.answer = lambda request: recorded.setdefault(request.route, relay.forward(request))
    await run.activate(key=license.key)
    await run.check()
    await admin.says(f"/suspend {license.key}")
    relay.answer = relay.forward
    await run.check()
    relay.answer = lambda request: recorded[request.route]
    assert (await run.check()).reason == "SUSPENDED"
    with pytest.raises(Thrown, match="ServerUntrustedException"):
        await run.activate(key=license.key)


async def test_a_certificate_must_be_trusted(pc, license, api, tmp_path):
    certificate = self_signed(tmp_path / "tls.pem")
    pem = certificate.read_text().partition("-----BEGIN PRIVATE")[0]
    trusted = base64.b64encode(ssl.PEM_cert_to_DER_cert(pem)).decode()
    with Relay(api.port, tls=serving_with(certificate)) as server:
        assert "certificate is not trusted" in (await changes_nothing(pc, url=server.url)).message
        run = pc.run(url=server.url, trusted_certificate=trusted)
        assert (await run.activate(key=license.key)).is_valid


async def test_only_the_desk_meets_the_challenge(pc, relay, desk_key, clock):
    report = await pc.run().inspect_server(network="127.0.0.0/8")
    assert (report.is_genuine, report.is_redirected) == (True, False)
    relay.answer = lambda r: signed(desk_key, clock(), r, signature="AAAA")
    report = await pc.run().inspect_server(network="203.0.113.0/24")
    assert report.problem.message == "The server failed the challenge."
    assert (report.is_redirected, report.strange_addresses) == (True, ["127.0.0.1"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_hosts_file_override_is_reported(driver, tmp_path, encoding):
    lines = [
        "127.0.0.2\tother.example DESK.example. # blocked",
        "# 127.0.0.3 desk.example",
        "127.0.0.4 mydesk.example # desk.example",
        "::1 desk.example localhost",
    ]
    (tmp_path / "hosts").write_text("\r\n".join(lines), encoding)
    for host, entries in [("desk.example", ["127.0.0.2", "::1"]), ("localhost", [])]:
        assert driver.ask("hosts", host=host, path=tmp_path / "hosts") == entries
