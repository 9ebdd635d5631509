"""What the kit asks of the desk, and what each signed answer does to the state."""

from __future__ import annotations

import platform
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from dataclasses import replace as changed
from datetime import datetime
from typing import Any, Callable

from license_desk_client import hardware_id, holdings
from license_desk_client.binding import Binding
from license_desk_client.desk import MAX_REPLY, Desk, Registration
from license_desk_client.errors import LicenseError, Refused, Unreachable, Untrusted
from license_desk_client.holdings import ENDINGS, OFFLINE, UPDATES_EXPIRED, Holding
from license_desk_client.keys import ACCESS, LICENSE, REVOCATIONS, BadToken, PinnedKeys
from license_desk_client.license import License
from license_desk_client.machine import Drive, Machine, tell_apart
from license_desk_client.state import KEY, LOGIN, TRIAL, Login, Record, State, record_of_file
from license_desk_client.times import DAY, Clock
from license_desk_client.token_files import MAX_REVOCATIONS

_REFRESH_TRIES = 3
_NOT_SEATED = ("DEVICE_MISMATCH", "INVALID_LICENSE")  # the second, to a key that was replaced


@dataclass(frozen=True, repr=False)
class Errands:
    """Lives while the state is locked, so no two threads or processes spend one refresh token."""

    desk: Desk
    keys: PinnedKeys
    state: State
    machine: Machine
    app_version: str | None
    save: Callable[[], None]
    clock: Clock
    released_at: datetime | None

    def register(self) -> Registration:
        asked = self._device(self._seated_reading(self._stored()))
        data = self._call(self.desk.route("register-device"), asked)
        return Registration(**{each.name: data[each.name] for each in fields(Registration)})

    def start_trial(self, dongle: str | None) -> None:
        trials = [license for license in self._stored() if license.trial]
        asked = self._device(self._seated_reading(trials), dongle=dongle)
        data = self._call(self.desk.route("demo"), asked)
        self._keep(TRIAL, data["license_file"], data.get("license_key"))

    def activate(self, key: str, dongle: str | None, replace: bool = False) -> None:
        token = self._file_of_legacy_seat(key, dongle)
        if token is None:
            asked = self._device(self.machine, dongle=dongle)
            asked |= {"license_key": key, "replace": replace, **self._release()}
            token = self._call(self.desk.route("activate"), asked)["license_file"]
        self._keep(KEY, token, key)

    def deactivate(self, held: Sequence[Holding], key: str | None, drives: Sequence[Drive]) -> None:
        """Without a key, it is the activated license that gives up its seat."""
        seats = [each for each in held if not each.license.trial and (key or each.name == KEY)]
        if not seats:
            raise LicenseError("No key was activated here. For a license.lic, give its key.")
        license = seats[0].license
        dongle = next((drive.id for drive in drives if drive.id == license.binding.dongle), None)
        named = {"license_key": key or self.state.records[KEY].key}
        freed = license.id
        is_lease = license.lease_minutes and key in (None, self.state.records[seats[0].name].key)
        try:
            if key:  # only the desk knows which license a typed key belongs to
                terms = self._call_as_seated("validate", license.binding, dongle, named)
                freed = terms["license_id"]
            self._call_as_seated("deactivate", license.binding, dongle, named)
        except Refused as refusal:
            if not (is_lease and refusal.code == "DEVICE_MISMATCH"):  # it has lapsed by itself
                raise
        for each in held:
            if each.license.id == freed:
                self._end_seat(each)

    def return_lease(self, key: str, license: License) -> None:
        """Asks first whether the plan still floats, since otherwise this would spend a move."""
        bound, named = license.binding, {"license_key": key}
        if self._call_as_seated("validate", bound, bound.dongle, named).get("lease_minutes"):
            self._call_as_seated("deactivate", bound, bound.dongle, named)

    def fetch_revocations(self) -> None:
        data = self._call(self.desk.route("revocations"), limit=MAX_REVOCATIONS)
        self.state.note_revocations(self.keys.claims(data["token"], REVOCATIONS), live=True)

    def validate(self, holding: Holding, dongle: str | None) -> Refused | None:
        """Returns a refusal that is about the license or this release, and raises any other."""
        record, license = self.state.records[holding.name], holding.license
        if record.login:
            return self._validate_login(record, record.login, license)
        named = {"license_key": record.key} if record.key else {"license_id": license.id}
        asked = {**named, **self._release()}
        try:
            if license.lease_minutes:
                self._renew_lease(record, license, dongle, asked)
            else:
                terms = self._call_as_seated("validate", license.binding, dongle, asked)
                if not license.agrees_with(terms) or self._is_wearing_out(record, license):
                    self._fetch_file("validate", record, license, dongle, asked)
        except Refused as refusal:
            if refusal.code == UPDATES_EXPIRED:
                # A refund moves the date back, and a renewal may fall short of this release.
                # A floating license skips the second case, since a fresh file renews its lease.
                differs = refusal.updates_until != license.updates_until
                if license.covers(self.released_at) or (differs and not license.lease_minutes):
                    with suppress(Refused):
                        self._fetch_file("validate", record, license, dongle, named)
                return refusal
            # A file that works anywhere has its seat on one computer only.
            roams = license.binding.kind == "none" and not holding.tethered
            if refusal.code not in ENDINGS:
                raise
            if not (roams and refusal.code == "DEVICE_MISMATCH"):
                record.refuse(refusal.code, self.state.signed)
            return refusal
        record.confirm(self.state.signed)
        return None

    def log_in(self, email: str, password: str, replace: bool = False) -> None:
        self._note_legacy_account()
        returning = email.strip().casefold() == self.state.legacy_account
        machine = (returning and self.machine.legacy) or self.machine
        asked = self._device(machine) | {"email": email, "password": password, "replace": replace}
        data = self._call(
            "/api/auth/login", asked | {"product": self.keys.product} | self._release()
        )
        self.keys.claims(data["access_token"], ACCESS)
        here = Binding("machine", machine.id, machine.components())
        login = Login(data["refresh_token"], data["subscription"], asdict(here))
        now = self.state.signed
        self.state.records[LOGIN] = Record(
            data["access_token"],
            now,
            login=login,
            confirmed_at=now,
            clock_ahead=self._clock_ahead(),
        )

    def refresh(self, record: Record, login: Login, *, for_release: bool = False) -> None:
        try:
            data = self._rotate(login, self._release() if for_release else {})
        except Refused as refusal:
            # A token that was spent on a lost reply ends the login through no fault of the
            # customer's. They keep their offline days, or their lease, in which to log in again.
            span = holdings.holding(LOGIN, self.keys, self.state).license.lease_length or OFFLINE
            has_time = record.confirmed_at and self.state.signed < record.confirmed_at + span
            excused = refusal.code == "INVALID_TOKEN" and login.in_doubt and has_time
            if excused or refusal.code not in ENDINGS:
                raise
            record.refuse(refusal.code, self.state.signed)
            return
        self.keys.claims(data["access_token"], ACCESS)
        record.token, record.clock_ahead = data["access_token"], self._clock_ahead()
        record.login = Login(data["refresh_token"], data["subscription"], login.binding)
        record.confirm(self.state.signed)

    def log_out(self) -> None:
        """Here the login ends whatever happens. The desk is told if it can be."""
        self._note_legacy_account()
        if (record := self.state.records.get(LOGIN)) and record.login:
            with suppress(LicenseError):
                if self.keys.claims(record.token, ACCESS)["exp"] <= self.state.seen.timestamp():
                    self.refresh(record, record.login)
                self._call("/api/auth/logout", {}, bearer=record.token)
            del self.state.records[LOGIN]

    def _validate_login(self, record: Record, login: Login, license: License) -> Refused | None:
        """A release that is too new takes no lease, and keeps any other login alive."""
        try:
            self.refresh(record, login, for_release=True)
        except Refused as refusal:
            if refusal.code != UPDATES_EXPIRED:
                raise
            if license.covers(self.released_at) or not license.lease_minutes:
                self.refresh(record, login)
            return refusal
        return None

    def _renew_lease(
        self, record: Record, license: License, dongle: str | None, asked: Mapping[str, object]
    ) -> None:
        """One that has lapsed, or that another program here gave back, is taken again."""
        try:
            self._fetch_file("validate", record, license, dongle, asked)
        except Refused as refusal:
            if refusal.code != "DEVICE_MISMATCH" or not record.key:
                raise
            self._fetch_file("activate", record, license, dongle, asked)

    def _fetch_file(
        self,
        route: str,
        record: Record,
        license: License,
        dongle: str | None,
        asked: Mapping[str, object],
    ) -> None:
        wish = {"license_file": True} if route == "validate" else {}  # an activation brings one
        answer = self._call_as_seated(route, license.binding, dongle, {**asked, **wish})
        token = answer["license_file"]
        self.keys.claims(token, LICENSE)
        record.token, record.customer = token, license.customer
        record.clock_ahead = self._clock_ahead()

    def _clock_ahead(self) -> float:
        return max((self.clock() - self.state.signed).total_seconds(), 0)

    def _release(self) -> dict[str, object]:
        return {"app_released_at": self.released_at.isoformat()} if self.released_at else {}

    def _end_seat(self, holding: Holding) -> None:
        """A `license.lic` for the seat, there now or put back later, ends with it."""
        record = self.state.records.pop(holding.name)
        if record.login is None:
            ended = Record(record.token, record.since)
            ended.refuse("DEVICE_MISMATCH", self.state.signed)
            name = record_of_file(holding.license) if holding.name == KEY else holding.name
            self.state.records[name] = ended

    def _rotate(self, login: Login, release: Mapping[str, object]) -> dict[str, Any]:
        """A used refresh token works for one more minute, so a lost reply is asked for at once."""
        self.desk.challenge()  # no token is risked on a desk that does not answer
        doubted, login.in_doubt = login.in_doubt, True
        self.save()  # in case this process ends before the answer is stored
        path, asked = "/api/auth/refresh", {"refresh_token": login.refresh_token, **release}
        for _ in range(_REFRESH_TRIES - 1):
            try:
                return self._call(path, asked)
            except (Unreachable, Untrusted):
                doubted = True
            except Refused:
                login.in_doubt = doubted  # a refusal spends nothing
                raise
        return self._call(path, asked)

    def _is_wearing_out(self, record: Record, license: License) -> bool:
        """Whether a fresh file would last longer, or would outlive an older pinned key."""
        ends_early = license.file_ends_at != license.ends_at and license.file_ends_at is not None
        aged = self.state.signed - license.issued_at >= DAY / 2
        return (ends_early and aged) or not self.keys.is_by_first(record.token)

    def _keep(self, name: str, token: str, key: str | None) -> None:
        """The file stays inside the state: as a `license.lic`, it would need no desk again."""
        self.keys.claims(token, LICENSE)
        now = self.state.signed
        earlier = self.state.records.get(name)
        legacy = bool(earlier and earlier.legacy and earlier.key == key)
        self.state.records[name] = Record(
            token, now, key=key, confirmed_at=now, legacy=legacy, clock_ahead=self._clock_ahead()
        )

    def _stored(self) -> list[License]:
        return [h.license for h in holdings.gather(list(self.state.records), self.keys, self.state)]

    def _seated_reading(self, licenses: Sequence[License]) -> Machine:
        """The reading by which the desk knows the first of these that is for this computer."""
        ours = (each.binding for each in licenses if each.binding.fits(self.machine))
        return next((binding.reading_of(self.machine) for binding in ours), self.machine)

    def _note_legacy_account(self) -> None:
        if LOGIN in self.state.records:
            with suppress(BadToken):
                license = holdings.holding(LOGIN, self.keys, self.state).license
                if license.customer and license.binding.needs_legacy(self.machine):
                    self.state.legacy_account = license.customer.casefold()

    def _file_of_legacy_seat(self, key: str, dongle: str | None) -> str | None:
        """The file of a seat that version 0.1 took here. A validation asks, as it takes no seat."""
        old = self.machine.legacy
        if old is None or old.id is None:
            return None
        asked = self._device(old, dongle=dongle) | {"license_key": key, "license_file": True}
        asked |= self._release()
        try:
            token: str = self._call(self.desk.route("validate"), asked)["license_file"]
        except Refused as refusal:
            # A block holds, unless the old name is one that its whole model shares.
            if refusal.code == "DEVICE_BLOCKED" and self.machine.hardware_hash:
                raise
            return None
        # The desk counts placeholders like any serial, so the seat may be a twin's.
        binding = License.from_file(self.keys.claims(token, LICENSE)).binding
        held = any(each.legacy and each.key == key for each in self.state.records.values())
        if binding.kind == "none":  # its file names no hardware to compare
            return token if held or tell_apart(self.machine.serials) else None
        return token if changed(binding, legacy=held).needs_legacy(self.machine) else None

    def _call_as_seated(
        self, route: str, bound: Binding, dongle: str | None, asked: Mapping[str, object]
    ) -> dict[str, Any]:
        """Ask about a seat. If the license names no computer, either reading may have taken it."""
        path, machine = self.desk.route(route), bound.reading_of(self.machine)
        if bound.hash is None and machine.legacy and machine.legacy.id:
            try:
                if machine.id:
                    return self._call(path, {**self._device(machine, bound, dongle), **asked})
            except Refused as refusal:
                if refusal.code not in _NOT_SEATED:
                    raise
            machine = machine.legacy
        return self._call(path, {**self._device(machine, bound, dongle), **asked})

    def _device(
        self, machine: Machine, bound: Binding | None = None, dongle: str | None = None
    ) -> dict[str, object]:
        """This computer, under the name that its seat has if it answers to that."""
        seat = bound.hash if bound and machine.answers_to(bound.hash) else None
        return {
            "machine_id": seat or hardware_id.id_of(machine),
            "machine_fingerprint": machine.components(bound.components if bound else self._known()),
            "hardware_hash": machine.hardware_hash,
            "dongle": dongle,
            "machine_name": hardware_id.computer_name(),
            "os_version": f"{platform.system()} {platform.release()}"[:255],
            "app_version": self.app_version,
        }

    def _known(self) -> Mapping[str, str] | None:
        """The components that a stored license names, since a restart can renumber the disks."""
        for name in (KEY, TRIAL):
            with suppress(KeyError, BadToken):
                claims = self.keys.claims(self.state.records[name].token, LICENSE)
                return License.from_file(claims).binding.components
        return None

    def _call(
        self,
        path: str,
        asked: Mapping[str, object] | None = None,
        *,
        bearer: str | None = None,
        limit: int = MAX_REPLY,
    ) -> dict[str, Any]:
        reply = self.desk.call(path, asked, bearer=bearer, limit=limit)
        self.state.note_reply(reply.at)
        return reply.data()
