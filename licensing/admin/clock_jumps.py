"""Noticing that the machine's clock has jumped, and undoing a jump ahead once it is put right.

A clock that is ahead looks just like a desk that was stopped for that long, so timed work goes on.
The desk only remembers where the jump began, and deletes nothing for a while.
"""

import json
import logging
from datetime import datetime, timedelta

from db.queries import memos, rewinding
from licensing.admin import daily_digest
from licensing.licenses import expiry_events
from licensing.messages.notices import REMINDERS, Notice, tell_admins
from licensing.messages.webhooks import WebhookEvent
from licensing.work import Work

_MEMO = "clock"  # when the last sweep ran, and the two ends of the latest jump
_BACK = timedelta(minutes=10)  # a smaller step back may be the skew between two machines
_AHEAD = timedelta(hours=1)
_WORTH_TELLING = timedelta(days=14)
_DOUBTFUL, _TIME_TO_MEND = timedelta(days=180), timedelta(days=3)

log = logging.getLogger(__name__)


async def note_time(work: Work) -> None:
    """Compare the time with that of the last sweep. Call it before any timed work."""
    times = await _recalled(work)
    last = times.get("last")
    if last is None:  # an earlier release may have run ahead, and kept no note of it
        if await daily_digest.is_ahead(work) or await rewinding.any_ahead(work.session, work.now):
            await _rewind(work, work.now)
    else:
        times = await _after_any_jump(work, times, last)
    if last and not last - _AHEAD < work.now < last + _WORTH_TELLING:
        log.warning("The clock says %s, and the desk last ran at %s", work.now, last)
        facts = {"back": work.now < last, "now_at": work.now, "last_at": last}
        await tell_admins(work, Notice.CLOCK_JUMPED, facts)
    noted = times | {"last": work.now}
    await memos.note(work.session, _MEMO, json.dumps(noted, default=datetime.isoformat))


async def forget_time(work: Work) -> None:
    """Forget the last sweep's time and any jump. A demo needs this: its clock jumps on purpose."""
    await memos.note(work.session, _MEMO, "{}")


async def is_in_doubt(work: Work) -> bool:
    """Whether the clock has lately jumped so far ahead that nothing should be deleted as old."""
    times = await _recalled(work)
    return (
        "left" in times
        and times["arrived"] - times["left"] > _DOUBTFUL
        and work.now < times["arrived"] + _TIME_TO_MEND
    )


async def _after_any_jump(
    work: Work, times: dict[str, datetime], last: datetime
) -> dict[str, datetime]:
    """Rewind if a jump ahead is over. Returns the jumps that are still to be remembered."""
    now = work.now
    if now < last - _BACK and "left" in times and times["left"] - _BACK < now < times["arrived"]:
        await _rewind(work, min(times["left"], now))
        return {}
    if now < last - _BACK:  # with no jump ahead to undo, it may be behind, as just after a boot
        return {"fell_from": max(last, times.get("fell_from", last)), "fell_to": now}
    if "fell_from" in times and now < times["fell_from"]:
        if now < times["fell_to"] + _AHEAD:
            return times
        await _rewind(work, times["fell_to"])
        return {}
    if now > last + _AHEAD and not await is_in_doubt(work):
        return {"left": times.get("fell_from", last), "arrived": now}
    return {name: at for name, at in times.items() if not name.startswith("fell")}


async def _rewind(work: Work, since: datetime) -> None:
    await rewinding.rewind_licenses(work.session, since, work.now)
    await rewinding.rewind_seats(work.session, work.now)
    await rewinding.rewind_queues(
        work.session, since, work.now, reminders=REMINDERS, ended=WebhookEvent.EXPIRED
    )
    await expiry_events.rewind(work, since)
    await daily_digest.rewind(work, since)


async def _recalled(work: Work) -> dict[str, datetime]:
    noted = json.loads(await memos.recall(work.session, _MEMO) or "{}")
    return {name: datetime.fromisoformat(at) for name, at in noted.items()}
