"""An app sends its own request file. The activation page's rules and limits hold for it too."""

import base64
import json

import pytest

from db.tables import License, Seat
from licensing import known_keys
from licensing.admin import signing_keys
from licensing.licenses import grants
from licensing.people import members
from tests.harness.app import App, hash_of
from tests.harness.client import unpadded
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import file_on

WRONG_KEY = "AAAA-BBBB-CCCC-DDDD"
HARDWARE_ID = f"CombinedHash: {hash_of('pc')}"
ROUTE = "/api/v1/{product}/request"


@pytest.fixture
async def ask(api):
    """Posts a request, and fails on a refusal that the schema does not list for the route."""
    listed = (await api.schema())["paths"][ROUTE]["post"]["responses"]

    async def ask(request, key=None, product="planner", **more):
        text = request if isinstance(request, str) else base64.b64encode(request).decode()
        reply = await api.post(ROUTE.format(product=product), request=text, license_key=key, **more)
        if reply.status != 200:
            status, code = reply.refusal
            assert code in listed[str(status)]["description"].split(", ")
        return reply

    return ask


def file_in(reply):
    text = reply.data["license_file"]
    return text.encode() if text.startswith("v4.public.") else unpadded(text)


@pytest.mark.parametrize("license_format", ["paseto", "licensify", "json"])
async def test_an_app_gets_its_trial_and_then_the_license_of_its_key(ask, desk, license_format):
    await edit_catalog(desk, "web_trials", f'license_format = "{license_format}"\nweb_trials')
    app, license = App(desk), await new_license(desk)
    request = app.request().decode() if license_format == "paseto" else app.request()
    trial = app.accept(file_in(await ask(request)))
    assert trial.is_trial and app.accept(file_in(await ask(request))).id == trial.id
    paid = await ask(request, f"My key is {license.key.lower()}, thanks")
    assert (app.accept(file_in(paid)).id, paid.data["days_remaining"]) == (license.id, 365)
    assert license.key not in json.dumps(paid.json)


async def test_a_hash_alone_gets_no_paid_file_and_no_trial_in_place_of_one(ask, app, desk, clock):
    license = await new_license(desk, "monthly")
    await ask(app.request(), license.key)
    for blank in (None, "", " "):
        refused = await ask(app.request(), blank, replace=True)
        assert refused.refusal == (403, "TRIAL_NOT_AVAILABLE")
    assert license.id not in json.dumps(refused.json) and len(await rows(desk, License)) == 1
    clock.advance(days=60)
    assert app.accept(file_in(await ask(app.request()))).is_trial


async def test_a_hardware_id_gets_the_file_that_the_page_gives(ask, api, bring, desk):
    trial = (await ask(HARDWARE_ID)).data["license_file"]
    assert api.claims(trial)["trial"] and api.claims(trial)["name"] is None
    for plan in ("yearly", "tethered"):
        key = (await new_license(desk, plan, "vault")).key
        claims = api.claims((await ask(HARDWARE_ID, key, "vault")).data["license_file"], "vault")
        assert (claims["binding"]["hash"], claims["online"]) == (hash_of("pc"), plan == "tethered")
        on_page = file_on(await bring(HARDWARE_ID.encode(), key=key)).strip()
        assert claims == api.claims(on_page, "vault")
    dongle = (await new_license(desk, "dongle", "vault")).key
    assert (await ask(HARDWARE_ID, dongle, "vault")).refusal == (403, "DONGLE_NEEDED")


async def test_a_members_key_seats_and_moves_only_that_member(ask, app, desk):
    async with desk.work() as work:
        team = grants.grant(work, product="planner", plan="monthly")
        ann, ben = [await members.add(work, license=team, name=name) for name in ("Ann", "Ben")]
    for phone, member in (("ann", ann), ("ben", ben)):
        assert app.accept(file_in(await ask(app.request(phone), member.key)), phone).id == team.id
    moved = await ask(app.request("new"), ben.key, replace=True)
    assert app.accept(file_in(moved), "new").id == team.id
    assert team.key not in json.dumps(moved.json)
    held = {seat.name: seat.member_id for seat in await rows(desk, Seat) if not seat.freed_at}
    assert held == {hash_of("ann"): ann.id, hash_of("new"): ben.id}


async def test_a_full_license_gives_up_its_stalest_seat_while_it_has_moves(ask, app, desk, clock):
    await edit_catalog(desk, "plans.monthly]", "plans.monthly]\nmoves = 1")
    key = (await new_license(desk, "monthly")).key
    for phone in ("first", "stale", "first"):
        await ask(app.request(phone), key, replace=True)  # with room, nothing moves
        clock.advance(days=1)
    full = await ask(app.request("new"), key)
    assert (full.refusal, full.json["moves_left"]) == ((403, "MAX_ACTIVATIONS"), 1)
    for _ in range(2):  # the first reply was lost
        assert app.accept(file_in(await ask(app.request("new"), key, replace=True)), "new")
    assert [seat.name for seat in await rows(desk, Seat) if seat.freed_at] == [hash_of("stale")]
    spent = await ask(app.request("stale"), key, replace=True)
    assert spent.refusal == (403, "TRANSFER_LIMIT")
    assert spent.json["retry_at"] == "2027-04-03T12:00:00Z"


async def test_a_key_alone_cannot_move_the_seat_of_an_owner_in_chat(ask, app, alice):
    key = (await alice.buys_key("solo", "phone")).key
    refused = await ask(app.request("thief"), key, replace=True)
    assert (refused.refusal, refused.json["moves_left"]) == ((403, "MAX_ACTIVATIONS"), 0)
    assert app.accept(file_in(await ask(app.request(), key))).type == "solo"


async def test_trials_follow_the_network_rule_and_the_setting(ask, app, desk, clock):
    assert [(await ask(app.request(phone))).status for phone in "ab"] == [200, 200]
    assert (await ask(app.request("c"))).refusal == (403, "TRIAL_ABUSE_DETECTED")
    await edit_catalog(desk, "web_trials = true", "web_trials = false")
    refused = await ask(app.request("d"), via="192.0.2.1")
    assert refused.refusal == (403, "TRIAL_NOT_AVAILABLE")
    assert "start=buy_planner" in refused.json["purchase_url"]
    assert app.accept(file_in(await ask(app.request("a"))), "a").is_trial  # it has begun already
    clock.advance(days=7)
    assert (await ask(app.request("a"))).refusal == (403, "TRIAL_EXPIRED")


async def test_a_product_may_want_payment_or_approval_first(ask, desk, admin):
    studio, vault = App(desk, "studio"), App(desk, "vault")
    unpaid = await ask(vault.request(), product="vault")
    assert unpaid.refusal == (403, "TRIAL_NOT_AVAILABLE")
    assert unpaid.json["purchase_url"].startswith("https://shop.example.com/vault")
    for _ in range(2):
        assert (await ask(studio.request(), product="studio")).refusal == (403, "APPROVAL_PENDING")
    assert (await admin.hears()).text.count("License request") == 1
    await admin.presses("Approve: trial")
    assert studio.accept(file_in(await ask(studio.request(), product="studio"))).is_trial


async def test_a_block_a_suspension_an_end_and_a_revocation_stop_the_files(ask, app, desk, admin):
    key = (await new_license(desk)).key
    await ask(app.request(), key)
    await admin.says(f"/block {hash_of('phone')}")
    for shown in (key, None):
        assert (await ask(app.request(), shown)).refusal == (403, "DEVICE_BLOCKED")
    await admin.says(f"/unblock {hash_of('phone')}")
    assert app.accept(file_in(await ask(app.request(), key))).type == "pro"
    for command, code in (
        (f"/extend {key} -1y", "LICENSE_EXPIRED"),
        (f"/suspend {key}", "LICENSE_SUSPENDED"),
        (f"/revoke {key}", "LICENSE_REVOKED"),
    ):
        await admin.says(command)
        for replace in (False, True):
            assert (await ask(app.request(), key, replace=replace)).refusal == (403, code)


async def test_a_refunded_key_gets_no_more_files(ask, app, desk, alice, admin):
    payment = await alice.pays("lifetime")
    await alice.hears()
    key = (await one(desk, License)).key
    assert app.accept(file_in(await ask(app.request(), key))).type == "lifetime"
    await admin.says(f"/refund {payment.charge_id}")
    assert (await ask(app.request(), key)).refusal == (403, "LICENSE_EXPIRED")


async def test_floating_seats_have_no_file(ask, app, desk):
    await edit_catalog(desk, new="[products.planner.plans.pool]\nlease_minutes = 10")
    await edit_catalog(desk, "plans.trial]", "plans.trial]\nlease_minutes = 10")
    key = (await new_license(desk, "pool")).key
    for request in (app.request(), HARDWARE_ID):
        for shown, replace in ((key, False), (key, True), (None, False)):
            assert (await ask(request, shown, replace=replace)).refusal == (403, "ONLINE_ONLY")
    assert not await rows(desk, Seat)


async def test_another_products_request_or_key_takes_no_seat(ask, app, desk):
    ours, theirs = [(await new_license(desk, product=slug)).key for slug in ("planner", "vault")]
    for request in (App(desk, "vault").request(), f"Product: vault\n{HARDWARE_ID}"):
        for key in (None, ours):
            assert (await ask(request, key)).refusal == (403, "APP_MISMATCH")
        assert (await ask(request, theirs)).refusal == (404, "INVALID_LICENSE")
    assert (await ask(app.request(), theirs)).refusal == (404, "INVALID_LICENSE")
    assert (await ask(app.request(app_id="com.example.x"))).refusal == (403, "APP_MISMATCH")
    assert (await ask(app.request(), product="nothing")).refusal == (404, "PRODUCT_NOT_FOUND")
    assert not await rows(desk, Seat)


@pytest.mark.sqlite_only
async def test_wrong_keys_here_and_on_the_page_count_together(ask, bring, app, desk, office):
    await office.start(rate_limits=True)
    key = (await new_license(desk)).key
    for digit in "23456":
        assert "typos" in await bring(app.request(), key=f"{WRONG_KEY[:-2]}A{digit}")
        wrong = await ask(app.request(), f"{WRONG_KEY[:-2]}B{digit}")
        assert wrong.refusal == (404, "INVALID_LICENSE")
    assert (await ask(app.request(), key)).refusal == (429, "RATE_LIMIT_EXCEEDED")
    assert "lot of tries" in await bring(app.request(), key=key)
    assert not await rows(desk, License, plan="trial")
    assert app.accept(file_in(await ask(app.request(), key, via="192.0.2.1"))).type == "pro"


@pytest.mark.sqlite_only
async def test_uploads_here_and_on_the_page_count_together(ask, bring, app, office):
    await office.start(rate_limits=True)
    for _ in range(10):
        assert "lot of tries" not in await bring(b"x")
        assert (await ask("x")).refusal == (422, "FILE_UNKNOWN")
    refused = await ask(app.request())
    assert refused.refusal == (429, "RATE_LIMIT_EXCEEDED") and refused.headers["Retry-After"]
    assert "lot of tries" in await bring(app.request())
    assert app.accept(file_in(await ask(app.request(), via="192.0.2.1"))).is_trial


@pytest.mark.sqlite_only
async def test_a_desk_with_no_bot_answers_and_refuses(ask, desk, office):
    await office.start(bot_token=None)
    app, key = App(desk), (await new_license(desk, "solo")).key
    assert app.accept(file_in(await ask(app.request()))).is_trial
    assert app.accept(file_in(await ask(app.request(), key))).type == "solo"
    assert (await ask(app.request("new"), key)).refusal == (403, "MAX_ACTIVATIONS")
    assert app.accept(file_in(await ask(app.request("new"), key, replace=True)), "new")
    waiting = await ask(App(desk, "studio").request(), product="studio")
    assert waiting.refusal == (403, "APPROVAL_PENDING")


@pytest.mark.sqlite_only
async def test_a_seat_whose_signing_key_is_given_up_needs_a_new_request(ask, app, desk):
    key, old = (await new_license(desk)).key, desk.keyring.current("planner").id
    await ask(app.request("pc"), key)
    async with desk.work() as work:
        signing_keys.add_key(work, product="planner")
    await desk.load()
    (desk.folder / "keys/planner.1.pem").unlink()
    async with desk.database.write() as session:
        await known_keys.forget_key(session, desk.key_folder, old)
    await desk.load()
    for request in (app.request("pc"), HARDWARE_ID):
        assert (await ask(request, key)).refusal == (422, "REQUEST_UNREADABLE")
    assert App(desk).accept(file_in(await ask(App(desk).request("pc"), key)), "pc")


async def test_bad_input_gets_a_documented_refusal_and_no_seat(ask, api, app, desk, clock):
    good, license = app.request(), (await api.device("demo")).data["license_file"]
    clock.advance(days=9)
    future = app.request()
    clock.advance(days=-6)
    for request, code in (
        ("", "VALIDATION_FAILED"),
        ("\ud800", "VALIDATION_FAILED"),
        ("hello", "FILE_UNKNOWN"),
        ("\0", "FILE_UNKNOWN"),
        ("GIF89a", "FILE_UNKNOWN"),
        ("A" * 65_000, "FILE_UNKNOWN"),
        ("PK\x03\x04", "FILE_IS_ARCHIVE"),
        (license, "FILE_IS_LICENSE"),
        (HARDWARE_ID[:-9], "HARDWARE_ID_DAMAGED"),
        ("v4.local." + "A" * 65_000, "REQUEST_UNREADABLE"),
        (good[:40], "REQUEST_CUT"),
        (good[:-16] + bytes(16), "REQUEST_UNREADABLE"),
        (good, "REQUEST_EXPIRED"),
        (future, "REQUEST_FROM_FUTURE"),
    ):
        assert (await ask(request)).refusal == (422, code), request[:20]
    for fields in ({"key": "\0"}, {"key": "A" * 2001}, {"key": 7}, {"replace": "yes"}):
        assert (await ask(app.request(), **fields)).refusal == (422, "VALIDATION_FAILED")
    for key in ("-", "ключ", "A" * 2000, WRONG_KEY):
        assert (await ask(app.request(), key)).refusal == (404, "INVALID_LICENSE")
    path = ROUTE.format(product="planner")
    for body in (b"", b"[]", b"\xff", b'{"request": 7}', b"[" * 60_000):
        assert (await api.call("POST", path, body)).refusal == (422, "VALIDATION_FAILED")
    assert (await api.post(path, request="A" * 70_000)).refusal == (413, "PAYLOAD_TOO_LARGE")
    assert len(await rows(desk, Seat)) == 1
