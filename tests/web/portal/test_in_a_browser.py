import pytest
from playwright.async_api import expect

from db.tables import License, Seat
from licensing.messages.languages import LANGUAGES
from licensing.people import accounts
from tests.harness.databases import one
from tests.harness.pages import EMAIL
from tests.harness.portal import link_for, owned, page_of

pytestmark = pytest.mark.sqlite_only

TOO_WIDE = "document.documentElement.scrollWidth > document.documentElement.clientWidth"
STICKING_OUT = """[...document.querySelectorAll("button, .button")].filter((button) => {
    const box = button.getBoundingClientRect();
    const frame = (button.closest(".card") ?? document.body).getBoundingClientRect();
    return box.width && (box.right > frame.right - 8 || button.scrollWidth > button.clientWidth);
}).map((button) => button.textContent)"""
OPEN_ALL = "for (const d of document.querySelectorAll('details')) { d.name = ''; d.open = true }"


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


async def test_buttons_fit_a_narrow_phone_in_every_language(page, mailbox, desk, api, app, bring):
    async def check():
        await page.evaluate(OPEN_ALL)
        assert (await page.evaluate(STICKING_OUT), await page.evaluate(TOO_WIDE)) == ([], False)

    async def send(selector):
        async with page.expect_navigation():
            await page.locator(selector).first.click()
        await check()

    email = "accounts.payable.department@a-rather-long-name.example.com"
    solo, site = await owned(desk, "solo", email=email), await owned(desk, "site", "vault", email)
    await bring(app.request(), key=solo.key)
    async with desk.work() as work:
        (await work.session.get(Seat, 1)).nickname = "DESKTOP_ACCOUNTING_DEPARTMENT_0123456789"
        password = accounts.new_password_link(work, await accounts.with_email(work, email))
    await api.post(
        "/api/licenses/validate",
        license_key=site.key,
        domain="интернет-магазин-с-длинным-именем.рф",
        app_id="com.example.vault",
    )
    await page.set_viewport_size({"width": 320, "height": 640})
    for language in LANGUAGES:
        await page.context.clear_cookies()
        guests = [api.url + path for path in ("/account", "/account/forgot", "/password/spent")]
        for url in (*guests, password, await link_for(desk, email)):
            await page.goto(f"{url}?lang={language}")
            await check()
        await send(".primary")
        for license in (solo, site):
            await page.goto(api.url + page_of(license))
            await check()
        for phone, key in (("other", solo.key), ("phone", ""), ("phone", solo.key)):
            await page.goto(f"{api.url}/?lang={language}")
            file = {"name": "request.mlr", "mimeType": "text/plain", "buffer": app.request(phone)}
            await page.locator("[name=file]").set_input_files(file)
            await page.locator("[name=key]").fill(key)
            await send(".primary")
