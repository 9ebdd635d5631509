"""What the activation page looks up in order to advise a customer."""

from datetime import datetime

from db.queries import devices, licenses, seats
from db.tables import Block, Device
from licensing.activation import moves
from licensing.catalog import TRIAL
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import leases
from licensing.licenses.standing import is_good, is_trial
from licensing.work import Work


async def trial_would_replace_paid(work: Work, request: DeviceRequest) -> bool:
    """Whether a device that is in line for a trial has a seat on a good paid license."""
    device = await devices.by_hash(work.session, request.product, request.hash)
    if device is None or not await _is_in_line_for_trial(work, device):
        return False
    for seat in await seats.on_device(work.session, device.id):
        license = None if seat.freed_at else await licenses.by_id(work.session, seat.license_id)
        if license is None or is_trial(license) or leases.has_lapsed(license, seat, work.now):
            continue
        if is_good(license, work.now):
            return True
    return False


async def next_move_at(work: Work, license_id: str) -> datetime | None:
    """When a license with no moves left gets one back. None if it has one, or never will."""
    license = await licenses.by_id(work.session, license_id)
    return await moves.next_at(work, license) if license and not is_trial(license) else None


async def _is_in_line_for_trial(work: Work, device: Device) -> bool:
    product = work.catalog.product(device.product)
    if device.block == Block.ADMIN:
        return False
    is_offered = device.trial_allowed or (product.web_trials and product.on_request == "trial")
    if is_offered and TRIAL in product.plans:
        return True
    return bool(await licenses.trials_on(work.session, [device.id]))
