"""A server that a user logs in to, against the real desk."""

import asyncio
import threading

import pytest

from db.tables import Login
from tests.harness.databases import rows
from tests.harness.office import until
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.go.rig import MARKS, in_days

pytestmark = MARKS

CREDENTIALS = {"email": EMAIL, "password": PASSWORD}


def losing_refreshes(relay, count):
    def answer(request):
        reply = relay.forward(request)
        lost = request.route == "refresh" and relay.routes.count("refresh") <= count
        return None if lost else reply

    return answer


async def test_it_is_locked_until_a_login_and_stays_unlocked_after_a_restart(
    server, subscription, relay, clock
):
    await server.start(background=True)
    code, refusal = await server.http("/work")
    assert (code, refusal["error_code"], relay.routes) == (401, "NO_LICENSE", [])
    code, refusal = await server.http("/license/login", email=EMAIL, password="wrong horse")
    assert (code, refusal["error_code"]) == (401, "INVALID_CREDENTIALS")

    assert await server.http("/license/login", **CREDENTIALS) == (
        200,
        {
            "valid": True,
            "reason": "OK",
            "message": "The license is valid.",
            "source": "login",
            "tier": "pro",
            "trial": False,
            "features": ["exportData"],
            "limits": {},
            "days_left": 30,
            "ends_at": in_days(clock, 30),
            "offline_until": in_days(clock, 7),
        },
    )
    relay.answer = lambda _: None
    await server.start()
    assert [(await server.http(path))[0] for path in ("/work", "/sync")] == [200, 403]
    stored = b"".join(path.read_bytes() for path in server.folder.iterdir())
    assert not any(secret.encode() in stored for secret in (EMAIL, PASSWORD, "eyJhbGci"))


async def test_only_an_admin_logs_out_or_changes_the_account(
    server, logged_in, subscribe, desk, clock
):
    await subscribe("solo", "eve@example.com")
    eve = CREDENTIALS | {"email": "eve@example.com"}
    for route in ("login", "logout"):
        assert (await server.http(f"/license/{route}", **eve))[1]["error_code"] == "NOT_ALLOWED"
    assert (await server.http("/admin/login", **eve))[1]["customer"] == "eve@example.com"
    assert len(await rows(desk, Login)) == 1
    clock.advance(days=2)
    assert (await server.http("/admin/logout", now=True))[1]["reason"] == "NO_LICENSE"
    assert await rows(desk, Login) == []


async def test_the_background_refreshes_daily_and_sees_an_outage_through(
    server, logged_in, relay, clock
):
    clock.advance(hours=23)
    await server.start(background=True)
    await until(lambda: relay.routes == ["revocations"])
    clock.advance(hours=1)
    await server.comes_to(offline_until=in_days(clock, 7))

    relay.answer = lambda _: None
    clock.advance(days=7, seconds=-1)
    await server.comes_to(problem="unreachable")
    assert (await server.http("/work"))[0] == 200
    clock.advance(seconds=1)
    code, refusal = await server.http("/work")
    assert (code, refusal["error_code"]) == (401, "NEEDS_ONLINE")
    assert relay.routes.count("refresh") == 1  # no token is risked in an outage

    relay.answer = relay.forward
    clock.advance(minutes=5)
    await server.comes_to(reason="OK", problem=None)


async def test_the_background_hears_of_a_revocation_between_refreshes(
    server, logged_in, subscription, admin, relay, clock
):
    await server.start(background=True)
    await until(lambda: relay.routes)
    await admin.says(f"/revoke {subscription.key} refunded")
    clock.advance(minutes=30)
    await server.comes_to(reason="REVOKED")
    assert (await server.http("/work"))[0] == 401
    assert (await server.start(URL="")).reason == "REVOKED"


async def test_a_renewal_on_the_last_day_is_fetched_before_the_end(server, logged_in, admin, clock):
    clock.advance(days=29, hours=20)
    await server.does("check")
    await admin.says(f"/account extend {EMAIL} 30d")
    await server.start(background=True)
    await server.comes_to(days_left=31)


async def test_tokens_alone_unlock_nothing_and_a_late_renewal_needs_no_login(
    server, logged_in, admin, clock
):
    for reason in ("OK", "EXPIRED"):
        clock.advance(days=16)
        assert await server.reason("check") == reason
    await admin.says(f"/account extend {EMAIL} 30d")
    assert (await server.http("/license/check", now=True))[1]["days_left"] == 30
    await admin.says(f"/account cancel {EMAIL}")
    assert await server.reason("check") == "CANCELLED"


async def test_a_password_reset_ends_the_login(server, logged_in, admin):
    await admin.says(f"/account reset {EMAIL}")
    assert await server.reason("check") == (await server.start()).reason == "LOGGED_OUT"


async def test_a_full_license_offers_to_move_a_seat(server, other, subscribe):
    await subscribe("solo")
    await other.start()
    await other.logs_in()
    await server.start()
    code, refusal = await server.http("/license/login", **CREDENTIALS)
    assert (code, refusal["error_code"]) == (403, "MAX_ACTIVATIONS") and refusal["moves_left"]
    assert (await server.http("/license/login", **CREDENTIALS, replace=True))[1]["valid"]
    assert await other.reason("check") == "LOGGED_OUT"


async def test_a_lost_reply_is_asked_for_again_at_once(server, logged_in, relay, clock):
    relay.answer = losing_refreshes(relay, 2)
    for _ in range(2):
        clock.advance(days=1)
        assert (await server.does("check")).offline_until == in_days(clock, 7)


@pytest.mark.parametrize("last_step", ["log in", "wait"])
async def test_a_token_lost_for_good_leaves_the_offline_days_to_log_in_again(
    server, logged_in, relay, clock, last_step
):
    relay.answer = losing_refreshes(relay, 3)
    for _ in range(2):
        clock.advance(days=1)
        assert await server.reason("check") == "OK"
    assert (await server.http("/license/status"))[1]["problem"]["error_code"] == "INVALID_TOKEN"
    if last_step == "log in":
        status = (await server.http("/license/login", **CREDENTIALS))[1]
        assert status["offline_until"] == in_days(clock, 7) and "problem" not in status
    else:
        clock.advance(days=5)
        assert await server.reason("check") == "LOGGED_OUT"


@pytest.mark.parametrize(("ending", "problem"), [("close", None), ("kill", "INVALID_TOKEN")])
async def test_stopping_in_the_middle_of_a_refresh_locks_nothing(
    server, logged_in, relay, clock, ending, problem
):
    spent, released = threading.Event(), threading.Event()

    def holds_the_reply(request):
        reply = relay.forward(request)
        if request.route == "refresh":
            spent.set()
            released.wait(30)
        return reply

    relay.answer = holds_the_reply
    clock.advance(days=1)
    await server.start(background=True)
    await until(spent.is_set)
    if ending == "close":
        asyncio.get_running_loop().call_later(0.2, released.set)
        await server.does("close")
    await server.kill()
    released.set()
    clock.advance(hours=1)
    await server.start()
    status = await server.does("check")
    assert (status.reason, status.problem) == ("OK", problem)


async def test_a_clock_set_back_revives_nothing_and_a_reply_mends_one_that_was_ahead(
    server, logged_in, clock
):
    clock.advance(days=8)
    assert (await server.start()).reason == "NEEDS_ONLINE"
    clock.advance(days=-8)
    assert await server.reason() == (await server.start()).reason == "CLOCK_SET_BACK"
    assert await server.reason("check") == "OK"


async def test_an_old_state_put_back_gives_no_more_days(server, logged_in, clock):
    state = server.folder / "go-state-1.bin"
    old = state.read_bytes()
    clock.advance(days=8)
    assert await server.reason("check") == "OK"
    clock.advance(minutes=2)
    state.write_bytes(old)
    assert (await server.start()).reason == "NEEDS_ONLINE"
    assert await server.reason("check") == "LOGGED_OUT"
    state.unlink()
    assert (await server.start()).reason == "NO_LICENSE"
