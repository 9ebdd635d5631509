"""Trying each key as an app would: a request opened, a file signed and verified."""

from datetime import datetime

from licensing.errors import Refused
from licensing.formats import license_file, request_file, tokens
from licensing.keyring import DeskKey, Keyring, ProductKey


def failing_keys(keyring: Keyring, now: datetime) -> set[str]:
    return {key.id for key in keyring.keys.values() if not _product_key_works(key, now)} | {
        key.id for key in keyring.desk_keys.values() if not _desk_key_works(key, now)
    }


def _product_key_works(key: ProductKey, now: datetime) -> bool:
    public, end = key.private.public_key(), now + request_file.LIFETIME
    asked = request_file.make_request(request_file.Request("device", "app", now, end), public)
    contents = license_file.LicenseFile("id", "app", now, end, "test", {}, {}, is_trial=True)
    try:
        request_file.open_request(asked, key.private)
        written = license_file.read_license(license_file.write_license(contents, key.private))
    except (Refused, ValueError):
        return False
    return license_file.is_signed_by(*written, public)


def _desk_key_works(key: DeskKey, now: datetime) -> bool:
    token = tokens.sign(key, tokens.Purpose.LICENSE, {}, product="test", now=now, expires_at=None)
    try:
        return bool(tokens.read({key.id: key}, tokens.Purpose.LICENSE, token, now))
    except Refused:
        return False
