import base64
import json
from contextlib import suppress
from datetime import datetime, timedelta

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from hypothesis import given
from hypothesis import strategies as st

from licensing.errors import Code, Refused
from licensing.formats import pem, request_file
from licensing.formats.request_file import Request, Suite, make_request, open_request
from tests.harness.app import VECTORS

NOW = datetime.fromisoformat(VECTORS["now"])
KEYS = {name: pem.read_private_key(k["private"].encode()) for name, k in VECTORS["keys"].items()}
KEY = KEYS["p256"]
ASKED = Request("AbC" * 20, "com.example.planner", NOW, NOW + timedelta(hours=48))
CURVES = [ec.SECP256R1(), ec.SECP384R1(), ec.SECP521R1(), ec.SECP256K1()]


def refusal_of(content, key=KEY):
    with pytest.raises(Refused) as refusal:
        open_request(content, key).check_dates(NOW)
    return refusal.value.code


def sealed(plaintext):
    body = request_file._seal_curve(plaintext, KEY.public_key(), Suite(), old=False)
    return b"LCRQ\1\0\0\0\1" + body


def with_fields(**changes):
    return sealed(json.dumps(VECTORS["requests"][0]["plaintext"] | changes).encode())


@pytest.mark.parametrize("vector", VECTORS["requests"], ids=lambda vector: vector["name"])
def test_vector(vector):
    content, key = base64.b64decode(vector["file"]), KEYS[vector["key"]]
    if vector["expect"] != "opens":
        codes = {"expired": Code.REQUEST_EXPIRED, "unreadable": Code.REQUEST_UNREADABLE}
        assert refusal_of(content, key) == codes[vector["expect"]]
        return
    request, fields = open_request(content, key), vector["plaintext"]
    request.check_dates(NOW)
    times = [datetime.fromisoformat(fields[name]) for name in ("createdAt", "expiresAt")]
    assert request == Request(fields["deviceHash"], fields["appId"], *times)


@pytest.mark.parametrize("curve", CURVES, ids=lambda curve: curve.name)
@pytest.mark.parametrize("suite", [Suite(), Suite(128, "sha384"), Suite(192, "sha512")], ids=str)
def test_every_curve_and_suite_goes_both_ways(curve, suite):
    key = ec.generate_private_key(curve)
    for _ in range(8):  # on P-521, every second shared secret starts with a zero byte
        assert open_request(make_request(ASKED, key.public_key(), suite), key, suite) == ASKED


@pytest.mark.parametrize(("key", "length"), [("p256", 64), ("rsa2048", 64), ("rsa2048", 128)])
def test_the_earlier_revision_goes_both_ways(key, length):
    asked = Request("a" * length, "app", NOW, NOW)
    content = make_request(asked, KEYS[key].public_key(), old=True)
    assert content.startswith(b"MLRQ")
    assert (len(content) == 9 + 256) == (key == "rsa2048" and length == 64)
    assert open_request(content, KEYS[key]) == asked


@pytest.mark.parametrize("fraction", ["", ".123", ".123456"])
def test_times_may_have_any_fraction(fraction):
    request = open_request(with_fields(expiresAt=f"2026-12-23T11:00:05{fraction}Z"), KEY)
    assert request.expires_at.replace(microsecond=0).isoformat() == "2026-12-23T11:00:05+00:00"


def test_every_fault_behind_the_encryption_reads_alike():
    good = make_request(ASKED, KEY.public_key())
    faulty = [
        good[:-1] + bytes([good[-1] ^ 1]),
        make_request(ASKED, KEYS["p256-short-scalar"].public_key()),
        make_request(ASKED, KEYS["rsa2048"].public_key()),
        sealed(b"\xff\xfe"),
        sealed(b"{"),
        sealed(b"[]"),
        sealed(b"[" * 30_000),
        with_fields(deviceHash=None),
        with_fields(deviceHash=""),
        with_fields(deviceHash="a\0b"),
        with_fields(deviceHash="\ud800"),
        with_fields(deviceHash="a" * 257),
        with_fields(createdAt=5),
        with_fields(expiresAt="9999-12-31T23:59:59-23:00"),
    ]
    assert {refusal_of(content) for content in faulty} == {Code.REQUEST_UNREADABLE}


def test_a_cut_that_shows_without_the_key_is_named():
    good = make_request(ASKED, KEY.public_key())
    assert {refusal_of(good[:n]) for n in (5, 9, 40, 110, len(good) - 3)} == {Code.REQUEST_CUT}


def test_a_clock_may_run_up_to_a_day_ahead():
    def dated(hours):
        return with_fields(createdAt=(NOW + timedelta(hours=hours)).isoformat())

    open_request(dated(23), KEY).check_dates(NOW)
    assert refusal_of(dated(25)) == Code.REQUEST_FROM_FUTURE


@given(st.sampled_from(VECTORS["requests"]), st.integers(0, 400), st.binary(), st.integers(0, 400))
def test_no_damage_raises_anything_but_a_refusal(vector, start, patch, length):
    content = base64.b64decode(vector["file"])
    with suppress(Refused):
        opened = open_request(
            content[:start] + patch + content[start + length :], KEYS[vector["key"]]
        )
        assert isinstance(opened, Request)


JSON = st.recursive(st.none() | st.integers() | st.floats() | st.text(), st.lists, max_leaves=3)


@given(st.dictionaries(st.sampled_from(["deviceHash", "appId", "createdAt", "expiresAt"]), JSON))
def test_no_plaintext_raises_anything_but_a_refusal(changes):
    with suppress(Refused):
        assert request_file.is_name(open_request(with_fields(**changes), KEY).device_hash)
