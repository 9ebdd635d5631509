"""The `.mlr` request of a licensify app, opened and made. See docs/formats.md."""

import json
import os
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Literal

from cryptography.hazmat.primitives import hashes, padding, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.padding import MGF1, OAEP
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from licensing.errors import Code, Refused
from licensing.formats.pem import PrivateKey, PublicKey

MAGIC, OLD_MAGIC = b"LCRQ", b"MLRQ"
MAX_FIELD_LENGTH, MAX_DEVICE_NAME = 256, 64
LIFETIME = timedelta(hours=48)

_VERSION = (1).to_bytes(4, "little")
_RSA, _CURVE = b"\0", b"\1"
_SALT, _INFO = b"LICENSIFY-ECDH-Salt", b"LICENSIFY-ECDH-AES"
_BLOCK = 16
_OAEP = OAEP(mgf=MGF1(hashes.SHA1()), algorithm=hashes.SHA1(), label=None)
_OAEP_OVERHEAD = 42
_DIGESTS = {"sha256": hashes.SHA256(), "sha384": hashes.SHA384(), "sha512": hashes.SHA512()}
_CLOCK_TOLERANCE = timedelta(days=1)


@dataclass(frozen=True)
class Request:
    device_hash: str
    app_id: str
    created_at: datetime
    expires_at: datetime
    device_name: str | None = None

    def check_dates(self, now: datetime) -> None:
        if self.expires_at <= now:
            raise Refused(Code.REQUEST_EXPIRED, expired_at=self.expires_at)
        if self.created_at > now + _CLOCK_TOLERANCE:
            raise Refused(Code.REQUEST_FROM_FUTURE)


@dataclass(frozen=True)
class Suite:
    """The encryption settings that an app may choose, which its request file does not name."""

    aes_bits: Literal[128, 192, 256] = 256
    digest: Literal["sha256", "sha384", "sha512"] = "sha256"
    assertion: str = ""  # PASETO's implicit assertion


_USUAL = Suite()


def is_request(content: bytes) -> bool:
    return content.startswith((MAGIC, OLD_MAGIC))


def open_request(content: bytes, key: PrivateKey, suite: Suite = _USUAL) -> Request:
    """Decrypt a request, or raise `Refused`.

    Nothing authenticates the ciphertext, so every fault that takes the key to find is the same
    `REQUEST_UNREADABLE`. Anything finer would be a padding oracle.
    """
    if not is_request(content):
        raise Refused(Code.FILE_UNKNOWN)
    reader = _Reader(content)
    old = reader.take(4) == OLD_MAGIC
    if reader.take(4) != _VERSION:
        raise Refused(Code.REQUEST_TOO_NEW)
    kind = reader.take(1)
    try:
        if kind == _CURVE and isinstance(key, ec.EllipticCurvePrivateKey):
            return parse_fields(_open_curve(reader, key, suite, old=old))
        if kind == _RSA and isinstance(key, rsa.RSAPrivateKey):
            return parse_fields(_open_rsa(reader.rest, key))
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        pass
    raise Refused(Code.REQUEST_UNREADABLE)


def make_request(
    request: Request, key: PublicKey, suite: Suite = _USUAL, *, old: bool = False
) -> bytes:
    """Encrypt a request as an app would. `old` asks for `MLRQ`, which RSA always gets."""
    plaintext = write_fields(request)
    if isinstance(key, rsa.RSAPublicKey):
        return OLD_MAGIC + _VERSION + _RSA + _seal_rsa(plaintext, key)
    body = _seal_curve(plaintext, key, suite, old=old)
    return (OLD_MAGIC if old else MAGIC) + _VERSION + _CURVE + body


@dataclass
class _Reader:
    rest: bytes

    def take(self, count: int) -> bytes:
        if len(self.rest) < count:
            raise Refused(Code.REQUEST_CUT)
        taken, self.rest = self.rest[:count], self.rest[count:]
        return taken

    def take_sized(self, length_bytes: int) -> bytes:
        return self.take(int.from_bytes(self.take(length_bytes)))


def _sized(value: bytes, length_bytes: int) -> bytes:
    return len(value).to_bytes(length_bytes) + value


def _open_curve(
    reader: _Reader, key: ec.EllipticCurvePrivateKey, suite: Suite, *, old: bool
) -> bytes:
    point = reader.take_sized(2)
    salt, info = (_SALT, _INFO) if old else (reader.take_sized(1), reader.take_sized(1))
    iv = reader.take(_BLOCK)
    if not reader.rest or len(reader.rest) % _BLOCK:
        raise Refused(Code.REQUEST_CUT)
    sender = ec.EllipticCurvePublicKey.from_encoded_point(key.curve, point)
    aes_key = _derive(key.exchange(ec.ECDH(), sender), salt, info, suite, old=old)
    return _decrypt(reader.rest, aes_key, iv)


def _seal_curve(
    plaintext: bytes, key: ec.EllipticCurvePublicKey, suite: Suite, *, old: bool
) -> bytes:
    ephemeral, iv = ec.generate_private_key(key.curve), os.urandom(_BLOCK)
    point = ephemeral.public_key().public_bytes(
        serialization.Encoding.X962, serialization.PublicFormat.UncompressedPoint
    )
    aes_key = _derive(ephemeral.exchange(ec.ECDH(), key), _SALT, _INFO, suite, old=old)
    labels = b"" if old else _sized(_SALT, 1) + _sized(_INFO, 1)
    return _sized(point, 2) + labels + iv + _encrypt(plaintext, aes_key, iv)


def _derive(secret: bytes, salt: bytes, info: bytes, suite: Suite, *, old: bool) -> bytes:
    if old:
        suite = _USUAL  # the earlier revision offered no choice
    else:
        secret = secret.lstrip(b"\0")  # 2.x passes the x-coordinate through a big integer
    return HKDF(_DIGESTS[suite.digest], suite.aes_bits // 8, salt, info).derive(secret)


def _open_rsa(body: bytes, key: rsa.RSAPrivateKey) -> bytes:
    size = (key.key_size + 7) // 8
    if len(body) == size:
        return key.decrypt(body, _OAEP)
    secrets = key.decrypt(body[2 : 2 + size], _OAEP)
    return _decrypt(body[2 + size :], secrets[:32], secrets[32:])


def _seal_rsa(plaintext: bytes, key: rsa.RSAPublicKey) -> bytes:
    if len(plaintext) <= key.key_size // 8 - _OAEP_OVERHEAD:
        return key.encrypt(plaintext, _OAEP)
    aes_key, iv = os.urandom(32), os.urandom(_BLOCK)
    return _sized(key.encrypt(aes_key + iv, _OAEP), 2) + _encrypt(plaintext, aes_key, iv)


def _decrypt(ciphertext: bytes, key: bytes, iv: bytes) -> bytes:
    decryptor = Cipher(algorithms.AES(key), modes.CBC(iv)).decryptor()
    unpadder = padding.PKCS7(_BLOCK * 8).unpadder()
    padded = decryptor.update(ciphertext) + decryptor.finalize()
    return unpadder.update(padded) + unpadder.finalize()


def _encrypt(plaintext: bytes, key: bytes, iv: bytes) -> bytes:
    encryptor = Cipher(algorithms.AES(key), modes.CBC(iv)).encryptor()
    padder = padding.PKCS7(_BLOCK * 8).padder()
    return encryptor.update(padder.update(plaintext) + padder.finalize()) + encryptor.finalize()


def write_fields(request: Request) -> bytes:
    """The JSON that a request of any format holds."""
    fields = {
        "deviceHash": request.device_hash,
        "appId": request.app_id,
        "createdAt": _dart_time(request.created_at),
        "expiresAt": _dart_time(request.expires_at),
        **({"deviceName": request.device_name} if request.device_name else {}),
    }
    return json.dumps(fields, separators=(",", ":"), ensure_ascii=False).encode()


def parse_fields(plaintext: bytes) -> Request:
    fields = json.loads(plaintext.decode())
    return Request(
        device_hash=_name(fields["deviceHash"]),
        app_id=_name(fields["appId"]),
        created_at=_time(fields["createdAt"]),
        expires_at=_time(fields["expiresAt"]),
        device_name=_label(fields.get("deviceName")),
    )


def _label(value: object) -> str | None:
    """A printable device name, or None. The name is optional, so a bad one refuses nothing."""
    name = value[:MAX_DEVICE_NAME] if isinstance(value, str) else ""
    return "".join(filter(str.isprintable, name)).strip() or None


def is_name(value: str) -> bool:
    """Whether this can be a device hash or an app id. Both are opaque, but must be storable."""
    return bool(value.strip()) and len(value) <= MAX_FIELD_LENGTH and value.isprintable()


def _name(value: object) -> str:
    if not isinstance(value, str) or not is_name(value):
        raise ValueError("not a name")
    return value


def _time(value: str) -> datetime:
    moment = datetime.fromisoformat(value)
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def _dart_time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="microseconds").replace("+00:00", "Z")
