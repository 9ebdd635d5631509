import base64

import aiohttp
import pytest

from tests.harness.app import App, hash_of
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import file_on


async def test_a_key_takes_seats_until_none_is_left(bring, app, desk):
    key = (await new_license(desk, "solo")).key
    assert app.accept(file_on(await bring(app.request(), key=key.lower()))).type == "solo"
    assert "as many devices" in await bring(app.request("other"), key=key)
    assert "typos" in await bring(app.request(), key="AAAA-BBBB-CCCC-DDDD")
    assert app.accept(file_on(await bring(app.request()))).is_trial  # a hash yields no paid file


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
