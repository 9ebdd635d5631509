"""Reminders before a license or its updates end, and at that end.

A license holds the time up to which they are dealt with, and moves it in the transaction that
queues the reminder. So each goes out once, and after downtime only the latest does.
"""

import math
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from db.queries import customers, ledger, licenses, memos, payments, seats
from db.tables import Customer, License, State
from licensing.formats.license_file import FOREVER
from licensing.licenses.standing import (
    RENEWAL_GRACE,
    describe,
    end_of,
    is_good,
    is_trial,
    renews,
    updates_end,
)
from licensing.messages.notices import BULK, Notice, can_reach, tell
from licensing.work import Work


def arm(work: Work, license: License) -> None:
    """Start again from now, for a new end. Reminder times that have already passed are skipped."""
    license.reminded_at = work.now
    license.remind_at = min(
        (at for at in _reminder_times(work, license) if at > work.now), default=None
    )


async def send_due(work: Work, limit: int) -> int:
    """Returns how many licenses it looked at."""
    await _follow_catalog(work)
    due = await licenses.due_for_reminder(work.session, work.now, limit)
    for license in due:
        renewals = await payments.renewals(work.session, license_id=license.id)
        if charges := [each.due_at for each in renewals if renews(each, work.now)]:
            license.remind_at = max(charges) + RENEWAL_GRACE  # reminders wait, in case none comes
            continue
        license.renews = False
        since = license.reminded_at or work.now
        if any(since < at <= work.now for at in _reminder_times(work, license)):
            await _remind(work, license)
        arm(work, license)
    return len(due)


def _reminder_times(work: Work, license: License) -> list[datetime]:
    product = work.catalog.products.get(license.product)
    if (end := _end_to_tell(work, license)) is None or product is None:
        return []
    return [end - timedelta(days=days) for days in product.reminders]


def _end_to_tell(work: Work, license: License) -> datetime | None:
    return license.starts_at and (license.ends_at or updates_end(license, work.now))


async def note_sent(work: Work, facts: Mapping[str, Any]) -> None:
    """A reminder has arrived."""
    license = await licenses.by_id(work.session, facts["license_id"])
    work.record("reminded", license=license, days_left=max(facts["days"], 0))


async def _follow_catalog(work: Work) -> None:
    """When a product's `reminders` change, its running licenses are looked at again."""
    for slug, product in work.catalog.products.items():
        memo, days = f"reminders:{slug}", str(sorted(product.reminders))
        if await memos.recall(work.session, memo) != days:
            await memos.note(work.session, memo, days)
            await licenses.reconsider_reminders(work.session, slug, work.now)


async def _remind(work: Work, license: License) -> None:
    owner = await customers.by_id(work.session, license.owner_id)
    end = _end_to_tell(work, license)
    if owner is None or end is None or not await _is_wanted(work, license, owner):
        return
    days_left = math.ceil((end - work.now) / timedelta(days=1))
    facts = describe(work, license) | {"days": days_left}
    tell(work, owner, Notice.REMINDER if days_left > 0 else Notice.ENDED, facts, priority=BULK)


async def _is_wanted(work: Work, license: License, owner: Customer) -> bool:
    if owner.muted or owner.banned or license.state != State.ACTIVE or not can_reach(work, owner):
        return False
    if license.ends_at is None:  # each has updates of its own
        return True
    held = await licenses.of_customer(work.session, owner.id, license.product)
    same_day = [
        each
        for each in held
        if (each.owner_id, each.plan, each.state) == (owner.id, license.plan, State.ACTIVE)
        and each.ends_at
        and license.ends_at
        and each.ends_at.date() == license.ends_at.date()
        and not (each.renews or await _is_replaced(work, each, held))
    ]
    return license is min(same_day, key=lambda each: (each.ends_at, each.id), default=None)


async def _is_replaced(work: Work, license: License, held: list[License]) -> bool:
    """By a paid license that outlasts it, unless some device or site has a seat on this alone."""
    paid = [each for each in held if not is_trial(each) and is_good(each, work.now)]
    if is_trial(license):
        return bool(paid)
    last_day = (license.ends_at or FOREVER).date()
    later = [each for each in paid if (end_of(each, work.now) or FOREVER).date() > last_day]
    successors = {entry.license_id for entry in await ledger.touching(work.session, license.id)}
    served = {seat.name for each in later for seat in await seats.all_taken(work.session, each.id)}
    alone = {seat.name for seat in await seats.all_taken(work.session, license.id)} - served
    return any(each.id in successors or not alone for each in later)
