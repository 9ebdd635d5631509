"""Names and serials that are not ASCII, or not text at all, in what the system's tools print."""

import base64
import json
import plistlib

import pytest
from license_desk_client import Machine
from license_desk_client.hardware import macos, windows

from tests.sdk.python.rig import PC, STICK

STICK_ID = r"USB\VID_0781&PID_5581\4C530001230517"
ODD_BYTES = [b"\xff\xfe", b"\x01", b"\x00", b"\xed\xa0\x80", "\uffff".encode()]


def drives_beside(name, indent=4):
    drives = [{"DeviceID": r"USB\VID_090C&PID_1000\AA0489", "Name": "@"}, {"DeviceID": STICK_ID}]
    return json.dumps({"drives": drives}, indent=indent).encode().replace(b"@", name)


def cim(board):
    disks = [{"Index": 0, "SerialNumber": PC.disks[0]}]
    tables = {"board": [{"SerialNumber": "@"}], "bios": [{"SerialNumber": PC.bios}], "disks": disks}
    return json.dumps(tables, indent=4).encode().replace(b"@", board)


@pytest.fixture
def powershell(monkeypatch):
    """It prints `sample(text)` in the console's code page, unless it is told to use UTF-8."""

    def install(sample, text, code_page):
        def output_of(*command):
            script = base64.b64decode(command[-1]).decode("utf-16-le")
            ran.append(script)
            told = "[Console]::OutputEncoding = [Text.Encoding]::UTF8" in script
            return sample(text.encode("utf-8" if told else code_page, "replace"))

        ran = []
        monkeypatch.setattr(windows, "output_of", output_of)
        monkeypatch.setattr(windows, "_machine_guid", lambda: PC.system_id)
        return ran

    return install


def test_a_chinese_drive_name_is_read_whole_and_hides_no_dongle(powershell):
    powershell(drives_beside, "隨身碟 功", "cp950")  # in Big5, the last byte is a backslash
    named, other = windows.read_drives()
    assert (named.name, other.id) == ("隨身碟 功", STICK.id)


@pytest.mark.parametrize("indent", [4, None])
@pytest.mark.parametrize(
    "name", ["功".encode("cp950"), "表示".encode("cp932"), b'a "best fit" quote', *ODD_BYTES]
)
def test_no_name_hides_a_drive_where_powershell_may_not_change_its_encoding(name, indent):
    assert [drive.id for drive in windows.parse_drives(drives_beside(name, indent))][1:] == [
        STICK.id
    ]


@pytest.mark.parametrize("odd", ["功".encode("cp950"), rb"\ud800", *ODD_BYTES])
def test_an_odd_serial_on_windows_hides_no_other(odd):
    machine = windows.parse_machine(cim(b"BOARD-1" + odd), "")
    assert (machine.bios, machine.disks) == (PC.bios, PC.disks) and machine.id


@pytest.mark.parametrize(
    ("board", "code_page", "old"),
    [
        ("BOARD-中1", "cp437", Machine("", "BOARD-?1", PC.bios, PC.disks, (), PC.system_id)),
        ("BOARD-一1", "cp950", Machine("", "BOARD-@1", PC.bios, PC.disks, (), PC.system_id)),
        ("BOARD-1功", "cp950", Machine(system_id=PC.system_id)),
    ],
)
def test_a_license_for_what_the_code_page_made_of_a_serial_works_on(
    computer, signer, powershell, board, code_page, old
):
    computer.machine = old
    computer.drop(signer.license(old, bound={"tolerance": 0}))
    assert computer.offline.valid
    powershell(cim, board, code_page)
    computer.machine = windows.read_machine()
    assert computer.machine.board == "BOARD-1" and computer.offline.valid
    assert [path.name for path in computer.folder.glob("state*.bin")] == ["state.bin"]


def test_powershell_runs_once_where_all_is_ascii(powershell):
    ran = powershell(lambda text: b"\xef\xbb\xbf" + cim(text), "BOARD-1", "cp437")
    assert (windows.read_machine().board, len(ran)) == ("BOARD-1", 1)


def usb_device(serial, name):
    device = {"bDeviceClass": 0, "idVendor": 0x0781, "idProduct": 0x5581}
    below = {"IORegistryEntryChildren": [{"bInterfaceClass": 8}]}
    return device | below | {"USB Serial Number": serial, "USB Product Name": name}


@pytest.mark.parametrize("odd", ODD_BYTES)
def test_an_odd_name_on_macos_hides_no_drive(odd):
    output = plistlib.dumps([usb_device(b"no text", "@"), usb_device(STICK.serial, "Ultra@")])
    assert [drive.id for drive in macos.parse_drives(output.replace(b"@", odd))] == [STICK.id]


@pytest.mark.parametrize("odd", ODD_BYTES)
def test_an_odd_name_on_macos_hides_no_serial_and_ends_no_license(computer, signer, odd):
    platform = plistlib.dumps([{"IOPlatformUUID": PC.board, "name": "@"}])
    storage = {"SPNVMeDataType": [{"_items": [{"device_serial": PC.disks[0], "_name": "@"}]}]}
    computer.machine = macos.parse_machine(
        cpu=b"Apple M2",
        platform=platform.replace(b"@", odd),
        storage=json.dumps(storage).encode(),
        ports=b"",
    )
    computer.drop(signer.license(Machine("Apple M2", disks=PC.disks)))
    assert computer.machine.board == PC.board and computer.offline.valid
    spoiled = json.dumps(storage).encode().replace(b"@", odd)
    assert macos.parse_machine(cpu=b"", platform=b"", storage=spoiled, ports=b"").disks == PC.disks
