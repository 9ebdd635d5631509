"""`hardware-id.txt` goes to the real desk's bot, and `license.lic` comes back."""

import os
from pathlib import Path

import pytest

from tests.harness.office import new_license
from tests.sdk.dotnet.rig import Thrown
from tests.sdk.python.rig import OTHER_STICK, SAME_MODEL, STICK

pytestmark = pytest.mark.sqlite_only


async def from_chat(pc, desk, alice, plan="yearly"):
    license = await new_license(desk, plan, pc.options.product)
    await alice.says(license.key)
    asking = Path((await pc.run(url=None).status()).hardware_id_path).read_bytes()
    pc.drop((await alice.sends(asking, name="hardware-id.txt")).file)
    return license


async def test_a_factory_computer_is_licensed_without_a_network(pc, desk, alice, clock, relay):
    locked = await pc.run(bot="@vendor_bot").status()
    assert f"send {pc.folder}/hardware-id.txt to" in locked.message
    assert "https://t.me/vendor_bot" in locked.message
    license = await from_chat(pc, desk, alice)
    clock.advance(days=200)
    status = await pc.run().status()
    assert (status.license.id, status.days_left, status.offline_until) == (license.id, 165, None)
    assert status.is_valid and relay.routes == []


async def test_a_file_is_installed_only_if_it_is_for_this_computer(pc, colleague, desk, alice):
    await from_chat(colleague, desk, alice)
    await from_chat(pc, desk, alice)
    ours, theirs = ((each.folder / "license.lic").read_bytes() for each in (pc, colleague))
    (pc.folder / "license.lic").unlink()
    run = pc.run(url=None)
    assert (await run.install(file=ours.decode().encode("utf-16"))).is_valid
    for file, reason in [
        (theirs, "WRONG_MACHINE"),
        (b"{}", "DAMAGED"),
        (ours + b" " * 70_000, "DAMAGED"),
    ]:
        with pytest.raises(Thrown, match="NotLicensedException") as refusal:
            await run.install(file=file)
        assert refusal.value.facts.status.reason == reason
    assert await pc.offline() == "OK"


async def test_what_is_no_plain_file_is_damaged_and_hangs_nothing(pc):
    path = pc.folder / "license.lic"
    pc.drop(b"a" * 70_000)
    assert await pc.offline() == "DAMAGED"
    for make in (os.mkfifo, Path.mkdir):
        path.unlink()
        make(path)
        assert await pc.offline() == "DAMAGED"


async def test_a_dongle_carries_its_license_and_pulling_it_ends_nothing(pc, desk, alice):
    pc.options.product, pc.drives = "vault", [STICK]
    await from_chat(pc, desk, alice, "dongle")
    pc.machine, pc.drives, run = SAME_MODEL, [OTHER_STICK], pc.run()
    assert (await run.check()).reason == "DONGLE_MISSING"
    pc.drives = [OTHER_STICK, STICK]
    assert (await run.check()).is_valid and (await run.shortcuts()).is_dongle_present


async def test_a_short_file_renews_itself_by_its_license_id(pc, desk, alice, clock, relay):
    license = await from_chat(pc, desk, alice, "leashed")
    clock.advance(days=30)
    assert await pc.offline() == "FILE_EXPIRED"
    assert (await pc.run().status()).license.customer == "Alice"
    assert relay.requests[0].fields["license_id"] == license.id
    clock.advance(days=29)
    assert await pc.offline() == "OK"


async def test_losing_the_state_unlocks_no_online_license(pc, desk, alice):
    pc.options.product = "vault"
    await from_chat(pc, desk, alice, "tethered")
    assert (await pc.offline(), await pc.reason(), await pc.offline()) == (
        "NEEDS_ONLINE",
        "OK",
        "OK",
    )
    (pc.folder / "dotnet-state.bin").unlink()
    assert await pc.offline() == "NEEDS_ONLINE"


async def test_a_file_is_deactivated_with_its_key_and_ends_with_its_seat(pc, desk, alice):
    license = await from_chat(pc, desk, alice)
    with pytest.raises(Thrown, match="give its key"):
        await pc.run().deactivate()
    assert (await pc.run().deactivate(key=license.key)).reason == await pc.offline() == "NO_SEAT"


async def test_a_file_held_back_does_not_turn_the_offline_days_back(
    pc, colleague, desk, alice, clock
):
    await pc.run().activate(key=(await new_license(desk)).key)
    clock.advance(hours=1)
    await from_chat(colleague, desk, alice)
    clock.advance(days=10)
    assert await pc.offline() == "NEEDS_ONLINE"
    clock.advance(days=-10)
    pc.drop((colleague.folder / "license.lic").read_bytes())
    assert await pc.offline() != "OK"


async def test_the_fetched_list_stops_a_file_that_turns_up_later(pc, desk, alice, admin):
    withdrawn = await from_chat(pc, desk, alice)
    file = (pc.folder / "license.lic").rename(pc.folder / "kept")
    await admin.says(f"/suspend {withdrawn.key}")
    run = pc.run()
    await run.activate(key=(await new_license(desk, "monthly")).key)
    await run.check()
    await run.deactivate()
    pc.drop(file.read_bytes())
    assert await pc.offline() == "SUSPENDED"


def test_the_usual_folders_are_the_users_the_computers_and_the_programs(driver):
    own, shared, program = driver.ask("folders").searched
    assert (own, shared) == (f"{driver.home}/.config/planner", "/etc/planner")
    assert Path(program, "LicenseDesk.dll").exists()
