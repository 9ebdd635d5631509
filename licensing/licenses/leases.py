"""Floating seats. Each is held for the plan's `lease_minutes` after its last check."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

from db.database import about_to_write
from db.queries import licenses, seats
from db.tables import Device, License, Seat
from licensing.catalog import Terms
from licensing.errors import Code, Refused
from licensing.licenses.standing import describe_product
from licensing.work import Work

_REMEMBERED = timedelta(days=30)


def length_of(license: License) -> timedelta | None:
    """The length of a license's leases, or None if its seats do not float."""
    minutes = license.terms.get("lease_minutes")
    return timedelta(minutes=minutes) if minutes else None


def floats(license: License) -> bool:
    return length_of(license) is not None


def require_online(work: Work, product: str, terms: Terms) -> None:
    """Refuse a floating seat to any caller but an app: only an online app can renew a lease."""
    if terms.lease_minutes and not work.actor.is_app:
        raise Refused(Code.ONLINE_ONLY, **describe_product(work, product))


def end_of(license: License, seat: Seat) -> datetime | None:
    """When a seat's lease ends, or None if the license's seats do not float.

    A seat taken before its license floated has a lease from when it was last seen.
    """
    length = length_of(license)
    return seat.lease_ends_at or (seat.seen_at or seat.taken_at) + length if length else None


def has_lapsed(license: License, seat: Seat, now: datetime) -> bool:
    return (end := end_of(license, seat)) is not None and end <= now


def renew(work: Work, license: License, seat: Seat) -> None:
    """Renew a seat's lease from now.

    The end is in whole seconds, as in the seat's file, so that checks within one second write once.
    """
    length = length_of(license)
    end = (work.now + length).replace(microsecond=0) if length else None
    if end != seat.lease_ends_at:
        about_to_write(work.session)
        seat.lease_ends_at = end


def give_back(seat: Seat, now: datetime) -> None:
    """Free a lease or a login's seat, without counting a move or adding to the history.

    This is too common for the history. Build machines and containers come once and never again, so
    a seat with no nickname is pruned later.
    """
    seat.freed_at, seat.lease_ends_at = seat.freed_at or now, None
    if not (seat.nickname or seat.moved):
        seat.forget_at = max(now, seat.file_ends_at or now) + _REMEMBERED


async def held(work: Work, license: License) -> list[Seat]:
    """The device seats that are taken now, without the lapsed leases. This only reads."""
    taken = await seats.taken(work.session, license.id)
    return [seat for seat in taken if not has_lapsed(license, seat, work.now)]


async def reclaim(work: Work, license: License) -> list[Seat]:
    """Free a license's lapsed leases, and return the device seats that are still taken."""
    return (await reclaim_each(work, [license]))[license.id]


async def reclaim_each(work: Work, of: Sequence[License]) -> dict[str, list[Seat]]:
    """Run `reclaim` for several licenses. Returns the seats still taken, by license id."""
    taken = await seats.taken_on(work.session, [license.id for license in of])
    for license in filter(floats, of):
        for seat in taken[license.id]:
            if has_lapsed(license, seat, work.now):
                give_back(seat, work.now)
    return {id: [seat for seat in some if not seat.freed_at] for id, some in taken.items()}


async def reclaim_due(work: Work, limit: int) -> int:
    """Free lapsed leases, so that lists show only live ones.

    Returns how many seats it looked at.
    """
    lapsed = await seats.with_lapsed_lease(work.session, work.now, limit)
    for seat in lapsed:
        license = await licenses.by_id(work.session, seat.license_id)
        if license and floats(license):
            give_back(seat, seat.lease_ends_at or work.now)
        seat.lease_ends_at = None  # on a plan whose seats do not float, it keeps its seat
    return len(lapsed)


def first_free_at(license: License, taken: Iterable[Seat]) -> datetime | None:
    """When the first of these leases ends, unless its holder renews it."""
    return min(filter(None, (end_of(license, seat) for seat in taken)), default=None)


async def former_seat(work: Work, license: License, device: Device) -> Seat | None:
    """The freed floating seat that this device had on the license, if any.

    A returning machine reuses that row, with its nickname, so that rows do not pile up.
    """
    if not floats(license):
        return None
    earlier = await seats.on_device(work.session, device.id)
    fitting = (e for e in earlier if e.license_id == license.id and e.freed_at and not e.moved)
    return next((seat for seat in fitting if not seat.by_login), None)
