"""Keys and trials, against the real desk."""

import shutil
from dataclasses import replace

import pytest

from db.tables import Seat
from licensing.admin import signing_keys
from licensing.keys.keyring import DESK_ES256
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license
from tests.sdk.dotnet.rig import Thrown
from tests.sdk.python.relay import Response
from tests.sdk.python.rig import OTHER_STICK, PC, SAME_MODEL, STICK, WITHOUT_ROOT, pem_of

pytestmark = pytest.mark.sqlite_only


async def activated(pc, desk, plan="yearly"):
    license = await new_license(desk, plan, pc.options.product)
    assert (await pc.run().activate(key=f" {license.key}\n")).is_valid
    return license


async def test_a_computer_registers_tries_and_then_buys(pc, desk, clock):
    run = pc.run()
    hello = await run.register()
    assert (hello.device_status, hello.is_new, hello.can_start_trial) == ("pending", True, True)
    trial = await run.start_trial()
    assert (trial.license.is_trial, trial.days_left, trial.features) == (True, 7, [])
    clock.advance(days=1)
    shutil.rmtree(pc.folder)
    assert (await run.start_trial()).days_left == 6
    paid = await run.activate(key=(await new_license(desk)).key)
    assert (paid.tier, paid.days_left, paid.license.binding.kind) == ("pro", 365, "MACHINE")
    assert await run.shortcuts() == {
        "is_valid": True,
        "is_dongle_present": False,
        "features": ["exportData"],
        "export": True,
        "export_or_sync": True,
        "sync": False,
        "projects": 20,
    }
    clock.advance(days=6)
    with pytest.raises(Thrown, match="LicenseRefusedException TRIAL_EXPIRED"):
        await run.start_trial()
    assert (await run.status()).tier == "pro"


async def test_the_desk_gets_hashes_and_no_secret_is_shown(pc, desk, relay):
    license = await activated(pc, desk)
    [request] = relay.requests
    assert request.fields["machine_id"] == PC.id and PC.board.encode() not in request.body
    assert request.fields["machine_fingerprint"] == PC.components()
    relay.answer, run = lambda request: [request.body, b"\r\n\r\n"], pc.run()
    shown = f"{await run.check()} {await run.problem()} {await run.printed()} {await run.log()}"
    assert "not checked online" in shown
    assert [secret for secret in (license.key, "eyJ", PC.board) if secret in shown] == []
    stored = b"".join(path.read_bytes() for path in pc.folder.iterdir())
    assert license.key.encode() not in stored and license.id.encode() not in stored
    assert (pc.folder / "dotnet-state.bin").stat().st_mode & 0o077 == 0


async def test_a_bad_key_says_why_and_spoils_nothing(pc, desk):
    await activated(pc, desk)
    run = pc.run()
    for key, why in [
        ("AAAA-BBBB-CCCC-DDDD", "INVALID_LICENSE: No such license"),
        ("ключ\0", "LicenseRefusedException"),
        ("A" * 70_000, "too long"),
        (" ", "Enter the license key"),
        (None, "ArgumentNullException"),
    ]:
        with pytest.raises(Thrown, match=why):
            await run.activate(key=key)
    assert (await run.status()).is_valid


async def test_a_full_license_moves_its_seat_only_when_asked(pc, colleague, desk):
    license = await activated(pc, desk, "solo")
    with pytest.raises(Thrown, match="MAX_ACTIVATIONS") as refusal:
        await colleague.run().activate(key=license.key)
    assert refusal.value.facts.can_replace
    assert (await colleague.run().activate(key=license.key, replace=True)).is_valid
    assert (await pc.run().check()).reason == "NO_SEAT"


async def test_deactivating_frees_the_seat_and_an_old_state_is_found_out(
    pc, colleague, desk, clock
):
    license = await activated(pc, desk, "solo")
    backup = (pc.folder / "dotnet-state.bin").read_bytes()
    assert not (await pc.run().deactivate()).is_valid
    assert (await colleague.run().activate(key=license.key)).is_valid
    pc.drop(backup, "dotnet-state.bin")
    clock.advance(days=1)
    assert await pc.reason() == await pc.offline() == "NO_SEAT"


async def test_an_outage_is_borne_for_seven_days_and_then_it_locks(pc, desk, clock, relay):
    await activated(pc, desk, "lifetime")
    run = pc.run()
    for hours, routes in [(23, ["activate"]), (2, ["activate", "validate", "revocations"])]:
        clock.advance(hours=hours)
        assert (await run.status()).is_valid and relay.routes == routes
    relay.answer = lambda _: Response(502)
    clock.advance(days=7, seconds=-1)
    assert (await run.status()).is_valid
    assert (await run.problem()).type == "ServerUnreachableException"
    clock.advance(seconds=1)
    assert (await run.status()).reason == "NEEDS_ONLINE"
    for hours, reason in [(-20, "NEEDS_ONLINE"), (-52, "CLOCK_SET_BACK")]:
        clock.advance(hours=hours)
        assert (await run.status()).reason == await pc.reason() == reason
    clock.advance(hours=72)
    relay.answer = relay.forward
    assert (await run.check()).is_valid and await run.problem() is None


async def test_a_signed_refusal_ends_it_and_a_later_success_revives_it(pc, desk, admin, clock):
    license = await activated(pc, desk)
    for command, reason in [
        (f"/suspend {license.key}", "SUSPENDED"),
        (f"/resume {license.key}", "OK"),
        (f"/block {PC.id}", "BLOCKED"),
        (f"/unblock {PC.id}", "OK"),
        (f"/revoke {license.key} refunded", "REVOKED"),
    ]:
        clock.advance(minutes=1)
        await admin.says(command)
        assert (await pc.run().check()).reason == await pc.offline() == reason, command
    shortcuts = await pc.run().shortcuts()
    assert (shortcuts.features, shortcuts.export, shortcuts.projects) == ([], False, 1)
    (pc.folder / "dotnet-state.bin").unlink()
    assert await pc.offline() == "NO_LICENSE"


async def test_a_changed_term_fetches_a_fresh_file_and_only_then(pc, desk, admin, clock, relay):
    monthly = "[products.planner.plans.monthly]"
    await edit_catalog(desk, monthly, f"{monthly}\ngrace_days = 1")
    license = await activated(pc, desk, "monthly")
    for term, days_left in [("10d", 41), ("-4d", 37)]:
        await admin.says(f"/extend {license.key} {term}")
        assert (await pc.run().check()).days_left == days_left
    assert (await pc.run().check()).is_valid
    assert sum("license_file" in request.fields for request in relay.requests) == 2
    clock.advance(days=37)
    assert await pc.reason() == "EXPIRED"


async def test_the_state_survives_a_disk_swap_but_is_useless_elsewhere(pc, colleague, desk):
    pc.options.product = colleague.options.product = "vault"
    await activated(pc, desk, "floating")  # a plan that binds to nothing
    pc.machine = replace(PC, disks=("NEW-DISK",))
    assert await pc.offline() == (await pc.run().check()).reason == "OK"
    assert len(await rows(desk, Seat)) == 1
    colleague.folder = pc.folder
    assert await colleague.reason() == "NO_LICENSE"
    assert await pc.offline() == "OK"


async def test_a_state_that_is_changed_or_cut_holds_nothing(pc, desk):
    await activated(pc, desk)
    good = (pc.folder / "dotnet-state.bin").read_bytes()
    for spoiled in (good[:-1] + bytes([good[-1] ^ 1]), good[:100], good[:3], b""):
        pc.drop(spoiled, "dotnet-state.bin")
        assert await pc.offline() == "NO_LICENSE"


async def test_a_run_that_cannot_read_the_hardware_spoils_nothing(pc, desk, relay):
    await activated(pc, desk)
    run = pc.run(url=None)
    for pc.machine, reason in [
        ({}, "NO_LICENSE"),
        (WITHOUT_ROOT, "NEEDS_ROOT"),
        (replace(WITHOUT_ROOT, disks=(), macs=()), "NEEDS_ROOT"),
        (PC, "OK"),
    ]:
        assert (await run.check()).reason == reason
    pc.machine = WITHOUT_ROOT
    assert (await pc.run().check()).reason == "NEEDS_ROOT" and relay.routes == ["activate"]


async def test_the_desks_time_mends_a_clock_that_was_once_far_ahead(pc, desk, clock):
    await activated(pc, desk)
    clock.advance(days=3650)
    assert await pc.offline() == "EXPIRED"
    clock.advance(days=-3650)
    assert await pc.offline() == "CLOCK_SET_BACK"
    assert await pc.reason() == await pc.offline() == "OK"


async def test_activating_takes_the_only_drive_or_the_chosen_one(pc, desk):
    pc.options.product, pc.drives = "vault", [OTHER_STICK, STICK]
    license, run = await new_license(desk, "both", "vault"), pc.run()
    with pytest.raises(Thrown, match="DONGLE_NEEDED"):
        await run.activate(key=license.key)
    status = await run.activate(key=license.key, drive=STICK)
    assert (status.license.binding.dongle_id, status.is_dongle_present) == (STICK.id, True)
    pc.drives = [STICK]
    assert (await run.activate(key=license.key)).is_valid
    pc.machine = SAME_MODEL
    assert await pc.reason() == "NO_LICENSE"


async def test_a_later_release_waits_for_a_renewal_and_an_earlier_one_works(pc, desk, admin, clock):
    await edit_catalog(desk, new="[products.planner.plans.perpetual]\nupdates_days = 365")
    license = await activated(pc, desk, "perpetual")
    clock.advance(days=400)
    newer = pc.run(released_at=clock())
    with pytest.raises(Thrown, match="UPDATES_EXPIRED") as refusal:
        await newer.activate(key=license.key)
    assert refusal.value.facts.updates_until.startswith("2028-02-29T12:00")
    assert "covers the releases made until 2028-02-29." in (await newer.check()).message
    assert (await newer.problem()).code == "UPDATES_EXPIRED"
    assert await pc.reason(released_at="2028-02-29T19:00:00+07:00") == "OK"
    await admin.says(f"/extend {license.key} 365d")
    assert (await newer.check()).is_valid
    await admin.says(f"/extend {license.key} -400d")
    assert (await newer.check()).reason == "UPDATES_EXPIRED"


async def test_rotating_the_desks_key_locks_out_neither_old_nor_new_releases(pc, desk, public_key):
    await activated(pc, desk)
    async with desk.work() as work:
        signing_keys.add_key(work, product=DESK_ES256)
    await desk.load()
    new = pem_of(desk.keyring.newest(DESK_ES256).private).decode()
    assert await pc.reason(public_key=new) == "NO_LICENSE"
    for pinned in (public_key, new + public_key, new):
        run = pc.run(public_key=pinned)
        assert (await run.check()).is_valid and await run.problem() is None


async def test_an_activation_that_cannot_be_saved_says_so(pc, desk):
    pc.folder.write_text("a file where the folder should be")
    assert await pc.offline() == "NO_LICENSE"
    with pytest.raises(Thrown, match=r"LicenseStorageException .* cannot be saved"):
        await activated(pc, desk)
