"""`pc` and `colleague` are computers that reach the real desk, through `relay`."""

import fcntl
import os
import shutil

import pytest

from db.tables import License
from licensing.keys.keyring import DESK_ES256
from licensing.people import accounts, passwords
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.dotnet.rig import Computer, Driver
from tests.sdk.dotnet.toolchain import build_copy, dotnet
from tests.sdk.python.relay import Relay
from tests.sdk.python.rig import SAME_MODEL, pem_of


def made_once(folder, make):
    """Have whichever of pytest's workers comes first make the folder, while the others wait."""
    with folder.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.with_suffix(".done").exists():
            make(folder)
            folder.with_suffix(".done").touch()
    return folder


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A built copy of the kit and the driver."""
    if not shutil.which("dotnet"):
        pytest.skip("needs the dotnet package")
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    return made_once(shared / "dotnet", build_copy)


@pytest.fixture(scope="session")
def packages(built):
    def pack(folder):
        dotnet("pack", "sdk/dotnet", "-o", folder, folder=built, home=built / "home")

    return made_once(built / "packages", pack)


@pytest.fixture(scope="session")
def driver(built):
    with Driver(built) as driver:
        yield driver


@pytest.fixture
def relay(api):
    with Relay(api.port) as relay:
        yield relay


@pytest.fixture
def public_key(desk):
    return pem_of(desk.keyring.newest(DESK_ES256).private).decode()


@pytest.fixture
def pc(driver, tmp_path, clock, public_key, relay):
    return Computer(tmp_path / "pc", clock, driver=driver, public_key=public_key, url=relay.url)


@pytest.fixture
def colleague(pc, tmp_path):
    other = Computer(tmp_path / "colleague", pc.clock, **vars(pc.options))
    other.machine = SAME_MODEL
    return other


@pytest.fixture
async def logged_in(pc, desk, license, relay):
    """The status after a login on `pc`, to the module's `license`."""
    async with desk.work() as work:
        account = await accounts.create(work, email=EMAIL)
        account.password = await passwords.hash_password(PASSWORD)
        (await work.session.get(License, license.id)).owner_id = account.id
    status = await pc.run().log_in(email=EMAIL, password=PASSWORD)
    relay.requests.clear()
    return status
