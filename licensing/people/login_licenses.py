"""Which of an account's licenses a login uses."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from db.database import about_to_write
from db.queries import licenses, seats
from db.tables import Customer, License, Seat
from licensing.activation import moves
from licensing.errors import Code, Refused
from licensing.licenses import leases, updates
from licensing.licenses.standing import is_good, is_trial, longest_first
from licensing.people import login_seats
from licensing.work import Work

_NO_ROOM = (Code.MAX_ACTIVATIONS, Code.TRANSFER_LIMIT)


async def may_use(work: Work, account: Customer, license: License) -> bool:
    """Whether the account owns the license, or paid into it before it was unlinked."""
    return account.owns(license) or bool(
        await licenses.holder(work.session, account.id, license.id)
    )


async def best_first(work: Work, customer: Customer, product: str | None) -> list[License]:
    held = await licenses.of_customer(work.session, customer.id, product)
    owned = longest_first([each for each in held if await may_use(work, customer, each)], work.now)
    return sorted(owned, key=lambda each: (not is_good(each, work.now), is_trial(each)))


def fitting(work: Work, owned: Sequence[License], released_at: datetime | None) -> list[License]:
    """The valid licenses that cover this release, in order. Trials count only if no other does."""
    found = [each for each in owned if _unlocks(work, each, released_at)]
    return [each for each in found if not is_trial(each)] or found


async def first_with_room(
    work: Work,
    customer: Customer,
    choices: Sequence[License],
    machine: dict[str, Any] | None,
    *,
    replace: bool = False,
) -> tuple[License, Seat]:
    """Seat the login on the first license with room. If none has, raise the first refusal."""
    refusals = []
    likely = await login_seats.cheapest_first(work, customer, choices, machine, replace=replace)
    for license in likely or choices[:1]:
        try:
            async with moves.offered(work, license, by_key=False):
                seat = await login_seats.take(work, customer, license, machine, replace=replace)
                return license, seat
        except Refused as refusal:
            if refusal.code not in _NO_ROOM:
                raise
            refusals.append(refusal)
    raise refusals[0]


async def reseat(
    work: Work,
    customer: Customer,
    present: License,
    seat: Seat,
    released_at: datetime | None,
    *,
    reconsider: bool,
) -> tuple[License, Seat]:
    """The license and seat on which a login continues.

    Neither a new license nor a lapsed lease then needs a new login. A login whose seat still works
    stays there, unless `reconsider` is set and its machine has a seat on a better license. A login
    that finds no other license stays too, and is told what is wrong with its own.
    """
    unlocks = _unlocks(work, present, released_at)
    served = unlocks and _is_held(work, present, seat)
    if served and not reconsider:
        return present, seat
    choices = fitting(work, await best_first(work, customer, present.product), released_at)
    seated = await _seated_on(work, choices, seat)
    if served and (not seated or seated[0].id == present.id):
        return present, seat
    if choices:
        about_to_write(work.session)
        choices = seated or sorted(choices, key=lambda each: each.id != present.id)
        machine = seat.request if seat.device_id else None
        try:
            return await first_with_room(work, customer, choices, machine)
        except Refused as refusal:
            if (unlocks and not served) or refusal.code not in _NO_ROOM:
                raise
    if is_good(present, work.now):
        updates.require_covered(work, present, released_at)
    return present, seat


async def _seated_on(work: Work, choices: Sequence[License], seat: Seat) -> list[License]:
    """The licenses among `choices` on which this seat's machine holds a seat."""
    its_own = await seats.on_device(work.session, seat.device_id) if seat.device_id else ()
    return [each for each in choices if any(_is_held(work, each, own) for own in its_own)]


def _is_held(work: Work, license: License, seat: Seat) -> bool:
    is_over = seat.freed_at or leases.has_lapsed(license, seat, work.now)
    return seat.license_id == license.id and not is_over


def _unlocks(work: Work, license: License, released_at: datetime | None) -> bool:
    return is_good(license, work.now) and updates.covers(license, released_at, work.now)
