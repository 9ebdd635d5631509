import asyncio
import base64

import aiohttp
import pytest
from playwright.async_api import expect

from db.tables import License, Seat
from tests.harness.app import App, hash_of
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import file_on, take_offered_move
from tests.harness.panel import fields_of, text_of


async def test_a_key_takes_seats_until_none_is_left(bring, app, desk):
    key = (await new_license(desk, "solo")).key
    assert app.accept(file_on(await bring(app.request(), key=key.lower()))).type == "solo"
    assert "as many devices" in await bring(app.request("other"), key=key)
    assert "typos" in await bring(app.request(), key="AAAA-BBBB-CCCC-DDDD")
    keyless = await bring(app.request(), without_key="yes")
    assert app.accept(file_on(keyless)).is_trial  # a hash yields no paid file


async def test_trials_follow_the_setting_and_the_network_rule(bring, app, desk, admin):
    assert ["Download" in await bring(app.request(phone)) for phone in "abc"] == [True, True, False]
    assert "gone to the team" in await bring(App(desk, "studio").request())
    assert "License request" in (await admin.hears()).text
    catalog = desk.folder / "catalog.toml"
    catalog.write_text(catalog.read_text().replace("web_trials = true", "abuse.network_days = 1"))
    desk.clock.advance(days=2)
    assert "start=buy_planner" in await bring(app.request("d"))


async def test_a_hardware_id_is_asked_for_its_product(bring, api):
    content = f"CombinedHash: {hash_of('pc')}".encode("utf-16")
    assert '<option value="vault">' in await bring(content)
    page = await bring(content, product="planner")
    assert api.claims(file_on(page).strip())["trial"]
    assert "usually beside hardware-id.txt" in page


@pytest.mark.sqlite_only
async def test_bad_files_and_too_many_get_a_plain_answer(bring, office, api):
    await office.start(rate_limits=True)
    for content, words in (
        (b"", "empty"),
        (b"PK\x03\x04", "archive"),
        (b"x" * 70_000, "over 64 KB"),
        (b"x" * 140_000, "too large"),
    ):
        assert words in await bring(content)
    assert 'lang="th"' in (await bring(b"x", "fr-CA, th;q=0.8")).splitlines()[1]
    assert ["lot of tries" in await bring(b"x") for _ in range(17)] == [False] * 16 + [True]
    forged = {"name": "license.lic", "content": base64.b64encode(b"MZ").decode()}
    async with aiohttp.request("POST", f"{api.url}/download", data=forged) as response:
        assert response.status == 422


@pytest.mark.sqlite_only
async def test_a_pasted_request_ends_in_the_app(page, api, desk):
    link = 'license_format = "paseto"\nopen_url = "planner://license#{license}"\nweb_trials'
    await edit_catalog(desk, "web_trials", link)
    app = App(desk)
    await page.goto(api.url)
    await page.get_by_label("Or paste").fill(app.request().decode())
    await page.get_by_role("button", name="Get my license").click()
    address = await page.get_by_role("link", name="Open in Planner").get_attribute("href")
    token = address.removeprefix("planner://license#")
    assert app.accept(token.encode()).is_trial
    async with page.expect_download() as download:
        await page.get_by_role("button", name="Download").click()
    assert (await (await download.value).path()).read_text() == token
    await page.goto(f"{api.url}/open/planner#{token}", wait_until="commit")
    assert await page.get_by_role("link", name="Open in Planner").get_attribute("href") == address


@pytest.mark.sqlite_only
async def test_a_customer_activates_a_file(page, api, app):
    await page.goto(api.url)
    request = {"name": "request.bin", "mimeType": "text/plain", "buffer": app.request()}
    await page.get_by_label("Request file").set_input_files(request)
    await page.get_by_role("button", name="Get my license").click()
    async with page.expect_download() as download:
        await page.get_by_role("button", name="Download planner-trial.licensify").click()
    assert app.accept((await (await download.value).path()).read_bytes()).is_trial


@pytest.mark.sqlite_only
async def test_the_file_outlasts_a_new_language_a_choice_of_app_and_a_wrong_key(page, api, desk):
    license, content = await new_license(desk), f"CombinedHash: {hash_of('pc')}".encode("utf-16")
    await page.goto(api.url)
    file = {"name": "hardware-id.txt", "mimeType": "text/plain", "buffer": content}
    await page.get_by_label("Request file").set_input_files(file)
    await page.get_by_text("Русский").click()
    await expect(page.get_by_role("status")).to_contain_text("файл запроса сохранён")
    await page.get_by_role("button", name="Получить").click()
    await expect(page.get_by_role("alert")).to_contain_text("Выберите программу")
    await page.get_by_text("English").click()
    await expect(page.get_by_role("alert")).to_contain_text("choose the app")
    await page.get_by_label("Program").select_option("vault")
    await page.get_by_label("License key").fill("AAAA-BBBB-CCCC-DDDD")
    await page.keyboard.press("Enter")
    await expect(page.get_by_role("alert")).to_contain_text("typos")
    await expect(page.get_by_label("Program")).to_have_value("vault")
    await page.get_by_label("License key").fill(license.key)
    await page.get_by_text("ไทย").click()
    await page.get_by_text("English").click()
    await expect(page.get_by_role("status")).to_contain_text("file is kept")
    assert not await rows(desk, Seat)
    await page.get_by_role("button", name="Get my license").click()
    await expect(page.get_by_role("status")).to_contain_text("Planner (yearly)")
    await page.get_by_role("link", name="your account").click()
    await expect(page.get_by_role("heading")).to_have_text("Sign in to your account")


async def test_a_new_file_replaces_the_kept_one_and_a_bad_one_is_not_kept(bring, app, desk):
    kept = fields_of(await bring(app.request("old"), key="AAAA-BBBB-CCCC-DDDD"))["again"]
    assert app.accept(file_on(await bring(app.request("new"), again=kept)), "new").is_trial
    refused = await bring(b"not a request", again=kept)
    assert "is kept" not in refused and 'href="/account' in refused


async def test_a_device_with_a_paid_seat_is_warned_before_a_trial(bring, app, desk, clock):
    license = await new_license(desk, "monthly")
    for phone in ("phone", "tablet"):
        await bring(app.request(phone), key=license.key)
    warning = await bring(app.request())
    assert "already has a paid license" in warning and len(await rows(desk, License)) == 1
    assert not [fact for fact in (license.key, license.id, "monthly") if fact in warning]
    form = fields_of(warning)
    assert app.accept(file_on(await bring(b"", **form | {"key": license.key}))).type == "pro"
    assert app.accept(file_on(await bring(b"", **form, without_key="yes"))).is_trial
    clock.advance(days=60)
    assert app.accept(file_on(await bring(app.request("tablet"))), "tablet").is_trial


async def test_a_double_tap_moves_one_seat_and_the_last_move_names_the_next(
    bring, api, app, desk, clock
):
    await edit_catalog(desk, "plans.solo]", "plans.solo]\nmoves = 1")
    key = (await new_license(desk, "solo")).key
    await bring(app.request("old"), key=key)
    offer = await bring(app.request("new"), key=key)
    taps = await asyncio.gather(*(take_offered_move(api, offer) for _ in range(2)))
    assert [app.accept(file_on(tap), "new").type for tap in taps] == ["solo"] * 2
    assert [seat.moved for seat in await rows(desk, Seat)] == [True, False]
    clock.advance(days=3)
    full = text_of(await bring(app.request("third"), key=key))
    assert "no moves left for now. The next is possible on March 31, 2027" in full
    clock.advance(days=27)
    assert "Moves left: 1" in await bring(app.request("third"), key=key)
