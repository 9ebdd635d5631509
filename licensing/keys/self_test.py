"""Trying each key as an app would: a request opened, a file signed and verified."""

from datetime import datetime

from licensing.errors import Refused
from licensing.formats import app_files, license_file, request_file, tokens
from licensing.formats.tokens import DeskKey
from licensing.keys.keyring import Keyring, ProductKey


def failing_keys(keyring: Keyring, now: datetime) -> set[str]:
    return {key.id for key in keyring.keys.values() if not _product_key_works(key, now)} | {
        key.id for key in keyring.desk_keys.values() if not _desk_key_works(key, now)
    }


def _product_key_works(key: ProductKey, now: datetime) -> bool:
    end, suite = now + request_file.LIFETIME, request_file.Suite()
    asked = request_file.Request("device", "app", now, end)
    contents = license_file.LicenseFile("id", "app", now, end, "test", {}, {}, is_trial=True)
    try:
        app_files.open_request(
            app_files.make_request(asked, key.private, suite), key.private, suite
        )
        written = app_files.write_license(contents, key.private)
        return app_files.is_signed_by(written, key.private.public_key())
    except (Refused, ValueError):
        return False


def _desk_key_works(key: DeskKey, now: datetime) -> bool:
    token = tokens.sign(key, tokens.Purpose.LICENSE, {}, product="test", now=now, expires_at=None)
    try:
        return bool(tokens.read({key.id: key}, tokens.Purpose.LICENSE, token, now))
    except Refused:
        return False
