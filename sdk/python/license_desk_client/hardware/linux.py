"""Linux: everything comes from files under `/sys`, `/proc`, `/run` and `/etc`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from license_desk_client.hardware import serials
from license_desk_client.hardware.serials import Adapter, SerialFilter, legacy_serial, serial
from license_desk_client.machine import Drive, Machine

_MAX_FILE = 64 * 1024
_DMI = {"board": "sys/class/dmi/id/board_serial", "bios": "sys/class/dmi/id/product_serial"}
_CPU_FIELDS = (
    *("vendor_id", "cpu family", "model", "stepping"),  # x86
    *("CPU implementer", "CPU variant", "CPU part", "CPU revision"),  # ARM
)
_ETHERNET, _PERMANENT, _MASS_STORAGE = "1", "0", "08"


def read_machine(root: Path = Path("/")) -> Machine:
    return _machine(root, serial).with_legacy(_machine(root, legacy_serial))


def _machine(root: Path, keep: SerialFilter) -> Machine:
    ids = (_text(root / name) for name in ("etc/machine-id", "var/lib/dbus/machine-id"))
    board = keep(_text(root / _DMI["board"]))
    return Machine(
        cpu=_cpu(_text(root / "proc/cpuinfo")),
        board=board or keep(_text(root / "sys/firmware/devicetree/base/serial-number")),
        bios=keep(_text(root / _DMI["bios"])),
        disks=serials.several(_disks(root), keep),
        macs=serials.fastest_first(_adapters(root)),
        system_id=next(iter(serials.several(ids, keep)), ""),
        denied=frozenset(kind for kind, name in _DMI.items() if _is_denied(root / name)),
    )


def read_drives(root: Path = Path("/")) -> list[Drive]:
    found = []
    for interface in _entries(root / "sys/bus/usb/devices"):
        if _text(interface / "bInterfaceClass") == _MASS_STORAGE:
            device = interface.with_name(interface.name.partition(":")[0])
            with suppress(ValueError):  # unplugged meanwhile
                vendor, product = (int(_text(device / n), 16) for n in ("idVendor", "idProduct"))
                name = _text(device / "product")
                found.append(Drive(_text(device / "serial"), vendor, product, name))
    return serials.dongles(found)


def _cpu(cpuinfo: str) -> str:
    lines = (line.partition(":") for line in cpuinfo.partition("\n\n")[0].splitlines())
    first = {name.strip(): value.strip() for name, _, value in lines}
    return "-".join(first[name] for name in _CPU_FIELDS if first.get(name))


def _disks(root: Path) -> Iterator[str]:
    """Only from files that anyone may read, so that root and others see the same disk."""
    for disk in _entries(root / "sys/block"):
        if _text(disk / "removable") == "1" or _is_on_usb(disk) or not (disk / "device").exists():
            continue
        udev = _text(root / f"run/udev/data/b{_text(disk / 'dev')}")
        known_to_udev = re.search(r"^E:ID_SERIAL_SHORT=(.*)", udev, re.MULTILINE)
        yield (
            _text(disk / "device/serial")  # NVMe, eMMC
            or _text(disk / "serial")  # virtio
            or _bytes(disk / "device/vpd_pg80")[4:].decode("latin-1")  # SATA, SCSI
            or (known_to_udev[1] if known_to_udev else "")
        )


def _adapters(root: Path) -> Iterator[Adapter]:
    for adapter in _entries(root / "sys/class/net"):
        physical = (adapter / "device").exists() and _text(adapter / "type") == _ETHERNET
        if physical and _text(adapter / "addr_assign_type") in (_PERMANENT, ""):
            speed = _text(adapter / "speed")  # -1 or unreadable, without a link
            address = _text(adapter / "address")
            yield Adapter(address, int(speed) if speed.isdecimal() else 0, _is_on_usb(adapter))


def _is_on_usb(device: Path) -> bool:
    return any(re.fullmatch(r"usb\d+", part) for part in (device / "device").resolve().parts)


def _is_denied(path: Path) -> bool:
    try:
        path.open("rb").close()
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def _bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(_MAX_FILE)
    except OSError:
        return b""


def _text(path: Path) -> str:
    return _bytes(path).decode(errors="replace").strip()
