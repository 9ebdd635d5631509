"""When the desk is asked about the licenses that are held."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from license_desk_client import holdings, verdict
from license_desk_client.errands import Errands
from license_desk_client.errors import LicenseError, Refused
from license_desk_client.holdings import UPDATES_EXPIRED, Holding
from license_desk_client.times import DAY, Clock
from license_desk_client.verdict import Fit, Moment


def consult(
    errands: Errands,
    held: Sequence[tuple[Holding, Fit]],
    clock: Clock,
    *,
    insist: bool,
    uses_lease: bool = False,
) -> bool:
    """Go through them, best first, until one is valid. Returns whether the desk was asked.

    A license is due when an answer could unlock it and, if it needs the desk at all, once a day.
    To `insist` validates the others too, but of logins only one that holds a lease.
    A lease is due after a third of its length. Once returned, it is due only if this run
    `uses_lease`.
    """
    state, asked = errands.state, False
    too_new: Refused | None = None

    def is_valid(name: str, fit: Fit) -> bool:
        current = holdings.holding(name, errands.keys, state)
        return verdict.judge(current, fit, Moment(clock(), state.seen, errands.released_at)).valid

    for holding, fit in held:
        if fit.objection:
            continue  # asking from the wrong hardware earns a refusal that outlasts its cause
        record = state.records[holding.name]
        if record.returned and not uses_lease:
            continue
        lease = holding.license.lease_length
        every = min(lease / 3, DAY) if lease else DAY
        recent = record.confirmed_at and state.seen - record.confirmed_at < every
        due = (holding.tethered and not recent) or not is_valid(holding.name, fit)
        if due or (insist and (lease or not record.login)):
            dongle = holding.license.binding.dongle if fit.dongle_present else None
            refusal = _validate(errands, holding, dongle)
            if refusal and refusal.code == UPDATES_EXPIRED:
                too_new = refusal
        asked = asked or due or insist
        if is_valid(holding.name, fit):
            break
    else:
        if too_new:
            raise too_new  # as the check's `problem`, it tells where to pay
    if asked:
        errands.fetch_revocations()
    return asked


def _validate(errands: Errands, holding: Holding, dongle: str | None) -> Refused | None:
    try:
        return errands.validate(holding, dongle)
    except Refused as refusal:
        if refusal.code == "INVALID_TOKEN":  # a login in its offline days can still be revoked
            with suppress(LicenseError):
                errands.fetch_revocations()
        raise
