"""`hardware-id.txt`, which a customer sends to get a license across an air gap."""

from __future__ import annotations

import platform
import re
from collections.abc import Sequence

from license_desk_client.errors import LicenseError
from license_desk_client.keys import PinnedKeys
from license_desk_client.machine import Drive, Machine

_LABELS = {"cpu": "CPU", "board": "Board", "bios": "BIOS", "disk": "Disk", "mac": "MAC"}


def text_of(keys: PinnedKeys, machine: Machine, drives: Sequence[Drive]) -> str:
    lines = [
        f"Product: {keys.product}",
        f"KeyId: {keys.first_id}",
        f"Computer: {computer_name()}",
        f"CombinedHash: {id_of(machine)}",
        *(f"{_LABELS[kind]}: {value}" for kind, value in machine.components().items()),
    ]
    if len(drives) == 1:
        lines.append(f"Dongle: {drives[0].id}")
    elif drives:
        lines.append("Note: several USB drives are in. To license one, unplug the others.")
    if machine.uses_system_id:
        lines.append("Note: too little hardware is readable, so the system's machine id is used.")
    return "\n".join(lines) + "\n"


def id_of(machine: Machine) -> str:
    if machine.id is None:
        raise LicenseError(
            "This computer shows neither serial numbers nor a machine id, so it cannot be "
            "licensed. In a container, mount the host's /etc/machine-id."
        )
    return machine.id


def computer_name() -> str:
    return re.sub(r"[^\w.-]+", "-", platform.node())[:64] or "unnamed"
