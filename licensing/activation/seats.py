"""Giving a device a seat on a license."""

from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import devices as known_devices
from db.queries import seats
from db.tables import Customer, Device, License, Seat
from licensing.activation import binding, devices
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import describe, is_trial, require_good, terms_of
from licensing.messages.notices import Notice
from licensing.work import Work


@dataclass(frozen=True)
class Activation:
    license: License
    seat: Seat


async def activate(
    work: Work, *, license: License, request: DeviceRequest, customer: Customer | None = None
) -> Activation:
    """Use the device's seat, or take a free one. The caller has the key, or owns the license."""
    require_good(work, license)
    if request.product != license.product:
        raise Refused(Code.INVALID_LICENSE)
    device = await devices.sight(work, request, customer)
    devices.require_unblocked(work, device)
    return await occupy(work, [license], device, request, customer)


async def occupy(
    work: Work,
    licenses: list[License],
    device: Device,
    request: DeviceRequest,
    customer: Customer | None,
) -> Activation:
    """The device's seat on one of these good licenses, or else the first free one."""
    taken = [(license, await seats.taken(work.session, license.id)) for license in licenses]
    for license, its_seats in taken:
        if seat := seat_of(license, its_seats, request):
            await require_unblocked(work, seat)
            binding.note_return(seat, request)
            seat.seen_at = work.now
            seat.customer_id = customer.id if customer else seat.customer_id
            return Activation(license, seat)
    for license, its_seats in taken:
        if len(its_seats) < terms_of(license).seats:
            binding.require_met(terms_of(license), request)
            activation = take(work, license, device, request, customer)
            work.record("seat-taken", license=license, device=device, customer=customer)
            if license.owner_id and (customer is None or customer.id != license.owner_id):
                await tell_owner(work, license, Notice.SEAT_TAKEN, device=device.label)
            return activation
    full = licenses[0]
    raise devices.refusal(
        work,
        Code.MAX_ACTIVATIONS,
        device,
        **describe(work, full),
        seats=terms_of(full).seats,
    )


async def require_unblocked(work: Work, seat: Seat) -> None:
    """A machine does not shed its block by changing a component."""
    if first := await known_devices.by_id(work.session, seat.device_id):
        devices.require_unblocked(work, first)


def seat_of(license: License, taken: Sequence[Seat], request: DeviceRequest) -> Seat | None:
    terms = terms_of(license)
    fitting = [seat for seat in taken if binding.fits(seat, request, terms)]
    return min(fitting, key=lambda seat: seat.name != request.hash.lower(), default=None)


def take(
    work: Work, license: License, device: Device, request: DeviceRequest, customer: Customer | None
) -> Activation:
    """Fill a seat that the caller knows to be free."""
    grants.begin(work, license)
    if is_trial(license) and license.trial_device_id is None:
        license.trial_device_id = device.id
    seat = Seat(
        license_id=license.id,
        name=device.lookup,
        device_id=device.id,
        customer_id=customer.id if customer else None,
        request=request.stored(),
        taken_at=work.now,
    )
    work.session.add(seat)
    return Activation(license, seat)
