"""A stream under a passphrase: scrypt for the key, then AES-GCM a megabyte at a time.

Each piece's nonce is its number and whether it is the last, so none can be moved or cut off.
"""

import itertools
import os
import unicodedata
from typing import IO

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

MAGIC = b"license-desk sealed 1\n"
_PIECE, _TAG, _SALT = 1024 * 1024, 16, 16


class BadSeal(ValueError):
    """The stream cannot be decrypted. The message names the cause."""


def seal(plain: IO[bytes], sealed: IO[bytes], passphrase: str) -> None:
    salt = os.urandom(_SALT)
    cipher = _cipher(passphrase, salt)
    sealed.write(MAGIC + salt)
    for number in itertools.count():
        last = len(piece := plain.read(_PIECE)) < _PIECE
        sealed.write(cipher.encrypt(_nonce(number, last), piece, MAGIC))
        if last:
            return


def unseal(sealed: IO[bytes], plain: IO[bytes], passphrase: str) -> None:
    cipher = _cipher(passphrase, sealed.read(len(MAGIC) + _SALT)[len(MAGIC) :])
    for number in itertools.count():
        last = len(piece := sealed.read(_PIECE + _TAG)) < _PIECE + _TAG
        try:
            plain.write(cipher.decrypt(_nonce(number, last), piece, MAGIC))
        except InvalidTag:
            cause = "it is damaged" if number else "the passphrase is wrong, or it is damaged"
            raise BadSeal(cause) from None
        if last:
            return


def _cipher(passphrase: str, salt: bytes) -> AESGCM:
    typed = unicodedata.normalize("NFKC", passphrase).encode()
    return AESGCM(Scrypt(salt, 32, n=2**15, r=8, p=3).derive(typed))


def _nonce(number: int, last: bool) -> bytes:
    return number.to_bytes(11) + bytes([last])
