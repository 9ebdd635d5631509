"""Holding a floating seat for the length of a `with` block."""

from __future__ import annotations

import logging
import math
import threading
from contextlib import ExitStack
from dataclasses import replace
from datetime import datetime
from time import monotonic
from typing import Callable

from license_desk_client.errors import LeaseLost, LicenseError, NotLicensed, Refused
from license_desk_client.holdings import ENDINGS, UPDATES_EXPIRED
from license_desk_client.keeper import Keeper, Renewal
from license_desk_client.status import Reason, Status
from license_desk_client.times import Clock
from license_desk_client.watch import RECHECK

# In seconds.
_TICK = 1.0  # a timer stands still while the computer sleeps, so the clock is read this often
_SOONEST_RETRY, _LATEST_RETRY = 5, 60
_PATIENCE = 30  # for the network to come back after a sleep; nothing is unlocked meanwhile

_AN_ANSWER_HELPS = (
    Reason.LEASE_EXPIRED,
    Reason.FILE_EXPIRED,
    Reason.NEEDS_ONLINE,
    Reason.CLOCK_SET_BACK,
)

log = logging.getLogger(__package__)


class Lease:
    """A seat that is taken on entry, renewed from a daemon thread, and returned on exit.

    Time is up when either clock says so: the wall clock counts a sleep, and the monotonic one
    cannot be set back. A lost lease stays lost; a new block takes a new one.
    """

    def __init__(
        self,
        keeper: Keeper | None,  # None in development mode
        key: str | None,
        dongle: Callable[[], str | None],
        on_lost: Callable[[LicenseError], object] | None,
        clock: Clock,
    ) -> None:
        self.cause: LicenseError | None = None  # why it was lost
        self.expires_at: datetime | None = None  # unless it is renewed; None for never
        self._keeper, self._key, self._dongle = keeper, key and key.strip(), dongle
        self._on_lost, self._clock = on_lost, clock
        self._status = Status(Reason.NO_SEAT)
        self._lock, self._over, self._presence = threading.Lock(), threading.Event(), ExitStack()
        self._entered = False
        self._passed_over: dict[str | None, str] = {}  # the stored key, by its license's id
        self._asked_at, self._asked_tick = clock(), monotonic()
        self._pause = self._deadline = math.inf
        self._failing_since: float | None = None

    @property
    def held(self) -> bool:
        """Whether the seat is this computer's now. It never waits."""
        return self._status.valid and not self._over.is_set() and not self._has_run_out()

    @property
    def lost(self) -> bool:
        return self.cause is not None

    def require(self) -> None:
        """Raise `LeaseLost` unless it is held. One that ran out in a sleep is asked for first."""
        if not self.held and self._is_due():
            self.renew()
        if not self.held:
            reason = Reason.NO_SEAT if self._over.is_set() else Reason.LEASE_EXPIRED
            status = replace(self._status, reason=reason) if self._status else self._status
            raise LeaseLost(status, self.cause) from self.cause

    def renew(self) -> None:
        """Ask the desk now, as the thread does by itself. See `held` and `lost` for the outcome."""
        with self._lock:
            if not self._entered or self._over.is_set():
                return
            cause = self._note(self._ask(first=False))
            if cause is None:
                return
            self._leave(tell_desk=isinstance(cause, NotLicensed))
            self.cause = cause
        try:
            if self._on_lost:
                self._on_lost(cause)
        except Exception:
            log.exception("the on_lost callback failed")

    def __enter__(self) -> Lease:
        with self._lock:
            if self._entered:
                raise RuntimeError("a lease serves one block; call lease() again for another")
            renewal = self._ask(first=True)
            self._entered = True
            cause = self._note(renewal)
            if cause or not self.held:
                if renewal.problem is None:
                    self._leave(tell_desk=True)
                self._over.set()  # after a refusal, a seat that was here stays as it was
                self._presence.close()
                raise cause or renewal.problem or NotLicensed(renewal.status)
        threading.Thread(target=self._run, name="license-desk-lease", daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:  # the thread is not joined, as its callback may be waiting for this one
            if not self._over.is_set():
                self._leave(tell_desk=True)

    def _run(self) -> None:
        while not self._over.wait(_TICK):
            try:
                if self._is_due():
                    self.renew()
            except Exception:
                log.exception("the lease was not renewed, and will be tried again")

    def _is_due(self) -> bool:
        by_the_wall = abs((self._clock() - self._asked_at).total_seconds())
        return max(by_the_wall, monotonic() - self._asked_tick) >= self._pause

    def _has_run_out(self) -> bool:
        end = self.expires_at
        return monotonic() >= self._deadline or (end is not None and self._clock() >= end)

    def _ask(self, *, first: bool) -> Renewal:
        keeper = self._keeper
        if keeper is None:
            return Renewal(Status(Reason.DEVELOPMENT, days_left=None), None, self._clock())
        if first and self._key is None and (stored := keeper.stored_key()):
            return self._take_stored(keeper, stored)
        if self._key is None:
            renewal = keeper.renew_best(insist=not first)
            if renewal.status and (key := self._passed_over.get(_id_of(renewal.status))):
                return self._take_stored(keeper, key)  # so that its seat is returned
            return renewal
        if first:
            return keeper.take_lease(self._key, self._dongle(), self._presence)
        return keeper.renew_lease(self._key, self._dongle())

    def _take_stored(self, keeper: Keeper, key: str) -> Renewal:
        """The key's seat or, if the key is of no use, any other license here that is."""
        renewal = keeper.take_lease(key, self._dongle(), self._presence)
        if not renewal.status and renewal.has_others:
            other = keeper.renew_best(insist=False)
            if other.status:
                self._presence.close()
                self._passed_over[_id_of(renewal.status)] = key
                return replace(other, problem=None)  # that was the key's
        self._key = key
        return renewal

    def _note(self, renewal: Renewal) -> LicenseError | None:
        """Take in the outcome and set the next try. Returns the cause, if the lease is lost."""
        status, problem, tick = renewal.status, renewal.problem, monotonic()
        end = _end_of(status)
        if problem is None or end != self.expires_at:  # another process may have renewed it
            self._deadline = tick + (end - renewal.now).total_seconds() if end else math.inf
        self.expires_at = end
        self._status = status if status.license else replace(status, license=self._status.license)

        length = status.license.lease_length if status.license else None
        pause = (min(length / 3, RECHECK) if length else RECHECK).total_seconds()
        pause = min(pause / 4, _LATEST_RETRY) if problem else pause
        left = min(self._deadline - tick, (end - renewal.now).total_seconds() if end else math.inf)
        self._pause = max(min(pause, left), _SOONEST_RETRY)
        self._asked_at, self._asked_tick = self._clock(), tick

        if problem is None:
            self._failing_since = None
            return None if status else NotLicensed(status)
        if _is_final(problem) or not (status or status.reason in _AN_ANSWER_HELPS):
            return problem
        if self._failing_since is None:
            self._failing_since = tick
        return None if self.held or tick - self._failing_since < _PATIENCE else problem

    def _leave(self, *, tell_desk: bool) -> None:
        self._over.set()
        self._presence.close()
        license = self._status.license
        try:
            if self._keeper and self._key and license and license.lease_minutes:
                self._keeper.leave_lease(self._key, license, tell_desk=tell_desk)
        except Exception as error:
            log.info("the lease was not returned, and will lapse by itself: %s", error)


def _id_of(status: Status) -> str | None:
    return status.license.id if status.license else None


def _end_of(status: Status) -> datetime | None:
    """When a status stops being valid, unless the desk is heard from."""
    license = status.license
    if license is None or license.lease_minutes:
        return status.offline_until
    ends = (status.offline_until, license.ends_at, license.file_ends_at)
    return min((end for end in ends if end), default=None)


def _is_final(problem: LicenseError) -> bool:
    return isinstance(problem, Refused) and problem.code in (*ENDINGS, UPDATES_EXPIRED)
