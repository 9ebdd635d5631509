"""Giving a device a seat on a license."""

from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import credentials, seats
from db.queries import licenses as known_licenses
from db.tables import Customer, Device, License, Member, Seat
from licensing.activation import binding, devices
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants, held_seats, leases
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import describe, is_trial, require_good, terms_of
from licensing.messages.notices import Notice
from licensing.messages.webhooks import WebhookEvent, announce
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
    activation = await _occupy(work, licenses, device, request, customer)
    seat, member = activation.seat, await member_behind(work, activation.license, customer)
    if seat.withheld:  # a leaver's machine has gone to somebody else
        seat.withheld, seat.member_id, seat.refresh_at = False, None, None
    if member and seat.member_id != member.id and not binding.shows_only_a_hash(seat, request):
        seat.member_id, seat.customer_id = (
            member.id,
            customer.id if customer else member.customer_id,
        )
    return activation


async def member_behind(work: Work, license: License, customer: Customer | None) -> Member | None:
    """The member whose key the caller has shown, with this request or earlier in chat."""
    if work.member or customer is None or customer.owns(license):
        return work.member
    holder = await known_licenses.holder(work.session, customer.id, license.id)
    return await credentials.member(work.session, holder.member_id) if holder else None


async def _occupy(
    work: Work,
    licenses: list[License],
    device: Device,
    request: DeviceRequest,
    customer: Customer | None,
) -> Activation:
    usable = [each for each in licenses if work.actor.is_app or not leases.floats(each)]
    if not usable:
        leases.require_online(work, device.product, terms_of(licenses[0]))
    held = await leases.reclaim_each(work, usable)
    taken = [(license, held[license.id]) for license in usable]
    for license, its_seats in taken:
        if seat := seat_of(license, its_seats, request):
            await require_unblocked(work, seat)
            if binding.changes_machine(seat, request):
                if await leaves_too_many_files(work, license, seat):
                    continue
                held_seats.free(work, license, seat, moved=False)
                activation = take(work, license, device, request, customer)
                activation.seat.number, activation.seat.nickname = seat.number, seat.nickname
                activation.seat.member_id = None if seat.withheld else seat.member_id
                return activation
            binding.note_return(seat, request)
            binding.learn_dongle(seat, request, terms_of(license))
            seat.seen_at = work.now
            leases.renew(work, license, seat)
            if customer and seat.customer_id not in customer.ids:
                seat.customer_id = customer.id
            return Activation(license, seat)
    for license, its_seats in taken:
        if len(its_seats) < terms_of(license).seats:
            binding.require_met(terms_of(license), request)
            if former := await leases.former_seat(work, license, device):
                return _lease_again(work, license, former, request, customer)
            earlier = await seats.highest_number(work.session, license.id) if license.used else 0
            activation = take(work, license, device, request, customer)
            activation.seat.number = earlier + 1
            if leases.floats(license):  # leases change all day, so no event or notice is made
                return activation
            work.record("seat-taken", license=license, device=device, customer=customer)
            if license.owner_id and not (customer and customer.owns(license)):
                await tell_owner(
                    work, license, Notice.SEAT_TAKEN, device=held_seats.name_of(activation.seat)
                )
            return activation
    full, holders = taken[0]
    raise devices.refusal(
        work,
        Code.MAX_ACTIVATIONS,
        device,
        **describe(work, full),
        seats=terms_of(full).seats,
        again_at=leases.first_free_at(full, holders),
    )


async def require_unblocked(work: Work, seat: Seat) -> None:
    """Refuse a seat whose first or latest hash an admin has blocked.

    A machine thus cannot shed its block by changing a component, or by changing it back.
    """
    if seat.device_id and (license := await known_licenses.by_id(work.session, seat.license_id)):
        for name in filter(None, (seat.name, seat.later_name)):
            await devices.require_hash_unblocked(work, license.product, name)


async def leaves_too_many_files(work: Work, license: License, seat: Seat) -> bool:
    """Whether freeing this seat would leave more seatless machines unlocked than the seat limit.

    A freed seat's file goes on working offline, so moves could otherwise multiply seats.
    """
    history = await seats.history(work.session, license.id)
    with_files = [each for each in history if each.file_ends_at and each.file_ends_at > work.now]
    left = {binding.unlocks(each) for each in with_files if each.freed_at or each is seat}
    seated = {binding.unlocks(each) for each in history if not (each.freed_at or each is seat)}
    return any(each is seat for each in with_files) and len(left - seated) > terms_of(license).seats


def seat_of(
    license: License, taken: Sequence[Seat], request: DeviceRequest, *, checking: bool = False
) -> Seat | None:
    def distance(seat: Seat) -> tuple[bool, bool]:
        return seat.name != request.hash.lower(), binding.is_for_app(seat) != bool(request.key_id)

    terms = terms_of(license)
    fitting = [seat for seat in taken if binding.fits(seat, request, terms, checking=checking)]
    return min(fitting, key=distance, default=None)


async def checked_seat(work: Work, license: License, request: DeviceRequest) -> Seat | None:
    """The seat that lets this device pass a check now, if any. Nothing is written."""
    if seats.has_many(license):
        named = await seats.named(work.session, license.id, request.hash.lower())
        held = [s for s in named if not (s.freed_at or leases.has_lapsed(license, s, work.now))]
        usable = [s for s in held if s.device_id and not s.withheld]
        if seat := seat_of(license, usable, request, checking=True):
            return seat
    usable = [s for s in await leases.held(work, license) if not s.withheld]
    return seat_of(license, usable, request, checking=True)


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
    leases.renew(work, license, seat)
    announce(work, WebhookEvent.ACTIVATED, license, machine_id=device.hash)
    return Activation(license, seat)


def _lease_again(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> Activation:
    seat.freed_at, seat.taken_at, seat.seen_at, seat.later_name = None, work.now, None, None
    seat.request, seat.strict, seat.forget_at = request.stored(), True, None
    seat.customer_id, seat.former_keys = customer.id if customer else None, []
    seat.member_id = None
    leases.renew(work, license, seat)
    return Activation(license, seat)
