"""Double taps, spent links, old tabs and ended sessions: each leaves a customer a way on."""

import asyncio
import re

import pytest

from db.tables import ApiKey, Event, Seat, Ticket
from licensing.messages.links import TokenPurpose, digest_of
from licensing.people import accounts
from licensing.sites import domains
from tests.harness.databases import one, rows
from tests.harness.pages import EMAIL, PASSWORD
from tests.harness.panel import fields_of, panel_link
from tests.harness.portal import link_for, mailed, owned, page_of, seat_on

CHOSEN = {"password": PASSWORD, "again": PASSWORD}


@pytest.fixture(params=["at once", "in a row"])
def twice(request):
    async def twice(browser, path, **form):
        """Send one form twice. Returns the page that follows each tap."""
        data = {"csrf": browser.token} | form
        if request.param == "in a row":
            return [await browser.send("POST", path, data=data) for _ in range(2)]
        cookies = {cookie.key: cookie.value for cookie in browser.session.cookie_jar}
        options = {"data": data, "cookies": cookies, "allow_redirects": False}
        taps = await asyncio.gather(*(browser.send("POST", path, **options) for _ in range(2)))
        return [await after(browser, tap) for tap in taps]

    async def after(browser, tap):
        """The page that a browser shows if it heeds this tap's answer."""
        if tap.status != 303:
            return tap
        cookies = "; ".join(each.split(";")[0] for each in tap.headers.getall("Set-Cookie", ()))
        return await browser.send("GET", tap.headers["Location"], headers={"Cookie": cookies})

    return twice


async def password_link(desk):
    async with desk.work() as work:
        return accounts.new_password_link(work, await accounts.found_or_made(work, EMAIL))


async def test_a_sign_in_link_opens_one_session_for_one_browser(twice, browser, desk, clock):
    link, ann = await link_for(desk), browser()
    await ann.get(link)
    token = ann.token
    assert ["Your licenses" in seen.text for seen in await twice(ann, link)] == [True] * 2
    assert len(await rows(desk, Ticket, purpose=TokenPurpose.PORTAL_SESSION)) == 1
    assert (await browser().follow(link)).status == 410
    clock.advance(minutes=1)
    assert (await ann.post(link, csrf=token)).status == 410


async def test_a_second_tap_does_not_undo_signing_out(browser, desk):
    link, ann = await link_for(desk), browser()
    await ann.follow(link)
    await ann.post("/account/sign-out")
    assert (await ann.post(link)).status == 410 and not await ann.is_signed_in()


async def test_a_password_link_sets_one_password(twice, admin, browser, desk, clock):
    await admin.says("/start")  # by when the bot knows its own name
    link, ann = await password_link(desk), browser()
    await ann.get(link)
    for seen in await twice(ann, link, **CHOSEN):
        secret = re.search(r"start=account_([\w-]+)", seen.html)[1]
        assert "password is set" in seen.text and await rows(desk, Ticket, digest=digest_of(secret))
    assert len(await rows(desk, Event, action="password-set")) == 1
    assert (await ann.post(link, password="another one", again="another one")).status == 410
    assert (await browser().post(link, **CHOSEN)).status == 410
    clock.advance(minutes=1)
    late = await ann.post(link, **CHOSEN)
    assert (late.status, "whoever gave you this link" in late.text) == (410, True)
    assert "Your licenses" in (await ann.sign_in()).text


async def test_an_old_password_link_leads_to_one_new_link(twice, mailbox, browser, desk, clock):
    link, ann = await password_link(desk), browser()
    clock.advance(days=3)
    await ann.get(re.search(r'href="(.+?)">Get a new link', (await ann.get(link)).html)[1])
    for seen in await twice(ann, "/account/forgot", email=EMAIL):
        assert "Check your mail" in seen.text
    new = await mailed(mailbox, "/password/")
    live = [t for t in await rows(desk, Ticket, purpose="password") if t.expires_at > clock()]
    assert len(live) == 1
    assert "password is set" in (await ann.post(new, **CHOSEN)).text


async def test_the_panels_link_opens_one_session(twice, admin, browser, desk, clock):
    link, owner = await panel_link(admin), browser()
    await owner.get(link)
    assert ["Overview" in seen.text for seen in await twice(owner, link)] == [True] * 2
    assert len(await rows(desk, Ticket, purpose=TokenPurpose.SESSION)) == 1
    refused = [await browser().get(link), await browser().post(link)]
    clock.advance(minutes=1)
    for seen in (*refused, await owner.post(link)):
        assert (seen.status, "send /panel" in seen.text) == (410, True)
    for seen in await twice(owner, "/admin/sign-out"):
        assert "You are signed out" in seen.text
    assert "desk_news" not in {cookie.key for cookie in owner.session.cookie_jar}


async def test_signing_out_says_so_to_both_taps(twice, ann):
    for seen in await twice(ann, "/account/sign-out"):
        assert "You are signed out" in seen.text


async def test_releasing_a_seat_costs_one_move(twice, ann, desk, bring, app):
    seat = await seat_on(desk, bring, app, await owned(desk))
    for seen in await twice(ann, f"{seat}/release"):
        assert 'class="notice good"' in seen.html and "no longer has a seat" in seen.text
    assert len(await rows(desk, Event, action="seat-moved")) == 1


async def test_a_form_makes_one_api_key_and_never_brings_it_back(twice, ann, desk, clock):
    here = page_of(await owned(desk, "site", "vault"))
    form = fields_of((await ann.get(here)).html)
    taps = await twice(ann, f"{here}/api-keys", **form)
    [secret] = {re.search(r"ldk_\w+", seen.text)[0] for seen in taps}
    key = await one(desk, ApiKey)
    assert key.digest == digest_of(secret)
    clock.advance(minutes=1)
    late = await ann.post(f"{here}/api-keys", **form)
    assert "already made its key" in late.text and secret not in late.text
    for seen in await twice(ann, f"{here}/api-keys/{key.id}/delete", **fields_of(late.html)):
        assert "no longer on this license" in seen.text
    await ann.post(f"{here}/api-keys", **form)
    assert not await rows(desk, ApiKey)


async def test_an_old_tab_deletes_no_other_api_key(ann, desk):
    here = page_of(await owned(desk, "site", "vault"))
    old_tab = fields_of((await ann.post(f"{here}/api-keys")).html)
    delete = f"{here}/api-keys/{(await one(desk, ApiKey)).id}/delete"
    assert "API keys: 0 of 3" in (await ann.post(delete, **old_tab)).text
    await ann.post(f"{here}/api-keys")
    assert "API keys: 1 of 3" in (await ann.post(delete, **old_tab)).text


async def test_a_domain_is_added_and_changed_once_and_shown_in_its_script(twice, ann, desk):
    path = f"{page_of(await owned(desk, 'site', 'vault'))}/domains"
    assert "isn't a domain" in (await ann.post(path, domain="пример")).text
    for seen in await twice(ann, path, domain="пример.рф"):
        assert "covers пример.рф" in seen.text and "xn--" not in seen.text
    for words in ("пример.рф will stop working", "Changes left: 2 of 2", "wait 24 hours"):
        assert words in seen.text
    old = (await one(desk, Seat)).name
    assert "isn't a domain" in (await ann.post(f"{path}/change", old=old, domain="shop")).text
    for seen in await twice(ann, f"{path}/change", old=old, domain="例子.tw"):
        assert "covers 例子.tw" in seen.text and "Changes left: 1 of 2" in seen.text
    assert "no longer on" in (await ann.post(f"{path}/change", old=old, domain="b.com")).text


async def test_a_wildcard_is_mailed_in_its_script_and_its_loss_is_foretold(mailbox, ann, desk):
    license = await owned(desk, "site", "vault")
    async with desk.work() as work:
        await domains.attach(work, license=await work.session.merge(license), typed="*.пример.рф")
    assert "*.пример.рф" in (await mailbox.next()).text
    assert "The wildcard is lost" in (await ann.get(page_of(license))).text


async def test_an_ended_session_leads_back_to_the_page(mailbox, account, ann, browser, desk, clock):
    here = page_of(await owned(desk, "site", "vault"))
    clock.advance(days=7)
    assert "nothing was changed" in (await ann.post(f"{here}/domains", domain="a.com")).text
    assert (await ann.sign_in()).path == here
    await ann.post("/account/sign-out")
    assert (await ann.sign_in()).path == "/account"

    laptop = browser()
    assert "Please sign in" in (await laptop.get(here)).text
    await laptop.post("/account/mail-link", email=EMAIL)
    link = await mailed(mailbox, "/account/sign-in/")
    assert (await browser().follow(link)).path == here  # the mail app's own browser
    assert (await laptop.follow(await link_for(desk, "bob@example.com"))).path == "/account"
    elsewhere = f"{await link_for(desk)}?to=//example.com/account"
    assert (await browser().follow(elsewhere)).path == "/account"


async def test_a_page_that_cannot_be_shown_links_to_the_portal(ann):
    for seen in (await ann.post("/account/reminders", csrf="stale"), await ann.get("/nowhere")):
        assert seen.status >= 400 and 'href="/account' in seen.html


@pytest.mark.parametrize(("label", "words"), [("Yes", "now linked"), ("No", "Nothing was linked")])
async def test_two_presses_in_chat_get_one_answer(admin, alice, bob, browser, desk, label, words):
    await admin.says("/start")  # by when the bot knows its own name
    done = await browser().post(await password_link(desk), **CHOSEN)
    [offer] = await alice.says("/start " + re.search(r"start=(account_[\w-]+)", done.html)[1])
    [data] = [button.data for button in offer.buttons if button.label.startswith(label)]
    for _ in range(2):
        await alice.forges(data)
        assert words in alice.user.messages[-1].text
    assert len(await rows(desk, Event, action="account-linked")) == (2 if label == "Yes" else 0)
    assert words not in (await bob.forges(data)).text
