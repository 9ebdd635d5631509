"""A license for good with a year of updates, against the real desk."""

from asyncio import to_thread
from datetime import date, timedelta

import pytest
from license_desk_client import Reason, Refused

from db.tables import License
from licensing.admin import license_changes
from tests.harness.office import edit_catalog, new_license

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
async def license(desk):
    await edit_catalog(desk, new="[products.planner.plans.perpetual]\nupdates_days = 365")
    return await new_license(desk, "perpetual")


async def move_updates(desk, license, typed):
    async with desk.work() as work:
        stored = await work.session.get(License, license.id)
        await license_changes.extend(work, license=stored, typed=typed)


@pytest.mark.parametrize(
    ("released", "reason"),
    [
        (None, Reason.OK),
        ("2027-03-01", Reason.OK),
        (date(2027, 3, 1), Reason.OK),
        ("2027-03-01T07:00:00+07:00", Reason.OK),
        ("2027-03-01T00:00:01", Reason.UPDATES_EXPIRED),
        (date(2027, 3, 2), Reason.UPDATES_EXPIRED),
    ],
)
def test_the_release_date_is_compared_offline(computer, signer, released, reason):
    computer.drop(signer.license(days=None, updates_until="2027-03-01T00:00:00Z"))
    assert computer.kit(app_released_at=released).status.reason is reason


@pytest.mark.parametrize("released", ["", "soon", "2027-02-30"])
def test_a_release_date_that_is_none_is_refused_at_once(computer, released):
    with pytest.raises(ValueError):
        computer.kit(app_released_at=released)


async def test_a_later_release_waits_for_a_renewal_and_an_earlier_one_works(
    pc, desk, license, clock
):
    until = (await pc.does("activate", license.key)).license.updates_until
    assert until == clock() + timedelta(days=365)
    clock.advance(days=400)
    newer = pc.kit(app_released_at=clock().date())
    with pytest.raises(Refused) as refusal:
        await to_thread(newer.activate, license.key)
    assert refusal.value.code == "UPDATES_EXPIRED"
    assert (await to_thread(newer.check)).reason is Reason.UPDATES_EXPIRED
    assert newer.problem.code == "UPDATES_EXPIRED"
    assert (await to_thread(pc.kit(app_released_at=until).check)).valid
    await move_updates(desk, license, "365")
    status = await to_thread(lambda: pc.kit(app_released_at=clock().date()).status)
    assert status.valid and status.license.updates_until > clock()


async def test_a_date_that_was_moved_back_reaches_the_file(pc, desk, license, clock):
    kit = pc.kit(app_released_at=clock() + timedelta(days=300))
    assert await to_thread(kit.activate, license.key)
    await move_updates(desk, license, "-100")
    assert (await to_thread(kit.check)).reason is Reason.UPDATES_EXPIRED
    assert pc.offline.valid


async def test_a_login_hears_that_its_updates_were_taken_back(pc, desk, license, logged_in, clock):
    await move_updates(desk, license, "-60d")
    clock.advance(days=1)
    kit = pc.kit(app_released_at="2028-02-01")
    assert (await to_thread(kit.check)).reason is Reason.UPDATES_EXPIRED
