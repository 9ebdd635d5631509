"""Key pairs as PEM, including the malformed private keys that licensify writes."""

import base64
import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from licensing.formats import text

PrivateKey = ec.EllipticCurvePrivateKey | rsa.RSAPrivateKey
PublicKey = ec.EllipticCurvePublicKey | rsa.RSAPublicKey
AnyPrivateKey = PrivateKey | Ed25519PrivateKey
AnyPublicKey = PublicKey | Ed25519PublicKey

_CURVES_BY_OID: dict[bytes, ec.EllipticCurve] = {
    bytes.fromhex("2a8648ce3d030107"): ec.SECP256R1(),
    bytes.fromhex("2b81040022"): ec.SECP384R1(),
    bytes.fromhex("2b81040023"): ec.SECP521R1(),
    bytes.fromhex("2b8104000a"): ec.SECP256K1(),
}
_CURVE_NAMES = {curve.name for curve in _CURVES_BY_OID.values()}
_MIN_RSA_BITS = 2048
_BLOCK = re.compile(
    r"-----BEGIN ((?:[A-Z]+ )?)PRIVATE KEY-----((?:(?!-----).)*)-----END", re.DOTALL
)
_OCTET_STRING, _OID, _CONSTRUCTED = 0x04, 0x06, 0x20


class BadKey(ValueError):
    """The file holds no private key of the kind that is needed."""


def read_private_key(content: bytes) -> PrivateKey:
    """Read SEC1, PKCS#1 or PKCS#8."""
    der = _der_in(content)
    try:
        key = serialization.load_der_private_key(der, password=None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        key = _derive_from_scalar(der)
    if isinstance(key, ec.EllipticCurvePrivateKey) and key.curve.name in _CURVE_NAMES:
        return key
    if isinstance(key, rsa.RSAPrivateKey) and key.key_size >= _MIN_RSA_BITS:
        return key
    raise BadKey("expected P-256, P-384, P-521, secp256k1, or RSA of 2048 bits or more")


def read_product_key(content: bytes) -> AnyPrivateKey:
    """As `read_private_key`, or else the Ed25519 key of a PASETO app."""
    with suppress(BadKey):
        return read_desk_key(content)
    return read_private_key(content)


def read_desk_key(content: bytes) -> Ed25519PrivateKey:
    der = _der_in(content)
    with suppress(ValueError, TypeError, UnsupportedAlgorithm):
        if isinstance(key := serialization.load_der_private_key(der, None), Ed25519PrivateKey):
            return key
    raise BadKey("expected an Ed25519 key")


def read_es256_key(content: bytes) -> ec.EllipticCurvePrivateKey:
    with suppress(BadKey):
        key = read_private_key(content)
        if isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, ec.SECP256R1):
            return key
    _der_in(content)  # which names the fault of a file that holds no private key at all
    raise BadKey("expected a P-256 key")


def private_pem(key: AnyPrivateKey, passphrase: str | None = None) -> bytes:
    lock = (
        serialization.BestAvailableEncryption(passphrase.encode())
        if passphrase
        else serialization.NoEncryption()
    )
    return key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, lock)


def is_locked(content: bytes) -> bool:
    return b"BEGIN ENCRYPTED PRIVATE KEY" in content


def unlocked(content: bytes, passphrase: str | None) -> bytes:
    if not is_locked(content):
        return content
    if not passphrase:
        raise BadKey("the key is encrypted; set KEY_PASSPHRASE")
    try:
        key = serialization.load_pem_private_key(content, passphrase.encode())
    except (ValueError, UnsupportedAlgorithm):
        raise BadKey("KEY_PASSPHRASE does not open this key") from None
    plain = (serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return key.private_bytes(serialization.Encoding.PEM, *plain)


def public_pem(key: AnyPublicKey) -> str:
    return key.public_bytes(
        serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo
    ).decode()


def key_id(key: AnyPublicKey) -> str:
    """A short name for a key pair that anyone with the public half can compute."""
    der = key.public_bytes(
        serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo
    )
    return hashlib.sha256(der).hexdigest()[:16]


def _der_in(content: bytes) -> bytes:
    try:
        pem = text.decode(content, fallback="latin-1")
    except text.NotText:
        raise BadKey("expected a PEM text file") from None
    block = _BLOCK.search(pem)
    if block is None:
        if "PUBLIC KEY-----" in pem:
            raise BadKey("this is the public key; the desk needs the private one")
        raise BadKey("no '-----BEGIN … PRIVATE KEY-----' block found, and no k4.secret.…")
    if "ENCRYPTED" in block[1] or "Proc-Type:" in block[2]:
        raise BadKey("the key is encrypted; decrypt it first with 'openssl pkey'")
    try:
        # A key copied out of source code or JSON has its line ends spelled out.
        return base64.b64decode(re.sub(r"\s|\\[rn]", "", block[2]), validate=True)
    except ValueError:
        raise BadKey("the PEM block is damaged") from None


def _derive_from_scalar(der: bytes) -> ec.EllipticCurvePrivateKey:
    """Rebuild a malformed EC key from its scalar and its curve alone.

    licensify drops the scalar's leading zeros and may mis-tag the curve.
    """
    try:
        elements = list(_elements(der))
        curve = next(
            _CURVES_BY_OID[v] for tag, v in elements if tag == _OID and v in _CURVES_BY_OID
        )
        scalar = next(value for tag, value in elements if tag == _OCTET_STRING)
        if elements[0][1] == b"\0":  # version 0 is PKCS#8, whose octets hold the SEC1 structure
            scalar = next(value for tag, value in _elements(scalar) if tag == _OCTET_STRING)
        return ec.derive_private_key(int.from_bytes(scalar), curve)
    except (ValueError, IndexError, StopIteration, RecursionError):
        raise BadKey("the key is damaged, or of a kind that licensify does not use") from None


def _elements(der: bytes) -> Iterator[tuple[int, bytes]]:
    """Every primitive (tag, value) of a DER structure, in order."""
    while der:
        tag, length, start = der[0], der[1], 2
        if length & 0x80:
            start += length & 0x7F
            length = int.from_bytes(der[2:start])
        value, der = der[start : start + length], der[start + length :]
        if len(value) != length:
            raise ValueError("cut short")
        if tag & _CONSTRUCTED:
            yield from _elements(value)
        else:
            yield tag, value
