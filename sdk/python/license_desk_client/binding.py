"""What a license is tied to, and whether this computer is that."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from license_desk_client import placeholders
from license_desk_client.machine import Machine, digest, tell_apart


@dataclass(frozen=True)
class Binding:
    kind: str  # none, machine, dongle, either or both
    hash: str | None = None
    components: Mapping[str, str] = field(default_factory=dict)
    tolerance: int = 1
    dongle: str | None = None
    serial: Mapping[str, str] = field(default_factory=dict)  # that tells an image's copies apart
    legacy: bool = field(default=False, compare=False)  # version 0.1 held it on this computer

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
        """Whether this is the computer, as it is read today or as version 0.1 read it."""
        old = machine.legacy
        if old and self._fits(old) and (self.legacy or not self._rests_on_placeholders(old)):
            return True
        return self._fits(machine)

    def reading_of(self, machine: Machine) -> Machine:
        """The reading that the seat was taken with: today's, or `machine.legacy`."""

        def likeness(reading: Machine) -> tuple[int, bool, bool]:
            named = reading.answers_to(self.hash)
            return len(self._matching(reading)), named, named and reading.id == self.hash

        old = machine.legacy
        return old if old and likeness(old) > likeness(machine) and self.fits(machine) else machine

    def needs_legacy(self, machine: Machine) -> bool:
        """Whether the desk would miss this computer's seat by today's reading."""
        by_parts = tell_apart(self.components) and self._fits(machine)
        return not (by_parts or self.hash == machine.id or self.reading_of(machine) is machine)

    def could_fit_as_root(self, machine: Machine) -> bool:
        """Whether nothing but serials that this user may not read stands in the way."""
        hidden = machine.denied & set(self.components)
        matching = self._matching(machine) | self._matching(machine.legacy or machine)
        return bool(hidden) and self._tolerates(matching | hidden)

    def _fits(self, machine: Machine) -> bool:
        """By components or by hash, never by either: one request could name two computers."""
        if tell_apart(self.components):
            return self._tolerates(self._matching(machine))
        shown = machine.components(self.serial)
        is_copy = any(shown.get(kind, value) != value for kind, value in self.serial.items())
        return machine.answers_to(self.hash) and not is_copy

    def _rests_on_placeholders(self, old: Machine) -> bool:
        """Whether only values that a whole model shares match, though there are others to go by."""
        shown = [(kind, value) for kind, values in old.serials.items() for value in values]
        shared = {digest(v) for kind, v in shown if kind == "cpu" or placeholders.once_counted(v)}
        has_own = bool({*self.components.values(), *old.components().values()} - shared)
        matches_own = any(self.components[kind] not in shared for kind in self._matching(old))
        return tell_apart(self.components) and has_own and not matches_own

    def _matching(self, machine: Machine) -> set[str]:
        shown = machine.components(self.components)
        return {kind for kind, value in self.components.items() if shown.get(kind) == value}

    def _tolerates(self, matching: set[str]) -> bool:
        return len(self.components) - len(matching) <= self.tolerance and tell_apart(matching)
