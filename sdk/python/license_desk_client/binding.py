"""What a license is tied to, and whether this computer is that."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from license_desk_client.machine import Machine, tell_apart


@dataclass(frozen=True)
class Binding:
    kind: str  # none, machine, dongle, either or both
    hash: str | None = None
    components: Mapping[str, str] = field(default_factory=dict)
    tolerance: int = 1
    dongle: str | None = None
    serial: Mapping[str, str] = field(default_factory=dict)  # that tells an image's copies apart

    @classmethod
    def from_claim(cls, claim: Mapping[str, Any]) -> Binding:
        return cls(
            kind=claim["kind"],
            hash=claim.get("hash"),
            components=claim.get("components", {}),
            tolerance=claim.get("tolerance", 0),
            dongle=claim.get("dongle"),
            serial=claim.get("serial", {}),
        )

    def is_met(self, *, machine: bool, dongle: bool) -> bool:
        """A kind that a later desk has thought of is never met."""
        return {
            "none": True,
            "machine": machine,
            "dongle": dongle,
            "either": machine or dongle,
            "both": machine and dongle,
        }.get(self.kind, False)

    def fits(self, machine: Machine) -> bool:
        """By components or by hash, never by either: one request could name two computers."""
        if tell_apart(self.components):
            return self._tolerates(self._matching(machine))
        shown = machine.components(self.serial)
        is_copy = any(shown.get(kind, value) != value for kind, value in self.serial.items())
        return machine.answers_to(self.hash) and not is_copy

    def could_fit_as_root(self, machine: Machine) -> bool:
        """Whether nothing but serials that this user may not read stands in the way."""
        hidden = machine.denied & set(self.components)
        return bool(hidden) and self._tolerates(self._matching(machine) | hidden)

    def _matching(self, machine: Machine) -> set[str]:
        shown = machine.components(self.components)
        return {kind for kind, value in self.components.items() if shown.get(kind) == value}

    def _tolerates(self, matching: set[str]) -> bool:
        return len(self.components) - len(matching) <= self.tolerance and tell_apart(matching)
