import base64
from contextlib import suppress

import pytest
from cryptography.hazmat.primitives import serialization as s
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from hypothesis import given
from hypothesis import strategies as st

from licensing.formats.pem import BadKey, public_pem, read_private_key
from tests.harness.app import VECTORS

P256 = VECTORS["keys"]["p256"]
CURVE = bytes.fromhex("06082a8648ce3d030107")


def tagged(tag, *parts):
    return bytes([tag, len(b"".join(parts))]) + b"".join(parts)


def armoured(der, label="EC PRIVATE KEY"):
    return (
        f"-----BEGIN {label}-----\n{base64.b64encode(der).decode()}\n-----END {label}-----".encode()
    )


def public_of(content):
    return public_pem(read_private_key(content).public_key()).strip()


@pytest.mark.parametrize("name", VECTORS["keys"])
def test_vector(name):
    pair = VECTORS["keys"][name]
    assert public_of(pair["private"].encode()) == pair["public"].strip()


@pytest.mark.parametrize("name", VECTORS["keys"])
@pytest.mark.parametrize("form", [s.PrivateFormat.PKCS8, s.PrivateFormat.TraditionalOpenSSL])
def test_every_container_gives_the_same_key(name, form):
    pair = VECTORS["keys"][name]
    key = read_private_key(pair["private"].encode())
    assert (
        public_of(key.private_bytes(s.Encoding.PEM, form, s.NoEncryption()))
        == pair["public"].strip()
    )


def test_a_short_scalar_is_read_under_the_wrong_tag_and_inside_pkcs8():
    scalar = tagged(4, b"\x07" * 31)
    sec1 = tagged(0x30, b"\2\1\1", scalar, tagged(0x30, CURVE))
    algorithm = tagged(0x30, bytes.fromhex("06072a8648ce3d0201"), CURVE)
    pkcs8 = tagged(0x30, b"\2\1\0", algorithm, tagged(4, tagged(0x30, b"\2\1\1", scalar)))
    for content in (armoured(sec1), armoured(pkcs8, "PRIVATE KEY")):
        key = read_private_key(content)
        assert key.private_numbers().private_value == int.from_bytes(b"\x07" * 31)


@pytest.mark.parametrize(
    "saved",
    [
        P256["private"].replace("\n", "\r\n").encode("utf-16"),
        P256["private"].encode("utf-8-sig"),
        P256["private"].replace("\n", "\\n").encode(),
        ("const key = '''\n  " + P256["private"].replace("\n", "\n  ") + "''';").encode(),
        armoured(CURVE, "EC PARAMETERS") + b"\n" + P256["private"].encode(),
    ],
)
def test_a_key_is_read_however_it_was_saved(saved):
    assert public_of(saved) == P256["public"].strip()


def test_what_is_no_usable_key_says_why():
    def written(key, encryption=None):
        return key.private_bytes(
            s.Encoding.PEM, s.PrivateFormat.PKCS8, encryption or s.NoEncryption()
        )

    locked = written(ec.generate_private_key(ec.SECP256R1()), s.BestAvailableEncryption(b"x"))
    for content, cause in [
        (P256["public"].encode(), "the public key"),
        (locked, "encrypted"),
        (written(ed25519.Ed25519PrivateKey.generate()), "expected P-256"),
        (written(ec.generate_private_key(ec.SECP224R1())), "expected P-256"),
        (b"hello", "no '-----BEGIN"),
    ]:
        with pytest.raises(BadKey, match=cause):
            read_private_key(content)


@given(st.integers(0, 130), st.binary(max_size=20), st.integers(0, 130))
def test_no_damage_raises_anything_but_bad_key(start, patch, length):
    der = base64.b64decode("".join(P256["private"].splitlines()[1:-1]))
    with suppress(BadKey):
        assert read_private_key(armoured(der[:start] + patch + der[start + length :])).key_size
