"""What a device says about itself, and the desk's memory of it."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from db import devices
from db.adding import append, insert
from db.tables import Block, Customer, Device, HardwareMark, Sighting
from licensing import fingerprints
from licensing.errors import Code, Refused
from licensing.standing import describe_product
from licensing.work import Work

_MAX_MARKS = 50  # anyone can send marks for any device


class DeviceRequest(BaseModel):
    """A device asking for a license, through whichever door. Nothing in it is proof."""

    model_config = ConfigDict(frozen=True)

    product: str
    hash: str  # goes into the file exactly as it came
    app_id: str | None = None
    key_id: str | None = None  # the key that opened it, which is the one its app holds
    pinned: str | None = None  # the desk key that a kit holds
    hardware_hash: str | None = None
    components: dict[str, str] = {}
    dongle: str | None = None
    details: dict[str, str] = {}
    digest: str | None = None  # of the file that it came in

    def stored(self) -> dict[str, Any]:
        return self.model_dump(exclude_defaults=True, exclude={"digest"})

    @property
    def marks(self) -> set[tuple[str, str]]:
        shown = {**self.components, fingerprints.WHOLE: self.hardware_hash}
        return {(kind, value) for kind in shown if (value := fingerprints.usable(shown[kind]))}


async def sight(work: Work, request: DeviceRequest, customer: Customer | None = None) -> Device:
    """Note that the device has been seen, and that it is now this customer's latest."""
    device = await devices.by_hash(work.session, request.product, request.hash)
    known_marks = set()
    if device is None:
        device = Device(
            product=request.product,
            hash=request.hash,
            lookup=request.hash.lower(),
            details=request.details,
            first_seen_at=work.now,
            last_seen_at=work.now,
        )
        await insert(work.session, device)
    else:
        device.last_seen_at, device.forget_at = work.now, None
        device.details = {**device.details, **request.details}
        if customer and (earlier := await devices.sighting(work.session, customer.id, device.id)):
            await work.session.delete(earlier)
        if request.marks:
            known_marks = await devices.marks(work.session, device.id)
    if len(known_marks) < _MAX_MARKS:
        for kind, value in request.marks - known_marks:
            work.session.add(HardwareMark(device_id=device.id, kind=kind, value=value))
    if customer:
        seen = {"product": device.product, "request": request.stored(), "seen_at": work.now}
        sighting = {"customer_id": customer.id, "device_id": device.id, **seen}
        await append(work.session, Sighting, [sighting])
    return device


async def latest_request(work: Work, customer: Customer, product: str) -> DeviceRequest | None:
    for sighting in await devices.sightings_by(work.session, customer.id):
        if sighting.product == product:
            return DeviceRequest(**sighting.request)
    return None


def refusal(work: Work, code: Code, device: Device, **facts: object) -> Refused:
    about = {**describe_product(work, device.product), "device_id": device.id}
    return Refused(code, **{**about, **facts})


def require_unblocked(work: Work, device: Device) -> None:
    """Only an admin's block counts here. An automatic one stops trials, never a paying customer."""
    if device.block == Block.ADMIN:
        raise refusal(work, Code.DEVICE_BLOCKED, device)
