import json
from datetime import timedelta

import pytest

from db.tables import Device, Event, License
from licensing.admin import signing_keys
from licensing.formats.license_file import FOREVER, read_license
from tests.harness.app import START, App, hash_of
from tests.harness.databases import one, rows
from tests.harness.office import new_license


async def test_a_request_becomes_a_trial_whatever_the_file_is_called(alice, app):
    answer = await alice.sends(app.request(), name="document (1).bin", caption="/start")
    license = app.accept(answer.file)
    assert (license.type, license.is_trial, license.features) == (
        "trial",
        True,
        {"exportData": False},
    )
    assert license.expires_at == START + timedelta(days=7)
    assert str(alice.id) not in license.metadata["userHash"]
    assert answer[0].file_name == "planner-trial.licensify"
    assert "Planner trial, valid until March 8, 2027" in answer.text
    assert "import" in answer.text


async def test_a_running_trial_is_sent_again_with_the_hash_as_it_came(alice, app, clock, desk):
    first = app.accept((await alice.requests()).file)
    clock.advance(days=3)
    again = app.accept((await alice.sends(app.request(device_hash=hash_of("phone").upper()))).file)
    assert (again.id, again.expires_at) == (first.id, first.expires_at)
    assert again.metadata["deviceHash"] == hash_of("phone").upper()
    assert len(await rows(desk, License)) == 1


async def test_an_ended_trial_is_a_customer_and_not_abuse(alice, clock, desk):
    await alice.requests()
    for _ in range(4):
        clock.advance(days=8)
        answer = await alice.requests()
    assert "ended on March 8, 2027" in answer.text
    assert "Plans for Planner" in answer.text
    device = await one(desk, Device)
    assert (device.suspicion, device.attempts, device.block) == (None, 0, None)


async def test_a_shared_hash_yields_nothing_of_the_other_account(alice, bob, app, desk):
    await alice.requests()
    await alice.buys_key("yearly", "phone")
    answer = await bob.requests()
    assert not answer.files
    assert "same model" in answer.text
    assert (await one(desk, Device)).suspicion is None
    own = await new_license(desk)
    assert app.accept((await bob.says(own.key)).file).id == own.id


async def test_the_third_refused_attempt_blocks_trials_but_not_buying(
    alice, admin, app, clock, desk
):
    await alice.requests("first")
    await alice.requests("second")
    same_file = app.request()
    await alice.sends(same_file)
    await alice.requests()
    clock.advance(hours=2)
    answer = await alice.sends(same_file)
    device = await one(desk, Device, lookup=hash_of("phone"))
    assert (device.attempts, device.block, len(device.related)) == (1, None, 2)
    assert "can't start a free trial" in answer.text
    assert "account" not in answer.text
    assert not await admin.hears()

    await alice.requests()
    clock.advance(hours=2)
    await alice.requests()
    assert (await one(desk, Device, id=device.id)).block == "automatic"
    assert len(await admin.hears()) == 1
    assert "2 other devices" in (await one(desk, Event, action="blocked")).reason
    assert app.accept((await alice.says((await new_license(desk)).key)).file).type == "pro"
    assert (await alice.requests()).files


async def test_a_new_phone_waits_out_the_cooldown(alice, clock):
    await alice.requests("old")
    clock.advance(days=20)
    assert not (await alice.requests("new")).files
    clock.advance(days=1)
    assert (await alice.requests("new")).files


async def test_on_request_decides_what_a_stranger_gets(alice, admin, desk):
    assert "needs a paid license" in (await alice.requests(product="vault")).text
    for _ in range(2):
        assert "passed your request" in (await alice.requests(product="studio")).text
    assert len(await admin.hears()) == 1
    assert await rows(desk, License) == []


async def test_a_json_product_gets_plain_json_with_its_own_metadata(alice, desk):
    key = (await new_license(desk, "site", "studio")).key
    answer = await alice.requests(product="studio", caption=key)
    assert answer[-1].file_name == "studio-site.json"
    assert json.loads(answer.file)["metadata"]["edition"] == "studio"
    App(desk, "studio").accept(answer.file)


@pytest.mark.parametrize(
    ("plan", "end"), [("lifetime", FOREVER), ("leashed", START + timedelta(days=30))]
)
async def test_a_files_end_follows_its_plan(alice, plan, end):
    await alice.buys_key(plan)
    assert read_license((await alice.requests()).file)[0].expires_at == end


async def test_each_app_gets_files_signed_by_the_key_it_holds(alice, bob, app, desk):
    await alice.requests("old")
    async with desk.work() as work:
        signing_keys.add_key(work, product="planner")
    await desk.refresh()
    updated = App(desk)
    assert updated.key != app.key
    updated.accept((await bob.sends(updated.request("new"))).file, "new")
    app.accept((await alice.says((await new_license(desk)).key)).file, "old")
    app.accept((await alice.sends(app.request("old"))).file, "old")


async def test_each_kind_of_bad_file_gets_its_own_answer(alice, app, telegram, desk):
    good, license = app.request(), (await alice.requests("other")).file
    for content, words in [
        (b"", "is empty"),
        (good[:50], "Part of this request is missing"),
        (b"%PDF-1.7", "isn't a license request"),
        (b"PK\x03\x04" + good, "an archive"),
        (b"\x89PNG\r\n", "a picture"),
        (license, "This is a license file"),
        (license[8:], "This is a license file"),
        (good[:4] + b"\2" + good[5:], "format that I don't know"),
        (good[:-16], "can't open this request"),
        (app.request(age=timedelta(days=3)), "ran out on February 28, 2027. Check that"),
        (app.request(age=timedelta(days=-2)), "dated in the future"),
        (app.request(app_id="<b>other"), "comes from <b>other, an app"),
    ]:
        assert words in (await alice.sends(content)).text
    assert "a picture" in (await alice.does(alice.user.send_photo)).text
    assert len(await rows(desk, Device)) == 1


async def test_an_oversized_file_is_refused_without_downloading(alice, telegram):
    for declared in (True, False):
        assert "over 64 KB" in (await alice.sends(b"x" * 65_537, declare_size=declared)).text
    assert not [call for call in telegram.calls if call.method == "download"]


@pytest.mark.sqlite_only
async def test_uploads_are_limited_per_account(office, alice, bob):
    await office.start(rate_limits=True)
    for _ in range(20):
        alice.user.send_file(b"junk")
    assert "a lot of tries" in (await alice.requests()).text
    assert (await bob.requests()).files
