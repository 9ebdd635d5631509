"""A license for good with a year of updates, against the real desk."""

import json
from asyncio import to_thread
from datetime import UTC, date, datetime, timedelta

import pytest
from license_desk_client import NotLicensed, Reason, Refused

from db.tables import License
from licensing.admin import license_changes
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL, PASSWORD
from tests.sdk.python.relay import signed

pytestmark = pytest.mark.sqlite_only

TOO_NEW = "2100-01-01"
UNDATED = "This release came out after the license's updates ended."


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


def assert_names(told, until):
    assert told.updates_until == until
    assert told.message.count(f"covers the releases made until {until:%Y-%m-%d}.") == 1


def as_an_older_desk(relay, desk, clock):
    """Have the real desk's refusals of a release name no date."""

    def answer(request):
        reply = relay.forward(request)
        body = json.loads(reply.body)
        if body.get("error_code") != "UPDATES_EXPIRED":
            return reply
        del body["updates_until"]
        body["message"] = UNDATED
        return signed(desk.keyring.desk_key, clock(), request, reply.status, **body)

    relay.answer = answer


def test_a_file_and_the_guards_name_the_covered_releases(computer, signer):
    until = datetime(2027, 3, 1, tzinfo=UTC)
    kit = computer.kit(app_released_at="2027-03-02")
    assert kit.status.updates_until is None
    assert_names(kit.install(signer.license(updates_until="2027-03-01T00:00:00Z")), until)
    for guarded in (kit.require, kit.needs_license(print), kit.needs_feature("export")(print)):
        with pytest.raises(NotLicensed, match="until 2027-03-01") as caught:
            guarded()
        assert caught.value.updates_until == until
    covered = computer.kit(app_released_at=until).status
    assert (covered.updates_until, covered.message) == (until, Reason.OK.value)


async def test_a_refused_key_names_the_covered_releases(pc, license, clock):
    until, kit = clock() + timedelta(days=365), pc.kit(app_released_at=TOO_NEW)
    for ask in (lambda: kit.activate(license.key), kit.lease(license.key).__enter__):
        with pytest.raises(Refused) as refusal:
            await to_thread(ask)
        assert_names(refusal.value, until)
    await pc.does("activate", license.key)
    assert_names(await to_thread(kit.check), until)
    assert_names(kit.problem, until)


async def test_a_refused_login_or_refresh_names_the_covered_releases(pc, logged_in, clock):
    until, kit = clock() + timedelta(days=365), pc.kit(app_released_at=TOO_NEW)
    with pytest.raises(Refused) as refusal:
        await to_thread(kit.log_in, EMAIL, PASSWORD)
    assert_names(refusal.value, until)
    assert_names(await to_thread(kit.check), until)
    assert_names(kit.problem, until)
    assert_names(pc.kit(url=None, app_released_at=TOO_NEW).status, until)


@pytest.mark.parametrize("older", [False, True])
async def test_a_renewal_that_falls_short_moves_the_date(pc, desk, relay, license, clock, older):
    await pc.does("activate", license.key)
    await move_updates(desk, license, "100d")
    if older:
        as_an_older_desk(relay, desk, clock)
    until = clock() + timedelta(days=465)
    assert_names(await to_thread(pc.kit(app_released_at=TOO_NEW).check), until)
    assert_names(pc.kit(url=None, app_released_at=TOO_NEW).status, until)


async def test_an_older_desks_refusal_has_no_date(pc, desk, relay, license, clock):
    as_an_older_desk(relay, desk, clock)
    with pytest.raises(Refused) as refusal:
        await to_thread(pc.kit(app_released_at=TOO_NEW).activate, license.key)
    assert (refusal.value.updates_until, str(refusal.value)) == (None, UNDATED)
