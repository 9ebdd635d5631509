import re
import shutil

import pytest
from playwright.async_api import async_playwright

from tests.harness.panel import panel_link

ELSEWHERE = re.compile(r"https?://(?!127\.0\.0\.1:)")
FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # These halve its cost: no processes for a toolbar that nobody sees, or for each new page.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,RenderDocument",
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-site-isolation-trials",
]


@pytest.fixture
async def page():
    """It fails its test if a page breaks the content security policy or asks another host."""
    if (chromium := shutil.which("chromium")) is None:
        pytest.skip("needs the chromium package")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        page, trouble = await browser.new_page(), []
        page.on(
            "console", lambda said: "Security Policy" in said.text and trouble.append(said.text)
        )
        page.on("request", lambda asked: ELSEWHERE.match(asked.url) and trouble.append(asked.url))
        page.on("dialog", lambda dialog: dialog.accept())
        yield page
        await browser.close()
    assert not trouble


@pytest.fixture
async def signed_in(page, admin):
    link = await panel_link(admin)
    for _ in range(2):  # a preview, then the admin
        await page.goto(link)
    await page.get_by_role("button", name="Sign in").press("Enter")
    await page.get_by_role("heading", name="Overview").wait_for()
    return link
