"""The alerts that nobody has seen yet, and the notices that have not arrived."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from db.queries import approvals, customers, outbox
from db.tables import Alert, Channel, Customer, Outgoing
from licensing.messages.notices import FOR_STAFF, Notice
from licensing.roles import Permission
from licensing.work import Work

_LATE = timedelta(minutes=5)


@dataclass(frozen=True)
class Undelivered:
    message: Outgoing
    recipient: Customer | None


async def unseen(work: Work, *, offset: int = 0, limit: int) -> Sequence[Alert]:
    """Those that the actor's role may read, latest first."""
    return await approvals.unseen_alerts(work.session, _readable(work), offset=offset, limit=limit)


async def count_unseen(work: Work) -> int:
    return await approvals.count_unseen(work.session, _readable(work))


async def mark_seen(work: Work, ids: Sequence[int]) -> None:
    """Take these alerts off the list, for all of the staff."""
    work.require(Permission.ANSWER)
    for id in ids:
        alert = await work.session.get(Alert, id)
        if alert and not alert.seen_at and alert.needs in _readable(work):
            alert.seen_at, alert.seen_by = work.now, work.actor.name


async def undelivered(work: Work, limit: int) -> list[Undelivered]:
    work.require(Permission.ANSWER)
    return [
        Undelivered(row, await recipient_of(work, row))
        for row in await outbox.undelivered(work.session, work.now - _LATE, limit)
        if work.actor.may(FOR_STAFF.get(Notice(row.notice or ""), Permission.ANSWER))
    ]


async def recipient_of(work: Work, row: Outgoing) -> Customer | None:
    if row.channel == Channel.CHAT:
        return await customers.by_telegram_id(work.session, row.chat_id)
    return await customers.by_id(work.session, row.customer_id)


def _readable(work: Work) -> list[Permission]:
    return [each for each in Permission if work.actor.may(each)]
