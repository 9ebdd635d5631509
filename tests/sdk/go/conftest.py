"""`server` reaches the real desk through `relay`. `subscription` is an account's license."""

import fcntl
from pathlib import Path

import pytest

from licensing.people import accounts, passwords
from tests.harness.office import new_license
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.go.rig import Server, go
from tests.sdk.python.relay import Relay
from tests.sdk.python.rig import SAME_MODEL
from tests.sdk.site_kits import pem_of


@pytest.fixture(scope="session")
def driver(tmp_path_factory, worker_id):
    """Built once, by whichever worker of this run comes first."""
    own = tmp_path_factory.getbasetemp()
    program = (own if worker_id == "master" else own.parent) / "go-driver"
    with program.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not program.exists():
            go("build", "-o", program, cwd=Path(__file__).parent / "driver")
    return program


@pytest.fixture
def relay(api):
    with Relay(api.port) as relay:
        yield relay


@pytest.fixture
async def new_server(driver, clock, desk, relay, tmp_path):
    """Servers that are given one name share a volume. None may log a secret."""
    made, log = [], tmp_path / "servers.log"
    config = {"Product": "planner", "URL": relay.url}
    config["PublicKey"] = pem_of(desk.keyring.desk_key.private)

    def new_server(volume="volume"):
        made.append(Server(driver, clock, tmp_path / volume, log, **config))
        return made[-1]

    yield new_server
    for server in made:
        await server.kill()
    keys = {request.fields.get("license_key") for request in relay.requests} - {None}
    logged = log.read_text()
    assert [each for each in (PASSWORD, "eyJ", "DATA RACE", *keys) if each in logged] == []


@pytest.fixture
def server(new_server):
    return new_server()


@pytest.fixture
def other(new_server):
    """A second host, with a volume of its own."""
    other = new_server("other")
    other.machine = SAME_MODEL
    return other


@pytest.fixture
def subscribe(desk):
    async def subscribe(plan="monthly", email=EMAIL):
        license, password = await new_license(desk, plan), await passwords.hash_password(PASSWORD)
        async with desk.work() as work:
            account = await accounts.create(work, email=email)
            account.password = password
            (await work.session.get(type(license), license.id)).owner_id = account.id
        return license

    return subscribe


@pytest.fixture
async def subscription(subscribe):
    return await subscribe()


@pytest.fixture
async def logged_in(server, subscription, relay):
    await server.start()
    assert (await server.logs_in()).reason == "OK"
    relay.requests.clear()
