"""Reading this computer's serials and USB drives. What cannot be read is left out."""

from __future__ import annotations

import sys

from license_desk_client.hardware import linux, macos, windows
from license_desk_client.machine import Drive, Machine

_READER = {"win32": windows, "darwin": macos}.get(sys.platform, linux)


def read_machine() -> Machine:
    machine: Machine = _READER.read_machine()
    return machine


def read_drives() -> list[Drive]:
    drives: list[Drive] = _READER.read_drives()
    return drives
