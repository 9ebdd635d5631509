"""Argon2id, on threads of its own so that it stalls no event loop and takes bounded memory."""

import asyncio
import secrets
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from licensing.errors import Code, Refused

MIN_LENGTH, MAX_LENGTH = 8, 256

_hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)  # OWASP's minimum
_threads = ThreadPoolExecutor(2, "argon2")


async def hash_password(password: str) -> str:
    if not MIN_LENGTH <= len(plain := _normal(password)) <= MAX_LENGTH:
        raise Refused(Code.WEAK_PASSWORD)
    return await asyncio.wrap_future(_threads.submit(_hasher.hash, plain))


async def matches(password: str, password_hash: str | None) -> bool:
    """Whether the password matches the hash.

    The check takes as long when there is no hash, so that timing does not reveal who has an
    account.
    """
    return await asyncio.wrap_future(_threads.submit(_matches, _normal(password), password_hash))


def _matches(password: str, password_hash: str | None) -> bool:
    decoy = _decoy()
    try:
        return _hasher.verify(password_hash or decoy, password)
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return _hasher.hash(secrets.token_hex())


def _normal(password: str) -> str:
    """The password trimmed, as the API trims every string, and with its accents normalized.

    Keyboards compose accents in different ways.
    """
    if len(password := password.strip()) > 4 * MAX_LENGTH:
        return password  # too long however it is composed
    return unicodedata.normalize("NFKC", password).strip()
