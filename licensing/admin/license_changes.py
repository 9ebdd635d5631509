"""What an admin does to a license. Each change is recorded, and its owner is told."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta

from db.queries import licenses, payments
from db.queries import seats as known_seats
from db.tables import Customer, Event, Hold, License, Seat, State
from licensing.activation import file_delivery
from licensing.errors import Code, Refused
from licensing.formats.license_file import FOREVER
from licensing.licenses import (
    books,
    end_dates,
    former_keys,
    grants,
    held_seats,
    purchases,
    redeem,
    renewals,
    states,
    updates,
)
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import (
    describe,
    end_of,
    has_ended,
    is_lifetime,
    is_renewable,
    terms_of,
)
from licensing.messages.notices import Notice
from licensing.roles import Permission
from licensing.staff import goodwill
from licensing.work import Work


@dataclass(frozen=True)
class Changed:
    event: Event
    files_end_at: datetime | None  # until when files already issued work; none if none does


async def set_state(
    work: Work, *, license: License, state: State, reason: str | None = None
) -> Changed:
    """Revoke, suspend, cancel or resume. The reason is for the history, not for the customer."""
    work.require(Permission.LICENSES)
    said = states.admins_holds(license)
    if state == State.ACTIVE:
        await _require_resumable(work, license)
    elif license.merged_into or said[-1:] == [Hold(state)] or (said and state == State.SUSPENDED):
        raise wrong_state(work, license)
    return await _changed(work, license, await states.enter(work, license, state, reason))


async def undo(work: Work, *, license: License, event_id: int) -> Changed:
    """Take an admin's change of state back, unless an admin has made another since."""
    work.require(Permission.LICENSES)
    latest = states.admins_holds(license)[-1:]
    if license.merged_into or [states.holds_of(license)[each] for each in latest] != [event_id]:
        raise wrong_state(work, license)
    if latest == states.admins_holds(license) and await is_refunded(work, license):
        raise Refused(Code.LICENSE_REFUNDED, **describe(work, license))
    return await _changed(work, license, await states.lift(work, license, latest, "undone"))


async def extend(work: Work, *, license: License, typed: str, reason: str | None = None) -> int:
    """Move the end, or that of a lifetime's updates. Returns how many fresh files were queued."""
    work.require(Permission.ASSIST)
    change = end_dates.parse_change(typed, license, work.now)
    if license.state in (State.REVOKED, State.CANCELLED):
        raise wrong_state(work, license)
    given = await goodwill.allowed(work, license, change)
    queued = await _move_end(work, license, change, reason)
    if given:
        work.session.add(given)
    return queued


async def _move_end(
    work: Work, license: License, change: end_dates.Change, reason: str | None
) -> int:
    if isinstance(change, timedelta) and is_lifetime(license) and is_renewable(license):
        grants.begin(work, license)
        await updates.extend(work, license, change, reason)
        await tell_owner(
            work, license, Notice.EXTENDED if change > timedelta() else Notice.SHORTENED
        )
        return await file_delivery.send_all_fresh(work, license)
    before = end_of(license, work.now) or FOREVER
    await end_dates.change_end(work, license, change, reason=reason)
    longer = (end_of(license, work.now) or FOREVER) >= before
    await tell_owner(work, license, Notice.EXTENDED if longer else Notice.SHORTENED)
    if change is None:
        await renewals.stop_all(work, license)
    return await file_delivery.send_all_fresh(work, license)


async def replace_key(work: Work, *, license: License, keep: Collection[int] | None = None) -> None:
    """Give a license a new key, and free the seats whose ids are not in `keep`.

    The kept seats go on working with the old key. By default, all seats are kept.
    """
    work.require(Permission.LICENSES)
    if license.merged_into:
        raise wrong_state(work, license)
    for seat in await known_seats.all_taken(work.session, license.id):
        if keep is not None and seat.id not in keep:
            await free_seat(work, license=license, seat=seat)
    await former_keys.retire(work, license)
    await licenses.drop_holders(work.session, license.id, members_too=False)
    work.record("key-replaced", license=license)
    await tell_owner(work, license, Notice.KEY_REPLACED, key=license.key)


async def free_seat(work: Work, *, license: License, seat: Seat) -> None:
    """Free a seat and tell the owner. This does not count against the customer's moves."""
    await goodwill.require_anothers(work, license)
    if seat.freed_at or seat.license_id != license.id:
        raise Refused(Code.DEVICE_MISMATCH)
    held_seats.free(work, license, seat, moved=False)
    await tell_owner(work, license, Notice.SEAT_FREED, device=held_seats.name_of(seat))


async def subscribe(work: Work, *, product: str, plan: str, customer: Customer) -> License:
    """Extend the customer's license on this plan or, if none can be extended, `give` a new one."""
    work.require(Permission.LICENSES)
    sold = work.catalog.plan(product, plan)
    earlier = await redeem.extendable(work, customer, product, plan)
    if earlier is None or not sold.is_renewable:
        return await give(work, product=product, plan=plan, customer=customer)
    await purchases.add(work, earlier, days=sold.days, terms=sold.terms(), reason="granted again")
    await tell_owner(work, earlier, Notice.EXTENDED)
    await file_delivery.send_all_fresh(work, earlier)
    return earlier


async def give(work: Work, *, product: str, plan: str, customer: Customer) -> License:
    """Grant a customer a license that starts now, and send its file if their device is known."""
    work.require(Permission.LICENSES)
    license = grants.grant(work, product=product, plan=plan, owner=customer)
    grants.begin(work, license)
    await tell_owner(work, license, Notice.GRANTED)
    await file_delivery.deliver_or_ask(work, license=license, customer=customer, extended=False)
    return license


async def is_refunded(work: Work, license: License) -> bool:
    """Whether refunds have left the license no time.

    Its files must then stay on the revocation list. This settles the license's ledger first.
    """
    await purchases.settle(work, await books.open_book(work, license))
    latest = (await payments.where(work.session, license_id=license.id))[:1]
    ran_out = has_ended(license.ends_at, work.now) and any(each.refunded_at for each in latest)
    return ran_out or license.refunded


def wrong_state(work: Work, license: License) -> Refused:
    return Refused(Code.WRONG_STATE, **describe(work, license))


async def _require_resumable(work: Work, license: License) -> None:
    """Refuse unless resuming would help the license: it lifts only the holds that admins set."""
    if license.merged_into or license.state == State.ACTIVE:
        raise wrong_state(work, license)
    if await is_refunded(work, license):
        raise Refused(Code.LICENSE_REFUNDED, **describe(work, license))
    if not states.admins_holds(license):
        raise Refused(Code.LICENSE_DISPUTED, **describe(work, license))


async def _changed(work: Work, license: License, event: Event) -> Changed:
    if license.state == State.ACTIVE and terms_of(license).file_days:
        await file_delivery.send_all_fresh(work, license)  # the old files may have expired
    history = await known_seats.history(work.session, license.id)
    ends = [seat.file_ends_at for seat in history if seat.file_ends_at]
    return Changed(event, max((end for end in ends if end > work.now), default=None))
