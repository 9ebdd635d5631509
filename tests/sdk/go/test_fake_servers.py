"""Only the desk's own, fresh answer unlocks a server, or locks one."""

from asyncio import to_thread
from dataclasses import replace

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.go.rig import MARKS
from tests.sdk.python.relay import Response, signed

pytestmark = MARKS


async def test_no_forged_answer_changes_anything(server, subscription, desk, relay, clock):
    await server.start()
    before = await server.does("activate", key=subscription.key)
    await server.does("check")
    validation = next(each for each in relay.requests if each.route == "validate")
    recorded = await to_thread(relay.forward, validation)
    real = desk.keyring.desk_key
    stranger = replace(real, private=Ed25519PrivateKey.generate())
    revoked = {"status": 403, "error_code": "LICENSE_REVOKED"}
    clock.advance(minutes=1)
    for answer, problem in [
        (lambda _: recorded, "untrusted"),
        (lambda asked: signed(stranger, clock(), asked, **revoked), "untrusted"),
        (lambda asked: signed(real, clock().replace(year=2020), asked, **revoked), "untrusted"),
        (lambda _: Response(403, b'{"error_code": "LICENSE_REVOKED"}'), "untrusted"),
        (lambda _: Response(307, headers={"Location": f"{relay.url}/elsewhere"}), "untrusted"),
        (lambda _: Response(502), "unreachable"),
        (lambda _: Response(200, b" " * 300_000), "unreachable"),
        (lambda _: Response(200, b"{", {"Content-Length": 99}), "unreachable"),
        (lambda asked: [asked.body + b"\r\n\r\n"], "unreachable"),
        (lambda asked: signed(real, clock(), asked, 429, error_code="BUSY"), "BUSY"),
    ]:
        relay.answer = answer
        await server.start()  # only a first problem is logged, and each must be free of secrets
        status = await server.does("check")
        assert (status.reason, status.problem) == ("OK", problem)
        assert status.offline_until == before.offline_until
    assert "elsewhere" not in relay.routes


async def test_a_recorded_login_unlocks_no_other_server(server, other, subscription, relay):
    replies = []
    relay.answer = lambda asked: replies.append(relay.forward(asked)) or replies[0]
    await server.start()
    assert (await server.logs_in()).reason == "OK"
    await other.start()
    code, refusal = await other.http("/license/login", email=EMAIL, password=PASSWORD)
    assert (code, refusal["error_code"]) == (502, "DESK_UNTRUSTED")
    assert (await other.http("/work"))[0] == 401


async def test_a_desk_that_never_answers_times_out(server, subscription, relay):
    relay.answer = lambda _: relay.closing.wait(30) and None
    await server.start(Timeout=50_000_000)
    assert (await server.logs_in()).error == "unreachable"
