"""Tell what a file is by its content, and read the request in it. Names are never trusted."""

import hashlib
from datetime import datetime

from licensing.activation import setup_alerts
from licensing.catalog import Catalog
from licensing.errors import Code, Refused
from licensing.formats import app_files, hardware_id, license_file, request_file, tokens, wrapping
from licensing.formats.device_request import DeviceRequest
from licensing.formats.hardware_id import HardwareId
from licensing.keys.keyring import Keyring
from licensing.work import Work

MAX_BYTES = 64 * 1024
Reading = DeviceRequest | Refused

_ARCHIVES = (wrapping.ZIP, b"PK\x05\x06", b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8")


async def receive(work: Work, content: bytes, product: str | None = None) -> DeviceRequest:
    """As `read_upload`, and alert the admins if the request reveals a mistake in their setup."""
    return await accept(work, reading_of(content, work.catalog, work.keyring, work.now, product))


def reading_of(
    content: bytes, catalog: Catalog, keyring: Keyring, now: datetime, product: str | None = None
) -> Reading:
    """As `read_upload`, but a refusal is returned instead of raised.

    This is the part of `receive` that a stranger can make slow, so call it outside any transaction.
    """
    try:
        return read_upload(content, catalog, keyring, now, product)
    except Refused as refusal:
        return refusal


async def accept(work: Work, reading: Reading) -> DeviceRequest:
    if isinstance(reading, Refused):
        if reading.code == Code.APP_MISMATCH:
            slug, app_id = str(reading.facts["opened_by"]), str(reading.facts["app_id"])
            await setup_alerts.unknown_app_id(work, slug, app_id)
        raise reading
    if reading.pinned and reading.pinned not in work.keyring.desk_keys:
        await setup_alerts.unknown_pinned_key(work, reading.product, reading.pinned)
    return reading


def read_upload(
    content: bytes, catalog: Catalog, keyring: Keyring, now: datetime, product: str | None = None
) -> DeviceRequest:
    """Read the device's request in an uploaded file. Raises `Refused`.

    `product` is used for a hardware id that names no product.
    """
    if len(content) > MAX_BYTES:
        raise Refused(Code.FILE_TOO_LARGE)
    if content.startswith(wrapping.ZIP):
        content = wrapping.unzipped(content, MAX_BYTES)
    readings = wrapping.requests_in(content)
    for reading in readings[:-1]:
        try:
            return _open(reading, catalog, keyring, now)
        except Refused as refusal:
            if refusal.code not in (Code.REQUEST_UNREADABLE, Code.REQUEST_CUT):
                raise
    if readings:
        return _open(readings[-1], catalog, keyring, now)
    if hardware_id.is_hardware_id(words := wrapping.text_in(content)):
        return _from_hardware(hardware_id.read_hardware_id(words), catalog, product)
    raise Refused(_what_else(content))


def is_pasted_file(words: str) -> bool:
    """Whether a text is a request or a license, and so is to be read as a file would be."""
    content = words.encode(errors="replace")
    return bool(
        wrapping.requests_in(content) or hardware_id.is_hardware_id(words) or license_id_in(content)
    )


def license_id_in(content: bytes) -> str | None:
    """The id that a license file claims to have."""
    try:
        claimed = app_files.read_license(content).id
    except license_file.BadLicense:
        claimed = tokens.claimed_subject(wrapping.text_in(content), tokens.Purpose.LICENSE)
    return claimed if request_file.is_name(claimed) else None


def _open(content: bytes, catalog: Catalog, keyring: Keyring, now: datetime) -> DeviceRequest:
    """Decrypt a request by trying every key, since it names neither its product nor its key."""
    for key in keyring.keys.values():
        if (product := catalog.products.get(key.product)) is None:
            continue
        try:
            request = app_files.open_request(content, key.private, product.suite)
        except Refused as refusal:
            if refusal.code == Code.REQUEST_UNREADABLE:
                continue
            raise
        if request.app_id not in catalog.app_ids(key.product):
            raise Refused(Code.APP_MISMATCH, app_id=request.app_id, opened_by=key.product)
        request.check_dates(now)
        return DeviceRequest(
            product=key.product,
            hash=request.device_hash,
            app_id=request.app_id,
            key_id=key.id,
            details={"machine_name": request.device_name} if request.device_name else {},
            digest=hashlib.sha256(content).hexdigest()[:16],
        )
    raise Refused(Code.REQUEST_UNREADABLE)


def _from_hardware(machine: HardwareId, catalog: Catalog, chosen: str | None) -> DeviceRequest:
    product = machine.product
    if product not in catalog.products and not machine.components:
        product = None  # another tool may mean something else by "Product"
    only = next(iter(catalog.products)) if len(catalog.products) == 1 else ""
    request = DeviceRequest(
        product=product or chosen or only,
        hash=machine.hash,
        components=machine.components,
        dongle=machine.dongle,
        pinned=machine.key_id,
        details={"machine_name": machine.machine_name} if machine.machine_name else {},
        # Hash the values, not the bytes, so that saving the file again is not a new attempt.
        digest=hashlib.sha256(repr((machine.hash, machine.components)).encode()).hexdigest()[:16],
    )
    if not request.product:
        raise Refused(Code.PRODUCT_NEEDED, request=request.model_dump())
    catalog.product(request.product)
    return request


def _what_else(content: bytes) -> Code:
    if not content.strip():
        return Code.FILE_EMPTY
    if request_file.MAGIC.startswith(content) or request_file.OLD_MAGIC.startswith(content):
        return Code.REQUEST_CUT
    if content.startswith(license_file.MAGIC) or license_id_in(content):
        return Code.FILE_IS_LICENSE
    if content.startswith(_ARCHIVES):
        return Code.FILE_IS_ARCHIVE
    if content.startswith(_PICTURES):
        return Code.FILE_IS_PICTURE
    return Code.FILE_UNKNOWN
