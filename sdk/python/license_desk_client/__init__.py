"""Protect a program with licenses from License Desk. Start at `Licensing`."""

from license_desk_client.binding import Binding
from license_desk_client.client import Licensing
from license_desk_client.desk import Registration
from license_desk_client.errors import (
    LeaseLost,
    LicenseError,
    NotLicensed,
    Refused,
    Unreachable,
    Untrusted,
)
from license_desk_client.impostors import ServerReport
from license_desk_client.leases import Lease
from license_desk_client.license import License
from license_desk_client.machine import Drive, Machine
from license_desk_client.status import Reason, Status
from license_desk_client.watch import Watch

__all__ = [
    "Binding",
    "Drive",
    "Lease",
    "LeaseLost",
    "License",
    "LicenseError",
    "Licensing",
    "Machine",
    "NotLicensed",
    "Reason",
    "Refused",
    "Registration",
    "ServerReport",
    "Status",
    "Unreachable",
    "Untrusted",
    "Watch",
]
