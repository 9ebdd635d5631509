"""What the three systems' readers do beyond the readings in sdk/vectors."""

import base64
import sys
from pathlib import Path

import pytest
from license_desk_client import Machine, hardware
from license_desk_client.hardware import commands, linux, macos, serials, windows

from tests.sdk.python.sysfs import FILES, lay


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


def test_linux_notes_what_only_root_may_read(tmp_path, monkeypatch):
    def as_a_user(path, *args, real=Path.open):
        if "dmi" in path.parts:
            raise PermissionError
        return real(path, *args)

    lay(tmp_path, FILES)
    monkeypatch.setattr(Path, "open", as_a_user)
    machine = linux.read_machine(tmp_path)
    assert (list(machine.serials), machine.denied) == (["cpu", "disk", "mac"], {"board", "bios"})


def test_powershell_is_run_by_its_whole_path_and_without_a_profile(monkeypatch):
    ran = []
    monkeypatch.setattr(windows, "output_of", lambda *command: ran.extend(command) or b"")
    assert windows.read_drives() == []
    assert ran[0].endswith(r"\System32\WindowsPowerShell\v1.0\powershell.exe")
    assert "-NoProfile" in ran and "Get-CimInstance" in base64.b64decode(ran[-1]).decode(
        "utf-16-le"
    )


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
