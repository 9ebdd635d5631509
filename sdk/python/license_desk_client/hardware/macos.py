"""macOS: `ioreg`, `sysctl`, `system_profiler` and `networksetup`, none of which needs root."""

from __future__ import annotations

import json
import plistlib
import re
from collections.abc import Iterator
from typing import Any
from xml.parsers.expat import ExpatError

from license_desk_client.hardware import serials
from license_desk_client.hardware.commands import output_of
from license_desk_client.hardware.serials import Adapter, SerialFilter, legacy_serial, serial
from license_desk_client.machine import Drive, Machine

_PORT = re.compile(r"Hardware Port: (.*)\nDevice: en\d+\nEthernet Address: (\S+)")
_NOT_AN_ADAPTER = re.compile(r"Bluetooth|Bridge|Thunderbolt \d|iPhone|iPad|VLAN")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_MASS_STORAGE = 8


def read_machine() -> Machine:
    return parse_machine(
        cpu=output_of("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"),
        platform=output_of("/usr/sbin/ioreg", "-a", "-r", "-d1", "-c", "IOPlatformExpertDevice"),
        storage=output_of(
            "/usr/sbin/system_profiler", "-json", "SPNVMeDataType", "SPSerialATADataType"
        ),
        ports=output_of("/usr/sbin/networksetup", "-listallhardwareports"),
    )


def read_drives() -> list[Drive]:
    return parse_drives(output_of("/usr/sbin/ioreg", "-a", "-r", "-l", "-c", "IOUSBHostDevice"))


def parse_machine(*, cpu: bytes, platform: bytes, storage: bytes, ports: bytes) -> Machine:
    machine = _machine(cpu, _well_formed(platform), _well_formed(storage), ports, serial)
    return machine.with_legacy(_machine(cpu, platform, storage, ports, legacy_serial))


def parse_drives(output: bytes) -> list[Drive]:
    entries = _registry(_well_formed(output))
    return serials.dongles(drive for entry in entries for drive in _drives(entry, {}))


def _machine(
    cpu: bytes, platform: bytes, storage: bytes, ports: bytes, keep: SerialFilter
) -> Machine:
    expert = next(iter(_registry(platform)), {})
    return Machine(
        cpu=keep(cpu.decode(errors="replace")),
        # Not every Mac shows its board's serial, but each has a UUID that comes from the board.
        board=keep(expert.get("IOPlatformUUID")),
        bios=keep(expert.get("IOPlatformSerialNumber")),
        disks=serials.several(_disks(storage), keep),
        macs=serials.fastest_first(_adapters(ports.decode(errors="replace"))),
    )


def _well_formed(output: bytes) -> bytes:
    """Without the bytes in a device's own strings for which a parser refuses the whole output."""
    return _NOT_IN_XML.sub("", output.decode(errors="replace")).encode()


def _drives(entry: dict[str, Any], device: dict[str, Any]) -> Iterator[Drive]:
    """An interface belongs to the nearest device above it, not to the hub above that."""
    if "bDeviceClass" in entry and "bInterfaceClass" not in entry:
        device = entry
    if entry.get("bInterfaceClass") == _MASS_STORAGE and {"idVendor", "idProduct"} <= set(device):
        name, number = device.get("USB Product Name", ""), device.get("USB Serial Number", "")
        if isinstance(number, str):
            yield Drive(number.strip(), device["idVendor"], device["idProduct"], str(name))
    for child in entry.get("IORegistryEntryChildren", ()):
        yield from _drives(child, device)


def _disks(storage: bytes) -> list[object]:
    try:
        buses = [bus for kind in json.loads(storage).values() for bus in kind]
        disks = [disk for bus in buses for disk in bus.get("_items", ())]
        fixed = [
            d for d in disks if "yes" not in map(d.get, ("removable_media", "detachable_drive"))
        ]
    except (ValueError, AttributeError, TypeError):
        return []
    fixed.sort(key=lambda disk: str(disk.get("bsd_name", "unnamed")))
    return [disk.get("device_serial") for disk in fixed]


def _adapters(ports: str) -> Iterator[Adapter]:
    """No speed is listed, so a wired port counts as faster than Wi-Fi."""
    for name, address in _PORT.findall(ports):
        if not _NOT_AN_ADAPTER.search(name):
            yield Adapter(address, speed=int("Ethernet" in name), usb="USB" in name)


def _registry(output: bytes) -> list[dict[str, Any]]:
    try:
        entries = plistlib.loads(output)
    except (ValueError, ExpatError):
        return []
    return [e for e in entries if isinstance(e, dict)] if isinstance(entries, list) else []
