"""Answering a device that asks for a license without showing a key."""

from db.queries import licenses
from db.queries import seats as known_seats
from db.tables import Customer, Device, License, State
from licensing.activation import binding, devices, seats, trials
from licensing.activation.seats import Activation
from licensing.catalog import TRIAL
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants, leases
from licensing.licenses.standing import describe, is_good, is_trial, longest_first, objection
from licensing.work import Work

_NO_TRIAL = (Code.TRIAL_EXPIRED, Code.TRIAL_TAKEN, Code.TRIAL_NOT_AVAILABLE)


async def answer(
    work: Work, *, request: DeviceRequest, customer: Customer | None, new_trials: bool = True
) -> Activation:
    """Seat the device on one of the customer's licenses, or else on a trial.

    A paid seat depends only on who is asking, never on the hash, which anyone can type.
    """
    device = await devices.sight(work, request, customer)
    devices.require_unblocked(work, device)
    held = await licenses.of_customer(work.session, customer.id, device.product) if customer else []
    held = longest_first(held, work.now)
    if usable := _usable(work, held):
        return await seats.occupy(work, usable, device, request, customer)
    for license in held:
        if license.state in (State.REVOKED, State.SUSPENDED):
            raise _because_of(work, license, device)
    try:
        return await trials.ask(work, device, request, customer, new_trials=new_trials)
    except Refused as refusal:
        # Somebody who has paid before should hear of their license, not of a trial long past.
        lapsed = [license for license in held if not is_trial(license)]
        if lapsed and refusal.code in _NO_TRIAL:
            raise _because_of(work, lapsed[0], device) from None
        raise


async def answer_on_plan(
    work: Work, *, request: DeviceRequest, plan: str, customer: Customer | None = None
) -> Activation:
    """Seat the device on a license of the plan that an admin chose, skipping the abuse rules."""
    binding.require_met(work.catalog.plan(request.product, plan), request)
    leases.require_online(work, request.product, work.catalog.plan(request.product, plan))
    device = await devices.sight(work, request, customer)
    devices.require_unblocked(work, device)
    if plan == TRIAL:
        return await trials.grant(work, device, request, customer)
    license = grants.grant(work, product=request.product, plan=plan, owner=customer)
    return await seats.occupy(work, [license], device, request, customer)


async def has_paid_seat(work: Work, request: DeviceRequest, customer: Customer) -> bool:
    held = await licenses.of_customer(work.session, customer.id, request.product)
    paid = [each for each in held if is_good(each, work.now) and not is_trial(each)]
    taken = await known_seats.taken_on(work.session, [each.id for each in paid])
    return any(seats.seat_of(each, taken[each.id], request) for each in paid)


def _usable(work: Work, held: list[License]) -> list[License]:
    """Good paid licenses or, failing those, a trial key that is not yet on a device."""
    good = [license for license in held if is_good(license, work.now)]
    paid = [license for license in good if not is_trial(license)]
    paid.sort(key=lambda license: not license.starts_at)  # a spare key's term waits until needed
    return paid or [license for license in good if license.trial_device_id is None]


def _because_of(work: Work, license: License, device: Device) -> Refused:
    code = objection(license, work.now) or Code.LICENSE_EXPIRED
    return devices.refusal(work, code, device, **describe(work, license))
