"""Encryption that only this computer opens, even after one of its parts is swapped.

A random key encrypts the content. That key is stored once for each pair of the computer's
serials, so any two that are left recover it. The raw serials are used, since their hashes are
in `hardware-id.txt` for anyone to read.
"""

from __future__ import annotations

import hmac
import itertools
import json
import os
from dataclasses import dataclass, field

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.keywrap import InvalidUnwrap, aes_key_unwrap, aes_key_wrap

from license_desk_client import placeholders
from license_desk_client.machine import Machine, tell_apart

_MAGIC = b"LDS1"
_SLOT, _NONCE = 40, 12
_MAX_SLOTS = 64


class Damaged(Exception):
    """Not sealed content, or changed since it was sealed."""


class NotOurs(Exception):
    """Sealed by another computer, or by serials that cannot be read just now."""


@dataclass(frozen=True, repr=False)
class Seal:
    key: bytes = field(default_factory=lambda: os.urandom(32))
    slots: tuple[bytes, ...] = ()  # `key`, wrapped


def seal(content: bytes, earlier: Seal, machine: Machine, product: str) -> bytes:
    """Earlier slots stay, so that a run without root does not shut root out, or the reverse."""
    fresh = [aes_key_wrap(_derive(product, *pair), earlier.key) for pair in _pairs(machine)]
    if machine.id and not tell_apart(machine.serials):
        # Its license hangs on one serial, so its state may too.
        lone = machine.system_id or machine.board or machine.bios or machine.disks[0]
        fresh.append(aes_key_wrap(_derive(product, lone), earlier.key))
    slots = list(dict.fromkeys([*fresh, *earlier.slots]))[:_MAX_SLOTS]
    head, nonce = b"".join([_MAGIC, bytes([len(slots)]), *slots]), os.urandom(_NONCE)
    return head + nonce + AESGCM(earlier.key).encrypt(nonce, content, head)


def unseal(sealed: bytes, machine: Machine, product: str) -> tuple[bytes, Seal]:
    start = len(_MAGIC) + 1
    end = start + _SLOT * int.from_bytes(sealed[len(_MAGIC) : start], "big")
    if not sealed.startswith(_MAGIC) or len(sealed) < end + _NONCE:
        raise Damaged
    slots = tuple(sealed[at : at + _SLOT] for at in range(start, end, _SLOT))
    key = _key_in(slots, [_derive(product, *serials) for serials in _openers(machine)])
    nonce, ciphertext = sealed[end : end + _NONCE], sealed[end + _NONCE :]
    try:
        return AESGCM(key).decrypt(nonce, ciphertext, sealed[:end]), Seal(key, slots)
    except InvalidTag:
        raise Damaged from None


def _key_in(slots: tuple[bytes, ...], secrets: list[bytes]) -> bytes:
    for secret, slot in itertools.product(secrets, slots):
        try:
            return aes_key_unwrap(secret, slot)
        except InvalidUnwrap:
            continue
    raise NotOurs


def _openers(machine: Machine) -> list[tuple[str, ...]]:
    """The serials, in pairs and alone, under which a slot of this computer's could be."""
    openers = [*_pairs(machine), *((serial,) for _, serial in _serials(machine))]
    old = _openers(machine.legacy) if machine.legacy else []
    if openers:  # it has something of its own, and placeholders alone would open a twin's state
        old = [serials for serials in old if not all(map(placeholders.once_counted, serials))]
    return list(dict.fromkeys([*openers, *old]))


def _pairs(machine: Machine) -> list[tuple[str, ...]]:
    pairs = itertools.combinations(_serials(machine), 2)
    return [(a, b) for (kind, a), (other, b) in pairs if kind != other]


def _serials(machine: Machine) -> list[tuple[str, str]]:
    every = machine.serials | {"system": (machine.system_id,)}
    every.pop("cpu", None)  # whole models share it
    return [(kind, value) for kind, values in every.items() for value in values[:3] if value]


def _derive(product: str, *serials: str) -> bytes:
    return hmac.digest(b"license-desk-state", json.dumps([product, *serials]).encode(), "sha256")
