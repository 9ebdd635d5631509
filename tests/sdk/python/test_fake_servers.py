"""Servers that are not the desk, and a desk that is in trouble."""

import asyncio
import ssl
import time
from dataclasses import replace
from datetime import timedelta

import pytest
from license_desk_client import Reason, Refused, Unreachable, Untrusted, impostors

from tests.harness.certificates import self_signed, serving_with
from tests.harness.office import new_license
from tests.sdk.python.relay import Relay, Response, signed
from tests.sdk.python.rig import Signer

REVOKED = {"success": False, "error_code": "LICENSE_REVOKED", "message": "Revoked."}


@pytest.fixture
def fake(computer, signer, clock):
    """The computer has activated a license at it, and an hour has passed."""
    with Relay() as fake:
        data = {"license_file": signer.license()}
        fake.answer = lambda request: signed(signer, clock(), request, data=data)
        computer.options = {"url": fake.url}
        assert computer.kit().activate("KEY").valid
        clock.advance(hours=1)
        yield fake


def changes_nothing(computer, **options):
    """What the kit made of it."""
    before, kit = computer.offline, computer.kit(**options)
    assert before.valid and kit.check() == before
    return kit.problem


def test_a_refusal_counts_only_if_every_signed_part_is_right(computer, fake, signer, clock):
    def refusal(request, key=signer, skew=0):
        return signed(key, clock() + timedelta(seconds=skew), request, 403, **REVOKED)

    for fake.answer in [
        lambda r: replace(refusal(r), headers={}),
        lambda r: refusal(r, key=Signer(clock)),
        lambda r: refusal(r, skew=-301),
        lambda r: refusal(r, skew=301),
        lambda r: refusal(replace(r, headers={"X-License-Nonce": "an earlier one"})),
        lambda r: refusal(replace(r, method="GET")),
        lambda r: refusal(replace(r, path="/api/v1/studio/validate")),
        lambda r: refusal(replace(r, body=b'{"license_key": "another"}')),
        lambda r: replace(refusal(r), status=404),
        lambda r: replace(refusal(r), body=refusal(r).body + b" "),
        lambda r: Response(200, b"<h1>Hotel Wi-Fi</h1>", {"X-License-Signature": "é"}),
    ]:
        assert isinstance(changes_nothing(computer), Untrusted)
    fake.answer = lambda request: refusal(request, skew=300)
    assert computer.kit().check().reason is Reason.REVOKED


@pytest.mark.parametrize(
    ("status", "code"),
    [
        (429, "RATE_LIMIT_EXCEEDED"),
        (422, "VALIDATION_FAILED"),
        (404, "PRODUCT_NOT_FOUND"),
        (500, "INTERNAL_ERROR"),
        (503, "UNAVAILABLE"),
    ],
)
def test_a_refusal_that_is_not_about_the_license_ends_nothing(
    computer, fake, signer, clock, status, code
):
    fake.answer = lambda request: signed(signer, clock(), request, status, error_code=code)
    problem = changes_nothing(computer)
    assert isinstance(problem, Refused) and problem.code == code
    clock.advance(days=7)
    assert computer.kit().check().reason is Reason.NEEDS_ONLINE


def test_an_outage_ends_nothing(computer, fake):
    for response, cause in [
        (Response(502, b"Bad Gateway"), "HTTP 502"),
        (Response(429), "HTTP 429"),
        (None, "closed connection"),
        ([b"not HTTP\r\n"], "BadStatusLine"),
        (Response(200, b"{", {"Content-Length": 99}), "cut short"),
        (Response(200, b" " * 300_000), "larger than 262144 bytes"),
    ]:
        fake.answer = lambda _, response=response: response
        problem = changes_nothing(computer)
        assert isinstance(problem, Unreachable) and cause in str(problem)


@pytest.mark.parametrize("start", [b"", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_a_reply_that_drips_is_given_up_in_time(computer, fake, start):
    def drip(_):
        yield start
        for _ in range(500):
            if not fake.closing.wait(0.02):
                yield b"H"

    fake.answer, began = drip, time.monotonic()
    assert "timed out" in str(changes_nothing(computer, timeout=0.1))
    assert time.monotonic() - began < 5


@pytest.mark.parametrize("status", [302, 307])
def test_no_redirect_is_followed(computer, fake, status):
    fake.answer = lambda _: Response(status, headers={"Location": f"{fake.url}/elsewhere"})
    assert isinstance(changes_nothing(computer), Untrusted)
    assert fake.routes == ["activate", "validate"]


def test_a_fake_server_activates_nothing(computer, clock):
    pirate = Signer(clock)
    with Relay() as fake, pytest.raises(Untrusted):
        fake.answer = lambda r: signed(pirate, clock(), r, data={"license_file": pirate.license()})
        computer.kit(url=fake.url).activate("KEY")
    assert computer.offline.reason is Reason.NO_LICENSE


@pytest.mark.sqlite_only
async def test_the_real_desks_reply_is_worthless_when_replayed(pc, desk, relay, admin):
    license, recorded = await new_license(desk), {}
    relay.answer = lambda request: recorded.setdefault(request.route, relay.forward(request))
    await pc.does("activate", license.key)
    assert (await pc.does("check")).valid
    await admin.says(f"/suspend {license.key}")
    relay.answer = relay.forward
    await pc.does("check")
    relay.answer = lambda request: recorded[request.route]
    kit = pc.kit()
    assert (await asyncio.to_thread(kit.check)).reason is Reason.SUSPENDED
    assert isinstance(kit.problem, Untrusted)
    with pytest.raises(Untrusted):
        await pc.does("activate", license.key)


def test_a_wrong_clock_is_named_as_the_cause(computer, fake, signer, clock):
    fake.answer = lambda request: signed(signer, clock() + timedelta(hours=3), request)
    assert "which says 2027-03-01 16:00 UTC" in str(changes_nothing(computer))


@pytest.mark.parametrize(
    "url",
    ["http://desk.example", "http://127.0.0.1.example", "desk.example", "https://u:p@desk.example"],
)
def test_only_https_will_do_away_from_loopback(computer, url):
    with pytest.raises(ValueError, match="the desk's URL"):
        computer.kit(url=url)


def test_a_certificate_must_be_trusted(computer, signer, clock, tmp_path):
    certificate = self_signed(tmp_path / "tls.pem")
    trusting = ssl.create_default_context(cafile=certificate)
    with Relay(tls=serving_with(certificate)) as server:
        server.answer = lambda r: signed(
            signer, clock(), r, data={"license_file": signer.license()}
        )
        with pytest.raises(Unreachable, match="CERTIFICATE_VERIFY_FAILED"):
            computer.kit(url=server.url).activate("KEY")
        assert computer.kit(url=server.url, tls=trusting).activate("KEY").valid


@pytest.mark.sqlite_only
async def test_only_the_desk_meets_the_challenge(pc, desk, relay, clock, tmp_path):
    where = {"hosts": tmp_path / "no hosts file", "resolve": lambda _: ["127.0.0.1"]}
    report = await pc.does("inspect_server", ["127.0.0.0/8"], **where)
    assert (report.genuine, report.redirected) == (True, False)
    relay.answer = lambda r: signed(desk.keyring.desk_key, clock(), r, signature="AAAA")
    report = await pc.does("inspect_server", ["203.0.113.0/24"], **where)
    assert (report.genuine, str(report.problem)) == (False, "The server failed the challenge.")
    assert (report.redirected, report.strange_addresses) == (True, ("127.0.0.1",))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_hosts_file_override_is_reported(tmp_path, encoding):
    hosts = tmp_path / "hosts"
    lines = [
        "127.0.0.2\tother.example DESK.example. # blocked",
        "# 127.0.0.3 desk.example",
        "127.0.0.4 mydesk.example # desk.example",
        "::1 desk.example localhost",
    ]
    hosts.write_text("\r\n".join(lines), encoding)
    assert impostors.hosts_entries("desk.example", hosts) == ("127.0.0.2", "::1")
    assert impostors.hosts_entries("localhost", hosts) == ()


def test_dns_answers_outside_the_vendors_networks_are_reported():
    def no_answer(_):
        raise OSError

    answers = {"desk.example": ["203.0.113.7", "198.51.100.1", "2001:db8::1", "::1"]}.get
    networks = ["203.0.113.0/24", "2001:db8::/32"]
    assert impostors.strange_addresses("desk.example", networks, answers) == ("198.51.100.1", "::1")
    assert impostors.strange_addresses("desk.example", [], answers) == ()
    assert impostors.strange_addresses("desk.example", networks, no_answer) == ()
