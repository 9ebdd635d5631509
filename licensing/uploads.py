"""Tell what a file is by its content, and read the request in it. Names are never trusted."""

import hashlib
from datetime import datetime

from licensing.catalog import Catalog
from licensing.devices import DeviceRequest
from licensing.errors import Code, Refused
from licensing.formats import license_file, request_file
from licensing.keyring import Keyring

MAX_BYTES = 64 * 1024

_ARCHIVES = (b"PK\x03\x04", b"PK\x05\x06", b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8")


def read_upload(content: bytes, catalog: Catalog, keyring: Keyring, now: datetime) -> DeviceRequest:
    if len(content) > MAX_BYTES:
        raise Refused(Code.FILE_TOO_LARGE)
    if request_file.is_request(content):
        return _open(content, catalog, keyring, now)
    raise Refused(_what_else(content))


def license_id_in(content: bytes) -> str | None:
    """The id that a license file claims to have."""
    try:
        claimed = license_file.read_license(content)[0].id
    except license_file.BadLicense:
        return None
    return claimed if request_file.is_name(claimed) else None


def _open(content: bytes, catalog: Catalog, keyring: Keyring, now: datetime) -> DeviceRequest:
    """A request names neither its product nor its key, so every key is tried."""
    for key in keyring.keys.values():
        if (product := catalog.products.get(key.product)) is None:
            continue
        try:
            request = request_file.open_request(content, key.private, product.suite)
        except Refused as refusal:
            if refusal.code == Code.REQUEST_UNREADABLE:
                continue
            raise
        if request.app_id not in product.app_ids:
            raise Refused(Code.APP_MISMATCH, app_id=request.app_id)
        request.check_dates(now)
        return DeviceRequest(
            product=key.product,
            hash=request.device_hash,
            app_id=request.app_id,
            key_id=key.id,
            digest=hashlib.sha256(content).hexdigest()[:16],
        )
    raise Refused(Code.REQUEST_UNREADABLE)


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
