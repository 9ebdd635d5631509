"""`computer` has only files to go by. `pc` reaches the real desk, through `relay`."""

import pytest

from tests.sdk.python.relay import Relay
from tests.sdk.python.rig import Computer, Signer, pem_of


@pytest.fixture
def signer(clock):
    return Signer(clock)


@pytest.fixture
def computer(tmp_path, clock, signer):
    return Computer(tmp_path / "computer", clock, signer.pem)


@pytest.fixture
def relay(api):
    with Relay(api.port) as relay:
        yield relay


@pytest.fixture
def pc(tmp_path, clock, desk, relay):
    return Computer(tmp_path / "pc", clock, pem_of(desk.keyring.desk_key.private), url=relay.url)
