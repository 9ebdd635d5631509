"""Checking a license file as its app would."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime

from licensing.errors import Refused
from licensing.formats import app_files, license_file, tokens, wrapping
from licensing.keys.keyring import Keyring


class Forged(license_file.BadLicense):
    def __init__(self) -> None:
        super().__init__("bad signature; it was changed, or signed by another desk")


@dataclass(frozen=True)
class Verified:
    """What a file with a good signature says. Its end may have passed."""

    license_id: str
    product: str
    tier: str
    is_trial: bool
    ends_at: datetime
    features: Mapping[str, object]
    device: str | None


def verify(keyring: Keyring, content: bytes) -> Verified:
    """Check a license file's signature, and return what the file says. Raises `BadLicense`."""
    token = "".join(wrapping.text_in(content).split())
    if tokens.claimed_subject(token, tokens.Purpose.LICENSE):
        return _kit_file(keyring, token)
    file = app_files.read_license(content)
    for key in keyring.keys.values():
        if app_files.is_signed_by(content, key.private.public_key()):
            device = str(file.metadata.get("deviceHash", "")) or None
            terms = (file.type, file.is_trial, file.expires_at, file.features)
            return Verified(file.id, key.product, *terms, device)
    raise Forged


def _kit_file(keyring: Keyring, token: str) -> Verified:
    try:
        claims = tokens.read(keyring.desk_keys, tokens.Purpose.LICENSE, token, now=None)
    except Refused:
        raise Forged from None
    end = datetime.fromtimestamp(claims["exp"], UTC) if "exp" in claims else license_file.FOREVER
    terms = (claims["tier"], claims["trial"], end, claims["features"] | claims["limits"])
    device = claims["binding"].get("hash") or claims["binding"].get("dongle")
    return Verified(claims["sub"], claims["aud"], *terms, device)
