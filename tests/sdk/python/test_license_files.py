"""A license.lic with no desk in reach."""

import base64
import os
import sys
import textwrap
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import jwt
import pytest
from hypothesis import given
from hypothesis import strategies as st
from license_desk_client import LicenseError, Licensing, Machine, NotLicensed, Reason, files
from license_desk_client.binding import Binding

from licensing.formats.fingerprints import COMPONENTS, within_tolerance
from licensing.formats.hardware_id import HardwareId, read_hardware_id
from tests.sdk.python.rig import OTHER_STICK, PC, SAME_MODEL, STICK, WITHOUT_ROOT, Signer, sha256

CONTAINER = Machine(cpu=PC.cpu, system_id=PC.system_id)


def test_a_license_tells_its_terms(computer, signer, clock):
    computer.drop(signer.license())
    clock.advance(hours=1)
    status = computer.offline
    assert (status.valid, status.tier, status.days_left) == (True, "pro", 30)
    assert (status.license.customer, status.license.features["theme"]) == ("Alice", "dark")
    assert status.features == {"export", "theme"}
    assert (status.has("export"), status.has("sync"), status.has("unheard of")) == (1, 0, 0)
    assert (status.has_any("sync", "export"), status.has_all("sync", "export")) == (True, False)
    assert (status.limit("projects"), status.limit("users"), status.limit("users", 3)) == (20, 0, 3)
    assert not (computer.folder / "hardware-id.txt").exists()


def test_an_ended_license_grants_nothing_even_in_a_running_program(computer, signer, clock):
    computer.drop(signer.license())
    kit = computer.kit()
    clock.advance(days=30, seconds=-1)
    assert (kit.status.valid, kit.status.days_left) == (True, 1)
    clock.advance(seconds=1)
    status = kit.status
    assert (status.reason, status.days_left, status.license.plan) == (Reason.EXPIRED, 0, "monthly")
    assert (status.tier, status.features, status.limit("projects")) == (None, set(), 0)
    assert not status.has_all()


def test_with_no_license_it_writes_a_hardware_id_that_the_desk_reads(computer, signer):
    computer.drives = [STICK]
    status = computer.offline
    assert status.reason is Reason.NO_LICENSE
    assert str(computer.folder / "hardware-id.txt") in status.message
    text = status.hardware_id.read_text()
    serials = [PC.cpu, PC.board, PC.bios, *PC.disks, *PC.macs]
    assert replace(read_hardware_id(text), machine_name=None) == HardwareId(
        hash=sha256("BFEBFBFF000906EA|BOARD-7731|BIOS-5520|DISK-S4EW"),
        components=dict(zip(COMPONENTS, map(sha256, serials), strict=True)),
        product="planner",
        dongle=sha256("4C530001230517|0781|5581"),
        key_id=signer.id,
    )
    assert not [raw for raw in (*serials, STICK.serial) if raw in text + repr(PC) + repr(STICK)]


def test_of_several_drives_none_is_named_unless_one_is_chosen(computer, tmp_path):
    computer.drives = [STICK, OTHER_STICK]
    text = computer.offline.hardware_id.read_text()
    assert read_hardware_id(text).dongle is None and "unplug the others" in text
    chosen = computer.kit().write_hardware_id(tmp_path / "id.txt", drive=OTHER_STICK)
    assert read_hardware_id(chosen.read_text()).dongle == OTHER_STICK.id


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_works_however_it_was_saved(computer, signer, encoding):
    wrapped = "\r\n".join(textwrap.wrap(signer.license(), 64, break_on_hyphens=False))
    computer.drop(f"\r\n \u200b{wrapped}\u00a0\r\n\r\n".encode(encoding))
    assert computer.offline.valid


def test_each_kind_of_bad_file_has_its_reason(computer, signer, clock):
    good = signer.license()
    head, body, signature = good.split(".")
    claims = jwt.decode(good, options={"verify_signature": False})
    lifetime = signer.license(days=None).split(".")[1]
    other_alg = base64.urlsafe_b64encode(b'{"alg":"HS256","typ":"ld-license+jwt"}').decode()
    relabelled = f"{other_alg.rstrip('=')}.{body}"
    resigned = base64.urlsafe_b64encode(signer.private.sign(relabelled.encode())).decode()
    for content, reason in [
        ("", Reason.DAMAGED),
        (good[:200], Reason.DAMAGED),
        (bytes(range(256)), Reason.DAMAGED),
        ("{" * 5000, Reason.DAMAGED),
        (good + " " * 65536, Reason.DAMAGED),
        (jwt.encode(claims, None, "none"), Reason.DAMAGED),
        (f"{relabelled}.{resigned.rstrip('=')}", Reason.DAMAGED),
        (signer.license(typ="ld-access+jwt"), Reason.DAMAGED),
        (f"{head}.{lifetime}.{signature}", Reason.BAD_SIGNATURE),
        (Signer(clock).license(), Reason.BAD_SIGNATURE),
        (signer.license(aud="studio"), Reason.WRONG_PRODUCT),
        (signer.license(SAME_MODEL), Reason.WRONG_MACHINE),
        (signer.license(bound={"kind": "retina"}), Reason.WRONG_MACHINE),
        (signer.license(online=True), Reason.NEEDS_ONLINE),
    ]:
        computer.drop(content)
        assert computer.offline.reason is reason, content[:80]


def test_a_pipe_in_the_files_place_does_not_hang_the_program(computer):
    computer.folder.mkdir()
    os.mkfifo(computer.folder / "license.lic")
    assert computer.offline.reason is Reason.DAMAGED


def test_any_pinned_key_is_believed_and_the_first_is_named(computer, signer, clock):
    newer = Signer(clock)
    for pinned in (
        [newer.pem, signer.pem],
        textwrap.indent((newer.pem + signer.pem).decode(), " "),
    ):
        computer.public_key = pinned
        computer.drop(signer.license())
        assert computer.offline.valid
        assert f"KeyId: {newer.id}" in computer.kit().write_hardware_id().read_text()


@pytest.mark.parametrize("pinned", ["", [], "desk.pem", b"-----BEGIN PUBLIC KEY-----A" * 2])
def test_what_is_no_public_key_is_refused_at_once(pinned):
    with pytest.raises(ValueError, match="keys public desk"):
        Licensing("planner", pinned)


def test_one_swapped_part_is_tolerated_but_not_two(computer, signer):
    computer.drop(signer.license())
    computer.swap(disks=("NEW-DISK",))
    assert computer.offline.valid
    computer.swap(macs=())
    assert computer.offline.reason is Reason.WRONG_MACHINE


def test_a_renumbered_disk_and_an_unplugged_cable_swap_nothing(computer, signer):
    computer.drop(signer.license(bound={"tolerance": 0}))
    computer.swap(disks=("SECOND-DISK", *PC.disks), macs=("A4:C3:F0:00:00:07", *PC.macs))
    assert computer.offline.valid


def test_it_goes_by_components_or_by_hash_and_never_by_either(computer, signer):
    computer.drop(signer.license(SAME_MODEL, bound={"hash": PC.id}))
    assert computer.offline.reason is Reason.WRONG_MACHINE
    few = {"cpu": sha256(PC.cpu), "mac": sha256(PC.macs[0])}
    computer.drop(signer.license(bound={"components": few}))
    assert computer.offline.valid
    computer.swap(disks=("NEW-DISK",))
    assert computer.offline.reason is Reason.WRONG_MACHINE


parts = st.dictionaries(st.sampled_from(COMPONENTS), st.sampled_from("ab"))


@given(parts, parts, st.integers(0, 3))
def test_the_kit_and_the_desk_agree_on_what_is_the_same_machine(first, later, tolerance):
    several = (tuple(later.get(kind, "")) for kind in ("disk", "mac"))
    machine = Machine(*(later.get(kind, "") for kind in ("cpu", "board", "bios")), *several)
    known = {kind: sha256(value) for kind, value in first.items()}
    by_desk = within_tolerance(known.items(), machine.components(), tolerance)
    assert Binding("machine", "another hash", known, tolerance).fits(machine) == by_desk


@pytest.mark.parametrize(
    ("kind", "here_without", "elsewhere_with", "elsewhere_without"),
    [
        ("none", Reason.OK, Reason.OK, Reason.OK),
        ("dongle", Reason.DONGLE_MISSING, Reason.OK, Reason.DONGLE_MISSING),
        ("either", Reason.OK, Reason.OK, Reason.DONGLE_MISSING),
        ("both", Reason.DONGLE_MISSING, Reason.WRONG_MACHINE, Reason.WRONG_MACHINE),
    ],
)
def test_bindings(computer, signer, kind, here_without, elsewhere_with, elsewhere_without):
    computer.drop(signer.license(bound={"kind": kind, "dongle": STICK.id}))
    for computer.machine, computer.drives, reason in [
        (PC, [OTHER_STICK, STICK], Reason.OK),
        (PC, [OTHER_STICK], here_without),
        (SAME_MODEL, [STICK], elsewhere_with),
        (SAME_MODEL, [], elsewhere_without),
    ]:
        status = computer.offline
        assert (status.reason, status.dongle_present) == (reason, STICK in computer.drives)


@pytest.mark.parametrize("poorer", [WITHOUT_ROOT, CONTAINER])
def test_what_was_licensed_without_root_also_runs_with_it(computer, signer, poorer):
    computer.drop(signer.license(poorer))
    for computer.machine in (poorer, PC):
        assert computer.offline.valid


def test_what_was_licensed_as_root_says_that_it_needs_root(computer, signer):
    computer.drop(signer.license())
    computer.machine = WITHOUT_ROOT
    assert "Run the program as root" in computer.offline.message
    computer.machine = replace(SAME_MODEL, board="", bios="", denied=WITHOUT_ROOT.denied)
    assert computer.offline.reason is Reason.WRONG_MACHINE


def test_where_little_is_readable_the_system_id_stands_in_and_the_file_says_so(computer):
    computer.machine = CONTAINER
    text = computer.offline.hardware_id.read_text()
    assert read_hardware_id(text).hash == sha256(f"machine-id|{PC.system_id}")
    assert "system's machine id is used" in text


def test_a_cpu_id_alone_names_no_computer(computer, signer):
    computer.machine = Machine(cpu=PC.cpu)
    computer.drop(signer.license(bound={"hash": sha256(PC.cpu), "components": {}}))
    assert computer.offline.reason is Reason.WRONG_MACHINE
    with pytest.raises(LicenseError, match="neither serial numbers nor a machine id"):
        computer.kit().write_hardware_id()


def test_setting_the_clock_back_revives_nothing(computer, signer, clock):
    computer.drop(signer.license())
    clock.advance(days=30, hours=1)
    assert computer.offline.reason is Reason.EXPIRED
    clock.advance(hours=-2)
    assert computer.offline.reason is Reason.EXPIRED
    clock.advance(days=-20)
    assert computer.offline.reason is Reason.CLOCK_SET_BACK


def test_a_dead_clock_battery_locks_only_until_the_clock_is_set(computer, signer, clock):
    monthly, lifetime = signer.license(), signer.license(days=None, sub="license-2")
    clock.advance(days=-9000)
    computer.drop(lifetime)
    assert (computer.offline.valid, computer.offline.days_left) == (True, None)
    computer.drop(monthly)
    assert computer.offline.reason is Reason.CLOCK_SET_BACK
    clock.advance(days=9001)
    assert computer.offline.days_left == 29


def test_a_fresh_file_mends_a_clock_that_was_once_far_ahead(computer, signer, clock):
    computer.drop(signer.license())
    clock.advance(days=3650)
    assert computer.offline.reason is Reason.EXPIRED
    clock.advance(days=-3649)
    assert computer.offline.reason is Reason.CLOCK_SET_BACK
    computer.drop(signer.license(days=29))
    assert (computer.offline.valid, computer.offline.days_left) == (True, 29)


def test_a_file_can_run_out_before_its_license(computer, signer, clock):
    computer.drop(signer.license(exp=int((clock() + timedelta(days=5)).timestamp())))
    clock.advance(days=5)
    assert (computer.offline.reason, computer.offline.days_left) == (Reason.FILE_EXPIRED, 25)


def test_an_old_file_put_back_does_not_undo_a_shorter_one(computer, signer, clock):
    longer = signer.license(days=300)
    clock.advance(hours=1)
    for content in (signer.license(days=3), longer):
        computer.drop(content)
        assert computer.offline.days_left == 3


def test_a_colleagues_newer_file_does_not_spoil_ones_own(computer, signer, clock):
    own = signer.license()
    clock.advance(hours=1)
    computer.drop(signer.license(SAME_MODEL))
    assert not computer.offline
    computer.drop(own)
    assert computer.offline.valid


@pytest.mark.parametrize("kind", ["revoked", "suspended", "cancelled"])
def test_a_dropped_revocation_list_holds_until_a_newer_one(computer, signer, clock, kind):
    computer.drop(signer.license())
    older = signer.revocations()
    clock.advance(hours=1)
    computer.drop(signer.revocations(**{kind: ["license-1"]}).encode("utf-16"), "revocations.jwt")
    assert computer.offline.reason is Reason[kind.upper()]
    clock.advance(hours=1)
    for useless in (older, Signer(clock).revocations(), signer.license(), "torn"):
        computer.drop(useless, "revocations.jwt")
        assert computer.offline.reason is Reason[kind.upper()]
    reply = f'{{"success": true, "data": {{"token": "{signer.revocations(revoked=["other"])}"}}}}'
    computer.drop(reply, "revocations.jwt")
    assert computer.offline.valid


def test_a_file_issued_after_the_list_outweighs_it(computer, signer, clock):
    computer.drop(signer.revocations(suspended=["license-1"]), "revocations.jwt")
    clock.advance(hours=1)
    computer.drop(signer.license())
    assert computer.offline.valid


def test_installing_a_wrong_file_keeps_the_right_one(computer, signer):
    kit = computer.kit()
    assert not kit.status
    assert kit.install(f"```\n{signer.license()}\n```").valid
    for wrong in ("hello", signer.license(SAME_MODEL), signer.license() + " " * 65536):
        with pytest.raises(NotLicensed):
            kit.install(wrong)
    assert computer.offline.valid


def test_installing_a_file_that_has_ended_keeps_the_running_one(computer, signer, clock):
    trial = signer.license(days=7, sub="trial-1", trial=True)
    clock.advance(days=8)
    assert computer.kit().install(signer.license()).valid
    with pytest.raises(NotLicensed, match="has ended"):
        computer.kit().install(trial)
    assert computer.offline.valid


@pytest.mark.parametrize(
    ("platform", "own", "shared"),
    [
        ("linux", "/home/u/.config", "/etc"),
        ("darwin", "/home/u/Library/Application Support", "/Library/Application Support"),
        ("win32", "/home/u/AppData/Local", "C:/ProgramData"),
    ],
)
def test_the_usual_folders_end_with_the_programs_own(monkeypatch, platform, own, shared):
    for name in ("XDG_CONFIG_HOME", "LOCALAPPDATA", "PROGRAMDATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", "/home/u")
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", "/opt/planner/run")
    expected = [Path(own, "planner"), Path(shared, "planner"), Path("/opt/planner")]
    assert files.usual_folders("planner", platform) == expected
