import pytest
from playwright.async_api import expect

from db.tables import License
from tests.harness.databases import one, rows
from tests.harness.office import new_license
from tests.harness.panel import fill_with_everything

pytestmark = pytest.mark.sqlite_only

TOO_WIDE = """[...document.querySelectorAll("html, .scroll")]
    .filter((box) => box.scrollWidth > box.clientWidth).length"""


async def test_an_admin_searches_extends_revokes_and_imports(page, signed_in, alice, desk, api):
    license = await alice.buys_key("monthly", "phone")
    await page.keyboard.press("Tab")
    await page.keyboard.press("Enter")  # skips the menu
    await page.keyboard.press("Tab")
    await page.keyboard.type(license.key[:9].lower() + "\n")
    await page.get_by_label("Change end date").fill("2w")
    await page.get_by_role("button", name="Extend").dblclick()
    await expect(page.get_by_role("status")).to_contain_text("until 2027-04-14")
    assert (await alice.hears()).files
    await page.get_by_label("Change end date").fill("soon")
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


@pytest.mark.parametrize("width", [390, 1280])
async def test_no_page_scrolls_sideways(page, signed_in, office, api, panel, width):
    await page.set_viewport_size({"width": width, "height": 800})
    paths = await fill_with_everything(office, api, panel)
    for language in ("en", "ru"):
        await page.goto(f"{api.url}/admin?lang={language}")
        for path in paths:
            await page.goto(api.url + path)
            assert await page.evaluate(TOO_WIDE) == 0, (language, path)


async def test_on_a_phone_the_content_comes_first(page, signed_in, alice, api):
    await alice.buys_key("monthly", "phone")
    await page.set_viewport_size({"width": 390, "height": 500})
    await page.goto(f"{api.url}/admin/licenses")
    for cell in ("active", "Alice"):
        await expect(page.locator("td").get_by_text(cell)).to_be_in_viewport(ratio=1)
    menu, status = page.get_by_role("link", name="Payments"), page.get_by_label("Status").first
    for folded, button in ((status, "Filters"), (menu, "Menu")):
        await expect(folded).to_be_hidden()
        await page.locator("summary", has_text=button).click()
        await expect(folded).to_be_visible()
    await page.get_by_label("Sort by").select_option("-owner")
    await page.get_by_role("button", name="Filter", exact=True).click()
    await expect(page.locator("[aria-sort=descending]")).to_have_text("Owner")
    await page.locator("td.key a").click()
    await page.get_by_role("button", name="Release seat").click()
    await expect(page.get_by_role("status")).to_have_text("The seat is free.")


async def test_a_key_is_copied_where_the_browser_has_no_clipboard_api(page, signed_in, desk, api):
    license = await new_license(desk)
    await page.goto(f"{api.url}/admin/licenses")
    await page.evaluate("Object.defineProperty(navigator, 'clipboard', {value: null})")
    await page.get_by_role("button", name="Copy").click()
    await expect(page.locator("#copied")).to_have_text("Copied")
    await page.get_by_role("searchbox").press("Control+V")
    await expect(page.get_by_role("searchbox")).to_have_value(license.key)
