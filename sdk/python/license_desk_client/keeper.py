"""Looking at the files, the hardware and, when it is time, the desk; and keeping what was found."""

from __future__ import annotations

import functools
import hashlib
import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Callable

from license_desk_client import files, hardware_id, holdings, verdict
from license_desk_client.binding import Binding
from license_desk_client.desk import Desk
from license_desk_client.errands import Errands
from license_desk_client.errors import LicenseError, Refused
from license_desk_client.holdings import ENDINGS, Holding
from license_desk_client.keys import PinnedKeys
from license_desk_client.license import License
from license_desk_client.machine import Drive, Machine, tell_apart
from license_desk_client.state import KEY, State
from license_desk_client.status import Reason, Status
from license_desk_client.store import Store
from license_desk_client.times import Clock
from license_desk_client.upkeep import consult
from license_desk_client.verdict import Fit, Moment

_FRESH = timedelta(hours=1)  # longer than a watch takes, so that it keeps callers from waiting

_A_NEW_FILE_HELPS = {
    *(Reason.NO_LICENSE, Reason.WRONG_PRODUCT, Reason.WRONG_MACHINE, Reason.NEEDS_ROOT),
    *(Reason.EXPIRED, Reason.FILE_EXPIRED, Reason.CLOCK_SET_BACK, Reason.NO_SEAT),
    Reason.UPDATES_EXPIRED,
}

log = logging.getLogger(__package__)


@dataclass(frozen=True)
class Findings:
    """Enough to judge by without touching the disk, which keeps a guarded call cheap."""

    held: Sequence[tuple[Holding, Fit]]
    fault: Reason | None
    moment: Moment
    status: Status

    def status_at(self, clock: datetime) -> Status | None:
        """None if it is time to look again: they are old, or the verdict has turned."""
        lease = self.status.license.lease_length if self.status.license else None
        if abs(clock - self.moment.clock) > (min(lease / 2, _FRESH) if lease else _FRESH):
            return None
        moment = Moment(clock, self.moment.now, self.moment.released_at)
        status = verdict.best(self.held, self.fault, moment)
        same = status == replace(self.status, hardware_id=None, bot=None)
        return self.status if same else None


@dataclass(frozen=True)
class Renewal:
    """How a license stands after the desk was asked for its seat."""

    status: Status
    problem: LicenseError | None  # the refusal or the outage, if there was one
    now: datetime
    has_others: bool = False  # whether other licenses are here too


class Keeper:
    def __init__(
        self,
        *,
        keys: PinnedKeys,
        desk: Desk | None,
        folders: Sequence[Path],
        clock: Clock,
        read_machine: Callable[[], Machine],
        read_drives: Callable[[], Sequence[Drive]],
        app_version: str | None,
        bot: str | None = None,
        released_at: datetime | None = None,
    ) -> None:
        self.problem: LicenseError | None = None
        self._keys, self._desk, self._folders, self._clock = keys, desk, folders, clock
        self._read_machine, self._read_drives = read_machine, read_drives
        self._app_version, self._bot = app_version, bot
        self._released_at = released_at
        self._uses_lease = False  # if so, it is taken again when another program returns it
        self._store = Store(folders[0], keys.product)
        self._lock = threading.RLock()
        self._machine: Machine | None = None
        self._findings: Findings | None = None

    @property
    def machine(self) -> Machine:
        """Read once, as that can take seconds; and again after a verdict of not valid."""
        machine = self._machine = self._machine or self._read_machine()
        return machine

    def known_status(self) -> Status | None:
        """The status, if it can be had without waiting for anything."""
        findings = self._findings
        return findings.status_at(self._clock()) if findings else None

    def status(self) -> Status:
        known = self.known_status()
        if known is None:
            with self._lock:
                known = self.known_status()  # another thread may have looked meanwhile
                return self.look(insist=False) if known is None else known
        return known

    def look(self, *, insist: bool) -> Status:
        """Read everything again, and ask the desk if that is due or insisted on."""
        with self._lock:
            if self._findings and not self._findings.status:
                self._machine = None
            with self._opened() as state:
                findings = self._survey(state, insist=insist)
            license = findings.status.license
            floats = bool(license and license.lease_minutes)  # for which no file is given out
            self._uses_lease |= floats and findings.status.valid
            if findings.status.reason in _A_NEW_FILE_HELPS and not floats:
                with suppress(LicenseError, OSError):
                    status = replace(
                        findings.status, hardware_id=self.write_hardware_id(), bot=self._bot
                    )
                    findings = replace(findings, status=status)
            self._findings = findings
            return findings.status

    @contextmanager
    def errands(self) -> Iterator[Errands]:
        """For what the customer asks for, so a state that cannot be saved is an error."""
        with self._lock, self._opened() as state:
            try:
                yield self._errands(state)
            finally:
                self.forget()
            self._store.save(state, self.machine)

    def stored_key(self) -> str | None:
        with self._lock, self._opened() as state:
            return state.records[KEY].key if KEY in state.records else None

    def take_lease(self, key: str, dongle: str | None, presence: ExitStack) -> Renewal:
        """Activate, and count among this computer's users of the seat until `presence` closes."""
        with self._lock, self._opened() as state:
            renewal = self._ask_for_seat(state, key, dongle, afresh=True)
            if license := renewal.status.license:
                presence.enter_context(files.present(self._folders[0], self._group(license)))
            return renewal

    def renew_lease(self, key: str, dongle: str | None) -> Renewal:
        with self._lock, self._opened() as state:
            return self._ask_for_seat(state, key, dongle, afresh=False)

    def renew_best(self, *, insist: bool) -> Renewal:
        """For a block that has no key: a trial, a login or a `license.lic`."""
        with self._lock:
            status = self.look(insist=insist)
            now = self._findings.moment.now if self._findings else self._clock()
            return Renewal(status, self.problem, now)

    def leave_lease(self, key: str, license: License, *, tell_desk: bool) -> None:
        """The last user of a floating seat gives it up: here at once, and then at the desk."""
        with self._lock, self._opened() as state:
            self._findings, self._uses_lease = None, False
            if files.anyone_present(self._folders[0], self._group(license)):
                return
            for each in holdings.gather((), self._keys, state):
                if each.license.id == license.id and each.license.lease_minutes:
                    state.records[each.name].returned = True
            if tell_desk:
                self._errands(state).return_lease(key, license)

    def forget(self) -> None:
        """Something has changed, so the next status is not taken from memory."""
        with self._lock:
            self._findings = None

    def held(self, state: State) -> list[Holding]:
        names, _ = holdings.read_folders(self._folders, self._keys, state, self._clock())
        return holdings.gather(names, self._keys, state)

    def write_hardware_id(self, path: Path | None = None, drive: Drive | None = None) -> Path:
        """It holds a placeholder only where a paid seat from version 0.1 is found by no other."""
        machine, drives = self.machine, [drive] if drive else self._read_drives()
        if machine.legacy or any(each.is_legacy for each in drives):
            bound = self._paid_binding() or Binding("none")
            drives = [each for each in drives if not each.is_legacy or each.id == bound.dongle]
            machine = bound.reading_of(machine) if bound.needs_legacy(machine) else machine
        path = path or self._folders[0] / files.HARDWARE_ID
        files.write(path, hardware_id.text_of(self._keys, machine, drives).encode())
        return path

    def _paid_binding(self) -> Binding | None:
        """That of the best paid license which has its seat here."""
        with self._lock, self._opened() as state:
            held = self.held(state)
        for each in held:
            binding, paid = each.license.binding, not each.license.trial
            here = binding.dongle or binding.fits(self.machine)
            if paid and here and each.ended is not Reason.NO_SEAT:
                return binding
        return None

    def _ask_for_seat(self, state: State, key: str, dongle: str | None, *, afresh: bool) -> Renewal:
        def own(findings: Findings) -> tuple[Holding, Fit] | None:
            stored = KEY in state.records and state.records[KEY].key == key
            return next((each for each in findings.held if stored and each[0].name == KEY), None)

        problem: LicenseError | None = None
        seat = own(self._survey(state, offline=True))
        try:
            if afresh or seat is None:
                self._errands(state).activate(key, dongle)
            elif not seat[1].objection:
                plugged = seat[0].license.binding.dongle if seat[1].dongle_present else None
                problem = self._errands(state).validate(seat[0], plugged)
        except LicenseError as error:
            problem = error
            if seat and isinstance(error, Refused) and error.code in ENDINGS:
                state.records[KEY].refuse(error.code, state.signed)
        # Replaced and not forgotten, so that no guarded call waits for a renewal.
        findings = self._findings = self._survey(state, offline=True)
        self.problem, seat = problem, own(findings)
        status = verdict.judge(*seat, findings.moment) if seat else Status(Reason.NO_LICENSE)
        return Renewal(status, problem, findings.moment.now, len(findings.held) > 1)

    def _group(self, license: License) -> str:
        """A name for the users of one seat. Computers that share a home folder share no seat."""
        digest = hashlib.sha256(f"{license.id}|{self.machine.id}".encode()).hexdigest()
        return f"lease-{digest[:16]}"

    def _survey(self, state: State, *, insist: bool = False, offline: bool = False) -> Findings:
        names, fault = holdings.read_folders(self._folders, self._keys, state, self._clock())
        machine, read_drives = self.machine, functools.cache(self._read_drives)
        if self._store.passed_over and machine.denied and not tell_apart(machine.serials):
            fault = fault or Reason.NEEDS_ROOT  # too little shows even to open root's state

        def fitted() -> list[tuple[Holding, Fit]]:
            found = holdings.gather(names, self._keys, state)
            drives = read_drives() if any(each.license.binding.dongle for each in found) else ()
            dongles = {drive.id for drive in drives}
            return [(each, Fit.of(each.license.binding, machine, dongles)) for each in found]

        try:
            if self._desk and not offline:
                errands, uses = self._errands(state), self._uses_lease
                if consult(errands, fitted(), self._clock, insist=insist, uses_lease=uses):
                    self.problem = None
        except LicenseError as error:
            log.info("the license was not checked online: %s", error)
            self.problem = error
        held, moment = fitted(), Moment(self._clock(), state.seen, self._released_at)
        return Findings(held, fault, moment, verdict.best(held, fault, moment))

    def _errands(self, state: State) -> Errands:
        if self._desk is None:
            raise LicenseError("This program has no license server to ask.")
        save = functools.partial(self._save_if_possible, state)
        return Errands(
            self._desk,
            self._keys,
            state,
            self.machine,
            self._app_version,
            save,
            self._clock,
            self._released_at,
        )

    @contextmanager
    def _opened(self) -> Iterator[State]:
        with files.locked(self._folders[0] / "state.lock"):
            state = self._store.load(self.machine)
            state.note_clock(self._clock())
            try:
                yield state
            finally:
                self._save_if_possible(state)

    def _save_if_possible(self, state: State) -> None:
        try:
            self._store.save(state, self.machine)
        except LicenseError as error:
            log.warning("%s", error)
