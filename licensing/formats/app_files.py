"""An app's requests and licenses, in whichever format its key implies.

An Ed25519 key means PASETO; any other, the files of licensify 2 and earlier.
"""

from collections.abc import Mapping
from contextlib import suppress

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from licensing.errors import Code, Refused
from licensing.formats import license_file, paserk, paseto, pem, request_file, wrapping
from licensing.formats.license_file import LicenseFile
from licensing.formats.request_file import Request, Suite


def public_text(key: pem.AnyPublicKey) -> str:
    """The key as its app embeds it."""
    return paserk.public_text(key) if isinstance(key, Ed25519PublicKey) else pem.public_pem(key)


def make_request(request: Request, key: pem.AnyPrivateKey, suite: Suite) -> bytes:
    if isinstance(key, Ed25519PrivateKey):
        return paseto.make_request(request, key, suite.assertion)
    return request_file.make_request(request, key.public_key(), suite)


def open_request(content: bytes, key: pem.AnyPrivateKey, suite: Suite) -> Request:
    """Decrypt a request. Raises `Refused`: `REQUEST_UNREADABLE` if another key might open it."""
    if isinstance(key, Ed25519PrivateKey) != paseto.is_request(content):
        raise Refused(Code.REQUEST_UNREADABLE)
    if not isinstance(key, Ed25519PrivateKey):
        return request_file.open_request(content, key, suite)
    if suite.assertion:
        with suppress(Refused):  # earlier releases of the app may send none
            return paseto.open_request(content, key, suite.assertion)
    return paseto.open_request(content, key)


def write_license(
    license: LicenseFile,
    key: pem.AnyPrivateKey,
    *,
    header: bool = True,
    more: Mapping[str, object] | None = None,
) -> bytes:
    """Sign a license in the key's format. `header` is for licensify 2, `more` claims for PASETO."""
    if isinstance(key, Ed25519PrivateKey):
        return paseto.write_license(license, key, more)
    return license_file.write_license(license, key, header=header)


def read_license(content: bytes) -> LicenseFile:
    """What a file says, with its signature unchecked. Raises `BadLicense`."""
    if token := _token_in(content):
        return paseto.read_license(token)
    return license_file.read_license(content)[0]


def is_signed_by(content: bytes, key: pem.AnyPublicKey) -> bool:
    """Whether the key signed this file, which `read_license` must already have accepted."""
    token = _token_in(content)
    if isinstance(key, Ed25519PublicKey):
        return token is not None and paseto.is_signed_by(token, key)
    return token is None and license_file.is_signed_by(*license_file.read_license(content), key)


def _token_in(content: bytes) -> bytes | None:
    joined = "".join(wrapping.text_in(content).split()).encode()
    return joined if joined.startswith(paseto.LICENSE_PREFIX) else None
