"""The panel's import pages."""

import asyncio
import base64
import re

import pytest
from playwright.async_api import expect

from db.tables import License
from licensing.messages.languages import LANGUAGES
from licensing.transfer import import_runs, imports
from licensing.work import ITSELF
from tests.harness.app import DATA
from tests.harness.databases import one, rows
from tests.harness.office import until
from tests.harness.panel import text_of
from web.panel import imports as import_pages

KEY = "AAAA-BBBB-CCCC-0001"
LONG = "\n".join(f"OLD-KEY-{n:05}" for n in range(60))


def send(panel, table, language="en", **form):
    kept = base64.b64encode(table.encode() if isinstance(table, str) else table).decode()
    return panel.post(f"/admin/import?lang={language}", kept=kept, what="planner/yearly", **form)


async def ended(panel):
    page = (await panel.get("/admin/import/progress"))[1]
    return "<progress" not in page and text_of(page)


@pytest.fixture
def held(monkeypatch):
    """Makes `LONG` long, and holds it after its first batch until this is given an outcome."""
    outcome, carry_out = asyncio.Queue(), imports.carry_out

    async def slowly(desk, actor, previewed, progress):
        progress(50)
        if error := await outcome.get():
            raise error
        return await carry_out(desk, actor, previewed, progress)

    monkeypatch.setattr(import_pages, "SHORT", 10)
    monkeypatch.setattr(imports, "carry_out", slowly)
    return outcome


@pytest.mark.sqlite_only
async def test_a_vendor_answers_on_a_phone_and_then_corrects(page, signed_in, api, desk):
    async def upload(table):
        await page.goto(f"{api.url}/admin/import")
        file = {"name": "a.csv", "mimeType": "text/csv", "buffer": table.encode()}
        await page.set_input_files("[type=file]", file)
        await press("Preview")

    async def press(name):
        async with page.expect_navigation():
            await page.get_by_role("button", name=name).click()
        assert await page.evaluate("document.documentElement.scrollWidth") == 390

    await page.set_viewport_size({"width": 390, "height": 800})
    await upload(f"Code,Product,State,Bis\n{KEY},Pro=X,inactive,03/04/2028\n{KEY}2,Pro=X,valid,")
    await page.get_by_label("Code").first.select_option(label="Key")
    await page.locator("label", has_text="Bis").locator("select").select_option(label="End date")
    await press("Preview again")
    await expect(page.get_by_role("alert")).to_contain_text("the status “inactive”")
    await page.locator("[name=status]").first.select_option(label="suspended")
    await page.locator("[name=name]").select_option("planner/monthly=Pro=X")
    await press("Preview again")
    await press("The day comes first")
    await press("It is for life")
    await page.locator("[name=status]").first.select_option(label="revoked")
    await press("Import the new ones")
    await expect(page.get_by_role("alert")).to_contain_text("nothing was imported")
    await press("Import the new ones")
    await expect(page.get_by_role("status")).to_contain_text("Imported: 2. Already here: 0.")
    license = await one(desk, License, key=KEY)
    assert (license.plan, license.state, license.ends_at.month) == ("monthly", "revoked", 4)

    await upload(f"key,product,plan,end\n{KEY}2,planner,monthly,2029-01-01")
    await expect(page.get_by_text("Term: for life → until 2029-01-01")).to_be_visible()
    await page.get_by_label("Correct licenses that are already here").check()
    await press("Make the corrections")
    await expect(page.get_by_role("status")).to_contain_text("Corrected: 1.")


@pytest.mark.sqlite_only
async def test_every_question_and_finding_is_in_the_readers_language(panel):
    tables = {
        "Which encoding": "key,name\nold-key-01,Zoë".encode("cp1252"),
        "Which column has the keys": f"Code,Who\n{KEY},Ann",
        "is not read, but has": f"key,Bis\n{KEY},2028-01-01",
        "the status “(empty)”": f"key,status\n{KEY},\n{KEY}2,revoked",
        "day or the month": f"key,end\n{KEY},03/04/2028",
        "has no end": f"key,end\n{KEY},",
        "a key has 8 to": "key\nshort",
        "a table from Gumroad": (DATA / "imports/gumroad.csv").read_bytes(),
    }
    for english, table in tables.items():
        for language in LANGUAGES:
            assert (english in text_of(await send(panel, table, language))) == (language == "en")


@pytest.mark.sqlite_only
async def test_a_column_chosen_wrongly_does_not_lose_the_file(panel):
    page = await send(panel, f"key,a\n{KEY},b", column="end=nowhere", confirm="yes")
    assert "no column is called" in page and re.search(r'name="kept" value="\w', page)


async def test_a_long_import_shows_its_progress_and_is_not_started_twice(panel, desk, held):
    assert "0 of 60" in await send(panel, LONG, confirm="yes")
    assert "running already" in await send(panel, LONG, confirm="yes")
    async with panel.session.get(f"{panel.api.url}/admin/import/progress") as response:
        assert response.headers["Refresh"] == "2"
    held.put_nowait(None)
    assert "Imported: 60." in await until(lambda: ended(panel))
    assert len(await rows(desk, License)) == 60


async def test_a_failed_import_says_so_and_can_be_run_again(panel, held):
    for outcome, words in ((OSError("disk full"), "stopped at 50 of 60"), (None, "Imported: 60")):
        held.put_nowait(outcome)
        await send(panel, LONG, confirm="yes")
        assert words in await until(lambda: ended(panel))


async def test_an_import_that_a_stop_interrupts_says_how_far_it_got(desk, held, caplog):
    previewed = imports.Preview()
    run = await import_runs.begin_run(desk, previewed)
    importing = asyncio.create_task(import_runs.see_through(desk, ITSELF, previewed, run))
    await until(lambda: run.done)
    importing.cancel()
    await importing
    assert (await import_runs.latest_run(desk)).state == "failed"
    assert "An import was stopped at 50" in caplog.text


async def test_an_import_whose_process_died_is_shown_as_stopped(panel, desk, clock):
    await import_runs.begin_run(desk, imports.Preview())
    assert not await ended(panel)
    clock.advance(seconds=61)
    assert "The import stopped" in await ended(panel)
