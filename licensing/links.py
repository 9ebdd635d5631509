"""Links into the bot, and the secrets of one-time links."""

import hashlib
import secrets
from datetime import timedelta
from enum import StrEnum

from db import memos
from db.tables import Customer, Ticket
from licensing.errors import Code, Refused
from licensing.work import Work

BUY = "buy"
BOT_USERNAME = "bot_username"  # the memo that a running bot leaves for the other doors


class Errand(StrEnum):
    """What a one-time link is for. In a link to the bot, the value comes before the secret."""

    FIRST_ADMIN = "admin"


_LIFETIMES = {Errand.FIRST_ADMIN: timedelta(days=1)}


async def to_bot(work: Work, payload: str = "") -> str | None:
    """None until the bot has run once."""
    username = await memos.recall(work.session, BOT_USERNAME)
    return username and f"https://t.me/{username}" + (f"?start={payload}" if payload else "")


def buying(product: str, plan: str | None = None) -> str:
    """The payload of a link that opens the plans, or one of them. No slug holds "--"."""
    return f"{BUY}_{product}" + (f"--{plan}" if plan else "")


def new_ticket(work: Work, errand: Errand, customer: Customer | None = None) -> str:
    secret = secrets.token_urlsafe(24)
    work.session.add(
        Ticket(
            digest=digest_of(secret),
            purpose=errand,
            customer_id=customer.id if customer else None,
            expires_at=work.now + _LIFETIMES[errand],
        )
    )
    return secret


async def check_ticket(work: Work, errand: Errand, secret: str) -> Ticket:
    ticket = await work.session.get(Ticket, digest_of(secret))
    if ticket is None or ticket.purpose != errand or ticket.expires_at <= work.now:
        raise Refused(Code.INVALID_TOKEN)
    return ticket


async def spend_ticket(work: Work, errand: Errand, secret: str) -> Ticket:
    ticket = await check_ticket(work, errand, secret)
    await work.session.delete(ticket)
    return ticket


def digest_of(secret: str) -> str:
    """Secrets of the desk's own making are long and random, so a quick hash protects them."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
