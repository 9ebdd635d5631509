"""Calls to the desk. A reply counts only if it is the desk's own, fresh answer to that call."""

from __future__ import annotations

import hashlib
import json
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from license_desk_client import times
from license_desk_client.errors import LicenseError, Refused, Unreachable, Untrusted
from license_desk_client.keys import PinnedKeys
from license_desk_client.transport import Response, Transport

MAX_REQUEST = 64 * 1024
MAX_REPLY = 256 * 1024


@dataclass(frozen=True, repr=False)
class Reply:
    at: datetime  # by the desk's clock
    status: int
    body: dict[str, Any]

    def data(self) -> dict[str, Any]:
        """What a success holds. Raises `Refused` for anything else."""
        if self.status == 200:
            return dict(self.body.get("data", self.body))
        raise Refused(
            self.body.get("message", "The license server refused."),
            self.body.get("error_code", f"HTTP_{self.status}"),
            self.body.get("purchase_url"),
            times.optional(self.body.get("retry_at")),
            self.body.get("moves_left", 0),
            times.optional(self.body.get("updates_until")),
        )


@dataclass(frozen=True)
class Registration:
    """How the desk sees this computer. It grants nothing."""

    device_status: str  # pending, trial, licensed, expired or blocked
    is_new: bool
    has_license: bool
    can_start_trial: bool
    purchase_url: str | None


class Desk:
    def __init__(self, transport: Transport, keys: PinnedKeys, clock: times.Clock) -> None:
        self.host = transport.host
        self._transport, self._keys, self._clock = transport, keys, clock

    def route(self, name: str) -> str:
        return f"/api/v1/{self._keys.product}/{name}"

    def call(
        self,
        path: str,
        fields: Mapping[str, object] | None = None,
        *,
        bearer: str | None = None,
        limit: int = MAX_REPLY,
    ) -> Reply:
        """POST the fields, or GET if there are none."""
        method, body = ("GET", b"") if fields is None else ("POST", json.dumps(fields).encode())
        if len(body) > MAX_REQUEST:
            raise LicenseError("That is too long to send to the license server.")
        nonce = secrets.token_hex(16)
        headers = {
            "Content-Type": "application/json",
            "User-Agent": "license-desk-client",
            "X-License-Key-Id": self._keys.first_id,
            "X-License-Nonce": nonce,
            **({"Authorization": f"Bearer {bearer}"} if bearer else {}),
        }
        response = self._transport.send(method, path, headers, body, limit)
        at = self._signed_at(response, nonce, f"{method} {path}", body)
        return Reply(at, response.status, json.loads(response.body))

    def challenge(self) -> None:
        """Have the desk sign something that it cannot have seen before."""
        challenge, now = secrets.token_hex(32), int(self._clock().timestamp())
        asked = {"challenge": challenge, "timestamp": now}
        signature = self.call(self.route("verify-server"), asked).data().get("signature", "")
        lines = ("license-desk-challenge", self._keys.product, challenge, now)
        if not self._keys.signed(signature, *lines):
            raise Untrusted("The server failed the challenge.")

    def _signed_at(self, response: Response, nonce: str, asked: str, sent: bytes) -> datetime:
        stamp = response.headers.get("X-License-Timestamp", "")
        signature = response.headers.get("X-License-Signature", "")
        if not signature and (response.status == 429 or response.status >= 500):
            # A proxy in front of a desk that is down answers so.
            raise Unreachable(f"The license server cannot be reached: HTTP {response.status}.")
        digests = (hashlib.sha256(each).hexdigest() for each in (sent, response.body))
        # Our own nonce goes in, not the reply's, so a recorded reply fails here.
        lines = ("license-desk-response", stamp, nonce, asked, response.status, *digests)
        if not self._keys.signed(signature, *lines):
            raise Untrusted("The answer did not come from this program's license server.")
        at = times.from_seconds(int(stamp))
        if abs(at - self._clock()) > times.SKEW:
            raise Untrusted(
                "This computer's clock is over five minutes from the license server's, "
                f"which says {at:%Y-%m-%d %H:%M} UTC."
            )
        return at
