"""The rules: whether a license unlocks the program here and now. Nothing here reads or asks."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime

from license_desk_client.binding import Binding
from license_desk_client.holdings import Holding
from license_desk_client.machine import Machine
from license_desk_client.status import Reason, Status
from license_desk_client.times import DAY, SKEW

_CLOCK_SLACK = DAY  # a wrong time zone, or a clock that another system keeps in local time


@dataclass(frozen=True)
class Moment:
    clock: datetime
    seen: datetime  # the latest time known so far
    released_at: datetime | None = None  # of the program that is running

    @property
    def now(self) -> datetime:
        return max(self.clock, self.seen)


@dataclass(frozen=True)
class Fit:
    """How a binding stands with the hardware that is present."""

    objection: Reason | None
    dongle_present: bool

    @classmethod
    def of(cls, binding: Binding, machine: Machine, dongles: Collection[str]) -> Fit:
        here, plugged = binding.fits(machine), binding.dongle in dongles
        if binding.is_met(machine=here, dongle=plugged):
            return cls(None, plugged)
        if binding.is_met(machine=here, dongle=True):
            return cls(Reason.DONGLE_MISSING, plugged)
        hidden = binding.could_fit_as_root(machine)
        return cls(Reason.NEEDS_ROOT if hidden else Reason.WRONG_MACHINE, plugged)


def best(held: Sequence[tuple[Holding, Fit]], fault: Reason | None, moment: Moment) -> Status:
    """The first license that is valid, or else the failure that matters most to the customer."""
    judged = [judge(holding, fit, moment) for holding, fit in held]
    paid = [status for status in judged if status.license and not status.license.trial]
    faulty = [Status(fault)] if fault else []
    return next(iter([*filter(None, judged), *paid, *faulty, *judged]), Status(Reason.NO_LICENSE))


def judge(holding: Holding, fit: Fit, moment: Moment) -> Status:
    end = holding.license.ends_at
    too_new = None if holding.license.covers(moment.released_at) else Reason.UPDATES_EXPIRED
    return Status(
        reason=fit.objection or holding.ended or too_new or _too_late(holding, moment) or Reason.OK,
        license=holding.license,
        days_left=max(-((moment.now - end) // DAY), 0) if end else None,
        offline_until=holding.offline_until,
        dongle_present=fit.dongle_present,
    )


def _too_late(holding: Holding, moment: Moment) -> Reason | None:
    license, now = holding.license, moment.now
    if not (license.ends_at or license.file_ends_at or holding.tethered):
        return None  # time is nothing to it, so a dead clock battery locks nobody out
    slack = min(license.lease_length or _CLOCK_SLACK, _CLOCK_SLACK)
    if now - moment.clock > max(slack, SKEW):
        return Reason.CLOCK_SET_BACK  # or time would stand still for as long as it stays back
    if license.ends_at and license.ends_at <= now:
        return Reason.EXPIRED
    if license.lease_minutes and holding.offline_until:
        return Reason.LEASE_EXPIRED if holding.offline_until <= now else None
    if license.file_ends_at and license.file_ends_at <= now:
        return Reason.FILE_EXPIRED
    if holding.tethered and (holding.offline_until is None or holding.offline_until <= now):
        return Reason.NEEDS_ONLINE
    return None
