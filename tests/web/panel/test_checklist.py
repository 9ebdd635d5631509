import asyncio
import os
import re
import sys

import pytest
from playwright.async_api import expect

from licensing.admin.signing_keys import public_text
from licensing.keys.keyring import DESK
from tests.harness.office import until
from tests.harness.panel import fields_of, text_of
from tests.harness.process import ROOT, Shell

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def starter(folder):
    """Name it first, so that the desk finds no catalog and writes its own."""
    (folder / "catalog.toml").unlink()


async def run_program(path, typed):
    home = path.parent / "home"
    home.mkdir(exist_ok=True)
    program = await asyncio.create_subprocess_exec(
        *(sys.executable, path),
        cwd=home,
        env={"PATH": os.environ["PATH"], "HOME": str(home), "PYTHONPATH": str(ROOT / "sdk/python")},
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
    )
    return (await asyncio.wait_for(program.communicate(f"{typed}\n".encode()), 60))[0].decode()


async def test_from_an_empty_folder_the_checklist_leads_to_an_unlocked_program(
    page, telegram, tmp_path
):
    async def copied(button):
        await button.click()
        await expect(page.locator("#copied")).to_have_text("Copied")
        return await page.evaluate("navigator.clipboard.readText()")

    await page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    shell, program = Shell(tmp_path / "empty"), tmp_path / "app.py"
    async with shell.running(TELEGRAM_API_URL=telegram.url):
        await page.goto((await until(lambda: re.search(r"http\S+/sign-in/\S+", shell.log), 90))[0])
        await page.get_by_role("button", name="Sign in").click()

        await page.get_by_label("Product name").fill("Photo Lab")
        await page.get_by_label("Features").fill("export")
        await page.get_by_role("button", name="Create the product").click()
        program.write_text(await copied(page.locator("#step-snippet").get_by_role("button")))
        assert "Unlocked" not in await run_program(program, "AAAA-BBBB-CCCC-DDDD")

        await page.get_by_role("button", name="Make a test key").click()
        key = await copied(page.get_by_role("status").get_by_role("button", name="Copy"))
        assert "Unlocked: yearly" in await run_program(program, key)
        assert "Unlocked: yearly" in await run_program(program, "")
        async with page.expect_popup() as opened:
            await page.get_by_role("link", name="Open the activation page").click()
        await expect((await opened.value).locator(".vendor")).to_contain_text("Photo Lab")

        await page.reload()
        await expect(page.locator("#step-try")).to_have_class("done")

        await page.get_by_label("Bot token").fill("nonsense")
        await page.get_by_role("button", name="Connect").click()
        await expect(page.get_by_role("alert")).to_contain_text("not a bot token")
        await page.get_by_label("Bot token").fill(telegram.token)
        await page.get_by_role("button", name="Connect").click()
        await page.get_by_role("button", name="Get the link").click()
        link = await page.get_by_role("link", name="Open in Telegram").get_attribute("href")
        vendor = telegram.user(name="Vendor")
        vendor.send_text(f"/start {link.partition('start=')[2]}")
        await until(vendor.unread)

        await page.reload()
        await expect(page.locator("#step-admin")).to_have_class("done")
        await page.get_by_text("Remove the sample product").click()
        await page.get_by_role("button", name="Remove MoniPlan").click()
        await expect(page.get_by_role("heading", name="Photo Lab licenses")).to_be_visible()
        await expect(page.get_by_role("heading", name="Get started")).to_have_count(0)
    assert telegram.token not in shell.log


async def test_each_kit_has_a_snippet_with_the_right_key(starter, panel, desk):
    page = await panel.post("/admin/start", name="Photo Lab", kit="flutter", app_id="com.x.lab")
    assert "Photo Lab is ready" in page and "package:license_desk" in page
    for kit, owner in (("flutter", "photo-lab"), ("python", DESK), ("node", DESK), ("php", DESK)):
        async with desk.look() as work:
            key = public_text(work, owner).strip()
        for path in ("/admin", "/admin/products/photo-lab"):
            page = (await panel.get(f"{path}?kit={kit}"))[1]
            assert key in re.search(r"(?s)<pre.*?</pre>", page)[0]


@pytest.mark.parametrize("wrong", [{"days": "a year"}, {"stars": "0"}, {"name": ""}])
async def test_a_refused_description_keeps_what_was_typed(starter, panel, desk, wrong):
    typed = {"name": "Photo Lab", "features": "export", "kit": "php"} | wrong
    page = await panel.post("/admin/start", **typed)
    assert "Not done" in page and typed.items() <= fields_of(page).items()
    assert list(desk.catalog.products) == ["moniplan"]
    assert "Первые шаги" in (await panel.get("/admin/start?lang=ru"))[1]


async def test_a_step_taken_too_early_or_twice_says_why_not(starter, panel):
    for step, form, why in (
        ("key", {}, "Not done"),
        ("sample", {}, "it is the only one"),
        ("bot", {"token": "1:a"}, "a bot is connected already"),
        ("admin", {}, "has an admin already"),
    ):
        assert why in text_of(await panel.post(f"/admin/start/{step}", **form))


async def test_the_checklist_can_be_hidden(starter, panel):
    assert "Get started" in (await panel.get("/admin"))[1]
    assert "Get started" not in await panel.post("/admin/start/hide")


async def test_a_desk_with_sales_shows_no_checklist(starter, panel, alice):
    await alice.pays("Monthly")
    await alice.hears()
    assert "Get started" not in (await panel.get("/admin"))[1]
