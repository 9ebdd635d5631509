from db.queries import customers
from db.tables import Seat
from handlers.buttons import MoveSeat, SendFile, ShowLicense
from licensing.licenses import grants
from tests.harness.app import hash_of
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog


async def test_licenses_shows_devices_and_sends_the_file_again(alice, app):
    assert "no licenses" in (await alice.says("/licenses")).text
    await alice.requests()
    license = await alice.buys_key("yearly", "tablet")
    listed = (await alice.says("/licenses")).text
    assert "1. Planner (yearly): valid until February 29, 2028" in listed
    assert "Device 2, added 1 Mar" in listed
    assert license.key in (await alice.presses("yearly")).text
    assert app.accept((await alice.presses("file for Device 2")).file, "tablet").id == license.id
    assert "2. Planner trial" in (await alice.presses("All licenses")).text


async def test_200_licenses_come_in_pages(alice, admin, desk):
    await alice.says("/start")
    async with desk.work() as work:
        owner = await customers.by_telegram_id(work.session, alice.id)
        for _ in range(200):
            grants.grant(work, product="planner", plan="solo", owner=owner)
    await alice.says("/licenses")
    assert "6. Planner" in (await alice.presses("2 ›")).text
    assert "200. Planner" in (await alice.forges("mine:9999")).text
    assert "Matches: 200" in (await admin.says("/revoke @alice")).text
    assert "Licenses: 200" in (await admin.says("/find @alice")).text
    assert (await alice.requests()).files


async def test_forged_buttons_reach_nobody_elses_license(alice, bob, desk):
    license = await alice.buys_key("solo", "phone")
    await bob.requests("bobs")
    for forged in (ShowLicense(license_id=license.id), SendFile(seat_id=1)):
        assert "no longer works" in (await bob.forges(forged)).text
    assert (await bob.says(license.key)).buttons == ["It's mine: ask the team"]
    assert not (await bob.forges(SendFile(seat_id=1))).files
    assert "no longer works" in (await bob.forges(MoveSeat(seat_id=1, device_id=2))).text
    assert (await one(desk, Seat, id=1)).freed_at is None


async def test_a_new_phone_takes_over_a_seat_within_the_quota(alice, admin, app, clock, desk):
    await edit_catalog(desk, "seats = 5", "seats = 5\nmoves = 3")
    await alice.buys_key("lifetime", *"abcde")
    for old, new in ("1f", "2g", "3h"):
        clock.advance(days=1)
        [offer] = await alice.requests(new)
        app.accept((await alice.presses(f"Device {old}", offer)).file, new)
    await alice.presses("Device 4", offer)  # a second tap, for a phone that has its seat
    assert len(await rows(desk, Seat, moved=True)) == 3

    await alice.requests("i")
    assert "no moves left until April 1, 2027" in (await alice.presses("Replace")).text
    await alice.presses("Ask the team")
    await admin.presses("Approve")
    app.accept((await alice.hears()).file, "i")
    clock.advance(days=31)
    await alice.requests("j")
    assert (await alice.presses("Replace")).files
    assert len(await rows(desk, Seat, freed_at=None)) == 5


async def test_too_many_working_files_make_a_move_need_approval(alice, admin, app):
    await alice.buys_key("solo", "a")
    await alice.requests("b")
    assert (await alice.presses("Replace")).files
    await alice.requests("c")
    assert "asked the team" in (await alice.presses("Replace")).text
    assert f"Would free: {hash_of('b')[:12]}" in (await admin.hears()).text
    await admin.presses("Approve")
    app.accept((await alice.hears()).file, "c")


async def test_a_trials_seat_never_moves(alice):
    await alice.requests("old")
    await alice.requests("new")
    assert "stays on the device" in (await alice.forges(MoveSeat(seat_id=1, device_id=2))).text
