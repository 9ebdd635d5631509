"""The state's encryption."""

from dataclasses import replace

import pytest
from license_desk_client import LicenseError, Machine, files
from license_desk_client.sealing import Damaged, NotOurs, Seal, seal, unseal
from license_desk_client.state import State
from license_desk_client.store import Store

from tests.sdk.python.rig import PC, SAME_MODEL, WITHOUT_ROOT

SWAPS = [{"cpu": "X1"}, {"board": "X1"}, {"bios": "X1"}, {"disks": ("X1",)}, {"macs": ()}]
ONE_DISK = Machine(disks=PC.disks, system_id=PC.system_id)


def sealed_on(machine):
    return seal(b"secret", Seal(), machine, "planner")


@pytest.mark.parametrize("machine", [PC, replace(PC, system_id=""), WITHOUT_ROOT, ONE_DISK])
def test_it_opens_after_any_one_swap(machine):
    for swap in (*SWAPS, {"system_id": "reinstalled"} if machine.macs else {}):
        assert unseal(sealed_on(machine), replace(machine, **swap), "planner")[0] == b"secret"


def test_root_and_others_open_each_others():
    for writer, reader in [(PC, WITHOUT_ROOT), (WITHOUT_ROOT, PC), (ONE_DISK, PC)]:
        assert unseal(sealed_on(writer), reader, "planner")[0] == b"secret"


def test_a_poorer_run_keeps_the_slots_of_a_richer_one():
    content, earlier = unseal(sealed_on(PC), WITHOUT_ROOT, "planner")
    again = seal(content, earlier, WITHOUT_ROOT, "planner")
    assert unseal(again, Machine(board=PC.board, bios=PC.bios), "planner")[0] == b"secret"


def test_no_other_computer_or_product_opens_it():
    for machine, product in [
        (SAME_MODEL, "planner"),
        (replace(SAME_MODEL, system_id=PC.system_id), "planner"),
        (replace(SAME_MODEL, macs=PC.macs), "planner"),
        (PC, "studio"),
    ]:
        with pytest.raises(NotOurs):
            unseal(sealed_on(PC), machine, product)


def test_every_cut_and_every_changed_byte_is_noticed():
    sealed = sealed_on(WITHOUT_ROOT)
    for at in range(len(sealed)):
        for spoiled in (sealed[:at], sealed[:at] + bytes([sealed[at] ^ 1]) + sealed[at + 1 :]):
            with pytest.raises((Damaged, NotOurs)):
                unseal(spoiled, WITHOUT_ROOT, "planner")


def test_two_computers_that_share_a_folder_each_keep_their_state(tmp_path):
    for machine in (PC, SAME_MODEL):
        store = Store(tmp_path, "planner")
        assert store.load(machine).withdrawn == {}
        store.save(State(withdrawn={machine.board: "revoked"}), machine)
    for machine in (PC, SAME_MODEL):
        assert list(Store(tmp_path, "planner").load(machine).withdrawn) == [machine.board]


def test_a_save_that_fails_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    store = Store(tmp_path, "planner")
    store.save(State(withdrawn={"old": "revoked"}), PC)
    monkeypatch.setattr(files.os, "fsync", disk_full)
    with pytest.raises(LicenseError, match="No space left"):
        store.save(State(withdrawn={"new": "revoked"}), PC)
    assert list(store.load(PC).withdrawn) == ["new"]
    assert list(Store(tmp_path, "planner").load(PC).withdrawn) == ["old"]
    assert [(f.name, f.stat().st_mode & 0o777) for f in tmp_path.iterdir()] == [
        ("state.bin", 0o600)
    ]
