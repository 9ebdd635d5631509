"""The bounds on what support can give away: a few days a year, and nothing to themselves."""

from datetime import datetime, timedelta

from db.queries import customers, ledger
from db.tables import Goodwill, License
from licensing.errors import Code, Refused
from licensing.licenses.end_dates import Change
from licensing.licenses.standing import end_of
from licensing.roles import Permission
from licensing.work import Work

# For each license and all of support together, or twelve extensions would make a year.
MOST, WITHIN = timedelta(days=30), timedelta(days=365)


async def require_anothers(work: Work, license: License) -> None:
    """Support may help with any license but their own."""
    work.require(Permission.ASSIST)
    if not work.actor.may(Permission.LICENSES):
        actor = await customers.by_id(work.session, work.actor.customer_id)
        if actor and actor.owns(license):
            work.require(Permission.LICENSES)


async def allowed(work: Work, license: License, change: Change) -> Goodwill | None:
    """Refuse a change that is beyond the actor's role. Returns the row to store once it is made."""
    await require_anothers(work, license)
    if work.actor.may(Permission.LICENSES):
        return None
    left = MOST - await ledger.goodwill_since(work.session, license.id, work.now - WITHIN)
    if isinstance(change, datetime):
        end = end_of(license, work.now)
        change = change - max(end, work.now) if end else None
    if change is None or not timedelta() < change <= left:
        raise Refused(Code.FORBIDDEN, role=work.actor.role, days=left.days)
    return Goodwill(license_id=license.id, at=work.now, span=change)
