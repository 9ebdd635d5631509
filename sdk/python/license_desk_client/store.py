"""Keeping the state in a sealed file."""

from __future__ import annotations

import logging
from pathlib import Path

from license_desk_client import files, sealing
from license_desk_client.errors import LicenseError
from license_desk_client.machine import Machine
from license_desk_client.state import State

MAX_STATE = 8 * 1024 * 1024
_NAMES = ("state.bin", *(f"state-{number}.bin" for number in range(2, 9)))

log = logging.getLogger(__package__)


class Store:
    """A file that this computer cannot open is left alone, and the next name is used.

    It may be root's, or that of another computer which shares the home folder, or ours at a
    moment when the hardware could not be read.
    """

    def __init__(self, folder: Path, product: str) -> None:
        self._folder, self._product = folder, product
        self._path, self._seal = folder / _NAMES[0], sealing.Seal()
        self._unsaved: State | None = None
        self._was_blind = False  # whether that is for lack of any readable hardware
        self.passed_over = False  # whether the last load met such a file

    def load(self, machine: Machine) -> State:
        """With no file to go by, an empty state: it holds no license and confirms none."""
        if self._unsaved and not (self._was_blind and machine.id):
            return self._unsaved
        free, self.passed_over = [], False
        for path in (self._folder / name for name in _NAMES):
            try:
                if sealed := files.read(path, MAX_STATE):
                    content, self._seal = sealing.unseal(sealed, machine, self._product)
                    self._path = path
                    return State.from_bytes(content)
            except (sealing.NotOurs, OSError):
                self.passed_over = True
                continue
            except (sealing.Damaged, ValueError, LookupError, TypeError, AttributeError):
                log.warning("%s is damaged, and is started afresh", path)
            free.append(path)
        self._path, self._seal = next(iter(free), self._folder / _NAMES[-1]), sealing.Seal()
        return State()

    def save(self, state: State, machine: Machine) -> None:
        """What cannot be written still holds for as long as this process runs."""
        self._unsaved = state
        if machine.id is None and machine.legacy:
            machine = machine.legacy
        self._was_blind = machine.id is None
        if self._was_blind:
            return  # there is nothing to seal it to
        sealed = sealing.seal(state.to_bytes(), self._seal, machine, self._product)
        try:
            files.write(self._path, sealed, mode=0o600)
        except OSError as error:
            raise LicenseError(f"{self._path} cannot be saved: {error.strerror}.") from None
        self._unsaved = None
