"""What the kit remembers between runs."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any

from license_desk_client import times
from license_desk_client.license import License

# The names of the records that hold a license themselves. The others are about a `license.lic`.
KEY, TRIAL, LOGIN = "key", "trial", "login"

_LONG_AGO = times.from_seconds(0)


def record_of_file(license: License) -> str:
    """One for each seat, so that a colleague's file neither replaces nor revives this one."""
    return f"file:{license.id}:{license.binding.hash}:{license.binding.dongle}"


@dataclass(repr=False)
class Login:
    refresh_token: str
    subscription: dict[str, Any]
    binding: dict[str, Any]  # the computer as it was at the login
    in_doubt: bool = False  # the refresh token was sent, and no answer came


@dataclass(repr=False)
class Record:
    """One license, and the desk's last word on it."""

    token: str  # the newest license file, or a login's access token
    since: datetime  # when the customer got it
    key: str | None = None
    dropped: str | None = None  # the `license.lic` last read, which `token` may have replaced
    login: Login | None = None
    confirmed_at: datetime | None = None
    refusal: str | None = None
    refused_at: datetime = _LONG_AGO
    customer: str | None = None  # from an earlier file, since one fetched by its id names nobody
    legacy: bool = False  # whether version 0.1 stored it
    returned: bool = False  # its lease was given back, so asking for the status takes no new one
    clock_ahead: float = 0  # seconds by which this clock led the desk's when the file came

    def confirm(self, at: datetime) -> None:
        self.confirmed_at, self.refusal, self.returned = at, None, False

    def refuse(self, code: str, at: datetime) -> None:
        self.refusal, self.refused_at = code, at


@dataclass(repr=False)
class State:
    records: dict[str, Record] = field(default_factory=dict)
    withdrawn: dict[str, str] = field(default_factory=dict)  # the revocation list, by license id
    withdrawn_at: datetime = _LONG_AGO
    seen: datetime = _LONG_AGO  # the latest time so far; nothing is judged by an earlier one
    signed: datetime = _LONG_AGO  # the latest time that the desk has signed
    legacy_account: str | None = None  # whose seat goes by `Machine.legacy`, also after a logout

    def note_clock(self, now: datetime) -> None:
        self.seen = max(self.seen, now)

    def note_reply(self, at: datetime) -> None:
        """A reply to a fresh nonce is the true time, whatever this clock has shown before."""
        self.seen = self.signed = at

    def note_file(self, issued_at: datetime, now: datetime) -> None:
        """A file newer than all before it is how the true time crosses an air gap.

        It could have been held back for the purpose, so when it turns time back, whatever needs
        online checks needs a new one.
        """
        if issued_at <= self.signed:
            return
        self.signed, believed = issued_at, max(issued_at, now)
        if self.seen - believed > times.DAY:
            self.seen = believed
            for record in self.records.values():
                record.confirmed_at = None
        self.note_clock(believed)

    def note_revocations(self, claims: dict[str, Any], *, live: bool) -> None:
        """An older list never replaces a newer. Of two from one second, the live one is later."""
        issued_at = times.from_seconds(claims["iat"])
        if issued_at > self.withdrawn_at or (live and issued_at == self.withdrawn_at):
            kinds = ("suspended", "cancelled", "revoked")
            self.withdrawn = {each: kind for kind in kinds for each in claims.get(kind, ())}
            self.withdrawn_at = issued_at

    def to_bytes(self) -> bytes:
        return json.dumps(asdict(self), default=datetime.isoformat).encode()

    @classmethod
    def from_bytes(cls, content: bytes) -> State:
        saved = json.loads(content)
        return cls(
            records={name: _record(each) for name, each in saved["records"].items()},
            withdrawn=saved["withdrawn"],
            withdrawn_at=times.from_text(saved["withdrawn_at"]),
            seen=times.from_text(saved["seen"]),
            signed=times.from_text(saved["signed"]),
            legacy_account=saved.get("legacy_account"),
        )


def _record(saved: dict[str, Any]) -> Record:
    return Record(
        token=saved["token"],
        since=times.from_text(saved["since"]),
        key=saved["key"],
        dropped=saved["dropped"],
        login=Login(**saved["login"]) if saved["login"] else None,
        confirmed_at=times.optional(saved["confirmed_at"]),
        refusal=saved["refusal"],
        refused_at=times.from_text(saved["refused_at"]),
        customer=saved.get("customer"),
        legacy=saved.get("legacy", True),
        returned=saved.get("returned", False),
        clock_ahead=saved.get("clock_ahead", 0),
    )
