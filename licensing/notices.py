"""What a person must be told, written as data in the operation's own transaction.

The bot words and sends it, whichever door the operation came through.
"""

from collections.abc import Mapping
from enum import StrEnum

from db import customers
from db.tables import Customer, Outgoing
from licensing.work import Work

REPLY, BULK = 0, 1  # priorities in the outbox


class Notice(StrEnum):
    """Stored in the outbox, so a value never changes."""

    FILE = "file"
    SEAT_TAKEN = "seat-taken"
    # For admins
    APPROVAL = "approval"


def tell(
    work: Work,
    customer: Customer | None,
    notice: Notice,
    facts: Mapping[str, object],
    *,
    file: tuple[str, bytes] | None = None,
    priority: int = REPLY,
) -> None:
    """Nothing is queued for somebody who has no chat."""
    if customer is None or customer.telegram_id is None:
        return
    file_name, content = file or (None, None)
    work.session.add(
        Outgoing(
            chat_id=customer.telegram_id,
            priority=priority,
            notice=notice,
            language=customer.language,
            data=dict(facts),
            file_name=file_name,
            file=content,
            created_at=work.now,
        )
    )


async def tell_admins(
    work: Work, notice: Notice, facts: Mapping[str, object], *, but: Customer | None = None
) -> None:
    for admin in await customers.admins(work.session):
        if admin is not but:
            tell(work, admin, notice, facts)
