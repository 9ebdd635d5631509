"""A year of updates, in both kits for web sites."""

import pytest

from db.tables import License
from licensing.admin import license_changes
from tests.harness.office import edit_catalog, new_license
from tests.sdk.site_kits import KitError

pytestmark = pytest.mark.sqlite_only

VALID, TOO_NEW = ("valid", None), ("UPDATES_EXPIRED", None)
COVERED = "The license covers the releases made until 2028-02-29."


@pytest.fixture
async def license(desk):
    """Its updates end on 2028-02-29, at 12:00 UTC."""
    await edit_catalog(
        desk, new="[products.vault.plans.perpetual]\nupdates_days = 365\ndomains = 1"
    )
    return await new_license(desk, "perpetual", "vault")


async def as_release(kit, date):
    await kit.stop()
    kit.options["appReleasedAt"] = date
    return await kit.state()


async def test_one_cached_token_judges_each_release(kit, proxy):
    assert (await kit.validate())["updatesUntil"] == kit.now + 365 * 86400
    kit.env["TZ"] = "America/Lima"
    assert await as_release(kit, "2028-02-29") == VALID
    assert await as_release(kit, "2028-02-29T12:00:01") == TOO_NEW
    assert await as_release(kit, "2028-02-29T12:00:00") == VALID
    assert await as_release(kit, "2028-02-29T13:00:00+01:00") == VALID
    assert proxy.calls == 1


async def test_a_renewal_unlocks_the_new_release_in_five_minutes(kit, license, desk, clock):
    assert await as_release(kit, "2028-06-01") == TOO_NEW
    async with desk.work() as work:
        stored = await work.session.get(License, license.id)
        await license_changes.extend(work, license=stored, typed="1y")
    clock.advance(minutes=5)
    assert await kit.state() == VALID


async def test_a_release_that_is_too_new_says_where_to_pay_and_can_move(kit):
    await as_release(kit, "2028-06-01")
    verdict = await kit.validate()
    assert verdict["purchaseUrl"].startswith("https://")
    assert verdict["updatesUntil"] == kit.now + 365 * 86400
    assert (await kit.change("a.com", "b.com"))["licensedDomains"] == ["b.com"]


async def test_units_that_were_counted_are_reported_so(kit):
    await as_release(kit, "2028-06-01")
    assert (await kit.spend(3))["usageCount"] == 3


@pytest.mark.parametrize(
    "date", ["", "now", "03/01/2027", "2027-13-01", "2027-02-31", "2028-02-29T12"]
)
async def test_a_date_that_could_mean_anything_is_an_error(kit, date):
    with pytest.raises(KitError, match="appReleasedAt must be a date"):
        await as_release(kit, date)


async def test_a_denial_names_the_covered_releases_from_the_cache_too(kit, proxy):
    kit.env["TZ"] = "Pacific/Kiritimati"  # where the updates end on March 1
    for _ in range(2):
        await as_release(kit, "2028-06-01")
        verdict = await kit.validate()
        assert verdict["message"].endswith(f"updates ended. {COVERED}")
        assert verdict["updatesUntil"] == kit.now + 365 * 86400
    assert proxy.calls == 1
    assert COVERED in kit.log[0]
