"""Telling a real serial or adapter from what firmware and hypervisors put in its place."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Callable

from license_desk_client import placeholders
from license_desk_client.machine import Drive

_MAX_SERIAL = 256
# VMware, VirtualBox, Hyper-V, Xen and Parallels.
_VIRTUAL = ("000569", "000C29", "001C14", "005056", "080027", "00155D", "00163E", "001C42")

SerialFilter = Callable[[object], str]  # `serial` or `legacy_serial`


@dataclass(frozen=True)
class Adapter:
    address: str
    speed: int = 0
    usb: bool = False


def serial(value: object) -> str:
    """The value, trimmed; or nothing, if it is shared by every board of its make."""
    text = legacy_serial(value)
    return "" if placeholders.once_counted(text) else text


def legacy_serial(value: object) -> str:
    """As `serial`, but it lets through the placeholders that version 0.1 did."""
    text = value.strip(" \t\r\n\0") if isinstance(value, str) else ""
    return "" if len(text) > _MAX_SERIAL or placeholders.never_counted(text) else text


def several(values: Iterable[object], keep: SerialFilter = serial) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(keep, values))))


def fastest_first(adapters: Iterable[Adapter]) -> tuple[str, ...]:
    """One on USB, such as a dock's, comes and goes, so it ranks last whatever its speed."""
    ranked = sorted((each.usb, -each.speed, _burnt_in(each.address)) for each in adapters)
    return tuple(dict.fromkeys(address for _, _, address in ranked if address))


def dongles(drives: Iterable[Drive]) -> list[Drive]:
    """The drives that a license could name, each once."""
    return list({drive.id: drive for drive in drives if legacy_serial(drive.serial)}.values())


def _burnt_in(address: str) -> str:
    digits = re.sub(r"[:.-]", "", address.strip().upper())
    if not re.fullmatch(r"[0-9A-F]{12}", digits) or not int(digits, 16):
        return ""
    # The two low bits mark a group address, and one that software made up.
    if int(digits[:2], 16) & 0b11 or digits.startswith(_VIRTUAL):
        return ""
    return ":".join(re.findall("..", digits))
