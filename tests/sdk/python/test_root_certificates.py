"""HTTPS from a Python that was built without root certificates, over real TLS on loopback."""

import ssl
import sys
from types import SimpleNamespace

import pytest
from license_desk_client import Unreachable, root_certificates

from tests.harness.certificates import self_signed, serving_with
from tests.sdk.python.relay import Relay, signed

SUBJECT_HASH = "d8258caf"  # OpenSSL's name for CN=desk in a folder of certificates


@pytest.fixture
def root(tmp_path):
    return self_signed(tmp_path / "root.pem")


@pytest.fixture(autouse=True)
def bundle(tmp_path, monkeypatch):
    """No roots anywhere. Gives the place of the system's bundle."""
    (tmp_path / "certs").mkdir()
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "missing.pem"))
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path / "certs"))
    monkeypatch.setitem(sys.modules, "certifi", None)
    monkeypatch.setattr(root_certificates, "BUNDLES", (str(tmp_path / "cert.pem"),))
    return tmp_path / "cert.pem"


@pytest.fixture
def server(computer, root, signer, clock):
    with Relay(tls=serving_with(root)) as server:
        data = {"license_file": signer.license()}
        server.answer = lambda request: signed(signer, clock(), request, data=data)
        computer.options["url"] = server.url
        yield server


def test_the_systems_bundle_is_used(computer, server, root, bundle):
    bundle.write_bytes(root.read_bytes())
    assert computer.kit().activate("KEY").valid


def test_certifi_is_used_though_the_bundle_is_damaged(computer, server, root, bundle, monkeypatch):
    bundle.write_bytes(b"\xff not a certificate")
    monkeypatch.setitem(sys.modules, "certifi", SimpleNamespace(where=lambda: str(root)))
    assert computer.kit().activate("KEY").valid


def test_no_roots_is_named_as_the_cause_until_some_are_installed(computer, server, root, bundle):
    kit = computer.kit()
    with pytest.raises(Unreachable, match=r"no root certificates.*certifi.*SSL_CERT_FILE"):
        kit.activate("KEY")
    assert server.requests == []
    bundle.write_bytes(root.read_bytes())
    assert kit.activate("KEY").valid


def test_the_certificate_and_its_name_are_still_checked(computer, server, root, bundle):
    self_signed(bundle)
    with pytest.raises(Unreachable, match="CERTIFICATE_VERIFY_FAILED"):
        computer.kit().activate("KEY")
    bundle.write_bytes(root.read_bytes())
    with pytest.raises(Unreachable, match="Hostname mismatch"):
        computer.kit(url=server.url.replace("127.0.0.1", "localhost")).activate("KEY")


@pytest.mark.parametrize("own", ["missing.pem", f"certs/{SUBJECT_HASH}.0"])
def test_pythons_own_roots_are_used_and_not_added_to(computer, server, root, bundle, tmp_path, own):
    (tmp_path / own).write_bytes(root.read_bytes())
    assert computer.kit().activate("KEY").valid
    bundle.write_bytes(root.read_bytes())
    self_signed(tmp_path / own)
    with pytest.raises(Unreachable, match="CERTIFICATE_VERIFY_FAILED"):
        computer.kit().activate("KEY")


def test_the_programs_own_context_wins(computer, server, root, bundle):
    assert computer.kit(tls=ssl.create_default_context(cafile=root)).activate("KEY").valid
    bundle.write_bytes(root.read_bytes())
    with pytest.raises(Unreachable, match="CERTIFICATE_VERIFY_FAILED"):
        computer.kit(tls=ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)).activate("KEY")


def test_plain_http_on_loopback_needs_no_roots(computer, signer, clock):
    with Relay() as server:
        data = {"license_file": signer.license()}
        server.answer = lambda request: signed(signer, clock(), request, data=data)
        assert computer.kit(url=server.url).activate("KEY").valid
