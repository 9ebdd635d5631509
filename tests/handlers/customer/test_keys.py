from datetime import timedelta

import pytest

from db.tables import Approval, License
from licensing.activation import seats
from licensing.formats.device_request import DeviceRequest
from tests.harness.app import START
from tests.harness.databases import one, rows
from tests.harness.office import new_license


async def test_a_key_after_the_file_brings_a_new_license_at_once(alice, app, desk):
    trial = app.accept((await alice.requests()).file)
    key = await new_license(desk)
    paid = app.accept((await alice.says(f"my key is {key.key.lower()}, thanks")).file)
    assert paid.id == key.id != trial.id
    assert (paid.type, paid.is_trial) == ("pro", False)
    assert paid.features == {"exportData": True, "sync": False, "projects": 20}


@pytest.mark.parametrize("form", ["{}", "/start {}"])
async def test_a_key_before_the_file_starts_its_term_and_asks_for_it(alice, app, desk, clock, form):
    key = await new_license(desk)
    clock.advance(days=100)
    assert "make a license request" in (await alice.says(form.format(key.key))).text
    clock.advance(days=1)
    assert app.accept((await alice.requests()).file).expires_at == START + timedelta(days=465)


async def test_a_key_in_the_caption_spends_no_trial(alice, app, desk):
    key = await new_license(desk)
    answer = await alice.requests(caption="AAAA-BBBB-CCCC-2222")
    assert "don't know this key" in answer.text
    assert app.accept((await alice.says(key.key)).file).id == key.id
    assert app.accept((await alice.requests("tablet", caption=key.key)).file, "tablet").id == key.id
    assert len(await rows(desk, License)) == 1


async def test_a_caption_of_mere_words_is_ignored(alice):
    assert (await alice.requests(caption="here this file come")).files


async def test_a_second_key_extends_the_license_once(alice, app, desk, clock):
    first = await alice.buys_key("yearly", "tablet", "phone")
    clock.advance(days=65)
    second = await new_license(desk)
    answer = await alice.says(second.key)
    assert "extended" in answer.text
    for content, phone in zip(answer.files, ["tablet", "phone"], strict=True):
        file = app.accept(content, phone)
        assert (file.id, file.expires_at) == (first.id, START + timedelta(days=730))
    assert "already yours" in (await alice.says(second.key)).text
    assert (await one(desk, License, id=first.id)).ends_at == START + timedelta(days=730)


async def test_a_second_key_revives_a_lapsed_license_from_now(alice, app, desk, clock):
    await alice.buys_key("monthly", "phone")
    clock.advance(days=100)
    answer = await alice.says((await new_license(desk, "monthly")).key)
    assert app.accept(answer.file).expires_at == START + timedelta(days=130)


async def test_a_second_lifetime_key_is_not_swallowed(alice, desk):
    await alice.buys_key("lifetime")
    await alice.buys_key("lifetime")
    assert len(await rows(desk, License, state="active")) == 2


async def test_a_key_holder_may_take_a_free_seat_and_the_owner_is_told(alice, bob, app):
    license = await alice.buys_key("monthly", "phone")
    assert "another account" in (await bob.says(license.key)).text
    assert app.accept((await bob.requests("bobs")).file, "bobs").id == license.id
    assert "A new device" in (await alice.hears()).text
    assert "all those seats are taken" in (await bob.requests("third")).text


async def test_claiming_a_key_that_is_in_use_waits_for_an_admin(alice, admin, desk):
    license = await new_license(desk)
    async with desk.work() as work:
        request = DeviceRequest(product="planner", hash="desktop")
        await seats.activate(work, license=await work.session.merge(license), request=request)
    assert "asked the team" in (await alice.says(license.key)).text
    assert (await one(desk, License)).owner_id is None
    assert (await one(desk, Approval)).matter == "claim"
    assert len(await admin.hears()) == 1


async def test_a_catalog_edit_changes_no_sold_license(alice, app, desk, folder):
    await alice.buys_key("yearly")
    catalog = folder / "catalog.toml"
    catalog.write_text(catalog.read_text().replace("projects = 20", "projects = 5"))
    assert app.accept((await alice.requests()).file).features["projects"] == 20
    assert desk.catalog.plan("planner", "yearly").limits == {"projects": 5}


@pytest.mark.sqlite_only
async def test_wrong_keys_are_limited_per_account(office, alice, bob, desk):
    await office.start(rate_limits=True)
    for last in "2222223456":  # the same one again is no new guess
        assert "don't know this key" in (await alice.says(f"AAAA-BBBB-CCCC-222{last}")).text
    key = (await new_license(desk)).key
    assert "a lot of tries" in (await alice.says(key)).text
    assert "now yours" in (await bob.says(key)).text
