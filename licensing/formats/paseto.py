"""Requests and licenses of PASETO v4 apps: licensify 3 and 4, and paseto_dart.

See docs/formats.md.
"""

import base64
import hashlib
import json
import os
import re
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

import pyseto
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey

from licensing.errors import Code, Refused
from licensing.formats import request_file
from licensing.formats.license_file import BadLicense, LicenseFile, dart_minute, of_type
from licensing.formats.request_file import Request

REQUEST_PREFIX, LICENSE_PREFIX = b"v4.local.", b"v4.public."

_SEAL_FIELDS = ("k4seal", "sealedKey")  # paseto_dart's name, and licensify's
_SEAL = re.compile(r"k4\.seal\.[\w-]{128}", re.ASCII)
_SIGNATURE = 64
_MALFORMED = (ValueError, LookupError, TypeError, OverflowError, RecursionError)


def is_request(content: bytes) -> bool:
    return content.startswith(REQUEST_PREFIX)


def open_request(token: bytes, key: Ed25519PrivateKey, assertion: str = "") -> Request:
    """Decrypt a request whose footer holds its key, sealed to ours. Raises `Refused`."""
    seal = _seal_in(token)
    try:
        one_time = pyseto.Key.from_paserk(seal, unsealing_key=_pem(_exchange_key(key)))
        opened = pyseto.decode(one_time, token, assertion)
        return request_file.parse_fields(of_type(bytes, opened.payload))
    except (pyseto.PysetoError, *_MALFORMED):
        raise Refused(Code.REQUEST_UNREADABLE) from None


def make_request(request: Request, key: Ed25519PrivateKey, assertion: str = "") -> bytes:
    """Seal a request as paseto_dart would. An app needs only the public half for this."""
    recipient = _exchange_key(key).public_key()
    sealing_key = recipient.public_bytes(
        serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo
    )
    one_time = pyseto.Key.new(4, "local", os.urandom(32))
    footer = json.dumps({_SEAL_FIELDS[0]: one_time.to_paserk(sealing_key=sealing_key)})
    return pyseto.encode(one_time, request_file.write_fields(request), footer, assertion)


def write_license(
    license: LicenseFile, key: Ed25519PrivateKey, more: Mapping[str, object] | None = None
) -> bytes:
    """Sign a license as a token, with the extra claims in `more`.

    No line end follows the token, since Dart would refuse it.
    """
    claims = {
        "sub": license.id,
        "iat": dart_minute(license.created_at),
        "exp": dart_minute(license.expires_at),
        "iss": "license-desk",
        "app_id": license.app_id,
        "type": license.type,
        "features": license.features,
        "trial": license.is_trial,
        "metadata": license.metadata,
        **(more or {}),
    }
    message = json.dumps(claims, separators=(",", ":"), ensure_ascii=False).encode()
    return pyseto.encode(
        pyseto.Key.from_asymmetric_key_params(4, d=key.private_bytes_raw()), message
    )


def read_license(token: bytes) -> LicenseFile:
    """What a token says, with its signature unchecked. Raises `BadLicense`."""
    try:
        if not token.startswith(LICENSE_PREFIX):
            raise ValueError("another kind of token")
        claims = json.loads(_decoded(token.split(b".")[2])[:-_SIGNATURE].decode())
        return LicenseFile(
            id=of_type(str, claims["sub"]),
            app_id=of_type(str, claims["app_id"]),
            created_at=datetime.fromisoformat(claims["iat"]).astimezone(UTC),
            expires_at=datetime.fromisoformat(claims["exp"]).astimezone(UTC),
            type=of_type(str, claims["type"]),
            features=of_type(dict, claims.get("features") or {}),
            metadata=of_type(dict, claims.get("metadata") or {}),
            is_trial=claims.get("trial") is True,
        )
    except _MALFORMED:
        raise BadLicense("this is not a license file, or it is damaged") from None


def is_signed_by(token: bytes, key: Ed25519PublicKey) -> bool:
    try:
        pyseto.decode(pyseto.Key.from_asymmetric_key_params(4, x=key.public_bytes_raw()), token)
    except (pyseto.PysetoError, ValueError):
        return False
    return True


def _seal_in(token: bytes) -> str:
    """The sealed key in the token's footer. Raises `Refused`.

    The footer comes last, so a token without a whole one was most likely cut.
    """
    try:
        footer: Any = json.loads(_decoded(token.split(b".")[3]).decode())
    except _MALFORMED:
        raise Refused(Code.REQUEST_CUT) from None
    for field in _SEAL_FIELDS if isinstance(footer, dict) else ():
        if isinstance(seal := footer.get(field), str) and _SEAL.fullmatch(seal):
            return seal
    raise Refused(Code.REQUEST_UNREADABLE)


def _exchange_key(key: Ed25519PrivateKey) -> X25519PrivateKey:
    """The X25519 twin of a signing key, which pyseto does not derive by itself."""
    return X25519PrivateKey.from_private_bytes(
        hashlib.sha512(key.private_bytes_raw()).digest()[:32]
    )


def _pem(key: X25519PrivateKey) -> bytes:
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )


def _decoded(part: bytes) -> bytes:
    return base64.urlsafe_b64decode(part + b"==")
