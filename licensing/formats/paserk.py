"""Ed25519 keys as PASERK text (`k4.public.…`, `k4.secret.…`), the form that PASETO apps use."""

import base64
import re

import pyseto
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from licensing.formats import text
from licensing.formats.pem import BadKey

_KEY = re.compile(r"(k\d\.(?:secret-pw|secret|public))\.([\w-]*)", re.ASCII)
_CLEAR, _LOCKED, _PUBLIC = "k4.secret", "k4.secret-pw", "k4.public"


def is_paserk(content: bytes) -> bool:
    return bool(_keys_in(content))


def needs_password(content: bytes) -> bool:
    keys = _keys_in(content)
    return _LOCKED in keys and _CLEAR not in keys


def read_secret(content: bytes, password: str | None = None) -> Ed25519PrivateKey:
    """Read the one secret key in a text, such as the JSON of `licensify keypair generate`."""
    keys = _keys_in(content)
    kind = _CLEAR if _CLEAR in keys else _LOCKED
    if kind not in keys:
        if _PUBLIC in keys:
            raise BadKey("this is the public key; the desk needs k4.secret.…")
        raise BadKey("expected a key of PASETO version 4, k4.secret.…")
    if len(keys[kind]) > 1:
        raise BadKey("the file holds several secret keys; import one at a time")
    [encoded] = keys[kind]
    key = _from_pair(encoded if kind == _CLEAR else _unlock(encoded, password))
    if _PUBLIC in keys and public_text(key.public_key()).split(".")[2] not in keys[_PUBLIC]:
        raise BadKey("the file's public key does not belong to its secret key")
    return key


def public_text(key: Ed25519PublicKey) -> str:
    return pyseto.Key.from_asymmetric_key_params(4, x=key.public_bytes_raw()).to_paserk()


def _keys_in(content: bytes) -> dict[str, set[str]]:
    """The encoded keys in a text, by their kind."""
    try:
        words = text.decode(content, fallback="latin-1")
    except text.NotText:
        return {}
    found: dict[str, set[str]] = {}
    for kind, encoded in _KEY.findall(words):
        found.setdefault(kind, set()).add(encoded)
    return found


def _unlock(encoded: str, password: str | None) -> str:
    if not password:
        raise BadKey("the key is under a password, and none was given")
    try:
        key = pyseto.Key.from_paserk(f"{_LOCKED}.{encoded}", password=password)
    except pyseto.DecryptError:
        raise BadKey("the password does not open this key") from None
    except ValueError:
        raise BadKey("the key is damaged, or asks for over 256 MiB or 4 passes") from None
    return key.to_paserk().split(".")[2]


def _from_pair(encoded: str) -> Ed25519PrivateKey:
    """Decode a secret key, which is a seed and a public half, and check that the two match.

    Dart does not check this, so a bad pair can exist.
    """
    if len(encoded) != 86:
        raise BadKey("the key is cut short, or has something added")
    pair = base64.urlsafe_b64decode(encoded + "==")
    key = Ed25519PrivateKey.from_private_bytes(pair[:32])
    if key.public_key().public_bytes_raw() != pair[32:]:
        raise BadKey("the key is damaged: its public half does not belong to its seed")
    return key
