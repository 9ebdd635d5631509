"""The guard, in each kit's example program and as a real web server."""

import asyncio
from datetime import UTC, datetime, timedelta

import pytest

from tests.harness.app import Clock
from tests.harness.office import edit_catalog, new_license
from tests.sdk.site_kits import DRIVERS


@pytest.fixture
def clock():
    """The programs run on the real clock."""
    return Clock(datetime.now(UTC))


@pytest.fixture
def log(tmp_path):
    return tmp_path / "site.log"


@pytest.mark.sqlite_only
async def test_the_example_serves_a_licensed_site_on_one_check(kit, runtime, proxy, log):
    async with kit.serving(runtime.example, log, SITE_DOMAIN="WWW.A.com") as get:
        pages = await asyncio.gather(*(get(Host=f"other{n}.example") for n in range(20)))
        assert set(pages) == {(200, "a.com is on the site plan.\n")}
        assert await get("/reports?year=2027") == (200, "Your reports.\n")
    assert proxy.calls == 1


@pytest.mark.sqlite_only
async def test_a_licensed_name_in_the_host_header_unlocks_nothing(kit, runtime, log):
    for domain in ("a.com", "b.com"):
        assert (await kit.validate(domain))["valid"]
    async with kit.serving(runtime.example, log, SITE_DOMAIN="c.com") as get:
        for host in ("a.com", "localhost"):
            page = await get(**{"Host": host, "X-Forwarded-Host": host})
            assert page == (403, "This page is not licensed (DOMAIN_LIMIT).\n")
    assert log.read_text().count("DOMAIN_LIMIT") == 1
    assert kit.key not in log.read_text()


@pytest.mark.sqlite_only
async def test_a_release_that_is_too_new_is_told_which_are_covered(kit, desk, clock, runtime, log):
    await edit_catalog(desk, new="[products.vault.plans.plugin]\nupdates_days = 365\ndomains = 1")
    kit.key = (await new_license(desk, "plugin", "vault")).key
    page = (
        "This page is not licensed (UPDATES_EXPIRED).\n"
        f"The license covers the releases made until {clock() + timedelta(days=365):%Y-%m-%d}.\n"
    )
    async with kit.serving(DRIVERS / f"too_new.{runtime.suffix}", log) as get:
        assert await get() == (403, page)


async def test_a_missing_feature_closes_only_its_own_page(dupe, runtime, log):
    async with dupe.serving(runtime.example, log) as get:
        assert await get("/reports") == (403, "This page is not licensed (FEATURE_NOT_LICENSED).\n")
        assert await get() == (200, "a.com is on the lifetime plan.\n")


async def test_a_vendors_own_page_stays_a_denial_even_if_it_breaks(dupe, fake, runtime, log):
    expired = {"error_code": "LICENSE_EXPIRED", "message": "Over.", "purchase_url": "/shop"}
    fake.behave(status=403, content=expired)
    async with dupe.serving(DRIVERS / f"guarded.{runtime.suffix}", log) as get:
        assert await get("/broken") == (403, "")
        assert await get() == (403, "Renew at /shop")
    assert "onDenied failed with Range" in log.read_text()
    assert dupe.key not in log.read_text()
