"""What the kit raises. No message holds a key, a token or a password."""

from __future__ import annotations

from datetime import datetime

from license_desk_client.status import Status


class LicenseError(Exception):
    """Its text can be shown to the customer."""


class NotLicensed(LicenseError):
    """There is no good license, or it lacks a feature. `status.reason` says which."""

    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status

    @property
    def updates_until(self) -> datetime | None:
        """The last moment whose releases the license covers, as on `status`."""
        return self.status.updates_until

    def __str__(self) -> str:
        return self.status.message


class LeaseLost(NotLicensed):
    """A `Lease` is not held. `cause` is the refusal or outage that ended it, if one did."""

    def __init__(self, status: Status, cause: LicenseError | None = None) -> None:
        super().__init__(status)
        self.cause = cause


class Unreachable(LicenseError):
    """No whole answer came in time. That says nothing about the license."""


class Untrusted(LicenseError):
    """An answer came, but it is not the desk's answer to this request, so it counts as none."""


class Refused(LicenseError):
    """The desk's signed no. `code` is the API's `error_code`.

    `updates_until` comes with `UPDATES_EXPIRED`, unless the desk is too old to send it.
    """

    def __init__(
        self,
        message: str,
        code: str,
        purchase_url: str | None = None,
        retry_at: datetime | None = None,
        moves_left: int = 0,
        updates_until: datetime | None = None,
    ) -> None:
        super().__init__(message, code)
        self.message = message
        self.code = code
        self.purchase_url = purchase_url
        self.retry_at = retry_at
        self.moves_left = moves_left
        self.updates_until = updates_until

    @property
    def can_replace(self) -> bool:
        """Whether all seats are taken, and asking again with `replace=True` could move one."""
        return self.moves_left > 0

    def __str__(self) -> str:
        return self.message
