"""Recording the devices that ask for licenses, and refusing blocked ones."""

from datetime import datetime, timedelta

from db.adding import append, insert
from db.queries import checks, devices, seats
from db.tables import Block, Customer, Device, DeviceUser, HardwareMark
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses.standing import describe_product
from licensing.work import Work

_SEEN_EVERY = timedelta(hours=1)
_REMEMBER_A_STRANGER = timedelta(days=30)
_MAX_MARKS = 50  # anyone can send marks for any device


async def sight(work: Work, request: DeviceRequest, customer: Customer | None = None) -> Device:
    """Note that the device has been seen, and that it is now this customer's latest."""
    device = await devices.by_hash(work.session, request.product, request.hash)
    known_marks, forget_at = set(), None if customer else work.now + _REMEMBER_A_STRANGER
    if device is None:
        device = Device(
            product=request.product,
            hash=request.hash,
            lookup=request.hash.lower(),
            details=request.details,
            first_seen_at=work.now,
            last_seen_at=work.now,
            forget_at=forget_at,
        )
        await insert(work.session, device)
    else:
        device.last_seen_at, device.forget_at = work.now, device.forget_at and forget_at
        device.details = {**device.details, **request.details}
        if customer and (earlier := await devices.use_by(work.session, customer.id, device.id)):
            await work.session.delete(earlier)
        if request.marks:
            known_marks = await devices.marks(work.session, device.id)
    if address := work.actor.customers_address:
        device.first_address, device.last_address = device.first_address or address, address
    if len(known_marks) < _MAX_MARKS:
        for kind, value in request.marks - known_marks:
            work.session.add(HardwareMark(device_id=device.id, kind=kind, value=value))
    if customer:
        seen = {"product": device.product, "request": request.stored(), "seen_at": work.now}
        use = {"customer_id": customer.id, "device_id": device.id, **seen}
        await append(work.session, DeviceUser, [use])
    return device


async def has_news(work: Work, device: Device, request: DeviceRequest) -> bool:
    """Whether `sight` would record anything but a repeat visit within the hour."""
    return (
        work.now - device.last_seen_at >= _SEEN_EVERY
        or work.actor.customers_address not in (None, device.last_address)
        or not request.details.items() <= device.details.items()
        or bool(request.marks and request.marks - await devices.marks(work.session, device.id))
    )


async def latest_request(work: Work, customer: Customer, product: str) -> DeviceRequest | None:
    for use in await devices.used_by(work.session, customer.id):
        if use.product == product:
            return DeviceRequest(**use.request)
    return None


async def last_seen(work: Work, device: Device) -> tuple[datetime, str | None]:
    """When and from which address the device was last seen.

    A validation writes only to the validation log, so that log is read too.
    """
    held = {seat.license_id for seat in await seats.on_device(work.session, device.id, 10)}
    check = await checks.latest_of_machine(work.session, held, device.lookup)
    if check is None or check.at < device.last_seen_at:
        return device.last_seen_at, device.last_address or (check.address if check else None)
    return check.at, check.address


def refusal(work: Work, code: Code, device: Device, **facts: object) -> Refused:
    about = {**describe_product(work, device.product), "device_id": device.id}
    return Refused(code, **{**about, **facts})


def require_unblocked(work: Work, device: Device) -> None:
    """Refuse a device that an admin has blocked. An automatic block stops only trials."""
    if device.block == Block.ADMIN:
        raise refusal(work, Code.DEVICE_BLOCKED, device)


async def require_hash_unblocked(work: Work, product: str, device_hash: str) -> None:
    for device in await devices.BLOCKED.of(work.session, device_hash.lower()):
        if device.product == product:
            require_unblocked(work, device)
