"""Why a license is revoked, cancelled or suspended. Its state follows from its stored causes.

| Cause | Is lifted by |
|---|---|
| an admin's suspension, cancellation or revocation | an admin's resume or undo |
| a dispute over all that was paid | the dispute's end |
| a refund that left no time (`License.refunded`) | new time |
"""

from db.tables import Event, Hold, License, State
from licensing.licenses import renewals
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.work import Work

NOTICES = {
    State.ACTIVE: Notice.RESUMED,
    State.SUSPENDED: Notice.SUSPENDED,
    State.CANCELLED: Notice.CANCELLED,
    State.REVOKED: Notice.REVOKED,
}


def holds_of(license: License) -> dict[Hold, int | None]:
    """A license's holds, oldest first, each with the id of the event that set it.

    A state with no stored cause counts as an admin's hold.
    """
    if license.state == State.ACTIVE:
        return {}
    stored = {Hold(cause): event_id for cause, event_id in license.holds}
    explained = stored or license.refunded or license.merged_into
    return stored if explained else {Hold(license.state): None}


def admins_holds(license: License) -> list[Hold]:
    """The holds that admins have put on a license, oldest first."""
    return [cause for cause in holds_of(license) if cause != Hold.DISPUTED]


async def hold(
    work: Work, license: License, cause: Hold, reason: str | None = None, *, quietly: bool = False
) -> Event:
    """Put a hold on a license. With `quietly`, nobody is told and no subscription is stopped."""
    action = Notice.SUSPENDED if cause == Hold.DISPUTED else NOTICES[State(cause)]
    event = work.record(action, license=license, reason=reason, before=license.state)
    await work.session.flush()  # an Undo button names the event by its id
    others = {each: number for each, number in holds_of(license).items() if each != cause}
    await _store(work, license, others | {cause: event.id}, quietly=quietly)
    return event


async def lift(work: Work, license: License, causes: list[Hold], reason: str | None) -> Event:
    """Take these causes away. The license is active again only if it has no other."""
    before, held = license.state, holds_of(license)
    await _store(work, license, {each: held[each] for each in held if each not in causes})
    action = Notice.RESUMED if license.state == State.ACTIVE else "hold-lifted"
    return work.record(action, license=license, reason=reason, before=before)


async def set_refunded(work: Work, license: License, refunded: bool) -> None:
    """Store whether a refund has taken all the license's time, and update its state."""
    before, held = license.state, holds_of(license)
    license.refunded = refunded
    await _store(work, license, held)
    if license.state != before:
        reason = "refunded" if refunded else "it has days again"
        work.record(NOTICES[State(license.state)], license=license, reason=reason, before=before)


async def enter(work: Work, license: License, state: State, reason: str | None) -> Event:
    """Apply an admin's choice of state: add that hold or, for `ACTIVE`, lift all admins' holds."""
    license.note_changed()
    if state == State.ACTIVE:
        return await lift(work, license, admins_holds(license), reason)
    return await hold(work, license, Hold(state), reason)


def set_holds(license: License, holds: dict[Hold, int | None]) -> None:
    """Store the causes, and the state that they come to. Nothing is recorded or announced."""
    final = [cause for cause in holds if cause in (Hold.REVOKED, Hold.CANCELLED)]
    license.holds = list(holds.items())
    if license.merged_into:
        license.state = State.CANCELLED
    elif final or license.refunded:
        license.state = State(final[-1]) if final else State.CANCELLED
    else:
        license.state = State.SUSPENDED if holds else State.ACTIVE


async def _store(
    work: Work, license: License, holds: dict[Hold, int | None], *, quietly: bool = False
) -> None:
    """Store a license's holds and, if its state changes, announce that and tell the owner.

    A license that becomes revoked or cancelled stops renewing.
    """
    before = license.state
    set_holds(license, holds)
    if quietly or (state := State(license.state)) == before:
        return
    announce(work, WebhookEvent(f"license.{NOTICES[state]}"), license)
    disputed = state == State.SUSPENDED and Hold.DISPUTED in holds
    await tell_owner(work, license, Notice.DISPUTED if disputed else NOTICES[state])
    if state in (State.REVOKED, State.CANCELLED):
        await renewals.stop_all(work, license)
