"""Apps on PASETO, apps that move to it, and the ways in which their requests arrive."""

import base64
import json
import shutil
from datetime import timedelta

import pyseto
import pytest

from licensing.admin import signing_keys
from tests.harness.app import App, hash_of
from tests.harness.fuzz import zipped
from tests.harness.office import edit_catalog, new_license
from tests.harness.process import ROOT

pytestmark = pytest.mark.sqlite_only


async def on_paseto(desk, more=""):
    await edit_catalog(desk, "web_trials", f'license_format = "paseto"\n{more}\nweb_trials')
    return App(desk)


async def test_a_paseto_app_gets_a_bare_token_with_the_claims_that_dart_wants(desk, alice):
    await on_paseto(desk)
    license = await alice.buys_key("yearly")
    token = (await alice.requests()).file
    async with desk.look() as work:
        embedded = pyseto.Key.from_paserk(signing_keys.public_text(work, "planner"))
    claims = json.loads(pyseto.decode(embedded, token).payload)
    assert token == token.strip() and token.count(b".") == 2
    assert claims.pop("metadata")["deviceHash"] == hash_of("phone")
    assert claims == {
        "sub": license.id,
        "iat": "2027-03-01T12:00:00.000Z",
        "exp": "2028-02-29T12:00:00.000Z",
        "ends_at": "2028-02-29T12:00:00.000Z",
        "iss": "license-desk",
        "app_id": "com.example.planner",
        "type": "pro",
        "features": {"exportData": True, "sync": False, "projects": 20},
        "limits": {"projects": 20},
        "trial": False,
    }


async def test_an_app_upgrades_on_its_seat_and_older_ones_are_still_served(desk, alice, admin):
    old = App(desk)
    license = await alice.buys_key("monthly", "phone", "tablet")
    new = await on_paseto(desk)
    assert new.accept((await alice.sends(new.request("phone"))).file).id == license.id
    assert "all those seats are taken" in (await alice.sends(new.request("third"))).text
    await admin.says(f"/extend {license.key} 5d")
    phone, tablet = (await alice.hears()).files
    assert new.accept(phone).id == old.accept(tablet, "tablet").id
    assert (phone[:10], tablet[:4]) == (b"v4.public.", b"LCSF")


async def test_older_apps_of_a_json_product_get_json_after_the_move(desk, alice):
    old = App(desk, "studio")
    await edit_catalog(desk, 'license_format = "json"', 'license_format = "paseto"')
    await alice.says((await new_license(desk, "site", "studio")).key)
    assert json.loads((await alice.sends(old.request())).file)["type"] == "site"


async def test_both_formats_share_a_devices_trial_and_the_abuse_rules(desk, alice, clock):
    first = App(desk).accept((await alice.requests()).file)
    app = await on_paseto(desk)
    assert app.accept((await alice.requests()).file).id == first.id
    assert [bool((await alice.requests(phone)).files) for phone in "ab"] == [True, False]
    assert "ran out" in (await alice.sends(app.request(age=timedelta(days=3)))).text


@pytest.mark.parametrize("paseto", [False, True])
async def test_a_request_works_pasted_as_base64_and_in_a_zip(desk, alice, paseto):
    app = await on_paseto(desk) if paseto else App(desk)
    request = app.request()
    text = request.decode() if paseto else base64.encodebytes(request).decode()
    for content in (text.encode("utf-16"), zipped({"r.mlr": request}), zipped({"r.txt": text})):
        assert app.accept((await alice.sends(content)).file).is_trial
    assert app.accept((await alice.says(f"Hello! {text} Thanks")).file).is_trial
    license = await new_license(desk)
    assert app.accept((await alice.says(f"{text}\n\nKey:{license.key}")).file).id == license.id


async def test_a_token_is_known_for_a_license_when_it_comes_back(desk, alice, admin):
    await on_paseto(desk)
    token = (await alice.requests()).file
    assert "This is a license file" in (await alice.says(token.decode())).text
    assert "Owner: Alice" in (await admin.sends(token)).text


async def test_the_button_opens_the_app_with_the_license_in_it(desk, alice):
    await edit_catalog(
        desk, "web_trials", 'open_url = "https://a.example/o#l={license}"\nweb_trials'
    )
    [reply] = await alice.requests()
    assert base64.urlsafe_b64decode(reply.buttons[0].url.partition("#l=")[2] + "==") == reply.file
    await on_paseto(desk)
    [reply] = await alice.requests()
    assert reply.buttons[0].url == f"https://a.example/o#l={reply.file.decode()}"


async def test_an_apps_own_scheme_goes_by_the_desks_page_if_that_is_public(desk, office, alice):
    await on_paseto(desk, 'open_url = "planner://license#{license}"')
    [reply] = await alice.requests()
    assert reply.file and not reply.buttons
    await office.start(public_url="https://desk.example.com")
    [reply] = await alice.requests()
    assert reply.buttons[0].url == f"https://desk.example.com/open/planner#{reply.file.decode()}"


async def test_a_link_that_telegram_refuses_does_not_cost_the_file(desk, alice):
    app = await on_paseto(desk, 'open_url = "https://[a.example/#{license}"')
    [reply] = await alice.requests()
    assert app.accept(reply.file) and not reply.buttons


async def test_the_starter_gives_the_real_moniplan_a_trial_that_unlocks_it(desk, alice):
    shutil.copy(ROOT / "licensing/starter_catalog.toml", desk.folder / "catalog.toml")
    await desk.load()
    app = App(desk, "moniplan")
    for app_id in ("dev.nogipx.moniplan", "com.moniplan.app"):
        trial = app.accept((await alice.sends(app.request(app_id=app_id))).file)
        assert (trial.app_id, trial.type, trial.is_trial) == (app_id, "pro", True)


async def test_admins_hear_of_an_unknown_app_id_at_a_bounded_rate(app, alice, admin, clock):
    for app_id in ("<b>one", "<b>one", "two", "three", "four"):
        assert "no licenses for" in (await alice.sends(app.request(app_id=app_id))).text
    first, *others = await admin.hears()
    assert "<b>one" in first.text and "app_ids under [products.planner]" in first.text
    assert len(others) == 2
    clock.advance(days=1)
    await alice.sends(app.request(app_id="four"))
    assert "four" in (await admin.hears()).text


async def test_admins_hear_of_a_program_that_pins_an_unknown_key(desk, alice, admin):
    for key_id in (desk.keyring.desk_key.id, "0123456789abcdef", "0123456789abcdef"):
        await alice.says(f"Product: planner\nKeyId: {key_id}\nCombinedHash: {hash_of('pc')}")
    [alert] = await admin.hears()
    assert "0123456789abcdef" in alert.text and "keys public desk" in alert.text
