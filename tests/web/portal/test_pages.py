"""The portal's protections and languages."""

import re
from urllib.parse import quote

import aiohttp
import pytest

from db.tables import Customer
from licensing.messages.languages import LANGUAGES, Texts
from tests.harness.databases import one
from tests.harness.office import edit_catalog
from tests.harness.pages import EMAIL, PASSWORD
from tests.harness.portal import link_for, owned, page_of, seat_on
from web import pages
from web.portal import refusals


async def test_a_form_without_its_token_does_nothing(mailbox, account, ann, browser, desk):
    link, guest = await link_for(desk), browser()
    await guest.get()
    form = {"email": EMAIL, "password": PASSWORD, "muted": "yes"}
    for path in (link, "/account/sign-in", "/account/mail-link", "/account/forgot"):
        for sender, token in ((guest, ""), (guest, ann.token), (browser(), guest.token)):
            assert (await sender.send("POST", path, data=form | {"csrf": token})).status == 403
    site = page_of(await owned(desk, "site", "vault"))
    for path in ("/account/sign-out", "/account/reminders", f"{site}/api-keys"):
        assert (await ann.post(path, **form, csrf=guest.token)).status == 403
    assert "Your licenses" in (await guest.follow(link)).text


async def test_cookies_stay_in_the_portal_and_pages_are_not_kept(browser, desk):
    link, guest = await link_for(desk), browser()
    await guest.get(link)
    desk.site = "https://licenses.example.com"
    entered = await guest.send("POST", link, data={"csrf": guest.token}, allow_redirects=False)
    for seen in (entered, await browser().get("/account?lang=ru")):
        assert pages.HEADERS.items() <= {name: seen.headers[name] for name in pages.HEADERS}.items()
        for cookie in seen.headers.getall("Set-Cookie"):
            assert {"HttpOnly", "Path=/account", "SameSite=lax", "Secure"} < {*cookie.split("; ")}


async def test_every_page_is_in_each_language_under_the_vendors_name(
    mailbox, ann, browser, desk, bring, app
):
    await edit_catalog(desk, "[products.planner]", 'vendor = "Acme"\n[products.planner]')
    phones, site = await owned(desk), await owned(desk, "site", "vault")
    await seat_on(desk, bring, app, phones)
    await ann.post(f"{page_of(site)}/domains", domain="example.com")
    await ann.post(f"{page_of(site)}/api-keys")
    guests = ["/account", "/account/forgot", "/account/check-mail", await link_for(desk)]
    for reader, paths in ((browser(), guests), (ann, ["/account", *map(page_of, (phones, site))])):
        for language in LANGUAGES:
            await reader.get(f"/account?lang={language}")
            for path in paths:
                seen = await reader.get(path)
                assert (seen.status, f'<html lang="{language}">' in seen.html) == (200, True)
                assert ">Acme<" in seen.html


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_refusal_has_plain_words(language, clock):
    for message in refusals.MESSAGES.values():
        for why, again_at in (("quota", clock()), ("quota", None), ("approval", None)):
            assert "<" not in Texts(pages.LOCALES, language)(
                message, why=why, again_at=again_at, most=9
            )


@pytest.mark.parametrize("path", ["mail-link", "forgot"])
async def test_a_mail_comes_in_the_language_of_the_page_that_asked(mailbox, browser, desk, path):
    await browser().follow(f"{await link_for(desk)}?lang=ru")
    await (stranger := browser()).get("/account?lang=th")
    await stranger.post(f"/account/{path}", email=EMAIL)
    assert re.search("[ก-ฮ]", (await mailbox.next()).subject)
    assert (await one(desk, Customer, email=EMAIL)).language == "ru"


@pytest.mark.parametrize("news", ['["a","\\ud800",""]', '["a",1,[]]', "[", "7"])
async def test_news_that_the_desk_did_not_write_is_ignored(api, news):
    cookies = {"portal_news": quote(news)}
    async with aiohttp.request("GET", f"{api.url}/account", cookies=cookies) as response:
        assert (response.status, 'role="status"' in await response.text()) == (200, False)
