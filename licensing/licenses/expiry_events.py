"""Announcing the one event that no operation causes: a license's end."""

from datetime import datetime

from db.queries import licenses, memos
from licensing.licenses.standing import works_until
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.work import Work

_ANNOUNCED_UP_TO = "ends announced"


async def announce_ends(work: Work, limit: int) -> int:
    """Queue an expiry event for each newly ended license.

    Returns how many licenses it looked at. Each event is due when its license's grace period ends.
    """
    memo = await memos.recall(work.session, _ANNOUNCED_UP_TO)
    if not (work.channels.events and memo):  # what ended while events were off is not news
        if bool(memo) != work.channels.events:
            start = f"{work.now.isoformat()} ~" if work.channels.events else ""
            await memos.note(work.session, _ANNOUNCED_UP_TO, start)
        return 0
    since, _, after = memo.partition(" ")
    ended = await licenses.ended_since(
        work.session, datetime.fromisoformat(since), after, work.now, limit
    )
    for license in ended:
        announce(work, WebhookEvent.EXPIRED, license, due_at=works_until(license))
    if ended:
        await memos.note(
            work.session, _ANNOUNCED_UP_TO, f"{ended[-1].ends_at:%FT%T.%f%z} {ended[-1].id}"
        )
    return len(ended)


async def rewind(work: Work, since: datetime) -> None:
    """Have ends after `since` announced again when they come, because the clock was ahead."""
    memo = await memos.recall(work.session, _ANNOUNCED_UP_TO)
    if memo and datetime.fromisoformat(memo.partition(" ")[0]) > since:
        await memos.note(work.session, _ANNOUNCED_UP_TO, f"{since.isoformat()} ~")
