"""Both kits against a desk that lies, fails or dawdles."""

import asyncio
import ipaddress
import ssl
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import pytest
from aiohttp import web
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from tests.sdk.site_kits import KitError
from tests.sdk.site_servers import listening

STRANGER = Ed25519PrivateKey.generate()


def refusal(status, code, **more):
    content = {"success": False, "message": "No.", "error_code": code}
    return {"status": status, "content": content} | more


def private_pem(key):
    form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    return key.private_bytes(*form, serialization.NoEncryption())


async def redirect(request):
    return web.Response(status=307, headers={"Location": "/elsewhere"})


async def flood(request):
    return web.Response(body=b" " * 300_000)


async def hang_up(request):
    response = web.StreamResponse(headers={"Content-Length": "100"})
    await response.prepare(request)
    request.transport.close()
    return response


async def drip(request):
    response = web.StreamResponse()
    await response.prepare(request)
    with suppress(ConnectionError):
        while True:
            await response.write(b" ")
            await asyncio.sleep(0.02)
    return response


FAULTS = [
    ("BAD_SIGNATURE", {"signer": STRANGER}),
    ("BAD_SIGNATURE", {"signer": None}),
    *(
        ("BAD_SIGNATURE", {"signed": {part: "other"}})
        for part in ("purpose", "nonce", "route", "status", "request", "reply")
    ),
    ("BAD_SIGNATURE", refusal(403, "LICENSE_REVOKED", signer=None)),
    ("BAD_SIGNATURE", refusal(403, "LICENSE_REVOKED", signer=STRANGER)),
    ("BAD_SIGNATURE", {"instead": redirect}),
    ("CLOCK_SKEW", {"skew": -301}),
    ("CLOCK_SKEW", {"skew": 301}),
    ("CLOCK_SKEW", refusal(403, "LICENSE_REVOKED", skew=-301)),
    ("BAD_TOKEN", {"token_signer": STRANGER}),
    *(("BAD_TOKEN", {"header": {field: "none"}}) for field in ("alg", "typ", "kid")),
    *(("BAD_TOKEN", {"claims": {name: "other"}}) for name in ("aud", "app_id", "domain", "exp")),
    ("BAD_REPLY", {"content": ["surprise"]}),
    ("BAD_REPLY", {"instead": flood}),
    ("UNREACHABLE", {"instead": hang_up}),
    ("UNREACHABLE", refusal(503, "UNAVAILABLE", signer=None)),
    ("RATE_LIMIT_EXCEEDED", refusal(429, "RATE_LIMIT_EXCEEDED")),
    ("INTERNAL_ERROR", refusal(500, "INTERNAL_ERROR")),
    ("UNAVAILABLE", refusal(503, "UNAVAILABLE")),
    ("NOT_FOUND", refusal(404, "NOT_FOUND")),
]


async def test_no_fault_grants_a_license_or_ends_one(dupe, fake, clock):
    await dupe.validate()
    for number, (problem, fault) in enumerate(FAULTS):
        fake.behave(**fault)
        clock.advance(hours=1)
        assert await dupe.state() == ("grace", problem), fault
        assert await dupe.state(f"new{number}.com") == ("NOT_VERIFIED", problem), fault
    nonces = {request.headers["X-License-Nonce"] for request in fake.requests}
    assert len(nonces) == len(fake.requests) == 1 + 2 * len(FAULTS)
    assert {request.headers["X-License-Key-Id"] for request in fake.requests} == {fake.key_id}


async def test_five_minutes_between_the_clocks_are_allowed(dupe, fake):
    for skew in (-300, 300):
        fake.behave(skew=skew)
        assert (await dupe.revalidate())["problem"] is None


async def test_a_silent_or_dripping_desk_is_given_up_on(dupe, fake, clock):
    await dupe.validate()
    dupe.options["timeoutSeconds"] = 0.15
    fake.open.clear()
    clock.advance(hours=1)
    assert await dupe.state() == ("grace", "TIMEOUT")
    fake.open.set()
    fake.behave(instead=drip)
    assert await dupe.state("b.com") == ("NOT_VERIFIED", "TIMEOUT")


async def test_pauses_double_and_follow_retry_after_up_to_a_quarter_hour(dupe, fake, clock):
    async def pauses_for(seconds):
        calls = len(fake.requests)
        for step, expected in ((seconds - 1, calls), (1, calls + 1)):
            clock.advance(seconds=step)
            await dupe.validate()
            assert len(fake.requests) == expected

    fake.behave(**refusal(500, "INTERNAL_ERROR"))
    await dupe.validate()
    for seconds in (30, 60, 120, 240, 480, 900, 900):
        await pauses_for(seconds)
    fake.behave()
    await pauses_for(900)
    fake.behave(**refusal(429, "RATE_LIMIT_EXCEEDED", headers={"Retry-After": "200"}))
    for seconds in (45 * 60, 200):
        await pauses_for(seconds)


async def test_a_rate_limit_never_unlocks_a_refused_site_and_is_waited_out(dupe, fake, clock):
    await dupe.validate()
    fake.behave(**refusal(403, "LICENSE_REVOKED"))
    await dupe.revalidate()
    fake.behave(**refusal(429, "RATE_LIMIT_EXCEEDED", headers={"Retry-After": "600"}))
    locked = ("LICENSE_REVOKED", "RATE_LIMIT_EXCEEDED")
    for seconds, calls in ((300, 3), (599, 3), (1, 4)):
        clock.advance(seconds=seconds)
        assert (await dupe.state(), len(fake.requests)) == (locked, calls)
        await dupe.stop()
    assert (await dupe.revalidate())["code"] == "LICENSE_REVOKED"
    fake.behave()
    clock.advance(seconds=600)
    assert await dupe.state() == ("valid", None)


async def test_a_lifetime_has_no_end_and_limits_have_a_fallback(dupe, fake):
    verdict = await dupe.validate()
    assert (verdict["valid"], verdict["expiresAt"], verdict["daysRemaining"]) == (True, None, None)
    assert await dupe.validate(then=["limit", "users", 9]) == 5
    assert await dupe.validate(then=["limit", "constructor", 9]) == 9
    assert await dupe.validate(" ", then=["limit", "users", 9]) == 0
    dupe.key = None
    assert (await dupe.state(), len(fake.requests)) == (("NOT_CONFIGURED", None), 1)


async def test_errors_hold_no_key_and_no_token(dupe, fake):
    token = "an.access.token"
    for code, fault, sent in [
        ("UNREACHABLE", {"instead": hang_up}, token),
        ("BAD_SIGNATURE", refusal(401, "INVALID_TOKEN", signer=None), token),
        ("INVALID_TOKEN", refusal(401, "INVALID_TOKEN"), token),
        ("INVALID_TOKEN", {}, f"{token}\r\nX-More: 1"),
        ("BAD_TOKEN", {"claims": {"aud": "other"}}, None),
    ]:
        fake.behave(**fault)
        with pytest.raises(KitError) as failed:
            await dupe.change("a.com", "b.com", accessToken=sent)
        assert failed.value.code == code
        for secret in (token, "7KQ2", "eyJ"):
            assert secret not in failed.value.dump + str(dupe.log)
    assert len(fake.requests) == 4


async def test_unusable_options_are_refused_before_any_call(dupe, fake):
    good = dupe.options
    dupe.key = None  # so that not even an option that slipped through would make a call
    for name, value in [
        ("url", "http://desk.invalid"),
        ("url", "http://127.0.0.1.invalid"),
        ("url", "ftp://127.0.0.1"),
        ("url", "https://user:secret@127.0.0.1"),
        ("url", "https://127.0.0.1/?a=1"),
        ("url", ""),
        ("publicKey", []),
        ("publicKey", private_pem(STRANGER).decode()),
        ("publicKey", good["publicKey"].replace("MCow", "MCox")),
        ("product", " "),
        ("graceSeconds", -1),
        ("timeoutSeconds", 0),
    ]:
        dupe.options = good | {name: value}
        with pytest.raises(KitError, match=f"^{name} "):
            await dupe.validate()
    for line_end in ("\r\n", "\\n"):
        dupe.key = "KEY"
        dupe.options = good | {"publicKey": good["publicKey"].replace("\n", line_end)}
        assert (await dupe.revalidate())["problem"] is None


async def test_https_needs_a_trusted_certificate_for_the_name(dupe, fake, tmp_path):
    name, now = x509.Name.from_rfc4514_string("CN=test"), datetime.now(UTC)
    address = x509.IPAddress(ipaddress.ip_address("127.0.0.1"))
    certificate = (
        x509.CertificateBuilder(name, name, STRANGER.public_key(), 1)
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=1))
        .add_extension(x509.SubjectAlternativeName([address]), critical=False)
        .sign(STRANGER, None)
    )
    (tmp_path / "cert").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    (tmp_path / "key").write_bytes(private_pem(STRANGER))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "cert", tmp_path / "key")
    async with listening(fake.handle, ssl=context) as dupe.options["url"]:
        assert await dupe.state() == ("NOT_VERIFIED", "UNREACHABLE")
        await dupe.stop()
        dupe.env |= dict.fromkeys(("NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE"), str(tmp_path / "cert"))
        assert await dupe.state("b.com") == ("valid", None)
        dupe.options["url"] = dupe.options["url"].replace("127.0.0.1", "localhost")
        assert await dupe.state("c.com") == ("NOT_VERIFIED", "UNREACHABLE")
