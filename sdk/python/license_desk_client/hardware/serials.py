"""Telling a real serial or adapter from what firmware and hypervisors put in its place."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from license_desk_client.machine import Drive

_MAX_SERIAL = 256
# Compared with a value's letters and digits alone, in lower case.
_PLACEHOLDER = re.compile(
    r"tobefilled.*|default(string)?|not(specified|available|applicable|present|settable|defined)"
    r"|(system|chassis|(base|main|mother)?board|type\d+board)?serial(number)?\d?"
    r"|none|null|na|oem|unknown|invalid|empty|uninitialized|standard"
    r"|0?1234567(8(9(0|abcdef?|012)?)?)?|(bsn|sys|mb)123456789\d*"
    r"|03000200040005000006000700080009"  # the UUID of countless boards
    r"|qm0000\d"  # QEMU's disks
)
_FILLER = re.compile(r"(.)\1*|0+1")
# VMware, VirtualBox, Hyper-V, Xen and Parallels.
_VIRTUAL = ("000569", "000C29", "001C14", "005056", "080027", "00155D", "00163E", "001C42")


@dataclass(frozen=True)
class Adapter:
    address: str
    speed: int = 0
    usb: bool = False


def serial(value: object) -> str:
    """The value, trimmed; or nothing, if it is shared by every board of its make."""
    text = value.strip(" \t\r\n\0") if isinstance(value, str) else ""
    plain = re.sub(r"[\W_]", "", text.lower())
    fake = _PLACEHOLDER.fullmatch(plain) or _FILLER.fullmatch(plain)
    return "" if fake or len(plain) < 3 or len(text) > _MAX_SERIAL else text


def several(values: Iterable[object]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(serial, values))))


def fastest_first(adapters: Iterable[Adapter]) -> tuple[str, ...]:
    """One on USB, such as a dock's, comes and goes, so it ranks last whatever its speed."""
    ranked = sorted((each.usb, -each.speed, _burnt_in(each.address)) for each in adapters)
    return tuple(dict.fromkeys(address for _, _, address in ranked if address))


def dongles(drives: Iterable[Drive]) -> list[Drive]:
    """The drives that can be told from others of their make, each once."""
    return list({drive.id: drive for drive in drives if serial(drive.serial)}.values())


def _burnt_in(address: str) -> str:
    digits = re.sub(r"[:.-]", "", address.strip().upper())
    if not re.fullmatch(r"[0-9A-F]{12}", digits) or not int(digits, 16):
        return ""
    # The two low bits mark a group address, and one that software made up.
    if int(digits[:2], 16) & 0b11 or digits.startswith(_VIRTUAL):
        return ""
    return ":".join(re.findall("..", digits))
