"""A computer and a USB drive, and the hashes by which the desk knows them."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from license_desk_client import placeholders


def digest(*values: str) -> str:
    return hashlib.sha256("|".join(filter(None, values)).encode()).hexdigest()


def tell_apart(components: Iterable[str]) -> bool:
    """Whether these components can name one computer. Whole models share a CPU id."""
    return len(set(components) - {"cpu"}) >= 2


@dataclass(frozen=True, repr=False)
class Machine:
    """Raw serials, empty where there is none. Only their hashes leave the computer."""

    cpu: str = ""
    board: str = ""
    bios: str = ""
    disks: tuple[str, ...] = ()  # the first one is the component
    macs: tuple[str, ...] = ()  # the fastest first
    system_id: str = ""  # the operating system's own machine id
    denied: frozenset[str] = frozenset()  # components that only root may read
    # The same hardware as version 0.1 read it, where that differs. Nothing new is tied to it.
    legacy: Machine | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return f"Machine(id={self.id!r}, components={list(self.serials)})"

    def with_legacy(self, legacy: Machine) -> Machine:
        return self if legacy == self else replace(self, legacy=legacy)

    @property
    def serials(self) -> dict[str, tuple[str, ...]]:
        """Each component that is present, with every value that could stand for it."""
        single = {"cpu": self.cpu, "board": self.board, "bios": self.bios}
        every = {kind: (value,) for kind, value in single.items() if value}
        several = {"disk": self.disks, "mac": self.macs}
        return every | {kind: values for kind, values in several.items() if values}

    def components(self, known: Mapping[str, str] | None = None) -> dict[str, str]:
        """The hash of each component.

        An unplugged cable changes which adapter is fastest, and a restart can renumber disks.
        Neither swaps anything, so one that is `known` keeps its place while it is still there.
        """
        shown = {}
        for kind, values in self.serials.items():
            hashes = [digest(value) for value in values]
            shown[kind] = known[kind] if known and known.get(kind) in hashes else hashes[0]
        return shown

    @property
    def hardware_hash(self) -> str | None:
        """The combined hash, unless it would be that of the CPU id alone."""
        own = (self.board, self.bios, *self.disks[:1])
        return digest(self.cpu, *own) if any(own) else None

    @property
    def system_hash(self) -> str | None:
        return digest("machine-id", self.system_id) if self.system_id else None

    @property
    def uses_system_id(self) -> bool:
        """Whether too little is readable, as in a container, so the system's id stands in."""
        return bool(self.system_id) and not tell_apart(self.serials)

    @property
    def id(self) -> str | None:
        """The API's `machine_id`. None if nothing tells this computer from others."""
        return self.system_hash if self.uses_system_id else self.hardware_hash

    def answers_to(self, machine_id: str | None) -> bool:
        """Either name counts, so what was licensed without root also runs with it."""
        return machine_id is not None and machine_id in (self.hardware_hash, self.system_hash)


@dataclass(frozen=True)
class Drive:
    serial: str = field(repr=False)
    vendor_id: int
    product_id: int
    name: str = ""

    @property
    def is_legacy(self) -> bool:
        """Whether its serial is a placeholder, which only a license from version 0.1 may name."""
        return placeholders.once_counted(self.serial)

    @property
    def id(self) -> str:
        """The same on every system. Windows knows a serial only in capitals."""
        return digest(self.serial.upper(), f"{self.vendor_id:04x}", f"{self.product_id:04x}")
