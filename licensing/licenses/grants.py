"""Making licenses, and starting their term."""

import uuid
from datetime import timedelta

from db.tables import Customer, EntryKind, LedgerEntry, License
from licensing.catalog import Plan
from licensing.formats import license_key, spreadsheet
from licensing.licenses import reminders
from licensing.licenses.standing import end_of, updates_end
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.roles import Permission
from licensing.work import Work

MAX_AT_ONCE, MAX_ON_A_SHEET = 10_000, 1000


def grant(work: Work, *, product: str, plan: str, owner: Customer | None = None) -> License:
    """A new license on one of the catalog's plans. Its term starts at its first use."""
    work.require(Permission.LICENSES)
    license = create(work, product, plan, work.catalog.plan(product, plan), owner)
    work.record("granted", license=license, plan=plan)
    return license


def key_sheet(made: list[License], bot: str | None, delimiter: str = ",") -> tuple[str, bytes]:
    """New keys as a named CSV, with the links that redeem them in the bot."""
    table = [
        (each.key, each.product, each.plan, bot and f"{bot}?start={each.key}") for each in made
    ]
    headings = spreadsheet.opening(("key", "product", "plan", "redeem_link"), delimiter)
    name = f"{made[0].product}-{made[0].plan}-keys.csv"
    return name, headings + spreadsheet.lines(table, delimiter)


def create(work: Work, product: str, name: str, plan: Plan, owner: Customer | None) -> License:
    """Make a license with no payment, and write the plan's term as its first ledger entry."""
    license = create_empty(work, product, name, plan, owner)
    open_ledger(work, license)
    return license


def open_ledger(work: Work, license: License) -> None:
    """Write an empty license's first entry: its terms, from its start to its end."""
    start, end = license.starts_at or work.now, end_of(license, work.now)
    first = LedgerEntry(
        license_id=license.id,
        at=start,
        kind=EntryKind.PURCHASE,
        span=end - start if end else None,
        terms=license.terms,
    )
    work.session.add(first)


def create_empty(
    work: Work,
    product: str,
    name: str,
    plan: Plan,
    owner: Customer | None,
    identity: tuple[str, str] | None = None,
) -> License:
    """Make a license whose first ledger entry the caller writes. `identity` is its id and key."""
    id, key = identity or (str(uuid.uuid4()), license_key.new_key())
    license = License(
        id=id,
        key=key,
        lookup=license_key.canonical(key),
        product=product,
        plan=name,
        terms=plan.terms(),
        days=plan.days,
        owner_id=owner.id if owner else None,
        created_at=work.now,
        in_ledger=True,
    )
    work.session.add(license)
    announce(work, WebhookEvent.CREATED, license)
    return license


def begin(work: Work, license: License) -> None:
    """Mark a license as used. The first use starts its term."""
    if not license.used:
        license.used = True
    if license.starts_at is None:
        license.starts_at = work.now
        license.ends_at = work.now + timedelta(days=license.days) if license.days else None
        license.updates_until = updates_end(license, work.now)
        reminders.arm(work, license)
