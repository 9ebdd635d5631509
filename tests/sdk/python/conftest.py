"""`computer` has only files to go by. `pc` reaches the real desk, through `relay`."""

import pytest
from license_desk_client import leases

from db.tables import License
from licensing.people import accounts, passwords
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.python.relay import Relay
from tests.sdk.python.rig import SAME_MODEL, Computer, Signer, pem_of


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


@pytest.fixture
def colleague(pc, tmp_path):
    other = Computer(tmp_path / "colleague", pc.clock, pc.public_key, **pc.options)
    other.machine = SAME_MODEL
    return other


@pytest.fixture
def uptime(monkeypatch):
    """The monotonic clock, in a list. The thread sleeps, so that the test says when to renew."""
    seconds = [0]
    monkeypatch.setattr(leases, "monotonic", lambda: seconds[0])
    monkeypatch.setattr(leases, "_TICK", 3600)
    return seconds


@pytest.fixture
async def logged_in(pc, desk, license):
    """On `pc`, to the module's `license`."""
    async with desk.work() as work:
        account = await accounts.create(work, email=EMAIL)
        account.password = await passwords.hash_password(PASSWORD)
        (await work.session.get(License, license.id)).owner_id = account.id
    await pc.does("log_in", EMAIL, PASSWORD)
