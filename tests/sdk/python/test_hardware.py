"""The three systems' readers, on sample output that was written for these tests."""

import base64
import json
import plistlib
import sys
from pathlib import Path

import pytest
from license_desk_client import Machine, hardware
from license_desk_client.hardware import commands, linux, macos, serials, windows

from tests.sdk.python.rig import STICK
from tests.sdk.python.sysfs import FILES, lay


def under(folder, **files):
    return {f"{folder}/{name.replace('__', '/')}": content for name, content in files.items()}


def adapter(name, address, **more):
    return under(f"sys/class/net/{name}", type=1, address=address, **more)


@pytest.mark.parametrize(
    "placeholder",
    [
        *("To be filled by O.E.M.", "Default string", "System Serial Number", "Not Specified"),
        *("Base Board Serial Number", "Type2 - Board Serial Number", "N/A", "None", "", "  .  "),
        *("0123456789", "0000_0000_0000_0001.", "FFFFFFFF-FFFF", "QM00001", "ab" * 200, None, 7),
    ],
)
def test_a_placeholder_is_no_serial(placeholder):
    assert serials.serial(placeholder) == ""


def test_linux_is_read_from_its_files(tmp_path):
    root = lay(
        tmp_path,
        FILES
        | under("sys/block/sda", device__vpd_pg80=b"\x00\x80\x00\x0c  WD-WCC4N7\x00")
        | under("sys/block/sdb", device__vendor="ATA", dev="8:16")
        | {"run/udev/data/b8:16": "S:disk/by-id/x\nE:ID_SERIAL=x_Z9A1\nE:ID_SERIAL_SHORT=Z9A1"}
        | under("sys/block/sdc", device__serial="CARD-1", removable=1)
        | under("sys/devices/pci0/usb2/2-1", serial="EXTERNAL-1")
        | under("sys/block/sdd", removable=0)
        | adapter("eth1", "a0:36:9f:00:00:10", device__vendor=1, speed=10000)
        | adapter("wlan0", "04:d3:b0:00:00:20", device__vendor=1, speed=-1)
        | adapter("wlan1", "04:d3:b0:00:00:21", device__vendor=1, addr_assign_type=3)
        | adapter("dock", "00:e0:4c:00:00:30", speed=25000)
        | adapter("bridge0", "00:11:22:00:00:40", speed=40000)
        | adapter("ens3", "52:54:00:12:34:56", device__vendor=1, speed=40000)
        | adapter("ens33", "00:0c:29:12:34:56", device__vendor=1, speed=40000),
    )
    for on_usb in ("sys/block/sdd/device", "sys/class/net/dock/device"):
        (root / on_usb).symlink_to(root / "sys/devices/pci0/usb2/2-1")
    assert linux.read_machine(root) == Machine(
        cpu="GenuineIntel-6-158-10",
        board="BOARD-7731",
        bios="BIOS-5520",
        disks=("S4EWNX0R1234", "WD-WCC4N7", "Z9A1"),
        macs=("A0:36:9F:00:00:10", "3C:52:82:11:22:33", "04:D3:B0:00:00:20", "00:E0:4C:00:00:30"),
        system_id="6f1c0a9e4b7d4e2f8a35c1d97b60e842",
    )


def test_linux_notes_what_only_root_may_read(tmp_path, monkeypatch):
    def as_a_user(path, *args, real=Path.open):
        if "dmi" in path.parts:
            raise PermissionError
        return real(path, *args)

    lay(tmp_path, FILES)
    monkeypatch.setattr(Path, "open", as_a_user)
    machine = linux.read_machine(tmp_path)
    assert (list(machine.serials), machine.denied) == (["cpu", "disk", "mac"], {"board", "bios"})


def test_an_arm_board_is_known_by_its_device_tree(tmp_path):
    files = {
        "proc/cpuinfo": "processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: 0xd08",
        "sys/firmware/devicetree/base/serial-number": b"10000000c4a1b2d3\0",
    }
    assert linux.read_machine(lay(tmp_path, files)) == Machine("0x41-0xd08", "10000000c4a1b2d3")


def test_windows_is_read_from_cim():
    def nic(address, speed, **more):
        return {"PermanentAddress": address, "Speed": speed, "ConnectorPresent": True} | more

    output = {
        "cpu": [{"ProcessorId": "BFEBFBFF000906EA"}] * 2,
        "board": {"SerialNumber": " /7XK2/CNCMK0098 "},
        "bios": [{"SerialNumber": "To Be Filled By O.E.M."}],
        "disks": [
            {"Index": 2, "SerialNumber": "     WD-WCC4N7", "MediaType": "Fixed hard disk media"},
            {"Index": 0, "SerialNumber": "STICK-1", "InterfaceType": "USB", "MediaType": None},
            {"Index": 3, "SerialNumber": "UAS-1", "MediaType": "External hard disk media"},
            {"Index": 1, "SerialNumber": "0025_38B5_71B0_1A2C.", "InterfaceType": "SCSI"},
        ],
        "adapters": [
            nic("04D3B0000020", None),
            nic("3C5282112233", 10**9, PnPDeviceID="PCI\\VEN_8086"),
            nic("00E04C000030", 25 * 10**8, PnPDeviceID="USB\\VID_0BDA"),
            nic("00155D010203", 10**10),
            nic("00FF11223344", 10**10, Virtual=True),
            nic("00FF11223355", 10**10, ConnectorPresent=False),
            nic(None, 0),
        ],
    }
    printed = json.dumps(output, indent=4).replace("\n", "\r\n").encode("utf-8-sig")
    assert windows.parse_machine(printed, "5b0e1c52-guid") == Machine(
        cpu="BFEBFBFF000906EA",
        board="/7XK2/CNCMK0098",
        disks=("0025_38B5_71B0_1A2C.", "WD-WCC4N7"),
        macs=("3C:52:82:11:22:33", "04:D3:B0:00:00:20", "00:E0:4C:00:00:30"),
        system_id="5b0e1c52-guid",
    )


def test_powershell_is_run_by_its_whole_path_and_without_a_profile(monkeypatch):
    ran = []
    monkeypatch.setattr(windows, "output_of", lambda *command: ran.extend(command) or b"")
    assert windows.read_drives() == []
    assert ran[0].endswith(r"\System32\WindowsPowerShell\v1.0\powershell.exe")
    assert "-NoProfile" in ran and "Get-CimInstance" in base64.b64decode(ran[-1]).decode(
        "utf-16-le"
    )


def test_macos_is_read_from_its_tools():
    expert = {"IOPlatformSerialNumber": "C02XK1ABJGH5", "IOPlatformUUID": "7A1F03C2-55D0"}
    external = {"bsd_name": "disk0", "device_serial": "EXT-1", "detachable_drive": "yes"}
    storage = {
        "SPNVMeDataType": [{"_items": [external, {"bsd_name": "disk2", "device_serial": "0ba01"}]}],
        "SPSerialATADataType": [{"_items": [{"bsd_name": "disk1", "device_serial": "S2Z5"}]}, {}],
    }
    ports = "".join(
        f"\nHardware Port: {name}\nDevice: {device}\nEthernet Address: {address}\n"
        for name, device, address in [
            ("Wi-Fi", "en1", "14:7d:da:00:00:01"),
            ("Bluetooth PAN", "en3", "14:7d:da:00:00:02"),
            ("Ethernet", "en0", "f0:18:98:00:00:03"),
            ("Thunderbolt 1", "en2", "82:0a:11:00:00:04"),
            ("Thunderbolt Bridge", "bridge0", "N/A"),
        ]
    )
    assert macos.parse_machine(
        cpu=b"Apple M2\n",
        platform=plistlib.dumps([expert]),
        storage=json.dumps(storage).encode(),
        ports=ports.encode(),
    ) == Machine(
        cpu="Apple M2",
        board="7A1F03C2-55D0",
        bios="C02XK1ABJGH5",
        disks=("S2Z5", "0ba01"),
        macs=("F0:18:98:00:00:03", "14:7D:DA:00:00:01"),
    )


def test_one_drive_has_one_id_on_all_three_systems(tmp_path):
    usb = "sys/bus/usb/devices"
    root = lay(
        tmp_path,
        under(f"{usb}/2-1", serial="4c530001230517", idVendor="0781", idProduct="5581")
        | under(f"{usb}/2-2", serial="KEYBOARD-1", idVendor="046d", idProduct="c31c")
        | under(f"{usb}/2-3", idVendor="abcd", idProduct="1234")
        | {
            f"{usb}/2-{n}:1.0/bInterfaceClass": kind
            for n, kind in enumerate(["08", "08", "03", "08"])
        },
    )
    ids = [
        r"USB\VID_0781&PID_5581\4C530001230517",
        r"USB\VID_0781&PID_5581\MSFT304C530001230517",
        r"USB\VID_ABCD&PID_1234\6&2C0F3A1&0&3",
    ]

    def device(serial, vendor, product, kind, *below):
        children = [{"bInterfaceClass": kind, "idVendor": vendor}, *below]
        named = {"USB Serial Number": serial, "idVendor": vendor, "idProduct": product}
        return named | {"bDeviceClass": 0, "IORegistryEntryChildren": children}

    hub = device("HUB-1", 0x05E3, 0x0610, 9, device("4c530001230517", 0x0781, 0x5581, 8))
    for drives in (
        linux.read_drives(root),
        windows.parse_drives(json.dumps({"drives": [{"DeviceID": i} for i in ids]}).encode()),
        macos.parse_drives(plistlib.dumps([hub, device("KEYBOARD-1", 1, 2, 3)])),
    ):
        assert [drive.id for drive in drives] == [STICK.id]


@pytest.mark.parametrize("junk", [b"", b"Access denied", b"[1]", b'{"cpu": 3}', b"<?xml <plist"])
def test_output_that_makes_no_sense_reads_as_nothing(junk, tmp_path):
    assert windows.parse_machine(junk, "") == linux.read_machine(tmp_path) == Machine()
    assert macos.parse_machine(cpu=b"", platform=junk, storage=junk, ports=junk) == Machine()
    assert windows.parse_drives(junk) == macos.parse_drives(junk) == []


def test_a_tool_gives_its_output_and_a_missing_one_gives_none(tmp_path):
    assert commands.output_of(sys.executable, "-Sc", "print(end='hello')") == b"hello"
    assert commands.output_of(str(tmp_path / "missing")) == b""


def test_this_computer_reads_the_same_twice():
    assert hardware.read_machine() == hardware.read_machine()
    assert hardware.read_drives() == hardware.read_drives()
