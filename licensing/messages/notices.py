"""Notices: what a person must be told, written to the outbox in the operation's transaction.

The bot words and sends it, whichever entrance the operation came through.
"""

from collections.abc import Mapping
from enum import StrEnum

from db.queries import customers, outbox
from db.tables import Customer
from licensing.work import Work

REPLY, BULK = 0, 1  # priorities in the outbox


class Notice(StrEnum):
    """Stored in the outbox, so a value never changes."""

    FILE = "file"
    REQUEST_NEEDED = "request-needed"
    SEAT_TAKEN = "seat-taken"
    GRANTED = "granted"
    EXTENDED = "extended"
    SHORTENED = "shortened"
    REVOKED = "revoked"
    SUSPENDED = "suspended"
    CANCELLED = "cancelled"
    RESUMED = "resumed"
    KEY_REPLACED = "key-replaced"
    TERMS_CHANGED = "terms-changed"
    OWNER_CHANGED = "owner-changed"
    SEAT_FREED = "seat-freed"
    BLOCKED = "blocked"
    UNBLOCKED = "unblocked"
    BANNED = "banned"
    UNBANNED = "unbanned"
    APPROVED = "approved"
    DECLINED = "declined"
    ANSWERED = "answered"
    REMINDER = "reminder"
    ENDED = "ended"
    PASSWORD_LINK = "password-link"
    UNLINKED = "unlinked"
    DOMAIN_ATTACHED = "domain-attached"
    PAID = "paid"
    REFUNDED = "refunded"
    RENEWAL_STOPPED = "renewal-stopped"  # sent once Telegram has stopped it
    REFUND = "refund"  # an order to Telegram, which REFUNDED follows
    SUBSCRIBE = "subscribe"  # with a link that only Telegram can make
    # For admins
    APPROVAL = "approval"
    QUESTION = "question"
    DECIDED = "decided"
    DIGEST = "digest"
    UNKNOWN_APP_ID = "unknown-app-id"
    UNKNOWN_PINNED_KEY = "unknown-pinned-key"
    MANY_NETWORKS = "many-networks"
    BOTH_PAID = "both-paid"
    NOT_HONOURED = "not-honoured"
    REFUND_MADE = "refund-made"
    REFUND_FAILED = "refund-failed"
    STOP_FAILED = "stop-failed"
    UNDELIVERED = "undelivered"
    UNMATCHED = "unmatched"
    # Reports, which are worked out when they are sent, so that they hold up no transaction
    FILES_SENT = "files-sent"
    TERMS_PREVIEW = "terms-preview"
    STATS = "stats"
    CHART = "chart"
    EXPORT = "export"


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
    outbox.add(
        work.session,
        customer.telegram_id,
        facts,
        work.now,
        notice=notice,
        language=customer.language,
        file=file,
        priority=priority,
    )


async def tell_admins(
    work: Work, notice: Notice, facts: Mapping[str, object], *, but: Customer | None = None
) -> None:
    for admin in await customers.admins(work.session):
        if admin is not but:
            tell(work, admin, notice, facts)
