"""What the vectors leave out, with the Python kit as the reference."""

import json
import plistlib
import shutil

import pytest
from license_desk_client.hardware import linux, serials

from tests.sdk.python.rig import PC, STICK
from tests.sdk.python.sysfs import FILES, lay

ODD = [b"\xff\xfe", b"\x01", b"\x00", b"\xed\xa0\x80", "\uffff".encode()]
ODD_ON_WINDOWS = [*ODD, "功".encode("cp950"), b'a "best fit" quote', rb"\ud800"]


def test_both_kits_read_this_very_computer_alike(driver):
    machine = linux.read_machine()
    seen = driver.ask("linux", root="/").fingerprint
    assert (seen.id, seen.components) == (machine.id, machine.components())


def test_both_kits_know_the_same_placeholders(driver):
    words = """ToBeSetByOEM FilledByOEM SystemSerialNumb EnterSerial Type1BoardSerialNumber0 unknow
        ChassisAssetTag NotFound NotSettable unavailable error eval invalid empty uninitialized
        standard null oem default SSN12345678901234567 EeePC-1234567890 MB-1234567890 BSN123456789
        SYS-9876543210 0123456789AB 0123456789ABCDEF 123456789000 123456789012 12345678901234567
        91.WTX00.XPXX 00020003-0004-0005-0006-000700080009 12345678-1234-5678-90AB-CDDEEFAABBCC
        01010101-0101-0101-0101-010101010101 12345 1234567 Серийный-7 ЯЯЯЯ 功1 ½½7""".split()  # noqa: SIM905
    for text in (word + tail for word in words for tail in ("", "7", "Q")):
        assert driver.ask("serial", text=text) == serials.serial(text), text


def test_a_usb_disk_is_known_through_the_relative_links_of_sysfs(driver, tmp_path):
    disk = "sys/devices/pci0/usb2/2-1/host0"
    lay(tmp_path, FILES | {f"{disk}/serial": "EXTERNAL-1", f"{disk}/block/sda/removable": "0"})
    (tmp_path / "sys/block/sda").symlink_to("../devices/pci0/usb2/2-1/host0/block/sda")
    (tmp_path / disk / "block/sda/device").symlink_to("../../../host0")
    assert driver.ask("linux", root=tmp_path).machine.disks == ["S4EWNX0R1234"]


@pytest.mark.parametrize("odd", ODD_ON_WINDOWS)
def test_an_odd_byte_on_windows_hides_no_other_device(driver, odd):
    drives = [
        {"DeviceID": r"USB\VID_090C&PID_1000\AA0489", "Name": "@"},
        {"DeviceID": rf"USB\VID_0781&PID_5581\{STICK.serial}"},
    ]
    tables = {"board": [{"SerialNumber": "BOARD-1@"}], "bios": [{"SerialNumber": PC.bios}]}
    output = json.dumps(tables | {"drives": drives}, indent=4).encode().replace(b"@", odd)
    seen = driver.ask("windows", machine_query=output, drives_query=output, machine_guid="")
    assert (seen.machine.bios, seen.dongles[1:]) == (PC.bios, [STICK.id])
    assert seen.machine.board.startswith("BOARD-1")


@pytest.mark.parametrize("odd", ODD)
def test_an_odd_byte_on_macos_hides_no_other_device(driver, odd):
    stick = {"bDeviceClass": 0, "idVendor": 0x0781, "idProduct": 0x5581, "USB Product Name": "@"}
    stick |= {
        "USB Serial Number": STICK.serial,
        "IORegistryEntryChildren": [{"bInterfaceClass": 8}],
    }
    registry = plistlib.dumps([stick | {"IOPlatformUUID": PC.board}]).replace(b"@", odd)
    seen = driver.ask("macos", cpu=b"", platform=registry, storage=odd, ports=odd, usb=registry)
    assert (seen.machine.board, seen.dongles) == (PC.board, [STICK.id])


def test_a_tool_gives_its_output_and_a_missing_one_gives_none(driver, tmp_path):
    noisy = ["-c", "head -c 200000 /dev/zero >&2; echo serial"]
    assert driver.ask("tool", program=shutil.which("sh"), arguments=noisy) == "serial\n"
    assert driver.ask("tool", program=tmp_path / "missing", arguments=[]) == ""
