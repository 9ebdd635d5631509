"""The desk's tokens: EdDSA JWTs whose `typ` names their purpose, so that none passes as another."""

from collections.abc import Mapping
from datetime import datetime
from enum import StrEnum

import jwt

from licensing.keyring import DeskKey


class Purpose(StrEnum):
    REVOCATIONS = "ld-revocations+jwt"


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
    return jwt.encode({**claims, **standard}, key.private, "EdDSA", {"kid": key.id, "typ": purpose})
