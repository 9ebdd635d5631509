"""The license file of a licensify app, signed and checked. See docs/formats.md."""

import base64
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa

from licensing.formats.pem import PrivateKey, PublicKey

Value = bool | int | str

MAGIC = b"LCSF"
FOREVER = datetime(2199, 12, 31, 23, 59, tzinfo=UTC)
# The app drops these from the metadata before it checks the signature.
UNSIGNED_METADATA = ("keyAlgorithm", "curve")

_HEADER = MAGIC + (1).to_bytes(4, "little")
_LONG_FORM = b"\x30\x81"


class BadLicense(ValueError):
    """The bytes are not a license file."""


@dataclass(frozen=True)
class LicenseFile:
    id: str
    app_id: str
    created_at: datetime
    expires_at: datetime
    type: str
    features: Mapping[str, Value]
    metadata: Mapping[str, Value]
    is_trial: bool

    @property
    def signed_text(self) -> str:
        metadata = {k: v for k, v in self.metadata.items() if k not in UNSIGNED_METADATA}
        parts = (
            self.id,
            self.app_id,
            dart_minute(self.expires_at),
            self.type,
            _compact(self.features),
        )
        return ":".join((*parts, _compact(metadata) if metadata else ""))


def is_value(value: object) -> bool:
    """Whether Dart and Python encode the value alike. The app re-encodes it before verifying."""
    return isinstance(value, bool | str) or (isinstance(value, int) and abs(value) <= 2**53)


def write_license(license: LicenseFile, key: PrivateKey, *, header: bool = True) -> bytes:
    if not all(map(is_value, [*license.features.values(), *license.metadata.values()])):
        raise ValueError("a license can hold only booleans, strings and integers within ±2^53")
    fields = {
        "id": license.id,
        "appId": license.app_id,
        "createdAt": dart_minute(license.created_at),
        "expirationDate": dart_minute(license.expires_at),
        "type": license.type,
        "features": license.features,
        "metadata": license.metadata,
        "isTrial": license.is_trial,
        "signature": base64.b64encode(_sign(license.signed_text.encode(), key)).decode(),
    }
    return (_HEADER if header else b"") + _compact(fields).encode()


def read_license(content: bytes) -> tuple[LicenseFile, bytes]:
    """Return the license and its signature, unchecked. The header is optional."""
    try:
        fields = json.loads(content.removeprefix(_HEADER))
        license = LicenseFile(
            id=of_type(str, fields["id"]),
            app_id=of_type(str, fields["appId"]),
            created_at=datetime.fromisoformat(fields["createdAt"]).astimezone(UTC),
            expires_at=datetime.fromisoformat(fields["expirationDate"]).astimezone(UTC),
            type=of_type(str, fields["type"]),
            features=of_type(dict, fields["features"]),
            metadata=of_type(dict, fields.get("metadata") or {}),
            is_trial=fields.get("isTrial") is True,
        )
        license.signed_text.encode()  # JSON can spell lone surrogates, which UTF-8 cannot
        return license, base64.b64decode(fields["signature"], validate=True)
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        raise BadLicense("this is not a license file, or it is damaged") from None


def is_signed_by(license: LicenseFile, signature: bytes, key: PublicKey) -> bool:
    text = license.signed_text.encode()
    try:
        if isinstance(key, rsa.RSAPublicKey):
            key.verify(signature, text, padding.PKCS1v15(), hashes.SHA512())
        else:
            key.verify(_as_der(signature), hashlib.sha512(text).digest(), ec.ECDSA(hashes.SHA512()))
    except InvalidSignature:
        return False
    return True


def _sign(text: bytes, key: PrivateKey) -> bytes:
    if isinstance(key, rsa.RSAPrivateKey):
        return key.sign(text, padding.PKCS1v15(), hashes.SHA512())
    # The app hashes the text, and its ECDSA signer then hashes that digest again.
    der = key.sign(hashlib.sha512(text).digest(), ec.ECDSA(hashes.SHA512()))
    # The app also reads the length as one byte, where DER takes two for P-521.
    return b"\x30" + der[2:] if der.startswith(_LONG_FORM) else der


def _as_der(signature: bytes) -> bytes:
    one_byte_length = len(signature) >= 0x82 and signature[1] == len(signature) - 2
    if one_byte_length and signature[0] == 0x30:
        return _LONG_FORM + signature[1:]
    return signature


def of_type(kind: type, value: object) -> Any:
    if not isinstance(value, kind):
        raise TypeError(kind)
    return value


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def dart_minute(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:00.000Z")
