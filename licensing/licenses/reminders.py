"""Reminders before a license or its updates end, and at that end.

`License.reminded_at` is the time up to which reminders are handled. It moves in the transaction
that queues a reminder. So each goes out once, and after downtime only the latest does.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from datetime import date, datetime, timedelta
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
    """Schedule a license's next reminder from now, skipping reminder times that have passed."""
    license.reminded_at = work.now
    license.remind_at = min(
        (at for at in _reminder_times(work, license) if at > work.now), default=None
    )


async def send_due(work: Work, limit: int) -> int:
    """Queue the reminders that are due.

    Returns how many licenses it looked at. An owner's licenses of one product are handled together.
    """
    await _rearm_after_catalog_edit(work)
    looked_at = 0
    for license in await licenses.due_for_reminder(work.session, work.now, limit):
        if looked_at < limit and _is_due(work, license):
            looked_at += await _remind_owner(work, license)
    return looked_at


async def _remind_owner(work: Work, first: License) -> int:
    """Handle `first` and its owner's other due licenses of that product.

    Returns how many in all.
    """
    owner = await customers.by_id(work.session, first.owner_id)
    held = await licenses.of_customer(work.session, owner.id, first.product) if owner else []
    others = [e for e in held if e is not first and owner and owner.owns(e)]
    due = [first, *(each for each in others if _is_due(work, each))]
    charges: dict[str, datetime] = {}
    for renewal in await payments.renewals_of(work.session, [each.id for each in due]):
        if renews(renewal, work.now):
            charges[renewal.license_id] = max(
                renewal.due_at, charges.get(renewal.license_id, renewal.due_at)
            )
    ending = []
    for license in due:
        license.renews = license.id in charges
        if license.renews:  # reminders wait, in case no charge comes
            license.remind_at = charges[license.id] + RENEWAL_GRACE
            continue
        since = license.reminded_at or work.now
        if any(since < at <= work.now for at in _reminder_times(work, license)):
            ending.append(license)
        arm(work, license)
    if ending and owner and _wants_reminders(work, owner):
        wanted = await _worth_a_reminder(work, owner, held)
        for license in (each for each in ending if each.id in wanted):
            _remind(work, owner, license)
    return len(due)


async def tell_of_end(work: Work, license: License) -> None:
    """Tell of an end that passed in silence, while a shop was still trying to collect."""
    owner = await customers.by_id(work.session, license.owner_id)
    if owner and _wants_reminders(work, owner):
        held = await licenses.of_customer(work.session, owner.id, license.product)
        if license.id in await _worth_a_reminder(work, owner, held):
            _remind(work, owner, license)


def _wants_reminders(work: Work, owner: Customer) -> bool:
    return owner.wants_reminders and not (owner.chat or owner).banned and can_reach(work, owner)


def _is_due(work: Work, license: License) -> bool:
    return license.remind_at is not None and license.remind_at <= work.now


def _reminder_times(work: Work, license: License) -> list[datetime]:
    product = work.catalog.products.get(license.product)
    if (end := _end_to_tell(work, license)) is None or product is None:
        return []
    return [end - timedelta(days=days) for days in product.reminders]


def _end_to_tell(work: Work, license: License) -> datetime | None:
    return license.starts_at and (license.ends_at or updates_end(license, work.now))


async def note_sent(work: Work, facts: Mapping[str, Any]) -> None:
    """Record in the history that a reminder was delivered."""
    license = await licenses.by_id(work.session, facts["license_id"])
    work.record("reminded", license=license, days_left=max(facts["days"], 0))


async def _rearm_after_catalog_edit(work: Work) -> None:
    """When a product's `reminders` change, its running licenses are looked at again."""
    for slug, product in work.catalog.products.items():
        memo, days = f"reminders:{slug}", str(sorted(product.reminders))
        if await memos.recall(work.session, memo) != days:
            await memos.note(work.session, memo, days)
            await licenses.reconsider_reminders(work.session, slug, work.now)


def _remind(work: Work, owner: Customer, license: License) -> None:
    days_left = math.ceil(
        ((_end_to_tell(work, license) or work.now) - work.now) / timedelta(days=1)
    )
    facts = describe(work, license) | {"days": days_left}
    tell(work, owner, Notice.REMINDER if days_left > 0 else Notice.ENDED, facts, priority=BULK)


async def _worth_a_reminder(work: Work, owner: Customer, held: list[License]) -> set[str]:
    """The ids of the owner's active licenses that deserve a reminder.

    A license that renews or is replaced gets none. Of the licenses on one plan that end on one day,
    only the first gets one.
    """
    owned = [each for each in held if owner.owns(each) and each.state == State.ACTIVE]
    replaced = await _replaced(work, held) if len(held) > 1 else set()
    firsts: dict[object, str] = {}
    for license in sorted(owned, key=lambda each: (each.ends_at or FOREVER, each.id)):
        if license.ends_at is None:  # each has updates of its own
            firsts[license.id] = license.id
        elif not (license.renews or license.id in replaced):
            firsts.setdefault((license.plan, license.ends_at.date()), license.id)
    return set(firsts.values())


async def _replaced(work: Work, held: list[License]) -> set[str]:
    """The ids of the licenses that a good paid license makes unnecessary.

    These are trials, licenses that a longer one replaced in a change of plan, and licenses that a
    paid one outlasts, unless one of their devices or sites has no seat on a longer license.
    """
    last_days = {
        each.id: (end_of(each, work.now) or FOREVER).date()
        for each in held
        if not is_trial(each) and is_good(each, work.now)
    }
    if not last_days:
        return set()
    ids, last_day = [each.id for each in held], max(last_days.values())
    names: dict[str, list[str]] = defaultdict(list)
    served_until: dict[str, date] = defaultdict(lambda: date.min)
    for seat in await seats.TAKEN.of_each(work.session, ids):
        names[seat.license_id].append(seat.name)
        until = last_days.get(seat.license_id, date.min)
        served_until[seat.name] = max(served_until[seat.name], until)
    succeeded_until: dict[str | None, date] = defaultdict(lambda: date.min)
    for entry in await ledger.replacing(work.session, ids):
        until = last_days.get(entry.license_id, date.min)
        succeeded_until[entry.replaces_id] = max(succeeded_until[entry.replaces_id], until)

    def is_replaced(license: License) -> bool:
        served = min((served_until[name] for name in names[license.id]), default=last_day)
        return max(served, succeeded_until[license.id]) > (license.ends_at or FOREVER).date()

    return {each.id for each in held if is_trial(each) or is_replaced(each)}
