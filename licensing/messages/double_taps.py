"""Telling the second tap on a one-time link's button from a later use, or from somebody else's.

A tap is named by its parts: what it does, the link's secret, and a secret of the browser or chat.
"""

import hmac
import json
from datetime import datetime, timedelta

from db.tables import Customer, Ticket
from licensing.messages import links
from licensing.messages.links import TokenPurpose
from licensing.work import Work

WINDOW = timedelta(minutes=1)


def secret_for(work: Work, *parts: str) -> str:
    """Derive a secret that both taps arrive at, so that it need not be stored between them."""
    return hmac.new(work.secret, json.dumps(["tap", *parts]).encode(), "sha256").hexdigest()


def is_recent(work: Work, moment: datetime | None) -> bool:
    """Whether a first tap could have done what happened at this moment."""
    return moment is not None and work.now - moment < WINDOW


async def note(work: Work, *parts: str, customer: Customer | None = None) -> None:
    """Remember a first tap, and the customer whom it concerned, for the length of `WINDOW`."""
    await work.session.merge(
        Ticket(
            digest=_digest(work, parts),
            purpose=TokenPurpose.FIRST_TAP,
            customer_id=customer.id if customer else None,
            expires_at=work.now + WINDOW,
        )
    )


async def first(work: Work, *parts: str) -> Ticket | None:
    """The note of the tap that this one repeats, or None if it repeats none."""
    ticket = await work.session.get(Ticket, _digest(work, parts))
    return ticket if ticket and ticket.expires_at > work.now else None


def _digest(work: Work, parts: tuple[str, ...]) -> str:
    return links.digest_of(secret_for(work, TokenPurpose.FIRST_TAP, *parts))
