"""A seat is one machine, whichever entrances a customer or a cheat combines."""

import re
from dataclasses import replace

import pytest
from license_desk_client import Machine, Reason, Refused

from db.tables import Seat
from tests.harness.app import KEY, hash_of
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL, PASSWORD, file_on, take_offered_move
from tests.sdk.python.rig import PC, SAME_MODEL, Computer, pem_of

PARTS = {name: hash_of(name) for name in ("board", "bios", "disk")}
SERVER = Machine(cpu=PC.cpu, disks=("DISK-0",), system_id=PC.system_id)


@pytest.fixture
def computer(tmp_path, clock, desk, api):
    def computer(name, machine):
        made = Computer(tmp_path / name, clock, pem_of(desk.keyring.desk_key.private), url=api.url)
        made.machine = machine
        return made

    return computer


async def key_with(desk, terms, product="planner"):
    await edit_catalog(desk, new=f"[products.{product}.plans.tried]\n{terms}")
    return (await new_license(desk, "tried", product)).key


@pytest.mark.parametrize("entrance", ["chat", "page"])
async def test_made_up_components_bring_no_second_phone_onto_a_seat(
    desk, api, app, alice, bring, entrance
):
    key, unlocked = await key_with(desk, "moves = 0"), []
    for phone in "abcd":
        await api.device("activate", phone, key, machine_fingerprint=PARTS)
        if entrance == "chat":
            files = (await alice.requests(phone, caption=key)).files
        else:
            page = await bring(app.request(phone), key=key)
            files = [file_on(page)] if "Download" in page else []
        unlocked += [phone for file in files if not app.accept(file, phone).is_trial]
    assert unlocked == ["a"]
    by_parts = await api.device("validate", "pc", key, machine_fingerprint=PARTS)
    assert by_parts.refusal == (403, "DEVICE_MISMATCH")


async def test_files_left_behind_are_counted_by_what_they_unlock(desk, api):
    key, got = await key_with(desk, "moves = 99"), []
    for number in range(4):
        parts = {kind: hash_of(f"{kind} {number}") for kind in PARTS}
        got.append((await api.device("activate", "same", key, machine_fingerprint=parts)).status)
        await api.device("deactivate", "same", key, machine_fingerprint=parts)
    assert got == [200, 200, 403, 403]


async def test_freeing_several_seats_at_once_leaves_no_more_files_behind(desk, api):
    key, unlocked = await key_with(desk, "moves = 99\nseats = 2"), set()
    for step in ["+a", "+b", "-a", "+c", "-b", "-c", "+d", "+e"]:
        reply = await api.device("activate" if step[0] == "+" else "deactivate", step[1], key)
        unlocked |= {step[1]} if reply.status == 200 else set()
    assert unlocked == set("abcd")


async def test_a_name_that_was_added_to_a_seat_lets_no_other_computer_log_in(
    api, log_in, desk, admin
):
    await admin.says(f"/edit {EMAIL} seats 1")
    for name in (PC.id, SAME_MODEL.id):
        assert (await log_in(machine_id=name, machine_fingerprint=PC.components())).status == 200
    other = await log_in(machine_id=SAME_MODEL.id, machine_fingerprint=SAME_MODEL.components())
    assert other.refusal == (403, "MAX_ACTIVATIONS")


async def test_servers_from_one_image_are_a_machine_each(desk, api, computer, bring):
    key = await key_with(desk, "seats = 3")
    servers = [computer(str(n), replace(SERVER, disks=(f"DISK-{n}",))) for n in range(4)]
    for server in servers[:3] * 2:
        assert await server.does("activate", key)
    with pytest.raises(Refused, match="seats are taken"):
        await servers[3].does("activate", key)
    file = file_on(await bring(servers[0].kit().write_hardware_id().read_bytes(), key=key))
    for name, machine, reason in (
        ("a", SERVER, Reason.OK),
        ("b", servers[3].machine, Reason.WRONG_MACHINE),
    ):
        (offline := computer(name, machine)).drop(file)
        assert offline.offline.reason == reason


async def test_a_seat_from_before_disks_were_compared_stays_valid(desk, api):
    key = await key_with(desk, "")
    await api.device("activate", key=key, machine_fingerprint={"disk": "first"})
    changed = {"key": key, "machine_fingerprint": {"disk": "second"}, "license_file": True}
    assert (await api.device("validate", **changed)).status == 403
    async with desk.work() as work:
        (await work.session.get(Seat, 1)).strict = False
    claims = api.claims((await api.device("validate", **changed)).data["license_file"])
    assert "serial" not in claims["binding"]


async def test_a_hash_and_an_id_yield_no_name_no_key_and_no_roaming_file(
    desk, api, alice, computer
):
    await alice.requests("pc")
    trial = (await api.device("demo/check")).data["license_id"]
    await alice.says(key := await key_with(desk, 'binding = "none"'))
    paid = (await api.device("validate", key=key, license_file=True)).data
    assert api.claims(paid["license_file"])["name"] == "Alice"
    for license_id in (trial, paid["license_id"]):
        data = (await api.device("validate", license_id=license_id, license_file=True)).data
        (strangers := computer(license_id, PC)).drop(data["license_file"])
        assert api.claims(data["license_file"])["name"] is None
        assert strangers.offline.reason == Reason.WRONG_MACHINE
    assert "license_key" in (await api.device("demo", "other", via="192.0.2.1")).data
    assert "license_key" not in (await api.device("demo", "other", via="192.0.2.2")).data


@pytest.mark.parametrize("entrance", ["chat", "panel"])
async def test_a_new_key_leaves_the_owners_programs_running_and_the_thiefs_nothing(
    desk, api, admin, panel, computer, entrance
):
    license = await new_license(desk)
    owners, thiefs = computer("owner", PC), computer("thief", SAME_MODEL)
    for each in (owners, thiefs):
        await each.does("activate", license.key)
    if entrance == "chat":
        assert "last seen" in (await admin.says(f"/rekey {license.key}")).text
        await admin.presses("Not the owner's: 2.")
    else:
        assert 'name="keep" value="2"' in (await panel.get(f"/admin/licenses/{license.id}"))[1]
        await panel.post(f"/admin/licenses/{license.id}/rekey", reviewed="yes", keep="1")
    await admin.says(f"/extend {license.id} 5d")
    assert (await owners.does("check")).days_left == 370
    assert not await thiefs.does("check")
    for route, named in (
        ("validate", {"license_id": license.id}),
        ("activate", {"key": license.key}),
    ):
        assert (await api.device(route, machine_id=SAME_MODEL.id, **named)).status != 200
    assert (await api.device("deactivate", key=license.key, machine_id=PC.id)).status == 404
    assert (await api.device("activate", key=license.key, machine_id=PC.id)).status == 200


async def test_a_kept_site_takes_the_old_key_until_it_has_shown_the_new_one(desk, api, admin):
    async def check(key, domain):
        asked = {"license_key": key, "domain": domain, "app_id": "com.example.vault"}
        return (await api.post("/api/licenses/validate", **asked)).status

    old = (await new_license(desk, "site", "vault")).key
    await check(old, "owner.com")
    new = KEY.search((await admin.says(f"/rekey {old}")).text)[0]
    assert [await check(old, each) for each in ("owner.com", "thief.com")] == [200, 404]
    assert [await check(key, "owner.com") for key in (new, old)] == [200, 404]


@pytest.mark.parametrize("blocked", ["first", "later"])
async def test_a_block_stops_every_kind_of_check(api, log_in, admin, blocked):
    await log_in(machine_id=hash_of("first"), machine_fingerprint=PARTS)
    session = (await log_in(machine_id=hash_of("later"), machine_fingerprint=PARTS)).data
    key = KEY.search((await admin.says(f"/find {session['subscription']['license_id']}")).text)[0]

    async def checks():
        token = session["access_token"]
        replies = [
            await api.post("/api/auth/validate", token=token),
            await api.get("/api/subscription/status", token=token),
            await api.post("/api/auth/refresh", refresh_token=session["refresh_token"]),
            await api.device("validate", "first", key, machine_fingerprint=PARTS),
        ]
        return {reply.json.get("error_code") for reply in replies}

    await admin.says(f"/block {hash_of(blocked)}")
    assert await checks() == {"DEVICE_BLOCKED"}
    await admin.says(f"/unblock {hash_of(blocked)}")
    assert await checks() == {None}


async def test_a_login_takes_a_logged_out_seat_and_can_ask_for_one_in_use(api, log_in, admin):
    await admin.says(f"/edit {EMAIL} seats 1")
    first = (await log_in(machine_id="3f9c1a7be2d4")).data
    refused = await log_in(machine_id="b")
    assert (refused.refusal[1], refused.json["moves_left"]) == ("MAX_ACTIVATIONS", 3)
    await api.post("/api/auth/logout", token=first["access_token"])
    second = (await log_in(machine_id="b")).data
    assert [(await log_in(machine_id=name, replace=True)).status for name in "cde"] == [
        200,
        200,
        403,
    ]
    assert (await api.post("/api/auth/validate", token=second["access_token"])).status == 401


async def test_the_kit_offers_the_move_by_key_and_by_login(desk, computer, account, admin):
    key = (await new_license(desk, "solo")).key
    await admin.says(f"/edit {EMAIL} seats 1")
    for action, *given in (("activate", key), ("log_in", EMAIL, PASSWORD)):
        dead, new = computer(f"dead {action}", PC), computer(action, SAME_MODEL)
        await dead.does(action, *given)
        with pytest.raises(Refused) as refused:
            await new.does(action, *given)
        assert refused.value.can_replace
        assert await new.does(action, *given, replace=True)


async def test_the_page_offers_the_move_within_the_quota(desk, api, app, bring):
    key = await key_with(desk, "moves = 1")
    await bring(app.request("dead"), key=key)
    offer = await bring(app.request("new"), key=key)
    assert re.search("Replace Device 1, added 1 Mar, last seen", offer)
    app.accept(file_on(await take_offered_move(api, offer)), "new")
    assert "Replace" not in await bring(app.request("third"), key=key)
    assert "no moves left" in await bring(app.request("third"), key=key, seat="2")


async def test_a_key_alone_moves_no_seat_that_its_owner_took_in_chat(desk, api, alice):
    license = await alice.buys_key("solo", "phone")
    refused = await api.device("activate", key=license.key, replace=True)
    assert (refused.refusal[1], refused.json["moves_left"]) == ("MAX_ACTIVATIONS", 0)
    assert len(await rows(desk, Seat, license_id=license.id, freed_at=None)) == 1


async def test_a_staging_site_is_free_beside_a_domain_that_is_held_or_has_room(desk, api):
    async def passing(*domains):
        asked = {"license_key": key, "app_id": "com.example.vault"}
        return [
            (await api.post("/api/licenses/validate", **asked, domain=d)).status == 200
            for d in domains
        ]

    key = await key_with(desk, "domains = 1", "vault")
    assert await passing("staging.a.com", "dev.a.com", "a.com") == [True, True, False]
    await edit_catalog(
        desk, "networks_to_alert", 'free_domains = ["Dev.*", "staging.*"]\nnetworks_to_alert'
    )
    assert await passing("a.com", "dev.a.com", "www.staging.a.com") == [True] * 3
    assert await passing("staging.b.com", "dev.to", "staging.co.uk", "predev.a.com") == [False] * 4
