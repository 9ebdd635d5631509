"""Functions of earlier releases that the desk no longer has a use for."""

import uuid
from collections.abc import Iterable
from datetime import datetime, timedelta

from db.tables import Customer, License
from licensing.errors import Code, Refused
from licensing.formats.license_file import FOREVER
from licensing.licenses import reminders, states
from licensing.licenses.end_dates import Change
from licensing.licenses.standing import describe, is_lifetime
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.people import accounts
from licensing.shops.reports import signature_fits
from licensing.work import Work


def is_signed(body: bytes, secret: str, now: float, parts: Iterable[str], names: str) -> bool:
    time, joint, signature = names.split()
    return signature_fits(
        body, secret, now, parts, time_name=time, separator=joint, signature_name=signature
    )


def give_address(customer: Customer, email: str) -> None:
    customer.email, customer.account_id = email, str(uuid.uuid4())


async def hand_address(work: Work, giver: Customer, taker: Customer) -> None:
    await accounts.drop_links(work, giver)
    moved = (giver.email, giver.account_id, giver.password, giver.disabled)
    giver.email, giver.account_id, giver.password, giver.disabled = None, None, None, False
    await work.session.flush()  # an address is unique at every moment
    taker.email, taker.account_id, taker.password, taker.disabled = moved


def note_grant(work: Work, license: License, customer: Customer) -> None:
    """Have a license go with a linked customer's address, should the two part."""
    if customer.account and customer.owns(license):
        license.owner_id = customer.account.id


async def was_withdrawn(work: Work, license: License) -> bool:
    return bool(states.admins_holds(license))


def extend(work: Work, license: License, change: Change, *, reason: str | None = None) -> None:
    """Move the end on the license's row. Its ledger takes the change up when it is next opened."""
    before, license.in_ledger = license.ends_at, False
    if isinstance(change, timedelta) and is_lifetime(license):
        raise Refused(Code.LICENSE_IS_LIFETIME, **describe(work, license))
    unused_days = license.days if license.starts_at is None else None
    if license.starts_at is None and change is None:
        license.days = None
    elif isinstance(change, timedelta) and unused_days and unused_days + change.days > 0:
        license.days = min(unused_days + change.days, (FOREVER - license.created_at).days)
    else:
        license.ends_at = _new_end(license, change, work.now)
        license.starts_at = license.starts_at or work.now
        reminders.arm(work, license)
    work.record("extended", license=license, reason=reason, before=before, after=license.ends_at)
    if before and (license.ends_at or FOREVER) > before:
        announce(work, WebhookEvent.RENEWED, license)


def _new_end(license: License, change: Change, now: datetime) -> datetime | None:
    if not isinstance(change, timedelta):
        return change and min(change, FOREVER)
    end = license.ends_at or now
    if change < timedelta():
        return end + max(change, min(now - end, timedelta()))  # never into the past
    return min(max(end, now) + change, FOREVER)
