import pytest
from playwright.async_api import expect

from db.tables import License
from tests.harness.databases import one, rows

pytestmark = pytest.mark.sqlite_only


async def test_an_admin_searches_extends_revokes_and_imports(page, signed_in, alice, desk, api):
    license = await alice.buys_key("monthly", "phone")
    await page.keyboard.press("Tab")
    await page.keyboard.press("Enter")  # skips the menu
    await page.keyboard.press("Tab")
    await page.keyboard.type(license.key[:9].lower() + "\n")
    await page.get_by_label("Move the end").fill("2w")
    await page.get_by_role("button", name="Extend").dblclick()
    await expect(page.get_by_role("status")).to_contain_text("until 2027-04-14")
    assert (await alice.hears()).files
    await page.get_by_label("Move the end").fill("soon")
    await page.keyboard.press("Enter")
    await expect(page.get_by_role("alert")).to_contain_text("'soon' is no term")
    await page.get_by_role("button", name="Revoke").click()
    await expect(page.get_by_role("status")).to_contain_text("still work offline until 2027-04-14")
    assert "revoked" in (await alice.hears()).text

    table = (
        "Our licenses\nLicense Key;Product;Plan;Expires\nOLD-KEY-0001;Planner;yearly;03/04/2028\n"
    )
    content = (table + "short;Planner;yearly;\n").encode("utf-16")
    await page.get_by_role("link", name="Import", exact=True).click()
    await page.set_input_files(
        "[type=file]", {"name": "a", "mimeType": "text/csv", "buffer": content}
    )
    await page.get_by_role("button", name="Preview").click()
    await page.get_by_role("button", name="The month comes first").click()
    await expect(page.get_by_role("row", name="4 a key has 8 to")).to_be_visible()
    assert len(await rows(desk, License)) == 1
    await page.get_by_role("button", name="Import the new ones").click()
    await expect(page.get_by_role("status")).to_contain_text("Imported: 1")
    assert (await one(desk, License, key="OLD-KEY-0001")).ends_at.month == 3

    await page.get_by_role("button", name="Sign out").click()
    await expect(page.get_by_role("heading")).to_have_text("You are signed out")
    assert (await page.goto(signed_in)).status == 410


async def test_a_customer_activates_a_file(page, api, app):
    await page.goto(api.url)
    request = {"name": "request.bin", "mimeType": "text/plain", "buffer": app.request()}
    await page.get_by_label("Request file").set_input_files(request)
    await page.get_by_role("button", name="Get my license").click()
    async with page.expect_download() as download:
        await page.get_by_role("button", name="Download planner-trial.licensify").click()
    assert app.accept((await (await download.value).path()).read_bytes()).is_trial
