"""Whether the program is licensed, why not, and what it may do."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from datetime import datetime
from enum import Enum
from pathlib import Path

from license_desk_client.license import License


class Reason(Enum):
    """Branch or translate on the name. The value is English for the customer."""

    OK = "The license is valid."
    DEVELOPMENT = "Development mode is on, so no license is checked."
    NO_LICENSE = "There is no license on this computer."
    UNREADABLE = "The license file, or its folder, cannot be opened by this user."
    DAMAGED = "The license file is damaged. Save it again just as you received it."
    BAD_SIGNATURE = "The license file was changed, or is not from this program's vendor."
    WRONG_PRODUCT = "The license file is for another product."
    WRONG_MACHINE = "The license is for another computer."
    NEEDS_ROOT = (
        "The license is tied to serial numbers that only root can read here. "
        "Run the program as root, or have the license moved to this user's hardware id."
    )
    DONGLE_MISSING = "Plug in the USB drive that the license is tied to."
    EXPIRED = "The license has ended."
    FILE_EXPIRED = "The license file has run out. Go online, or ask for a fresh one."
    LEASE_EXPIRED = "The floating seat has run out. Connect to the internet and try again."
    UPDATES_EXPIRED = (
        "This version came out after the license's updates ended. "
        "Renew the license, or use an earlier version."
    )
    NEEDS_ONLINE = "The license has to be checked online. Connect to the internet and try again."
    CLOCK_SET_BACK = (
        "This computer's clock is behind a time that it has shown before. Set it right. "
        "If it is right, go online or ask for a fresh license file."
    )
    REVOKED = "The license has been revoked."
    SUSPENDED = "The license is suspended."
    CANCELLED = "The license has been cancelled."
    UNKNOWN_LICENSE = "The license server no longer knows this license or its key."
    NO_SEAT = "This computer no longer has a seat on the license."
    BLOCKED = "This computer is blocked."
    LOGGED_OUT = "The login has ended. Log in again."
    FEATURE_MISSING = "The license does not include this feature."


@dataclass(frozen=True)
class Status:
    """True if valid. One that is not valid has no features, limits or tier."""

    reason: Reason
    license: License | None = None  # also when it is not valid, so that it can be shown
    days_left: int | None = 0  # rounded up; None for a lifetime
    offline_until: datetime | None = None  # when it locks unless the desk is heard from
    dongle_present: bool = False
    hardware_id: Path | None = None  # the file to send, where sending it could help
    bot: str | None = None  # the link to the vendor's bot, to which it can be sent

    @property
    def valid(self) -> bool:
        return self.reason in (Reason.OK, Reason.DEVELOPMENT)

    def __bool__(self) -> bool:
        return self.valid

    @property
    def updates_until(self) -> datetime | None:
        """The last moment whose releases the license covers. None with no license or no limit."""
        return self.license.updates_until if self.license else None

    @property
    def message(self) -> str:
        why = self.reason.value
        if self.reason is Reason.UPDATES_EXPIRED and self.updates_until:
            why += f" The license covers the releases made until {self.updates_until:%Y-%m-%d}."
        if self.hardware_id is None:
            return why
        vendor = f"the vendor's Telegram bot at {self.bot}" if self.bot else "the vendor"
        return (
            f"{why} To get a license, send {self.hardware_id} to {vendor}, "
            "and put the license.lic that comes back in the same folder."
        )

    @property
    def tier(self) -> str | None:
        return self.license.tier if self.valid and self.license else None

    @property
    def features(self) -> frozenset[str]:
        """The names of those that are on."""
        return self.license.features_on if self.valid and self.license else frozenset()

    def has(self, feature: str) -> bool:
        return self.reason is Reason.DEVELOPMENT or feature in self.features

    def has_any(self, *features: str) -> bool:
        return any(map(self.has, features))

    def has_all(self, *features: str) -> bool:
        return self.valid and all(map(self.has, features))

    def limit(self, name: str, default: int = 0) -> int:
        """The plan's limit, or `default` if it sets none or there is no valid license."""
        if self.reason is Reason.DEVELOPMENT:
            return sys.maxsize
        return self.license.limits.get(name, default) if self.valid and self.license else default
