"""Moving a seat from an old device to a new one."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime, timedelta

from db.queries import customers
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
        await tell_owner(work, license, Notice.SEAT_FREED, device=held_seats.label_of(seat))
    return activation


async def open_to_key(work: Work, license: License) -> list[Seat]:
    """The seats that the key alone can move, stalest first.

    A seat that the owner took is left out if the owner uses the chat, and is moved from there.
    """
    owner = await customers.by_id(work.session, license.owner_id)
    chatting_owner = owner.ids if owner and in_chat(owner) else ()
    fixed = is_trial(license) or leases.floats(license)
    taken = [] if fixed else await held_seats.stalest_first(work, license)
    return [seat for seat in taken if seat.customer_id not in chatting_owner]


async def left(work: Work, license: License) -> int:
    """How many more moves the quota allows now."""
    used = len(await _recent(work, license))
    return 0 if is_trial(license) else max(terms_of(license).moves - used, 0)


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
    if seat is None:
        raise Refused(Code.DEVICE_MISMATCH)
    if leases.floats(license):
        leases.give_back(seat, work.now)
        return
    owners = not is_trial(license) and seat not in await open_to_key(work, license)
    if owners and binding.shows_only_a_hash(seat, request):
        raise Refused(Code.DEVICE_MISMATCH)
    await give_up(work, license, seat, request, None)
    if owners:
        await tell_owner(work, license, Notice.SEAT_FREED, device=held_seats.label_of(seat))


async def give_up(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> None:
    """Free a seat as one of the plan's moves."""
    await _require_allowed(work, license, seat, request, customer)
    held_seats.free(work, license, seat, moved=True)


async def ask_admins(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> None:
    require_good(work, license)
    device = await devices.sight(work, request, customer)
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
    terms, facts = terms_of(license), describe(work, license)
    if is_trial(license):
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="trial", again_at=None)
    if len(recent := await _recent(work, license)) >= terms.moves:
        again_at = recent[-terms.moves] + timedelta(days=terms.move_days) if terms.moves else None
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="quota", again_at=again_at)
    if await seats.leaves_too_many_files(work, license, seat):
        await ask_admins(work, license, seat, request, customer)
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="approval", again_at=None)


async def _recent(work: Work, license: License) -> list[datetime]:
    return await held_seats.recent_moves(
        work, license, SeatKind.DEVICE, terms_of(license).move_days
    )
