"""Windows: CIM through PowerShell, which needs no administrator. New systems have no `wmic`."""

from __future__ import annotations

import base64
import codecs
import json
import re
import sys
from contextlib import suppress
from typing import Any

from license_desk_client.hardware import serials
from license_desk_client.hardware.commands import output_of
from license_desk_client.hardware.serials import Adapter, SerialFilter, legacy_serial, serial
from license_desk_client.machine import Drive, Machine

_MACHINE = """@{
  cpu = @(Get-CimInstance Win32_Processor -Property ProcessorId | Select-Object ProcessorId)
  board = @(Get-CimInstance Win32_BaseBoard | Select-Object SerialNumber)
  bios = @(Get-CimInstance Win32_BIOS | Select-Object SerialNumber)
  disks = @(Get-CimInstance Win32_DiskDrive |
    Select-Object Index, SerialNumber, InterfaceType, MediaType)
  adapters = @(Get-CimInstance -Namespace root/StandardCimv2 MSFT_NetAdapter |
    Select-Object PermanentAddress, Speed, ConnectorPresent, Virtual, PnPDeviceID)
}"""
_DRIVES = """@{
  drives = @(Get-CimInstance Win32_PnPEntity -Filter "Service='USBSTOR' OR Service='UASPStor'" |
    Select-Object DeviceID, Name)
}"""
# Constrained language mode forbids this, so the output can still come in the console's code page.
_PRINT_UTF8 = "try { [Console]::OutputEncoding = [Text.Encoding]::UTF8 } catch {}\n"
_STRING_VALUE = re.compile(r'("\w+":\s*")(.{0,512}?)(?="\s*(?:,\s*"\w+":|\}))')
# Windows makes up an id with "&" in it for a drive that has no serial, and it varies by port.
# It puts MSFT30 before the serial of one that speaks UAS.
_USB_ID = re.compile(r"USB\\VID_([0-9A-F]{4})&PID_([0-9A-F]{4})\\(?:MSFT[23]0)?([^&\\]+)")


def read_machine() -> Machine:
    output = _powershell(_PRINT_UTF8 + _MACHINE)
    # Only PowerShell knows what the console's code page made of other characters for version 0.1.
    is_ascii = output.removeprefix(codecs.BOM_UTF8).isascii()
    return parse_machine(output, _machine_guid(), None if is_ascii else _powershell(_MACHINE))


def read_drives() -> list[Drive]:
    return parse_drives(_powershell(_PRINT_UTF8 + _DRIVES))


def parse_machine(output: bytes, machine_guid: str, legacy_output: bytes | None = None) -> Machine:
    machine = _machine(_tables(output), machine_guid, _ascii_serial)
    legacy_tables = _json((legacy_output or output).decode("ascii", "ignore"))
    return machine.with_legacy(_machine(legacy_tables, machine_guid, legacy_serial))


def _machine(tables: object, machine_guid: str, keep: SerialFilter) -> Machine:
    def first(table: str, column: str) -> str:
        values = (row.get(column) for row in _rows(tables, table))
        return next(iter(serials.several(values, keep)), "")

    disks = sorted(filter(_is_built_in, _rows(tables, "disks")), key=lambda d: _number(d, "Index"))
    adapters = (
        Adapter(
            address=str(row.get("PermanentAddress")),
            speed=_number(row, "Speed"),
            usb=str(row.get("PnPDeviceID")).upper().startswith("USB"),
        )
        for row in _rows(tables, "adapters")
        if row.get("ConnectorPresent") and not row.get("Virtual")
    )
    return Machine(
        cpu=first("cpu", "ProcessorId"),
        board=first("board", "SerialNumber"),
        bios=first("bios", "SerialNumber"),
        disks=serials.several((disk.get("SerialNumber") for disk in disks), keep),
        macs=serials.fastest_first(adapters),
        system_id=keep(machine_guid),
    )


def parse_drives(output: bytes) -> list[Drive]:
    return serials.dongles(
        Drive(found[3], int(found[1], 16), int(found[2], 16), str(row.get("Name") or ""))
        for row in _rows(_tables(output), "drives")
        if (found := _USB_ID.fullmatch(str(row.get("DeviceID")).upper()))
    )


def _is_built_in(disk: dict[str, Any]) -> bool:
    media = str(disk.get("MediaType")).lower()
    return disk.get("InterfaceType") != "USB" and not media.startswith(("removable", "external"))


def _number(row: dict[str, Any], column: str) -> int:
    value = row.get(column)
    return value if isinstance(value, int) else 0


def _ascii_serial(value: object) -> str:
    """Serials are ASCII. Anything else in one is noise, which varies with the system's language."""
    return serial(value.encode("ascii", "ignore").decode()) if isinstance(value, str) else ""


def _tables(output: bytes) -> object:
    """A code page can turn a character into a backslash or a quote. That spoils only its value."""
    try:
        text = output.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = output.decode("oem" if sys.platform == "win32" else "utf-8-sig", "replace")
    return _json(text) or _json(_STRING_VALUE.sub(_mended, text))


def _mended(found: re.Match[str]) -> str:
    is_whole = _json(f'"{found[2]}"') is not None
    return found[0] if is_whole else found[1] + re.sub(r'["\\]', "", found[2])


def _json(text: str) -> object:
    try:
        return json.loads(text, strict=False)
    except (ValueError, RecursionError):
        return None


def _rows(tables: object, table: str) -> list[dict[str, Any]]:
    found = tables.get(table) if isinstance(tables, dict) else None
    return [row for row in (found if isinstance(found, list) else [found]) if isinstance(row, dict)]


def _powershell(query: str) -> bytes:
    script = f"$ErrorActionPreference = 'SilentlyContinue'\n{query} | ConvertTo-Json -Depth 3"
    encoded = base64.b64encode(script.encode("utf-16-le")).decode()  # spares all quoting
    program = rf"{_system_folder()}\WindowsPowerShell\v1.0\powershell.exe"
    return output_of(program, "-NoProfile", "-NonInteractive", "-EncodedCommand", encoded)


def _system_folder() -> str:
    """From the system itself, since `%SystemRoot%` is the user's to set."""
    if sys.platform == "win32":
        import ctypes

        folder = ctypes.create_unicode_buffer(260)
        if ctypes.windll.kernel32.GetSystemDirectoryW(folder, len(folder)):
            return folder.value
    return r"C:\Windows\System32"


def _machine_guid() -> str:
    if sys.platform == "win32":
        import winreg

        path = r"SOFTWARE\Microsoft\Cryptography"
        access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY  # also from a 32-bit Python
        with suppress(OSError), winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, path, 0, access) as key:
            return str(winreg.QueryValueEx(key, "MachineGuid")[0])
    return ""
