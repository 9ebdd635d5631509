"""Keys, trials and license files, against the real desk."""

import asyncio
import logging
import shutil
from dataclasses import replace

import pytest
from license_desk_client import LicenseError, Machine, Reason, Refused

from db.tables import Seat
from licensing.admin import signing_keys
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license
from tests.sdk.python.rig import OTHER_STICK, PC, SAME_MODEL, STICK, WITHOUT_ROOT, pem_of, sha256

pytestmark = pytest.mark.sqlite_only


async def activated(pc, desk, plan="yearly"):
    license = await new_license(desk, plan, pc.product)
    assert (await pc.does("activate", license.key)).valid
    return license


async def from_chat(pc, desk, alice, plan="yearly"):
    license = await new_license(desk, plan, pc.product)
    await alice.says(license.key)
    pc.drop((await alice.sends(pc.kit().write_hardware_id().read_bytes())).file)
    return license


async def test_a_computer_registers_tries_and_then_buys(pc, desk, clock):
    hello = await pc.does("register")
    assert (hello.device_status, hello.is_new, hello.can_start_trial) == ("pending", True, True)
    trial = await pc.does("start_trial")
    assert (trial.license.trial, trial.days_left, trial.has("exportData")) == (True, 7, False)
    clock.advance(days=1)
    await activated(pc, desk)
    paid = await pc.does("start_trial")
    assert (paid.tier, paid.days_left, paid.limit("projects")) == ("pro", 365, 20)
    clock.advance(days=6)
    with pytest.raises(Refused) as refusal:
        await pc.does("start_trial")
    assert (refusal.value.code, pc.offline.tier) == ("TRIAL_EXPIRED", "pro")


async def test_the_desk_gets_hashes_and_no_secret_is_shown(pc, desk, relay, caplog):
    caplog.set_level(logging.DEBUG, "license_desk_client")
    license = await activated(pc, desk)
    [request] = relay.requests
    assert request.headers["X-License-Key-Id"] == desk.keyring.desk_key.id
    assert request.fields["machine_id"] == request.fields["hardware_hash"] == PC.id
    assert request.fields["machine_fingerprint"]["board"] == sha256(PC.board)
    assert PC.board.encode() not in request.body
    relay.answer = lambda _: None
    shown = f"{await pc.does('check')!r} {pc.kit()!r} {caplog.text}"
    stored = b"".join(path.read_bytes() for path in pc.folder.iterdir())
    assert "not checked online" in shown and license.key not in shown and "eyJ" not in shown
    assert license.key.encode() not in stored and license.id.encode() not in stored


async def test_a_refused_key_says_why_and_where_to_buy(pc, desk):
    pc.product = "vault"
    license = await activated(pc, desk)
    with pytest.raises(Refused, match="No such license"):
        await pc.does("activate", "AAAA-BBBB-CCCC-DDDD")
    with pytest.raises(LicenseError, match="too long"):
        await pc.does("activate", "A" * 70_000)
    assert pc.offline.valid
    pc.machine = SAME_MODEL
    with pytest.raises(Refused) as refusal:
        await pc.does("activate", license.key)
    assert refusal.value.code == "MAX_ACTIVATIONS"
    assert refusal.value.purchase_url.startswith("https://shop.example.com/vault")


async def test_it_works_seven_days_past_the_last_answer_and_asks_once_a_day(pc, desk, clock, relay):
    await activated(pc, desk, "lifetime")
    clock.advance(hours=23)
    await pc.starts()
    assert relay.routes == ["activate"]
    clock.advance(hours=1)
    await pc.starts()
    assert relay.routes == ["activate", "validate", "revocations"]
    clock.advance(days=7, seconds=-1)
    assert pc.offline.valid
    clock.advance(seconds=1)
    assert pc.offline.reason is Reason.NEEDS_ONLINE
    clock.advance(days=-3)
    assert not pc.offline
    clock.advance(days=3)
    assert (await pc.starts()).valid


async def test_a_signed_refusal_ends_it_and_a_later_success_revives_it(pc, desk, admin, clock):
    license = await activated(pc, desk)
    for command, reason in [
        (f"/suspend {license.key}", Reason.SUSPENDED),
        (f"/resume {license.key}", Reason.OK),
        (f"/block {PC.id}", Reason.BLOCKED),
        (f"/unblock {PC.id}", Reason.OK),
        (f"/revoke {license.key} refunded", Reason.REVOKED),
    ]:
        clock.advance(minutes=1)
        await admin.says(command)
        assert (await pc.does("check")).reason is pc.offline.reason is reason, command


async def test_a_changed_term_fetches_a_fresh_file_and_only_then(pc, desk, admin, clock, relay):
    license = await activated(pc, desk, "monthly")
    clock.advance(days=31)
    assert (await pc.starts()).reason is Reason.EXPIRED
    for term, days_left in [("10d", 10), ("-4d", 6)]:
        await admin.says(f"/extend {license.key} {term}")
        assert (await pc.does("check")).days_left == pc.offline.days_left == days_left
    assert (await pc.does("check")).valid
    assert sum("license_file" in request.fields for request in relay.requests) == 2


async def test_a_file_from_chat_needs_no_network_ever(pc, desk, alice, clock, relay):
    await from_chat(pc, desk, alice)
    clock.advance(days=200)
    assert (await pc.starts()).valid and relay.routes == []
    assert (await pc.does("check")).offline_until is None
    clock.advance(days=100)
    assert pc.offline.days_left == 65


async def test_a_short_file_renews_itself_by_its_license_id(pc, desk, alice, clock, relay):
    license = await from_chat(pc, desk, alice, "leashed")
    clock.advance(days=30)
    assert pc.offline.reason is Reason.FILE_EXPIRED
    assert (await pc.starts()).valid
    assert relay.requests[0].fields["license_id"] == license.id
    clock.advance(days=29)
    assert pc.offline.valid


async def test_losing_the_state_unlocks_no_online_license(pc, desk, alice, admin, clock):
    pc.product = "vault"
    license = await from_chat(pc, desk, alice, "tethered")
    state = pc.folder / "state.bin"
    assert pc.offline.reason is Reason.NEEDS_ONLINE
    for spoil in (lambda: state.write_bytes(state.read_bytes()[:-1]), state.unlink):
        assert (await pc.starts()).valid
        spoil()
        assert pc.offline.reason is Reason.NEEDS_ONLINE
    await admin.says(f"/suspend {license.key}")
    assert (await pc.starts()).reason is Reason.SUSPENDED
    state.unlink()
    assert pc.offline.reason is Reason.NEEDS_ONLINE


async def test_the_state_survives_a_disk_swap_but_is_useless_elsewhere(pc, desk, tmp_path):
    pc.product = "vault"
    await activated(pc, desk, "floating")
    pc.swap(disks=("NEW-DISK",))
    assert pc.offline.valid and (await pc.does("check")).valid
    assert len(await rows(desk, Seat)) == 1
    pc.folder, pc.machine = shutil.copytree(pc.folder, tmp_path / "copy"), SAME_MODEL
    assert (await pc.starts()).reason is Reason.NO_LICENSE


async def test_a_run_without_root_is_told_why_and_spoils_nothing(pc, desk, relay):
    await activated(pc, desk)
    for pc.machine in (WITHOUT_ROOT, replace(WITHOUT_ROOT, disks=(), macs=())):
        assert (await pc.does("check")).reason is Reason.NEEDS_ROOT
    pc.machine = PC
    assert pc.offline.valid and relay.routes == ["activate"]


async def test_a_seat_taken_under_the_system_id_is_still_found_as_root(pc, desk):
    pc.machine = Machine(cpu=PC.cpu, system_id=PC.system_id)
    await activated(pc, desk, "solo")
    pc.machine = PC
    assert (await pc.does("check")).valid


async def test_the_desks_time_mends_a_clock_that_was_once_far_ahead(pc, desk, clock):
    await activated(pc, desk)
    clock.advance(days=3650)
    assert not pc.offline
    clock.advance(days=-3650)
    assert pc.offline.reason is Reason.CLOCK_SET_BACK
    assert (await pc.starts()).days_left == 365 and pc.offline.valid


async def test_a_file_held_back_does_not_turn_the_offline_days_back(pc, desk, alice, clock):
    await activated(pc, desk)
    clock.advance(hours=1)
    unseen = (await alice.says(f"Product: planner\nCombinedHash: {SAME_MODEL.id}")).file
    clock.advance(days=10)
    assert not pc.offline
    clock.advance(days=-10)
    pc.drop(unseen)
    assert pc.offline.reason is Reason.NEEDS_ONLINE


async def test_deactivating_frees_the_seat_and_ends_its_file_too(pc, desk, alice):
    license = await from_chat(pc, desk, alice, "solo")
    with pytest.raises(LicenseError, match="give its key"):
        await pc.does("deactivate")
    await pc.does("activate", license.key)
    assert (await pc.does("deactivate")).reason is pc.offline.reason is Reason.NO_SEAT
    pc.machine = SAME_MODEL
    assert (await pc.does("activate", license.key)).valid


async def test_a_file_from_chat_is_deactivated_with_its_key(pc, desk, alice):
    license = await from_chat(pc, desk, alice)
    await pc.does("deactivate", license.key)
    [seat] = await rows(desk, Seat)
    assert seat.freed_at and pc.offline.reason is Reason.NO_SEAT


async def test_a_dongle_carries_its_license_and_pulling_it_ends_nothing(pc, desk, alice):
    pc.product, pc.drives = "vault", [STICK]
    await from_chat(pc, desk, alice, "dongle")
    pc.machine, pc.drives = SAME_MODEL, [OTHER_STICK]
    assert (await pc.does("check")).reason is Reason.DONGLE_MISSING
    pc.drives = [OTHER_STICK, STICK]
    assert pc.offline.valid and (await pc.does("check")).valid


async def test_activating_takes_the_only_drive_or_the_chosen_one(pc, desk):
    pc.product, pc.drives = "vault", [OTHER_STICK, STICK]
    license = await new_license(desk, "both", "vault")
    with pytest.raises(Refused, match="USB dongle"):
        await pc.does("activate", license.key)
    assert (await pc.does("activate", license.key, drive=STICK)).license.binding.dongle == STICK.id


async def test_a_file_that_works_anywhere_needs_no_seat_there(pc, desk, alice, admin):
    pc.product = "vault"
    license = await from_chat(pc, desk, alice, "floating")
    pc.machine = SAME_MODEL
    assert (await pc.does("check")).valid
    await admin.says(f"/suspend {license.key}")
    assert (await pc.does("check")).reason is Reason.SUSPENDED


async def test_the_fetched_list_also_stops_a_file_that_turns_up_later(
    pc, desk, alice, admin, clock
):
    withdrawn = await from_chat(pc, desk, alice)
    file = (pc.folder / "license.lic").rename(pc.folder / "kept")
    await admin.says(f"/suspend {withdrawn.key}")
    await activated(pc, desk, "monthly")
    await pc.does("check")
    await pc.does("deactivate")
    pc.drop(file.read_bytes())
    assert pc.offline.reason is Reason.SUSPENDED


async def test_rotating_the_desks_key_locks_out_neither_old_nor_new_releases(pc, desk):
    await activated(pc, desk)
    async with desk.work() as work:
        signing_keys.add_key(work, product="desk")
    await desk.load()
    old, new = pc.public_key, pem_of(desk.keyring.desk_key.private)
    assert old != new
    for pc.public_key in (old, [new, old], new):
        kit = pc.kit()
        assert (await asyncio.to_thread(kit.check)).valid and kit.problem is None


async def test_an_activation_that_cannot_be_saved_says_so(pc, desk):
    pc.folder.write_text("a file where the folder should be")
    assert pc.offline.reason is Reason.NO_LICENSE
    with pytest.raises(LicenseError, match="cannot be saved"):
        await activated(pc, desk)


async def test_a_program_sees_its_grace_and_fetches_no_file_for_it(pc, desk, clock):
    await edit_catalog(
        desk, "[products.planner.plans.solo]", "[products.planner.plans.solo]\ngrace_days = 5"
    )
    first = (await pc.does("activate", (await new_license(desk, "solo")).key)).license
    assert (first.ends_at - first.paid_until).days == 5
    clock.advance(days=366)
    later = await pc.does("check")
    assert later.valid and later.license.issued_at == first.issued_at


async def test_a_moment_with_no_readable_hardware_does_not_hide_the_license(pc, desk):
    await activated(pc, desk)
    kit, pc.machine = pc.kit(url=None), Machine()
    assert not kit.check()
    pc.machine = PC
    assert kit.check().valid
