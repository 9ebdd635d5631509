"""Moving a seat from an old device to a new one."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from datetime import datetime, timedelta

from db.queries import approvals as known_approvals
from db.queries import customers
from db.queries import devices as known_devices
from db.queries import seats as known_seats
from db.tables import ApprovalKind, Customer, License, Seat, SeatKind
from licensing.activation import binding, devices, seats
from licensing.activation.seats import Activation
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats, leases
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import describe, is_trial, require_good, terms_of
from licensing.messages import approvals
from licensing.messages.notices import Notice, in_chat
from licensing.work import Work

_A_DECLINE_STANDS = timedelta(days=7)


async def move(
    work: Work,
    *,
    license: License,
    seat: Seat,
    request: DeviceRequest,
    customer: Customer | None,
    approved: bool = False,
) -> Activation:
    """Activate the requesting device, freeing `seat` for it only if the license is still full."""
    try:
        return await seats.activate(work, license=license, request=request, customer=customer)
    except Refused as refusal:
        if refusal.code != Code.MAX_ACTIVATIONS or seat.freed_at or leases.floats(license):
            raise
    binding.require_met(terms_of(license), request)
    if is_trial(license) or not approved:
        await _require_allowed(work, license, seat, request, customer)
    held_seats.free(work, license, seat, moved=True)
    return await seats.activate(work, license=license, request=request, customer=customer)


async def take_over(
    work: Work, *, license: License, request: DeviceRequest, seat_id: int | None = None
) -> Activation:
    """Activate by key. If the license is full, move `seat_id`, or else the stalest seat."""
    movable = await open_to_key(work, license)
    for seat in [each for each in movable if seat_id in (None, each.id)][:1]:
        return await displace(work, license=license, seat=seat, request=request, customer=None)
    return await seats.activate(work, license=license, request=request)


async def displace(
    work: Work, *, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> Activation:
    """As `move`, for a request from outside the owner's chat. Tells the owner of a freed seat."""
    activation = await move(work, license=license, seat=seat, request=request, customer=customer)
    if seat.freed_at:
        await tell_owner(work, license, Notice.SEAT_FREED, device=held_seats.name_of(seat))
    return activation


async def open_to_key(work: Work, license: License) -> list[Seat]:
    """The seats that the key alone can move, stalest first.

    A seat that the owner took is left out if the owner uses the chat, and is moved from there.
    A member's key moves only that member's seats.
    """
    owner = await customers.by_id(work.session, license.owner_id)
    chatting_owner = owner.ids if owner and in_chat(owner) else ()
    fixed = is_trial(license) or leases.floats(license)
    taken = [] if fixed else await held_seats.stalest_first(work, license)
    return [s for s in taken if s.customer_id not in chatting_owner and _is_within_reach(work, s)]


async def left(work: Work, license: License) -> int:
    """How many more moves the quota allows now."""
    used = len(await _recent(work, license))
    return 0 if is_trial(license) else max(terms_of(license).quota_of_moves - used, 0)


async def next_at(work: Work, license: License) -> datetime | None:
    """When a license that has used up its moves can make another. None if it never can."""
    terms, recent = terms_of(license), await _recent(work, license)
    if not 0 < terms.quota_of_moves <= len(recent):
        return None
    return recent[-terms.quota_of_moves] + timedelta(days=terms.move_days)


@asynccontextmanager
async def offered(work: Work, license: License, *, by_key: bool = True) -> AsyncIterator[None]:
    """Add `moves_left` to a `MAX_ACTIVATIONS` refusal, so that the caller can offer a move."""
    try:
        yield
    except Refused as refusal:
        if refusal.code == Code.MAX_ACTIVATIONS and not leases.floats(license):
            movable = not by_key or await open_to_key(work, license)
            refusal.facts["moves_left"] = await left(work, license) if movable else 0
        raise


async def release(work: Work, *, license: License, request: DeviceRequest) -> None:
    """Free the requesting device's own seat. This counts as a move, unless the license floats."""
    taken = await known_seats.taken(work.session, license.id)
    seat = seats.seat_of(license, taken, request, checking=True)
    if seat is None or not _is_within_reach(work, seat):
        raise Refused(Code.DEVICE_MISMATCH)
    if leases.floats(license):
        leases.give_back(seat, work.now)
        return
    owners = not is_trial(license) and seat not in await open_to_key(work, license)
    if owners and binding.shows_only_a_hash(seat, request):
        raise Refused(Code.DEVICE_MISMATCH)
    await give_up(work, license, seat, request, None)
    if owners:
        await tell_owner(work, license, Notice.SEAT_FREED, device=held_seats.name_of(seat))


async def give_up(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> None:
    """Free a seat as one of the plan's moves."""
    await _require_allowed(work, license, seat, request, customer)
    held_seats.free(work, license, seat, moved=True)


async def ask_admins(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> None:
    """Ask the admins to allow a move, or only to free `seat` if the request is that seat's own.

    One move is one case, through however many entrances it is asked. A move that they have just
    declined is refused, so that somebody with no chat and no address hears their answer too.
    """
    require_good(work, license)
    only_frees = seats.seat_of(license, [seat], request) is not None
    if only_frees:
        device = await known_devices.by_id(work.session, seat.device_id)
    else:
        device = await devices.sight(work, request, customer)
    since = work.now - _A_DECLINE_STANDS
    for case in await known_approvals.moves_on(work.session, license.id, since):
        same_device = device is not None and case.device_id == device.id
        if case.decided_at is None and (same_device or (only_frees and case.seat_id == seat.id)):
            if same_device and (customer or case.customer_id is None):
                case.request, case.seat_id = request.stored(), seat.id
                case.customer_id = customer.id if customer else None
            return
        if same_device and not case.approved:
            facts = describe(work, license) | {"again_at": None}
            raise Refused(Code.TRANSFER_LIMIT, **facts, why="declined")
    work = replace(work, member=await seats.member_behind(work, license, customer))
    await approvals.ask(
        work,
        ApprovalKind.MOVE,
        customer=customer,
        device=device,
        license=license,
        seat=seat,
        request=request,
    )


async def _require_allowed(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> None:
    facts = describe(work, license)
    if is_trial(license):
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="trial", again_at=None)
    if not await left(work, license):
        again_at = await next_at(work, license)
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="quota", again_at=again_at)
    if await seats.leaves_too_many_files(work, license, seat):
        await ask_admins(work, license, seat, request, customer)
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="approval", again_at=None)


def _is_within_reach(work: Work, seat: Seat) -> bool:
    return work.member is None or seat.member_id == work.member.id


async def _recent(work: Work, license: License) -> list[datetime]:
    return await held_seats.recent_moves(
        work, license, SeatKind.DEVICE, terms_of(license).move_days
    )
