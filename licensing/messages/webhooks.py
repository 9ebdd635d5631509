"""Events for the vendor's own systems, written to the outbox in the operation's transaction."""

import uuid
from datetime import datetime
from enum import StrEnum

from db.queries import outbox
from db.tables import Channel, License, Payment
from licensing.errors import Code, Refused
from licensing.roles import Permission
from licensing.work import Work


class WebhookEvent(StrEnum):
    """An event's `type`."""

    CREATED = "license.created"
    ACTIVATED = "license.activated"
    RENEWED = "license.renewed"
    EXPIRED = "license.expired"
    REVOKED = "license.revoked"
    SUSPENDED = "license.suspended"
    CANCELLED = "license.cancelled"
    RESUMED = "license.resumed"
    TRIAL_STARTED = "trial.started"
    PAID = "payment.succeeded"
    REFUNDED = "payment.refunded"
    DISPUTED = "payment.disputed"


def announce(
    work: Work,
    kind: WebhookEvent,
    license: License | None,
    *,
    payment: Payment | None = None,
    due_at: datetime | None = None,
    **extra: object,
) -> None:
    if not work.channels.events:
        return
    about = {"license_id": license and license.id, "payment_id": payment and payment.id}
    outbox.add(
        work.session,
        outbox.NO_CHAT,
        about | {"extra": extra},
        due_at or work.now,
        notice=kind,
        channel=Channel.EVENT,
        address=f"evt_{uuid.uuid4().hex}",
        customer_id=payment.customer_id if payment else license.owner_id if license else None,
    )


async def send_again(work: Work, number: int) -> None:
    """Queue an event again with the same id and body, so that a receiver can spot a duplicate."""
    work.require(Permission.SETUP)
    event = await outbox.by_id(work.session, number)
    if event is None or event.channel != Channel.EVENT:
        raise Refused(Code.NOT_FOUND, asked=str(number))
    outbox.add_again(work.session, event, work.now)
    work.record("event-resent", reason=f"{event.notice} {event.address}")
