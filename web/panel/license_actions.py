"""Which actions a license's page offers."""

from collections.abc import Sequence
from datetime import datetime

from db.tables import License, Seat, SeatKind, State
from licensing.licenses import standing, states


def that_apply(license: License, seats: Sequence[Seat], now: datetime) -> set[str]:
    """The names of those that would change something. `seats` includes the released ones."""
    if license.merged_into:
        return set()
    over = license.state in (State.REVOKED, State.CANCELLED)
    said = states.admins_holds(license)
    lifetime = standing.is_lifetime(license)
    for_sites = standing.terms_of(license).domains or any(s.kind == SeatKind.DOMAIN for s in seats)
    applies = {
        "extend": not over and standing.is_renewable(license),
        "set-end": not over and lifetime,
        "suspend": not said and (standing.is_good(license, now) or license.state != State.ACTIVE),
        "resume": bool(said) and not license.refunded,
        "revoke": license.state != State.REVOKED,
        "attach-domain": not over and for_sites,
        "reset-quota": not over and any(seat.moved for seat in seats),
        "replace-key": not over and license.trial_device_id is None,
        "send-key": license.owner_id is not None,
        "edit-terms": license.state != State.CANCELLED,
        "edit-note": True,
    }
    return {name for name, it_does in applies.items() if it_does}
