"""Fixtures of the `test_site_*` files, which test the JavaScript and PHP kits together.

A test that takes `kit` (the real desk's) or `dupe` (a fake desk's) runs on both kits.
"""

import shutil

import pytest

from tests.harness.office import new_license
from tests.sdk.site_kits import NODE, PHP, Kit, pem_of
from tests.sdk.site_servers import FakeDesk, Proxy, listening

needs_node = pytest.mark.skipif(not shutil.which("node"), reason="needs the nodejs package")
needs_php = pytest.mark.skipif(not shutil.which("php"), reason="needs the php-cli package")


@pytest.fixture(
    params=[
        pytest.param(NODE, id="js", marks=needs_node),
        pytest.param(PHP, id="php", marks=needs_php),
    ]
)
def runtime(request):
    return request.param


@pytest.fixture
async def new_kit(runtime, clock, tmp_path):
    """Kits made here share a home, as the workers of one site do."""
    made = []
    (tmp_path / "home").mkdir()

    def new_kit(key, **options):
        made.append(Kit(runtime, clock, tmp_path / "home", key, **options))
        return made[-1]

    yield new_kit
    for kit in made:
        await kit.stop()


@pytest.fixture
async def license(desk):
    return await new_license(desk, "site", "vault")


@pytest.fixture
async def proxy(api):
    proxy = Proxy(lambda: api.url)
    async with listening(proxy.handle) as url:
        proxy.url = f"{url}{Proxy.PREFIX}/"
        yield proxy


@pytest.fixture
def kit(new_kit, license, proxy, desk):
    return new_kit(license.key, url=proxy.url, publicKey=pem_of(desk.keyring.desk_key.private))


@pytest.fixture
async def fake(clock):
    fake = FakeDesk(clock)
    async with listening(fake.handle) as fake.url:
        yield fake
        fake.open.set()


@pytest.fixture
def dupe(new_kit, fake):
    return new_kit("7KQ2-M9XD-4HTR-WB6N", url=fake.url, publicKey=pem_of(fake.key))
