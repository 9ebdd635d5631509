import base64
import json
from contextlib import suppress

import pyseto
import pytest
from hypothesis import given
from hypothesis import strategies as st

from licensing.errors import Code, Refused
from licensing.formats import app_files, paserk, paseto
from licensing.formats.license_file import BadLicense
from licensing.formats.pem import BadKey
from tests.harness.app import DART
from tests.harness.fuzz import damaged

MAIN, OTHER = DART["current"]["keys"]["main"], DART["current"]["keys"]["other"]
KEY = paserk.read_secret(MAIN["secret"].encode())
REQUEST = DART["current"]["requests"][0]["token"].encode()
LICENSE = DART["current"]["licenses"][0]["token"].encode()
JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.text(max_size=9) | st.just("0001-01-01T00:00+09"),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=2), inner, max_size=2)
    ),
    max_leaves=3,
)


def encoded(raw):
    return base64.urlsafe_b64encode(raw).rstrip(b"=")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("form", ["{}\r\n", "const key = '{}';", '{{"secretKeyPaserk": "{}"}}'])
def test_a_secret_key_is_read_however_it_was_saved(form, encoding):
    key = paserk.read_secret(form.format(MAIN["secret"]).encode(encoding))
    assert paserk.public_text(key.public_key()) == MAIN["public"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MAIN["public"], "this is the public key"),
        (MAIN["secret"][:-5], "cut short"),
        (MAIN["secret"].replace("k4", "k2"), "version 4"),
        (f"{MAIN['secret']} {OTHER['secret']}", "several"),
        (f"{MAIN['secret']} {OTHER['public']}", "does not belong"),
        (
            "k4.secret." + encoded(bytes.fromhex(MAIN["seed_hex"] + OTHER["public_hex"])).decode(),
            "does not belong to its seed",
        ),
        (MAIN["secret_pw"], "password does not open"),
        (MAIN["secret_pw"][:30], "damaged"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_key_is_refused_with_its_cause(text, cause):
    with pytest.raises(BadKey, match=cause):
        paserk.read_secret(text.encode(), "wrong")


@pytest.mark.parametrize("length", [9, 200, len(REQUEST) - 30])
def test_a_request_that_is_cut_says_so(length):
    with pytest.raises(Refused) as refusal:
        paseto.open_request(REQUEST[:length], KEY)
    assert refusal.value.code == Code.REQUEST_CUT


@given(damaged(MAIN["secret"].encode()) | damaged(MAIN["secret_pw"].encode()[:60]))
def test_no_bytes_break_the_key_reader(content):
    with suppress(BadKey):
        assert paserk.read_secret(content, "x").public_key() == KEY.public_key()


@given(damaged(REQUEST))
def test_no_bytes_break_the_request_reader_or_change_a_request(content):
    with suppress(Refused):
        assert paseto.open_request(content, KEY) == paseto.open_request(REQUEST, KEY)


@given(st.sampled_from(["deviceHash", "appId", "createdAt", "expiresAt", "deviceName"]), JSON)
def test_no_sealed_field_breaks_the_request_reader(field, value):
    fields = DART["current"]["requests"][0]["expect"] | {field: value}
    seal = paseto._seal_in(REQUEST)
    one_time = pyseto.Key.from_paserk(seal, unsealing_key=paseto._pem(paseto._exchange_key(KEY)))
    with suppress(Refused):
        token = pyseto.encode(one_time, json.dumps(fields), json.dumps({"k4seal": seal}))
        assert paseto.open_request(token, KEY).device_hash == fields["deviceHash"]


@given(damaged(LICENSE))
def test_no_bytes_break_the_license_reader_or_forge_a_license(content):
    with suppress(BadLicense):
        license = app_files.read_license(content)
        assert license == paseto.read_license(LICENSE) or not app_files.is_signed_by(
            content, KEY.public_key()
        )


@given(st.sampled_from(["sub", "iat", "exp", "app_id", "type", "features", "metadata"]), JSON)
def test_no_claim_breaks_the_license_reader(claim, value):
    claims = DART["current"]["licenses"][0]["expect"] | {claim: value}
    with suppress(BadLicense):
        token = b"v4.public." + encoded(json.dumps(claims).encode() + bytes(64))
        assert paseto.read_license(token).id == claims["sub"]
