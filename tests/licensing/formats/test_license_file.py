import base64
import hashlib
import json
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

import pytest
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from hypothesis import given
from hypothesis import strategies as st

from licensing.formats import pem
from licensing.formats.license_file import (
    BadLicense,
    LicenseFile,
    is_signed_by,
    read_license,
    write_license,
)
from tests.harness.app import VECTORS

KEYS = {name: pem.read_private_key(k["private"].encode()) for name, k in VECTORS["keys"].items()}
KEYS |= {c.name: ec.generate_private_key(c) for c in (ec.SECP384R1(), ec.SECP256K1())}
MINUTE = datetime(2027, 1, 24, 9, 30, tzinfo=UTC)
LICENSE = LicenseFile("id", "app", MINUTE, MINUTE, "pro", {"z": True, "я": 2}, {"h": "Ab"}, False)


@pytest.mark.parametrize("vector", VECTORS["licenses"], ids=lambda v: f"{v['name']} {v['key']}")
def test_vector(vector):
    public = serialization.load_pem_public_key(VECTORS["keys"][vector["key"]]["public"].encode())
    license, signature = read_license(base64.b64decode(vector["file"]))
    assert is_signed_by(license, signature, public) == (vector["expect"] == "valid")
    assert license.signed_text == vector.get("signed_text", license.signed_text)


@pytest.mark.parametrize("name", KEYS)
@pytest.mark.parametrize("header", [True, False])
def test_every_kind_of_key_goes_both_ways(name, header):
    content = write_license(LICENSE, KEYS[name], header=header)
    assert content.startswith(b"LCSF\1\0\0\0{" if header else b"{")
    license, signature = read_license(content)
    assert license == LICENSE
    assert is_signed_by(license, signature, KEYS[name].public_key())
    assert not is_signed_by(replace(license, type="Pro"), signature, KEYS[name].public_key())


def test_the_signed_text_is_what_the_app_rebuilds():
    timed = replace(LICENSE, expires_at=MINUTE.replace(second=59, microsecond=7))
    assert timed.signed_text == 'id:app:2027-01-24T09:30:00.000Z:pro:{"z":true,"я":2}:{"h":"Ab"}'
    empty = replace(LICENSE, features={}, metadata={"curve": "p256", "keyAlgorithm": "ECDSA"})
    assert empty.signed_text.endswith(":pro:{}:")


def test_a_p521_signature_has_a_one_byte_length_and_a_double_hash():
    key = KEYS["p521-short-scalar"]
    signature = base64.b64decode(json.loads(write_license(LICENSE, key)[8:])["signature"])
    assert signature[:3] == bytes([0x30, len(signature) - 2, 0x02])
    der = b"\x30\x81" + signature[1:]
    digest = hashlib.sha512(LICENSE.signed_text.encode()).digest()
    key.public_key().verify(der, digest, ec.ECDSA(hashes.SHA512()))
    assert is_signed_by(LICENSE, der, key.public_key())


@pytest.mark.parametrize("value", [1.5, 2**53 + 1, None, [1]])
def test_a_value_that_dart_prints_differently_is_never_written(value):
    with pytest.raises(ValueError, match="only booleans"):
        write_license(replace(LICENSE, features={"a": value}), KEYS["p256"])


@given(st.sampled_from(VECTORS["licenses"]), st.integers(0, 700), st.binary(), st.integers(0, 700))
def test_no_damage_raises_anything_but_bad_license(vector, start, patch, length):
    content = base64.b64decode(vector["file"])
    with suppress(BadLicense):
        license, signature = read_license(content[:start] + patch + content[start + length :])
        assert is_signed_by(license, signature, KEYS[vector["key"]].public_key()) in (True, False)
