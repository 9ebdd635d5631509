"""Keys, requests and licenses that the real Dart packages made."""

import base64
from datetime import datetime

import pyseto
import pytest

from licensing.errors import Code, Refused
from licensing.formats import app_files, paserk, pem, wrapping
from licensing.formats.request_file import Suite
from tests.harness.app import DART

NOW = datetime.fromisoformat(DART["now"])
CLASSIC, CURRENT = DART["classic"], DART["current"]
KEYS = {
    name: pem.read_private_key(k["private_pem"].encode()) for name, k in CLASSIC["keys"].items()
}
KEYS |= {
    name: paserk.read_secret(CURRENT["keys"][name]["secret"].encode()) for name in ("main", "other")
}


def each(kind):
    vectors = CLASSIC[kind] + CURRENT[kind]
    return pytest.mark.parametrize("vector", vectors, ids=lambda v: f"{v['licensify']} {v['name']}")


def content_of(vector):
    return base64.b64decode(vector["file"]) if "file" in vector else vector["token"].encode()


@pytest.mark.parametrize("name", KEYS)
def test_a_public_key_is_printed_as_dart_has_it(name):
    vector = CLASSIC["keys"].get(name) or CURRENT["keys"][name]
    printed = app_files.public_text(KEYS[name].public_key())
    assert printed.split() == (vector.get("public") or vector["public_pem"]).split()


@pytest.mark.parametrize("name", ["main", "other"])
def test_a_secret_key_is_its_seed(name):
    vector = CURRENT["keys"][name]
    assert KEYS[name].private_bytes_raw().hex() == vector["seed_hex"]
    assert KEYS[name].public_key().public_bytes_raw().hex() == vector["public_hex"]
    printed = pyseto.Key.from_paserk(paserk.public_text(KEYS[name].public_key()))
    assert printed.to_paserk_id() == vector["pid"]


def test_the_password_form_and_the_command_lines_json_are_read():
    main, printed = CURRENT["keys"]["main"], CURRENT["keys"]["cli"]["output"]
    unlocked = paserk.read_secret(main["secret_pw"].encode(), main["password"])
    assert unlocked.private_bytes_raw().hex() == main["seed_hex"]
    assert paserk.public_text(paserk.read_secret(printed.encode()).public_key()) in printed


@each("requests")
def test_a_request_opens_with_its_own_key_alone(vector):
    [content], fields = wrapping.requests_in(content_of(vector)), vector["expect"]
    suite = Suite(
        vector.get("aes_bits", 256), vector.get("digest", "sha256"), vector.get("implicit", "")
    )
    request = app_files.open_request(content, KEYS[vector["key"]], suite)
    assert (request.device_hash, request.app_id) == (fields["deviceHash"], fields["appId"])
    for name, read in (("createdAt", request.created_at), ("expiresAt", request.expires_at)):
        assert name not in fields or read == datetime.fromisoformat(fields[name])
    assert (request.expires_at <= NOW) == vector.get("expired", False)
    wrong = [(key, suite) for name, key in KEYS.items() if name != vector["key"]]
    for key, tried in wrong + [(KEYS[vector["key"]], Suite())] * (suite != Suite()):
        with pytest.raises(Refused) as refusal:
            app_files.open_request(content, key, tried)
        assert refusal.value.code == Code.REQUEST_UNREADABLE


@each("licenses")
def test_a_license_is_judged_as_dart_judged_it(vector):
    content = content_of(vector)
    license = app_files.read_license(content)
    signers = [
        name for name, key in KEYS.items() if app_files.is_signed_by(content, key.public_key())
    ]
    assert signers == [vector["key"]] * vector["signature_valid"]
    assert bool(signers and license.expires_at > NOW) == vector["valid"]
    if fields := vector.get("expect"):
        end = datetime.fromisoformat(fields.get("exp") or fields["expirationDate"])
        assert (license.id, license.expires_at) == (fields.get("sub") or fields["id"], end)
        assert (license.type, license.features) == (fields["type"], fields["features"])
        assert license.metadata == (fields.get("metadata") or {})
