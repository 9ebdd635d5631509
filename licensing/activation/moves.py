"""Moving a seat from an old device to a new one."""

from datetime import timedelta

from db.queries import seats as known_seats
from db.tables import Customer, License, Matter, Seat
from licensing.activation import binding, devices, seats
from licensing.activation.seats import Activation
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import describe, is_good, is_trial, require_good, terms_of
from licensing.messages import approvals
from licensing.messages.notices import Notice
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
    """Free `seat` for the device that asks, unless there is room for it by now."""
    try:
        return await seats.activate(work, license=license, request=request, customer=customer)
    except Refused as refusal:
        if refusal.code != Code.MAX_ACTIVATIONS or seat.freed_at:
            raise
    binding.require_met(terms_of(license), request)
    if is_trial(license) or not approved:
        await _require_allowed(work, license, seat, request, customer)
    held_seats.free(work, license, seat, moved=True)
    return await seats.activate(work, license=license, request=request, customer=customer)


async def take_over(work: Work, *, license: License, request: DeviceRequest) -> Activation:
    """Activate, moving the seat that was seen longest ago if all are taken."""
    for seat in (await held_seats.stalest_first(work, license))[:1]:
        activation = await move(work, license=license, seat=seat, request=request, customer=None)
        if seat.freed_at:
            await tell_owner(work, license, Notice.SEAT_FREED, device=held_seats.label_of(seat))
        return activation
    return await seats.activate(work, license=license, request=request)


async def release(work: Work, *, license: License, request: DeviceRequest) -> None:
    """A device gives its own seat up. That is half a move, and counts as one."""
    seat = seats.seat_of(license, await known_seats.taken(work.session, license.id), request)
    if seat is None:
        raise Refused(Code.DEVICE_MISMATCH)
    await _require_allowed(work, license, seat, request, None)
    held_seats.free(work, license, seat, moved=True)


async def ask_admins(
    work: Work, license: License, seat: Seat, request: DeviceRequest, customer: Customer | None
) -> None:
    require_good(work, license)
    device = await devices.sight(work, request, customer)
    await approvals.ask(
        work,
        Matter.MOVE,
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
    history = await known_seats.history(work.session, license.id)
    window = timedelta(days=terms.move_days)
    moves = [each.freed_at for each in history if each.moved and each.freed_at]
    recent = sorted(at for at in moves if at > work.now - window)
    if len(recent) >= terms.moves:
        again_at = recent[-terms.moves] + window if terms.moves else None
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="quota", again_at=again_at)
    # A moved seat's file goes on working offline, so moves could otherwise multiply seats.
    with_files = {
        each.name for each in history if each.file_ends_at and each.file_ends_at > work.now
    }
    if len(with_files) >= 2 * terms.seats and is_good(license, work.now):
        await ask_admins(work, license, seat, request, customer)
        raise Refused(Code.TRANSFER_LIMIT, **facts, why="approval", again_at=None)
