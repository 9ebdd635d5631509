import pytest
from playwright.async_api import expect

from db.tables import License, Seat
from tests.harness.databases import one
from tests.harness.pages import EMAIL

pytestmark = pytest.mark.sqlite_only

TOO_WIDE = "document.documentElement.scrollWidth > document.documentElement.clientWidth"


async def test_a_buyer_goes_from_a_sale_through_the_mail_to_releasing_a_seat(
    page, mailbox, stripe, desk, api, app, bring
):
    await stripe.sells(EMAIL)
    receipt, license = await mailbox.next(), await one(desk, License)
    assert license.key in receipt.text
    await bring(app.request(), key=license.key)

    await page.set_viewport_size({"width": 390, "height": 800})
    await page.goto(f"{api.url}/account")
    await page.get_by_role("textbox", name="E-mail address").fill(EMAIL)
    await page.keyboard.press("Enter")
    await expect(page.get_by_role("heading")).to_have_text("Check your mail")
    links = []
    while not links:  # the news of the new seat comes first
        links = [link for link in (await mailbox.next()).links if "/account/sign-in/" in link]
    await page.goto(links[0])
    await page.get_by_role("button", name=f"Sign in as {EMAIL}").dblclick()
    await expect(page.get_by_text(license.key)).to_be_visible()

    await page.get_by_role("link", name="Manage").click()
    async with page.expect_download() as download:
        await page.get_by_role("button", name="Download file").click()
    assert app.accept((await (await download.value).path()).read_bytes()).id == license.id
    await page.locator("summary", has_text="Rename").press("Enter")
    await page.get_by_label("A name that").fill("Old phone")
    await page.get_by_role("button", name="Save").click()
    await expect(page.get_by_role("status")).to_have_text("It is now called Old phone.")
    await page.locator("summary", has_text="Release").click()
    assert not await page.evaluate(TOO_WIDE)
    await page.get_by_role("button", name="Release this seat").click()
    await expect(page.get_by_role("status")).to_have_text("Old phone no longer has a seat.")
    assert (await one(desk, Seat)).moved

    await page.get_by_role("button", name="Sign out").click()
    await expect(page.get_by_role("status")).to_have_text("You are signed out.")
