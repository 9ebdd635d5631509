"""The desk's pinned public keys, and what they vouch for: tokens and signed lines."""

from __future__ import annotations

import base64
import hashlib
import json
import re
from collections.abc import Iterable
from typing import Any

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from license_desk_client.errors import Untrusted
from license_desk_client.status import Reason

LICENSE = "ld-license+jwt"
ACCESS = "ld-access+jwt"
REVOCATIONS = "ld-revocations+jwt"

_PEM = re.compile(r"-----BEGIN PUBLIC KEY-----([^-]*)-----END PUBLIC KEY-----")
_TOKEN = re.compile(r"([\w-]+)\.([\w-]+)\.([\w-]+)", re.ASCII)
_HOW = "pin the output of: license-desk keys public desk"


class BadToken(Untrusted):
    def __init__(self, reason: Reason) -> None:
        super().__init__("The license server sent a token that this program cannot accept.")
        self.reason = reason


class PinnedKeys:
    """Any of them is believed. The desk is asked to sign with the first."""

    def __init__(self, pems: str | bytes | Iterable[str | bytes], product: str) -> None:
        given = [pems] if isinstance(pems, (str, bytes)) else pems
        self._keys = {_id_of(key): key for pem in given for key in _keys_in(pem)}
        if not self._keys:
            raise ValueError(f"no public key was given; {_HOW}")
        self.first_id = next(iter(self._keys))
        self.product = product

    def signed(self, signature: str, *lines: object) -> bool:
        message = "\n".join(map(str, lines)).encode()
        for key in self._keys.values():
            try:
                key.verify(_unpadded(signature), message)
            except (InvalidSignature, ValueError):
                continue
            return True
        return False

    def claims(self, token: str, purpose: str) -> dict[str, Any]:
        """The claims of this product's token for that purpose. Its end is the caller's to judge."""
        parts = _TOKEN.fullmatch(token)
        if parts is None:
            raise BadToken(Reason.DAMAGED)
        # The signature comes first, so that nothing but the desk's own JSON is ever parsed.
        if not self.signed(parts[3], f"{parts[1]}.{parts[2]}"):
            raise BadToken(Reason.BAD_SIGNATURE)
        header = json.loads(_unpadded(parts[1]))
        claims: dict[str, Any] = json.loads(_unpadded(parts[2]))
        if header.get("alg") != "EdDSA" or header.get("typ") != purpose:
            raise BadToken(Reason.DAMAGED)
        if claims.get("aud") != self.product:
            raise BadToken(Reason.WRONG_PRODUCT)
        return claims

    def is_by_first(self, token: str) -> bool:
        """For a token whose claims have been read."""
        return bool(json.loads(_unpadded(token.partition(".")[0])).get("kid") == self.first_id)


def _keys_in(pem: str | bytes) -> list[Ed25519PublicKey]:
    """Indented in source code or joined into one line, a PEM is still read."""
    bodies = _PEM.findall(pem if isinstance(pem, str) else pem.decode("latin-1"))
    try:
        keys = [serialization.load_der_public_key(base64.b64decode(body)) for body in bodies]
    except (ValueError, UnsupportedAlgorithm):
        keys = []
    usable = [key for key in keys if isinstance(key, Ed25519PublicKey)]
    if not usable or len(usable) < len(keys):
        raise ValueError(f"that is not an Ed25519 public key in PEM; {_HOW}")
    return usable


def _id_of(key: Ed25519PublicKey) -> str:
    form = serialization.PublicFormat.SubjectPublicKeyInfo
    return hashlib.sha256(key.public_bytes(serialization.Encoding.DER, form)).hexdigest()[:16]


def _unpadded(text: str) -> bytes:
    return base64.urlsafe_b64decode(text + "==")
