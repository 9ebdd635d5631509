import csv
from datetime import UTC, datetime, timedelta

import pytest

from db.tables import Event, License
from licensing.formats.license_file import FOREVER
from tests.harness.app import START, hash_of
from tests.harness.databases import one, rows
from tests.harness.office import new_license


async def test_revoking_tells_both_sides_the_truth_and_can_be_undone(alice, admin, desk):
    license = await alice.buys_key("yearly", "phone")
    [card] = await admin.says(f"/revoke {license.key[:9].lower()} a <b>chargeback")
    assert "still work offline until February 29, 2028" in card.text
    told = await alice.hears()
    assert ("revoked" in told.text, "chargeback" in told.text, told.buttons) == (
        True,
        False,
        ["Appeal"],
    )
    assert "revoked" in (await alice.requests("another")).text
    assert "revoked" in (await alice.says(license.key)).text
    event = await one(desk, Event, action="revoked")
    assert (event.actor, event.door) == (f"Admin ({admin.id})", "chat")
    assert event.reason == "a <b>chargeback"

    assert "is now active" in (await admin.presses("Undo")).text
    assert "restored" in (await alice.hears()).text
    assert (await alice.requests()).files
    await admin.says(f"/revoke {license.key.replace('-', ' ')} again")
    assert "can't be done" in (await admin.presses("Undo", card)).text
    assert (await one(desk, License)).state == "revoked"


async def test_a_suspended_license_yields_nothing_until_it_is_resumed(alice, admin):
    await alice.buys_key("yearly", "phone")
    await admin.says("/suspend @ALICE")
    assert "on hold" in (await alice.requests()).text
    assert "can't be done" in (await admin.says("/suspend @alice")).text
    await admin.says(f"/resume {alice.id}")
    assert (await alice.requests()).files


async def test_a_leaked_key_is_replaced_and_the_license_stays(alice, bob, admin, desk):
    license = await alice.buys_key("yearly", "phone")
    second = await alice.buys_key("yearly")
    await bob.requests("bobs", caption=license.key)
    await admin.says(f"/find {license.id[:8]}")
    await admin.presses("New key")
    await admin.presses("Yes, replace")
    new_key = (await one(desk, License, id=license.id)).key
    assert new_key in (await alice.hears()).text
    for old in (license.key, second.key):
        assert "don't know this key" in (await bob.says(old)).text
    assert "no licenses" in (await bob.says("/licenses")).text
    await admin.says(f"/extend {new_key} 1d")
    assert (len((await alice.hears()).files), await bob.hears()) == (2, [])
    assert new_key not in (await admin.says(f"/rekey {new_key}")).text


async def test_extending_takes_every_form_and_sends_a_file_for_each_seat(alice, admin, app):
    license = await alice.buys_key("monthly", "phone", "tablet")
    for term, end in [
        ("30d", START + timedelta(days=60)),
        ("30", START + timedelta(days=90)),
        ("2W", START + timedelta(days=104)),
        ("—5d", START + timedelta(days=99)),
        ("6m", datetime(2027, 12, 8, 12, tzinfo=UTC)),
        ("1 year", datetime(2028, 12, 8, 12, tzinfo=UTC)),
        ("lifetime", FOREVER),
        ("2030-01-31", datetime(2030, 1, 31, 23, 59, tzinfo=UTC)),
        ("1m", datetime(2030, 2, 28, 23, 59, tzinfo=UTC)),
        ("99999d", FOREVER),
    ]:
        assert "files sent: 2" in (await admin.says(f"/extend {license.key} {term}")).text
        phone, tablet = (await alice.hears()).files
        assert app.accept(phone).expires_at == app.accept(tablet, "tablet").expires_at == end
    for term in ("soon", "0", "2020-01-01", "2030-02-30", "99999y", "1.5d", "٣d"):
        assert "can't read" in (await admin.says(f"/extend {license.key} {term}")).text


async def test_an_unused_key_is_extended_without_starting(admin, desk):
    license = await new_license(desk, "monthly")
    assert "for 40 days from first use" in (await admin.says(f"/extend {license.key} 10")).text
    lifetime = await new_license(desk, "lifetime")
    assert "never ends" in (await admin.says(f"/extend {lifetime.key} 10")).text


async def test_shortening_past_now_ends_the_license_now(alice, admin, desk):
    await alice.buys_key("monthly", "phone")
    await admin.says("/extend @alice -99999d")
    assert (await one(desk, License)).ends_at == START
    assert not (await alice.hears()).files


async def test_several_matches_are_a_choice_that_works_once(alice, admin, desk):
    await alice.buys_key("yearly")
    monthly = await alice.buys_key("monthly")
    assert len((await admin.says("/extend @alice 10d")).buttons) == 2
    await admin.presses("monthly")
    assert "no longer works" in (await admin.presses("monthly")).text
    assert (await one(desk, License, id=monthly.id)).ends_at == START + timedelta(days=40)


async def test_a_card_shows_all_and_its_buttons_act(office, admin, desk):
    mallory = office.person("<b>& =cmd()")
    license = await mallory.buys_key("monthly", "phone")
    card = await admin.sends((await mallory.requests()).file)
    for part in (
        license.key,
        license.id,
        "<b>& =cmd()",
        hash_of("phone")[:12],
        "redeemed",
        "1 of 2",
    ):
        assert part in card.text
    await admin.presses("Extend")
    await admin.says("5d")
    await admin.presses("Extend")
    await admin.presses("7d")
    assert (await one(desk, License)).ends_at == START + timedelta(days=42)
    assert hash_of("phone") in (await admin.presses("📱")).text
    assert str(mallory.id) in (await admin.presses("👤")).text
    await admin.presses("Free a seat")
    await admin.presses(hash_of("phone")[:12])
    assert "no longer has a seat" in (await mallory.hears()).text
    await admin.presses("Suspend")
    assert "Resume" in (await admin.presses("🔑")).buttons
    await admin.presses("Resume")
    assert (await one(desk, License)).state == "active"


async def test_find_takes_anything(office, alice, admin):
    await alice.requests()
    await office.person("Алиса Ли").says("/start")
    for typed, found in [
        ("ali", "Alice (@alice)"),
        ("АЛИС", "Алиса Ли"),
        (str(alice.id), "Licenses: 1"),
        (hash_of("phone").upper()[:10], "Planner device"),
        ("%", "Nothing matches"),
    ]:
        assert found in (await admin.says(f"/find {typed}")).text


async def test_grant_makes_a_key_a_csv_or_a_gift(alice, bob, admin, app, desk):
    single = (await admin.says("/grant planner yearly")).text
    assert "now yours" in (await alice.says("/start " + single.split("?start=")[1])).text
    table = list(
        csv.DictReader(
            (await admin.says("/grant planner solo 3")).file.decode("utf-8-sig").splitlines()
        )
    )
    assert {row["key"] for row in table} == {
        row.key for row in await rows(desk, License, plan="solo")
    }
    assert table[0]["redeem_link"] == f"https://t.me/license_desk_bot?start={table[0]['key']}"
    await bob.requests("bobs")
    await admin.says("/grant planner lifetime @bob")
    assert app.accept((await bob.hears()).file, "bobs").type == "lifetime"
    assert "no plan called gold" in (await admin.says("/grant planner gold")).text
    assert "For example" in (await admin.says("/grant planner solo 1001")).text


@pytest.mark.sqlite_only
async def test_reload_keeps_the_old_catalog_if_the_new_one_is_wrong(alice, admin, folder):
    catalog = folder / "catalog.toml"
    good = catalog.read_text()
    catalog.write_text(good.replace("days = 7", "days = '<7>'"))
    assert "products.planner.plans.trial.days: expected" in (await admin.says("/reload")).text
    assert (await alice.requests()).files
    catalog.write_text(good + '[products.new]\nname = "New"\napp_ids = ["new"]')
    assert "Products: 4" in (await admin.says("/reload")).text
    assert "needs a paid license" in (await alice.requests(product="new")).text
