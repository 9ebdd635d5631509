"""The desk's tokens: JWTs whose `typ` names their purpose, so that none passes as another.

The key decides the algorithm: EdDSA, or ES256 for a platform that has no Ed25519.
"""

import base64
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from licensing.errors import Code, Refused

_ALGORITHMS: dict[str, Any] = {name: jwt.get_algorithm_by_name(name) for name in ("EdDSA", "ES256")}


class Purpose(StrEnum):
    ACCESS = "ld-access+jwt"
    DOMAIN = "ld-domain+jwt"
    LICENSE = "ld-license+jwt"
    REFRESH = "ld-refresh+jwt"
    REVOCATIONS = "ld-revocations+jwt"


@dataclass(frozen=True)
class DeskKey:
    """Signs tokens, API replies and revocation lists."""

    id: str
    number: int
    private: Ed25519PrivateKey | ec.EllipticCurvePrivateKey

    @property
    def algorithm(self) -> str:
        return "EdDSA" if isinstance(self.private, Ed25519PrivateKey) else "ES256"


def sign(
    key: DeskKey,
    purpose: Purpose,
    claims: Mapping[str, object],
    *,
    product: str,
    now: datetime,
    expires_at: datetime | None,
) -> str:
    standard: dict[str, object] = {"aud": product, "iat": int(now.timestamp())}
    if expires_at:
        standard["exp"] = int(expires_at.timestamp())
    header = {"kid": key.id, "typ": purpose}
    return jwt.encode({**claims, **standard}, key.private, key.algorithm, header)


def read(
    keys: Mapping[str, DeskKey], purpose: Purpose, token: str, now: datetime | None
) -> dict[str, Any]:
    """The claims of a token that one of these keys signed. Without `now`, it may have expired."""
    try:
        header = jwt.get_unverified_header(token)
        key = keys[header["kid"]]
        # The desk's own clock decides, and the caller compares `aud` with what the token names.
        unchecked: Any = {"verify_exp": False, "verify_iat": False, "verify_aud": False}
        claims = jwt.decode(token, key.private.public_key(), [key.algorithm], unchecked)
    except (jwt.PyJWTError, LookupError, TypeError, ValueError, RecursionError):
        raise Refused(Code.INVALID_TOKEN) from None
    if header.get("typ") != purpose or (now and claims.get("exp", math.inf) <= now.timestamp()):
        raise Refused(Code.INVALID_TOKEN)
    return claims


def claimed_subject(token: str, purpose: Purpose) -> str:
    """What a token says that it is about, with nothing checked. Empty if it is no such token."""
    try:
        parts = jwt.decode_complete("".join(token.split()), options={"verify_signature": False})
    except (jwt.PyJWTError, ValueError, RecursionError):
        return ""
    return str(parts["payload"].get("sub", "")) if parts["header"].get("typ") == purpose else ""


def key_set(keys: Iterable[DeskKey]) -> dict[str, object]:
    """The public keys as a JWK set."""
    return {"keys": [_jwk(key) for key in keys]}


def sign_lines(key: DeskKey, *lines: object) -> str:
    """A bare signature over the lines. The first names the purpose, so none passes as another.

    It has the form that a JWT's has: under ES256, the 32 bytes of r and then those of s.
    """
    message = "\n".join(map(str, lines)).encode()
    return _base64(_ALGORITHMS[key.algorithm].sign(message, key.private))


def _jwk(key: DeskKey) -> dict[str, object]:
    numbers = _ALGORITHMS[key.algorithm].to_jwk(key.private.public_key(), as_dict=True)
    return {**numbers, "use": "sig", "alg": key.algorithm, "kid": key.id}


def timestamp(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="seconds").replace("+00:00", "Z") if moment else None


def _base64(raw: bytes) -> str:
    return base64.urlsafe_b64encode(raw).rstrip(b"=").decode()
