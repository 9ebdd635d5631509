"""Computers that version 0.1 of the kit licensed by values which are no longer taken as serials."""

import json
import shutil
from contextlib import contextmanager
from dataclasses import replace

import pytest
from license_desk_client import Drive, LicenseError, Machine, Reason, Refused, sealing
from license_desk_client.hardware import linux, serials

from db.tables import Seat
from licensing.admin import license_changes
from licensing.people import accounts, passwords
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license
from tests.sdk.python.rig import PC, SAME_MODEL, sha256
from tests.sdk.python.sysfs import lay

pytestmark = pytest.mark.sqlite_only

SSN, CUT_SHORT = "SSN12345678901234567", "SystemSerialNumb"
EMAIL, PASSWORD = "name@example.com", "correct horse"

# Each as version 0.1 read it.
ONE = replace(PC, cpu="GenuineIntel", bios=SSN)
TWO = replace(ONE, board=CUT_SHORT)
ONLY_A_DISK = replace(TWO, macs=())
COMPUTERS = {
    "one placeholder": ONE,
    "two placeholders": TWO,
    "two and a disk": ONLY_A_DISK,
    "one and a MAC": replace(ONE, board="", disks=()),
    "the first disk": replace(ONE, board="", bios="", disks=("OEM_Serial", *PC.disks)),
    "two and a system id": replace(TWO, disks=(), macs=()),
    "one and a system id": replace(ONE, board="", disks=(), macs=()),
    "nothing else": Machine(ONE.cpu, bios=SSN),
}
on_each_computer = pytest.mark.parametrize("old", COMPUTERS.values(), ids=COMPUTERS)


def twin_of(old):
    return replace(
        old,
        board=old.board if old.board in (CUT_SHORT, "") else SAME_MODEL.board,
        disks=old.disks and SAME_MODEL.disks,
        macs=old.macs and SAME_MODEL.macs,
        system_id=SAME_MODEL.system_id,
    )


@pytest.fixture
def read(tmp_path_factory):
    """Read that hardware as the kit does today."""

    def read(old):
        files = {
            "proc/cpuinfo": f"vendor_id: {old.cpu}",
            "etc/machine-id": old.system_id,
            "sys/class/dmi/id/board_serial": old.board,
            "sys/class/dmi/id/product_serial": old.bios,
            **{f"sys/block/nvme{n}n1/device/serial": disk for n, disk in enumerate(old.disks)},
        }
        for mac in old.macs:
            adapter = {"device/vendor": "0x8086", "type": "1", "address": mac}
            files |= {f"sys/class/net/eth0/{name}": value for name, value in adapter.items()}
        return linux.read_machine(lay(tmp_path_factory.mktemp("root"), files))

    return read


@pytest.fixture
def before_the_upgrade(read):
    """Inside, the computer has the serials that version 0.1 saw. It leaves that version's state."""

    @contextmanager
    def before_the_upgrade(computer, old):
        computer.machine = old
        yield
        path = computer.folder / "state.bin"
        content, seal = sealing.unseal(path.read_bytes(), old, computer.product)
        state = json.loads(content)
        state.pop("legacy_account", None)
        for record in state["records"].values():
            record.pop("legacy", None)
        path.write_bytes(sealing.seal(json.dumps(state).encode(), seal, old, computer.product))
        computer.machine = read(old)
        assert not {SSN, CUT_SHORT} & {computer.machine.board, computer.machine.bios}

    return before_the_upgrade


@on_each_computer
async def test_an_activated_computer_keeps_its_seat_and_state(
    pc, desk, clock, before_the_upgrade, old
):
    await edit_catalog(desk, "plans.solo]", "plans.solo]\ntolerance = 0")
    license = await new_license(desk, "solo")
    with before_the_upgrade(pc, old):
        await pc.does("activate", license.key)
    assert pc.offline.valid
    for _ in range(2):
        clock.advance(days=6)
        assert (await pc.starts()).valid and pc.offline.valid
    assert [path.name for path in pc.folder.glob("state*.bin")] == ["state.bin"]
    assert (await pc.does("register")).has_license
    (pc.folder / "state.bin").unlink()
    assert (await pc.does("activate", license.key)).valid
    assert (await pc.does("deactivate")).reason is Reason.NO_LICENSE
    [seat] = await rows(desk, Seat)
    assert seat.freed_at


@on_each_computer
@pytest.mark.parametrize("bare_hash", [False, True])
async def test_a_license_file_works_on_and_is_renewed_on_its_seat(
    pc, desk, alice, clock, before_the_upgrade, old, bare_hash
):
    await alice.says((await new_license(desk, "leashed")).key)
    with before_the_upgrade(pc, old):
        request = pc.kit().write_hardware_id().read_bytes()
        request = f"Product: planner\nCombinedHash: {old.id}".encode() if bare_hash else request
        pc.drop((await alice.sends(request)).file)
        assert pc.offline.valid
    assert pc.offline.valid
    (pc.folder / "state.bin").unlink()
    assert (await pc.does("check")).valid
    clock.advance(days=31)
    pc.drop((await alice.sends(pc.offline.hardware_id.read_bytes())).file)
    assert pc.offline.valid and len(await rows(desk, Seat)) == 1


async def test_a_license_that_works_anywhere_keeps_its_seat(pc, desk, before_the_upgrade):
    pc.product = "vault"
    license = await new_license(desk, "floating", "vault")
    with before_the_upgrade(pc, TWO):
        await pc.does("activate", license.key)
    assert (await pc.does("check")).valid
    (pc.folder / "state.bin").unlink()
    assert (await pc.does("activate", license.key)).valid
    await pc.does("deactivate")
    assert [bool(seat.freed_at) for seat in await rows(desk, Seat)] == [True]


async def test_a_trial_goes_on_and_is_not_given_twice(pc, clock, before_the_upgrade):
    with before_the_upgrade(pc, TWO):
        trial = await pc.does("start_trial")
    assert (await pc.does("start_trial")).license.id == trial.license.id
    clock.advance(days=8)
    with pytest.raises(Refused) as refusal:
        await pc.does("start_trial")
    assert refusal.value.code == "TRIAL_EXPIRED"


async def test_a_login_goes_on_and_returns_to_its_seat(pc, desk, clock, before_the_upgrade):
    password_hash = await passwords.hash_password(PASSWORD)
    async with desk.work() as work:
        customer = await accounts.create(work, email=EMAIL)
        customer.password = password_hash
        await license_changes.subscribe(work, product="planner", plan="solo", customer=customer)
    with before_the_upgrade(pc, TWO):
        await pc.does("log_in", EMAIL, PASSWORD)
    clock.advance(days=8)
    assert (await pc.starts()).valid
    assert (await pc.does("log_in", EMAIL, PASSWORD)).valid
    await pc.does("log_out")
    assert (await pc.does("log_in", EMAIL.upper(), PASSWORD)).valid
    assert len(await rows(desk, Seat)) == 1


async def test_a_new_seat_holds_no_placeholder_even_beside_an_old_one(pc, desk, before_the_upgrade):
    with before_the_upgrade(pc, TWO):
        await pc.does("activate", (await new_license(desk)).key)
    license = await new_license(desk)
    binding = (await pc.does("activate", license.key)).license.binding
    assert (set(binding.components), binding.hash) == ({"cpu", "disk", "mac"}, pc.machine.id)
    assert sha256(SSN) not in pc.kit().write_hardware_id().read_text()


@pytest.mark.parametrize("old", [ONE, TWO, ONLY_A_DISK, replace(TWO, disks=())])
async def test_a_twin_gets_neither_the_seat_nor_the_file_nor_the_state(
    pc, desk, before_the_upgrade, read, old
):
    license = await new_license(desk, "solo")
    with before_the_upgrade(pc, old):
        await pc.does("activate", license.key)
    content, _ = sealing.unseal((pc.folder / "state.bin").read_bytes(), old, "planner")
    pc.machine = read(twin_of(old))
    assert pc.offline.reason is Reason.NO_LICENSE
    pc.drop(json.loads(content)["records"]["key"]["token"])
    assert pc.offline.reason is Reason.WRONG_MACHINE
    with pytest.raises(Refused) as refusal:
        await pc.does("activate", license.key)
    assert refusal.value.code == "MAX_ACTIVATIONS"


async def test_twins_take_a_seat_each(pc, desk, read):
    license = await new_license(desk)
    for old in (ONLY_A_DISK, twin_of(ONLY_A_DISK)):
        pc.machine = read(old)
        assert (await pc.does("activate", license.key)).valid
        shutil.rmtree(pc.folder)
    assert len(await rows(desk, Seat)) == 2


def test_a_computer_that_had_swapped_its_only_real_part_works_on(
    computer, signer, before_the_upgrade
):
    computer.drop(signer.license(ONLY_A_DISK))
    with before_the_upgrade(computer, replace(ONLY_A_DISK, disks=("NEW-DISK",))):
        assert computer.offline.valid
    assert computer.offline.valid and computer.offline.valid


def test_placeholders_alone_get_no_new_license(computer, read):
    computer.machine = read(COMPUTERS["nothing else"])
    with pytest.raises(LicenseError, match="cannot be licensed"):
        computer.kit().write_hardware_id()


def test_a_dongle_with_a_placeholder_works_on_but_no_new_license_takes_it(computer, signer):
    stick = Drive("0123456789AB", 0x1234, 0x5678)
    computer.drives = serials.dongles([stick])
    assert computer.kit().drives() == []
    assert "Dongle" not in computer.kit().write_hardware_id().read_text()
    computer.drop(signer.license(binding={"kind": "dongle", "dongle": stick.id}))
    assert computer.offline.valid
    assert f"Dongle: {stick.id}" in computer.kit().write_hardware_id().read_text()
