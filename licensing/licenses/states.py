"""Revoking, suspending, cancelling and resuming a license."""

from db.tables import Event, License, State
from licensing.licenses import renewals
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice
from licensing.messages.webhooks import Happening, announce
from licensing.work import Work

NOTICES = {
    State.ACTIVE: Notice.RESUMED,
    State.SUSPENDED: Notice.SUSPENDED,
    State.CANCELLED: Notice.CANCELLED,
    State.REVOKED: Notice.REVOKED,
}


async def enter(work: Work, license: License, state: State, reason: str | None) -> Event:
    """Record the new state and tell the owner. A license that is over stops renewing."""
    event = work.record(NOTICES[state], license=license, reason=reason, before=license.state)
    license.state = state
    announce(work, Happening(f"license.{NOTICES[state]}"), license)
    await tell_owner(work, license, NOTICES[state])
    if state in (State.REVOKED, State.CANCELLED):
        await renewals.stop_all(work, license)
    return event
