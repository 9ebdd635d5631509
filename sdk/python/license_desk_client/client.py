"""`Licensing`: all that a program asks of the kit."""

from __future__ import annotations

import logging
import os
import re
import ssl
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import Callable, overload

from license_desk_client import files, guards, hardware, impostors, times, token_files
from license_desk_client.desk import Desk, Registration
from license_desk_client.errors import LicenseError, NotLicensed
from license_desk_client.guards import RAISE, Function, Guard
from license_desk_client.keeper import Keeper
from license_desk_client.keys import LICENSE, BadToken, PinnedKeys
from license_desk_client.leases import Lease
from license_desk_client.license import License
from license_desk_client.machine import Drive, Machine
from license_desk_client.status import Reason, Status
from license_desk_client.times import Clock, system_clock
from license_desk_client.transport import Transport
from license_desk_client.verdict import Fit
from license_desk_client.watch import RECHECK, Watch

_PRODUCT = re.compile(r"[a-z0-9][a-z0-9_-]{0,23}")
_DEVELOPMENT = Status(Reason.DEVELOPMENT, days_left=None)

log = logging.getLogger(__package__)


class Licensing:
    """One product's license on this computer. Safe across threads; making one reads nothing.

    `public_key` is the output of `license-desk keys public desk`, or several such keys.
    Without a `url`, the kit never touches the network.
    `app_released_at` is this version's date, which a license's `updates_until` must reach.
    """

    def __init__(
        self,
        product: str,
        public_key: str | bytes | Iterable[str | bytes],
        *,
        url: str | None = None,
        bot: str | None = None,
        folder: str | os.PathLike[str] | None = None,
        app_version: str | None = None,
        app_released_at: date | str | None = None,
        timeout: float = 10,
        tls: ssl.SSLContext | None = None,
        development: bool = False,
        clock: Clock = system_clock,
        read_machine: Callable[[], Machine] = hardware.read_machine,
        read_drives: Callable[[], Sequence[Drive]] = hardware.read_drives,
    ) -> None:
        if not _PRODUCT.fullmatch(product):
            raise ValueError("the product is its short name in the catalog, such as moniplan")
        if not isinstance(development, bool):  # "0" or "false" from a setting would be true
            raise TypeError("development is True or False")
        folders = [Path(folder).absolute()] if folder else files.usual_folders(product)
        self.product, self.folder = product, folders[0]
        self._development, self._read_drives = development, read_drives
        self._clock = clock
        self._keys = PinnedKeys(public_key, product)
        self._desk = Desk(Transport(url, timeout, tls), self._keys, clock) if url else None
        self._keeper = Keeper(
            keys=self._keys,
            desk=self._desk,
            folders=folders,
            clock=clock,
            read_machine=read_machine,
            read_drives=read_drives,
            app_version=app_version,
            released_at=None if app_released_at is None else times.in_utc(app_released_at),
            bot=bot if not bot or "/" in bot else f"https://t.me/{bot.lstrip('@')}",
        )
        if development:
            log.warning("development mode: no license of %s is checked", product)

    def __repr__(self) -> str:
        return f"Licensing({self.product!r})"

    # Asking

    @property
    def status(self) -> Status:
        """From memory, as a rule. It looks again when an hour old, or when time runs out."""
        return _DEVELOPMENT if self._development else self._keeper.status()

    def check(self) -> Status:
        """Read the files and drives now, and validate with the desk. Outages raise nothing."""
        return _DEVELOPMENT if self._development else self._keeper.look(insist=True)

    @property
    def problem(self) -> LicenseError | None:
        """Why the last online check gave no verdict, if it gave none."""
        return self._keeper.problem

    def watch(self, on_change: Callable[[Status], object], every: timedelta = RECHECK) -> Watch:
        """`check` in the background, and call back from that thread when the outcome changes."""
        return Watch(self.check, on_change, every, self.status)

    # Guarding

    def require(self, *features: str) -> Status:
        """Raise `NotLicensed` unless the license is valid and has all of these."""
        return guards.demand(self.status, features)

    @overload
    def needs_license(self, function: Function, /) -> Function: ...
    @overload
    def needs_license(self, /, *, default: object = RAISE) -> Guard: ...
    def needs_license(
        self, function: Function | None = None, /, *, default: object = RAISE
    ) -> Function | Guard:
        """Decorate a function to raise `NotLicensed`, or return `default`, when not licensed."""
        guard = self._guard((), default)
        return guard if function is None else guard(function)

    def needs_feature(self, feature: str, /, *more: str, default: object = RAISE) -> Guard:
        """As `needs_license`, and the license must have all of these."""
        if not isinstance(feature, str):  # used bare, it would replace the function in silence
            raise TypeError('name the feature: @needs_feature("export")')
        return self._guard((feature, *more), default)

    # Across an air gap

    @property
    def machine(self) -> Machine:
        return self._keeper.machine

    def drives(self) -> Sequence[Drive]:
        """The USB drives that are plugged in and could serve as a dongle."""
        return [drive for drive in self._read_drives() if not drive.is_legacy]

    def write_hardware_id(
        self, path: str | os.PathLike[str] | None = None, *, drive: Drive | None = None
    ) -> Path:
        """The kit does this by itself, in `folder`, whenever a new license file could help."""
        return self._keeper.write_hardware_id(Path(path) if path else None, drive)

    def install(self, content: str | bytes) -> Status:
        """Save a pasted or picked `license.lic`. One that cannot work replaces nothing."""
        raw = content.encode(errors="replace") if isinstance(content, str) else content
        try:
            token = token_files.token_in(raw) if len(raw) <= token_files.MAX_LICENSE else ""
            license = License.from_file(self._keys.claims(token, LICENSE))
        except BadToken as bad:
            raise NotLicensed(Status(bad.reason)) from None
        objection = Fit.of(license.binding, self.machine, ()).objection
        if objection and objection is not Reason.DONGLE_MISSING:
            raise NotLicensed(Status(objection, license))
        if license.file_ends_at and license.file_ends_at <= self._clock() and self.status:
            has_ended = license.ends_at and license.ends_at <= self._clock()
            raise NotLicensed(Status(Reason.EXPIRED if has_ended else Reason.FILE_EXPIRED, license))
        files.write(self.folder / files.LICENSE, f"{token}\n".encode())
        self._keeper.forget()
        return self.status

    # Online. Each of these can raise `Refused`, `Unreachable` or `Untrusted`.

    def register(self) -> Registration:
        with self._keeper.errands() as errands:
            return errands.register()

    def start_trial(self, *, drive: Drive | None = None) -> Status:
        """Start this computer's trial, or get the running one again."""
        with self._keeper.errands() as errands:
            errands.start_trial(self._dongle(drive))
        return self.status

    def activate(self, key: str, *, drive: Drive | None = None, replace: bool = False) -> Status:
        """Take a seat. A plan with a dongle takes `drive`, or else the only one plugged in.

        With `replace`, a full license moves its stalest seat here, as one of the plan's moves.
        """
        with self._keeper.errands() as errands:
            errands.activate(key.strip(), self._dongle(drive), replace)
        return self.status

    def deactivate(self, key: str | None = None) -> Status:
        """Give the seat up, as one of the plan's moves. A `license.lic` needs its `key`."""
        with self._keeper.errands() as errands:
            errands.deactivate(self._keeper.held(errands.state), key, self._read_drives())
        return self.status

    def lease(
        self,
        key: str | None = None,
        *,
        on_lost: Callable[[LicenseError], object] | None = None,
        drive: Drive | None = None,
    ) -> Lease:
        """Hold a floating seat for the length of a `with` block. No `key` means the stored one.

        On a license that does not float, the block activates and watches, and keeps the seat.
        """
        keeper = None if self._development else self._keeper
        return Lease(keeper, key, lambda: self._dongle(drive), on_lost, self._clock)

    def log_in(self, email: str, password: str, *, replace: bool = False) -> Status:
        """Unlock by an account's subscription. The password is sent once and not kept."""
        with self._keeper.errands() as errands:
            errands.log_in(email, password, replace)
        return self.status

    def log_out(self) -> Status:
        with self._keeper.errands() as errands:
            errands.log_out()
        return self.status

    def inspect_server(
        self,
        networks: Iterable[str] = (),
        *,
        hosts: str | os.PathLike[str] | None = None,
        resolve: impostors.Resolver = impostors.system_resolver,
    ) -> impostors.ServerReport:
        """Challenge the server, and see whether its name leads outside your `networks`."""
        if self._desk is None:
            raise LicenseError("This program has no license server to ask.")
        path = Path(hosts) if hosts else impostors.system_hosts()
        return impostors.inspect(self._desk, networks, path, resolve)

    def _guard(self, features: Sequence[str], default: object) -> Guard:
        return Guard(lambda: self.status, self._known_status, features, default)

    def _known_status(self) -> Status | None:
        return _DEVELOPMENT if self._development else self._keeper.known_status()

    def _dongle(self, chosen: Drive | None) -> str | None:
        drives = [chosen] if chosen else self.drives()
        return drives[0].id if len(drives) == 1 else None
