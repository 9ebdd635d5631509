"""The admins' daily digest."""

from datetime import datetime, time, timedelta

from db.queries import approvals, events, memos, statistics
from licensing.messages.notices import Notice, tell_admins
from licensing.work import Work

_DUE = time(9)  # UTC
_NEWS = {  # the digest's figures, and the events that they count
    "trials": "trial-started",
    "redeemed": "redeemed",
    "payments": "paid",
    "refused": "trial-refused",
    "blocked": "blocked",
    "revoked": "revoked",
}


async def send_if_due(work: Work) -> None:
    """Send the admins a digest of the time since the last one, if it is due and there is news."""
    noted = await memos.recall(work.session, "digest")
    since = datetime.fromisoformat(noted) if noted else None
    due_today = datetime.combine(work.now.date(), _DUE, work.now.tzinfo)
    if since and not since < due_today <= work.now:
        return
    await memos.note(work.session, "digest", work.now.isoformat())
    counts = await events.counts(work.session, _NEWS.values(), since or work.now, work.now)
    if counts:
        ending, _ = await statistics.ending(work.session, work.now, work.now + timedelta(days=7), 0)
        facts = {name: counts.get(action, 0) for name, action in _NEWS.items()}
        facts |= {"ending": ending, "waiting": await approvals.count_waiting(work.session)}
        await tell_admins(work, Notice.DIGEST, facts)


async def is_ahead(work: Work) -> bool:
    """Whether the last digest bears a time that has not come yet."""
    return await _last(work) > work.now


async def rewind(work: Work, since: datetime) -> None:
    """Make the next digest start at `since`, if the last one is dated in the future."""
    if await is_ahead(work):
        await memos.note(work.session, "digest", since.isoformat())


async def _last(work: Work) -> datetime:
    noted = await memos.recall(work.session, "digest")
    return datetime.fromisoformat(noted) if noted else work.now
