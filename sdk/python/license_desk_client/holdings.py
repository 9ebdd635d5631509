"""Finding the licenses that this computer holds: files, an activation, a trial and a login."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path

from license_desk_client import files, times, token_files
from license_desk_client.binding import Binding
from license_desk_client.keys import ACCESS, LICENSE, REVOCATIONS, BadToken, PinnedKeys
from license_desk_client.license import License
from license_desk_client.state import KEY, TRIAL, Record, State, record_of_file
from license_desk_client.status import Reason

OFFLINE = timedelta(days=7)

# The refusals that are about the license. Any other, such as a 429, changes nothing.
ENDINGS = {
    "INVALID_LICENSE": Reason.UNKNOWN_LICENSE,
    "LICENSE_REVOKED": Reason.REVOKED,
    "LICENSE_SUSPENDED": Reason.SUSPENDED,
    "LICENSE_EXPIRED": Reason.EXPIRED,
    "SUBSCRIPTION_EXPIRED": Reason.EXPIRED,
    "DEVICE_MISMATCH": Reason.NO_SEAT,
    "MAX_ACTIVATIONS": Reason.NO_SEAT,
    "DEVICE_BLOCKED": Reason.BLOCKED,
    "ACCOUNT_DISABLED": Reason.LOGGED_OUT,
    "INVALID_TOKEN": Reason.LOGGED_OUT,
}
UPDATES_EXPIRED = "UPDATES_EXPIRED"  # no ending: it is about one release, and older ones still work
_WITHDRAWN = {"revoked": Reason.REVOKED, "suspended": Reason.SUSPENDED}
_SUBSCRIPTION = {"active": None, "expired": Reason.EXPIRED}

log = logging.getLogger(__package__)


@dataclass(frozen=True)
class Holding:
    """A license with all that has been signed about it."""

    name: str  # of its record
    license: License
    ended: Reason | None
    tethered: bool  # whether it needs the desk every 7 days
    offline_until: datetime | None


def read_folders(
    folders: Sequence[Path], keys: PinnedKeys, state: State, now: datetime
) -> tuple[list[str], Reason | None]:
    """Take in what has been dropped there.

    Returns the names of the license files' records, and what is wrong with a file, if anything.
    """
    names, fault = [], None
    for folder in folders:
        _read_revocations(folder / files.REVOCATIONS, keys, state)
        try:
            token = token_files.read_token(folder / files.LICENSE, token_files.MAX_LICENSE)
            if token is not None:
                names.append(_note_file(token, keys, state, now))
        except BadToken as bad:
            fault = fault or bad.reason
    return names, fault


def gather(file_names: Sequence[str], keys: PinnedKeys, state: State) -> list[Holding]:
    """Best first: paid ones before trials, then the one that the customer got last."""
    held = []
    for name, record in state.records.items():
        if record.login or name in (KEY, TRIAL, *file_names):
            try:
                held.append(holding(name, keys, state))
            except BadToken:
                log.warning("a stored license is signed by a key that is no longer pinned")
    held.sort(key=lambda h: (not h.license.trial, state.records[h.name].since), reverse=True)
    return held


def holding(name: str, keys: PinnedKeys, state: State) -> Holding:
    record = state.records[name]
    confirmed_at = record.confirmed_at
    offline_until = confirmed_at and confirmed_at + OFFLINE
    ended = ENDINGS[record.refusal] if record.refusal else None
    if login := record.login:
        claims = keys.claims(record.token, ACCESS)
        license = License.from_login(claims, login.subscription, Binding.from_claim(login.binding))
        offline_until = confirmed_at and times.from_text(claims["offline_until"])
        ended = ended or _SUBSCRIPTION.get(claims["subscription_status"], Reason.CANCELLED)
    else:
        license = License.from_file(keys.claims(record.token, LICENSE))
        license = replace(license, customer=license.customer or record.customer)
    license = replace(license, binding=replace(license.binding, legacy=record.legacy))
    last_good = max(license.issued_at, confirmed_at or license.issued_at)
    if license.id in state.withdrawn and state.withdrawn_at >= last_good:
        ended = _WITHDRAWN.get(state.withdrawn[license.id], Reason.CANCELLED)
    if license.lease_minutes and (lease_end := license.file_ends_at or offline_until):
        # A clock may be five minutes fast, which is longer than a short lease.
        lease_end += timedelta(seconds=record.clock_ahead)
        ended = ended or (Reason.NO_SEAT if record.returned else None)
        return Holding(name, license, ended, True, lease_end)
    tethered = license.online or name in (KEY, TRIAL)
    return Holding(name, license, ended, tethered, offline_until if tethered else None)


def _note_file(token: str, keys: PinnedKeys, state: State, now: datetime) -> str:
    license = License.from_file(keys.claims(token, LICENSE))
    state.note_file(license.issued_at, now)
    name = record_of_file(license)
    record = state.records.setdefault(name, Record(token, since=license.issued_at))
    if token != record.dropped:
        record.dropped = token
        if not _is_newer(record.token, license, keys):
            record.token = token
    if license.issued_at > record.refused_at:
        record.refusal = None  # the desk issues files only for a good seat
    return name


def _is_newer(token: str, than: License, keys: PinnedKeys) -> bool:
    """So that an old file, put back, does not undo a shortened term."""
    try:
        return License.from_file(keys.claims(token, LICENSE)).issued_at > than.issued_at
    except BadToken:
        return False


def _read_revocations(path: Path, keys: PinnedKeys, state: State) -> None:
    try:
        if token := token_files.read_token(path, token_files.MAX_REVOCATIONS):
            state.note_revocations(keys.claims(token, REVOCATIONS), live=False)
    except BadToken as bad:
        log.warning("%s is ignored: %s", path, bad.reason.name)
