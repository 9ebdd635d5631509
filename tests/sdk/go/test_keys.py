"""Keys, trials and license files, against the real desk."""

import pytest

from licensing.admin import signing_keys
from tests.harness.office import edit_catalog, new_license
from tests.sdk.go.rig import MARKS
from tests.sdk.python.rig import OTHER_STICK, PC, STICK
from tests.sdk.site_kits import pem_of

pytestmark = MARKS


async def activated(server, desk, plan="yearly"):
    license = await new_license(desk, plan, server.config["Product"])
    await server.start()
    assert await server.reason("activate", key=f" {license.key}\n") == "OK"
    return license


async def file_from_chat(server, desk, alice, plan="yearly"):
    license = await new_license(desk, plan, server.config["Product"])
    await alice.says(license.key)
    return license, (await alice.sends((server.folder / "hardware-id.txt").read_bytes())).file


async def test_a_server_tries_and_then_buys(server, desk, relay):
    await server.start()
    trial = (await server.http("/license/trial", now=True))[1]
    assert (trial["trial"], trial["days_left"], trial["features"]) == (True, 7, [])
    code, refusal = await server.http("/license/activate", key="AAAA-BBBB-CCCC-DDDD")
    assert (code, refusal["error_code"]) == (404, "INVALID_LICENSE")
    assert (await server.http("/license/activate", key="A" * 70_000))[0] == 413
    await server.http("/license/activate", key=(await new_license(desk)).key)
    paid = await server.does("start_trial")
    assert (paid.tier, paid.features, paid.limits) == ("pro", ["exportData"], {"projects": 20})
    assert paid.machine_id == PC.id
    assert not any(PC.board.encode() in request.body for request in relay.requests)


async def test_a_configured_key_is_activated_once_the_desk_is_there(server, desk, relay, clock):
    license = await new_license(desk)
    relay.answer = lambda _: None
    await server.start(background=True, key=license.key)
    await server.comes_to(reason="NO_LICENSE", problem="unreachable")
    relay.answer = relay.forward
    clock.advance(minutes=1)
    await server.comes_to(reason="OK", source="key")
    relay.requests.clear()
    assert (await server.start(key=license.key)).reason == "OK"
    await server.does("check")
    assert relay.routes == ["validate", "revocations"]


async def test_a_key_works_seven_days_past_the_last_answer(server, desk, clock):
    await activated(server, desk, "lifetime")
    clock.advance(days=7, seconds=-1)
    assert await server.reason() == "OK"
    clock.advance(seconds=1)
    assert await server.reason() == "NEEDS_ONLINE"
    assert await server.reason("check") == "OK"


async def test_a_signed_refusal_ends_it_and_a_later_success_revives_it(server, desk, admin, clock):
    license = await activated(server, desk)
    for command, reason in [
        (f"/suspend {license.key}", "SUSPENDED"),
        (f"/resume {license.key}", "OK"),
        (f"/block {PC.id}", "BLOCKED"),
        (f"/unblock {PC.id}", "OK"),
        (f"/revoke {license.key} refunded", "REVOKED"),
    ]:
        clock.advance(minutes=1)
        await admin.says(command)
        assert await server.reason("check") == (await server.start()).reason == reason, command


async def test_a_changed_term_fetches_a_fresh_file_and_only_then(server, desk, admin, relay):
    await edit_catalog(desk, new="[products.planner.plans.kind]\ndays = 30\ngrace_days = 3")
    license = await activated(server, desk, "kind")
    for term, days_left in [("10d", 43), ("-4d", 39)]:
        await admin.says(f"/extend {license.key} {term}")
        for _ in range(2):
            assert (await server.does("check")).days_left == days_left
    assert sum("license_file" in request.fields for request in relay.requests) == 2


@pytest.mark.parametrize(("replace", "left"), [(False, "NO_LICENSE"), (True, "NO_SEAT")])
async def test_a_seat_is_given_up_or_moved(server, other, desk, replace, left):
    license = await activated(server, desk, "solo")
    await other.start()
    assert (await other.does("activate", key=license.key)).error == "MAX_ACTIVATIONS"
    if not replace:
        await server.does("deactivate")
    assert await other.reason("activate", key=license.key, replace=replace) == "OK"
    assert await server.reason("check") == left


async def test_a_dongle_must_be_plugged_in(server, desk):
    server.config["Product"], server.drives = "vault", [STICK]
    await activated(server, desk, "dongle")
    for server.drives, reason in [([OTHER_STICK], "DONGLE_MISSING"), ([OTHER_STICK, STICK], "OK")]:
        status = await server.does("check")
        assert (status.reason, status.error) == (reason, None)


@pytest.mark.parametrize("way", ["key", "login"])
async def test_a_release_after_the_updates_is_locked_and_an_earlier_one_is_not(
    server, desk, subscribe, way
):
    await edit_catalog(desk, new="[products.planner.plans.owned]\nupdates_days = 365")
    license = await subscribe("owned")
    await server.start()
    await (server.logs_in() if way == "login" else server.does("activate", key=license.key))
    assert (await server.start(ReleasedAt="2100-01-01T00:00:00Z")).reason == "UPDATES_EXPIRED"
    refusal = (await server.http("/license/check", now=True))[1]
    assert refusal.keys() >= {"purchase_url", "updates_until"}
    await server.start(ReleasedAt="2020-01-01T00:00:00Z")
    assert await server.reason("check") == "OK"


@pytest.mark.parametrize("way", ["key", "login"])
async def test_rotating_the_desks_key_locks_out_neither_old_nor_new_releases(
    server, desk, subscription, way
):
    await server.start()
    await (server.logs_in() if way == "login" else server.does("activate", key=subscription.key))
    async with desk.work() as work:
        signing_keys.add_key(work, product="desk")
    await desk.load()
    old, new = server.config["PublicKey"], pem_of(desk.keyring.desk_key.private)
    assert old != new
    for pinned in (old, new + old, new):
        assert (await server.start(PublicKey=pinned)).reason == "OK"
        status = await server.does("check")
        assert (status.reason, status.error) == ("OK", None)


async def test_a_file_crosses_an_air_gap_and_is_noticed(server, desk, alice, clock):
    await server.start(background=True, URL="")
    assert await server.http("/license/hardware-id") == (
        200,
        (server.folder / "hardware-id.txt").read_text(),
    )
    _, file = await file_from_chat(server, desk, alice)
    (server.folder / "license.lic").write_text(file.decode(), encoding="utf-16")
    await server.comes_to(reason="OK", source="file", customer="Alice")
    clock.advance(days=300)
    assert (await server.start(URL="")).days_left == 65


async def test_an_uploaded_file_is_for_one_server_and_ends_with_its_seat(
    server, other, desk, alice
):
    await server.start()
    await other.start()
    license, file = await file_from_chat(server, desk, alice)
    refusal = (await other.http("/license/install", license=file.decode()))[1]
    assert refusal["error_code"] == "WRONG_MACHINE"
    assert not (other.folder / "license.lic").exists()
    assert (await server.http("/license/install", license=file.decode()))[1]["valid"]
    assert "give its key" in (await server.does("deactivate")).error
    assert await server.reason("deactivate", key=license.key) == "NO_SEAT"
    assert (await server.http("/license/install", license=file.decode()))[1]["reason"] == "NO_SEAT"


async def test_a_short_file_renews_itself_and_a_stale_one_replaces_nothing(
    server, desk, alice, clock
):
    await server.start()
    _, file = await file_from_chat(server, desk, alice, "leashed")
    await server.http("/license/install", license=file.decode())
    clock.advance(days=30)
    assert await server.reason() == "FILE_EXPIRED"
    status = await server.does("check")
    assert (status.reason, status.customer) == ("OK", "Alice")
    refusal = (await server.http("/admin/install", license=file.decode()))[1]
    assert refusal["error_code"] == "FILE_EXPIRED"
    clock.advance(days=29)
    assert (await server.start()).reason == "OK"


async def test_losing_the_state_unlocks_no_online_file(server, desk, alice):
    server.config["Product"] = "vault"
    await server.start()
    _, file = await file_from_chat(server, desk, alice, "tethered")
    (server.folder / "license.lic").write_bytes(file)
    assert await server.reason("check") == "OK"
    (server.folder / "go-state-1.bin").unlink()
    assert (await server.start()).reason == "NEEDS_ONLINE"
