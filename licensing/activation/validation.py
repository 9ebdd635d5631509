"""Online validation, registration and trials, for an app that can reach the desk."""

from dataclasses import dataclass

from db.queries import devices as known_devices
from db.queries import licenses
from db.queries import seats as known_seats
from db.tables import Block, Device, License
from licensing.activation import abuse, devices, seats, trials
from licensing.activation.seats import Activation
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import former_keys, leases
from licensing.licenses.standing import is_good, is_trial, longest_first, require_good
from licensing.work import Work

_NO_TRIAL_FOR_NOW = (
    Code.APPROVAL_PENDING,
    Code.LICENSE_REVOKED,
    Code.LICENSE_SUSPENDED,
    Code.MAX_ACTIVATIONS,
)


@dataclass(frozen=True)
class DeviceStanding:
    device: Device
    paid: License | None  # a valid paid license
    trial: License | None  # running or over
    status: str


async def register(work: Work, request: DeviceRequest) -> tuple[Device, bool]:
    """Record the device, and return it with whether it is new.

    A device that only ever registers is deleted in time.
    """
    known = await known_devices.by_hash(work.session, request.product, request.hash)
    if known and not await devices.has_news(work, known, request):
        return known, False
    return await devices.sight(work, request), known is None


async def standing_of(work: Work, device: Device) -> DeviceStanding:
    history = await known_seats.on_device(work.session, device.id)
    seated = [await licenses.by_id(work.session, s.license_id) for s in history if not s.freed_at]
    good = [each for each in seated if each and is_good(each, work.now) and not is_trial(each)]
    own_trials = list(await licenses.trials_on(work.session, [device.id]))
    paid = next(iter(longest_first(good, work.now)), None)
    trial = next(iter(longest_first(own_trials, work.now)), None)
    if device.block == Block.ADMIN or (device.block and not paid):
        status = "blocked"
    elif paid:
        status = "licensed"
    elif trial and is_good(trial, work.now):
        status = "trial"
    else:
        status = "expired" if trial or seated else "pending"
    return DeviceStanding(device, paid, trial, status)


async def trial(work: Work, request: DeviceRequest) -> Activation:
    device = await devices.sight(work, request)
    devices.require_unblocked(work, device)
    try:
        return await trials.ask(work, device, request, None)
    except Refused as refusal:
        # Apps know four answers. Whatever else stands in the way, there is no trial for now.
        if refusal.code in _NO_TRIAL_FOR_NOW:
            raise Refused(Code.TRIAL_NOT_AVAILABLE, **refusal.facts) from None
        raise


def may_see_key(work: Work, trial: License) -> bool:
    """Whether the caller may be told a trial's key, which a device hash alone never earns.

    The trial must have no owner and have begun on the caller's network. An app can thus ask again
    after a lost reply.
    """
    network = abuse.network_of(work.actor.address)
    return trial.owner_id is None and trial.trial_network == network


async def named_by(
    work: Work, request: DeviceRequest, *, key: str | None, license_id: str | None = None
) -> tuple[License, bool]:
    """The license that a key or an id names, and whether its current key was used."""
    if key:
        license, present = await former_keys.look_up(work, key, request.product)
        if not (
            present
            or seats.seat_of(
                license, await former_keys.kept(work, license, key), request, checking=True
            )
        ):
            raise Refused(Code.INVALID_LICENSE)
        return license, present
    found = await licenses.current(work.session, await licenses.by_id(work.session, license_id))
    if found is None or found.product != request.product:
        raise Refused(Code.INVALID_LICENSE)
    return found, False


async def validate(work: Work, *, license: License, request: DeviceRequest) -> Activation:
    """Check that the license is valid and the device has a seat. Writes only to renew a lease."""
    require_good(work, license)
    seat = await seats.checked_seat(work, license, request)
    if seat is None or seat.name != request.hash.lower():
        await devices.require_hash_unblocked(work, request.product, request.hash)
    if seat is None:
        raise Refused(Code.DEVICE_MISMATCH)
    await seats.require_unblocked(work, seat)
    leases.renew(work, license, seat)
    return Activation(license, seat)
