"""When, and from where, each of a license's seats was last seen."""

from collections.abc import Sequence
from datetime import datetime

from db.queries import checks, devices
from db.tables import License, Seat
from licensing.activation.devices import last_seen as device_last_seen
from licensing.licenses import held_seats
from licensing.work import Work

_MOST_ADDRESSES = 200  # each costs a few queries; the other seats show only their time


async def last_seen(
    work: Work, license: License, taken: Sequence[Seat]
) -> dict[int, tuple[datetime, str | None]]:
    """The time and the address, by a seat's id."""
    times = await held_seats.last_seen(work, license, taken)
    seen: dict[int, tuple[datetime, str | None]] = {id: (at, None) for id, at in times.items()}
    for seat in taken[:_MOST_ADDRESSES]:
        if seat.device_id and (device := await devices.by_id(work.session, seat.device_id)):
            at, address = await device_last_seen(work, device)
            seen[seat.id] = max(at, times[seat.id]), address
        elif check := await checks.latest_of_machine(work.session, [license.id], seat.name):
            seen[seat.id] = max(check.at, times[seat.id]), check.address
    return seen
