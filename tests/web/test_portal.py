import asyncio
import html
import re
from contextlib import AsyncExitStack
from dataclasses import dataclass

import aiohttp
import pytest

from db.queries import customers
from db.tables import ApiKey, Approval, Customer, Device, License, Seat, State, Ticket
from licensing.admin import blocks
from licensing.licenses import grants
from licensing.messages import links
from licensing.messages.languages import LANGUAGES, Texts
from licensing.messages.links import Errand
from licensing.people import accounts, portal, unlinking
from licensing.transfer import erasure
from tests.harness.databases import everything, one, rows
from tests.harness.office import edit_catalog, until
from tests.harness.pages import EMAIL, PASSWORD, link_in, submit
from tests.harness.panel import text_of
from web import pages
from web.portal import refusals

NOBODY = "nobody@example.com"


@dataclass
class Seen:
    status: int
    path: str
    headers: dict
    body: bytes

    @property
    def html(self):
        return self.body.decode()

    @property
    def text(self):
        return text_of(self.html)


class Browser:
    """A customer's cookies, and the token of the last form that they were shown."""

    def __init__(self, session, api):
        self.session, self.api, self.token = session, api, ""

    async def send(self, method, path, **options):
        url = self.api.url + re.sub(r"^https?://[^/]+", "", path)
        async with self.session.request(method, url, **options) as response:
            body = await response.read()
        if found := re.search(rb'name="csrf" value="(\w+)"', body):
            self.token = found[1].decode()
        return Seen(response.status, response.url.path, response.headers, body)

    async def get(self, path="/account"):
        return await self.send("GET", path)

    async def post(self, path, **form):
        if not self.token:
            await self.get()
        return await self.send("POST", path, data={"csrf": self.token} | form)

    async def follow(self, link):
        await self.get(link)
        return await self.post(link)

    async def sign_in(self, email=EMAIL, password=PASSWORD):
        await self.get()
        return await self.post("/account/sign-in", email=email, password=password)

    async def is_signed_in(self):
        return "/account/sign-out" in (await self.get()).html


@pytest.fixture
async def browser(api):
    async with AsyncExitStack() as stack:

        def browser(network=None):
            headers = {"X-Forwarded-For": network} if network else {}
            session = aiohttp.ClientSession(
                cookie_jar=aiohttp.CookieJar(unsafe=True), headers=headers
            )
            stack.push_async_callback(session.close)
            return Browser(session, api)

        yield browser


@pytest.fixture
async def ann(browser, desk):
    """Signed in, and with no license yet."""
    await (ann := browser()).follow(await link_for(desk))
    return ann


async def link_for(desk, email=EMAIL):
    async with desk.work() as work:
        return links.to_portal(work, await accounts.found_or_made(work, email))


async def owned(desk, plan="yearly", product="planner", email=EMAIL):
    async with desk.work() as work:
        owner = await accounts.found_or_made(work, email)
        license = grants.grant(work, product=product, plan=plan)
        license.owner_id = owner.id
    return license


async def seat_on(desk, bring, app, license, phone="phone"):
    """The address of the seat that this phone takes."""
    assert "Your license is ready" in await bring(app.request(phone), key=license.key)
    return f"{page_of(license)}/seats/{(await rows(desk, Seat))[-1].id}"


def page_of(license):
    return f"/account/licenses/{license.id}"


async def mailed(mailbox, part):
    """The next link to such a path."""
    while True:
        for link in (await mailbox.next()).links:
            if part in link:
                return link


async def ask_for_links(desk, times, errand=Errand.PORTAL):
    """Returns how many links were made."""
    before = len(await rows(desk, Ticket, purpose=errand))
    for _ in range(times):
        async with desk.work() as work:
            await portal.mail_link(work, email=EMAIL, errand=errand)
    return len(await rows(desk, Ticket, purpose=errand)) - before


# Signing in


async def test_a_mailed_link_names_the_account_and_only_a_press_spends_it(mailbox, browser, desk):
    license, ann = await owned(desk), browser()
    assert "Check your mail" in (await ann.post("/account/mail-link", email="Ann@Example.com")).text
    link = await mailed(mailbox, "/account/sign-in/")
    for reader in (browser(), ann):
        assert f"Sign in as {EMAIL}" in (await reader.get(link)).text
        assert not await reader.is_signed_in()
    assert license.key in (await ann.follow(link)).text
    late = await browser().follow(link)
    assert (late.status, "has been used" in late.text) == (410, True)


async def test_the_bots_link_signs_a_telegram_customer_in(alice, browser):
    license = await alice.buys_key()
    home = await browser().follow(link_in((await alice.says("/portal")).text))
    assert license.key in home.text and "Alice (@alice)" in home.text


async def test_a_link_lasts_half_an_hour_and_a_session_a_week(ann, browser, desk, clock):
    link = await link_for(desk)
    clock.advance(minutes=30)
    assert (await browser().follow(link)).status == 410
    assert await ann.is_signed_in()
    clock.advance(days=7)
    assert not await ann.is_signed_in()


async def test_a_password_signs_in_and_signing_out_ends_the_session(account, browser):
    ann, thief = browser(), browser()
    assert "Planner (monthly)" in (await ann.sign_in("ANN@example.com")).text
    thief.session.cookie_jar.update_cookies({c.key: c.value for c in ann.session.cookie_jar})
    assert await thief.is_signed_in()
    assert "You are signed out" in (await ann.post("/account/sign-out")).text
    assert not await thief.is_signed_in()


async def test_no_answer_says_whether_an_address_is_known(mailbox, account, browser, desk):
    guest = browser()
    await owned(desk, email="passwordless@example.com")
    for path in ("sign-in", "mail-link", "forgot"):
        answers = set()
        for email in (NOBODY, "passwordless@example.com", *[EMAIL] * (portal.MAILS_A_DAY + 1)):
            seen = await guest.post(f"/account/{path}", email=email, password="not the one")
            answers.add((seen.status, seen.path, seen.html.replace(email, "")))
        assert len(answers) == 1, path


async def test_the_answer_comes_before_the_address_is_looked_up(mailbox, browser, monkeypatch):
    answered, asked = asyncio.Event(), []

    async def by_email(_, email):
        await answered.wait()
        asked.append(email)

    monkeypatch.setattr(customers, "by_email", by_email)
    await (guest := browser()).get()
    form = {"email": EMAIL, "csrf": guest.token}
    try:
        async with asyncio.timeout(10):
            seen = await guest.send("POST", "/account/mail-link", data=form, allow_redirects=False)
    finally:
        answered.set()
    assert (seen.status, await until(lambda: asked)) == (303, [EMAIL])


async def test_a_flood_of_requests_sends_few_mails_and_locks_nobody_out(
    mailbox, browser, desk, clock
):
    await owned(desk)
    assert await ask_for_links(desk, 8) == portal.MAILS_A_DAY
    assert await ask_for_links(desk, 8, Errand.PASSWORD) == portal.MAILS_A_DAY
    first, _, last = [await mailed(mailbox, "/sign-in/") for _ in range(portal.MAILS_A_DAY)]
    for link in (first, last):
        assert "Your licenses" in (await browser().follow(link)).text
    assert await ask_for_links(desk, 3) == 1  # the last was used
    clock.advance(minutes=24)
    assert await ask_for_links(desk, 3) == 0
    clock.advance(minutes=2)
    assert await ask_for_links(desk, 3) == 1  # the last is about to run out


async def test_one_network_asks_for_only_so_many_links(mailbox, office, browser):
    await office.start(**office.settings.model_dump(exclude_unset=True) | {"rate_limits": True})
    stranger = browser("192.0.2.7")
    asked = [await stranger.post("/account/forgot", email=f"{n}@example.com") for n in range(11)]
    assert [seen.status for seen in asked] == [200] * 10 + [429]
    assert (await browser("198.51.100.7").post("/account/forgot", email=EMAIL)).status == 200


async def test_wrong_passwords_count_with_the_apis_and_spare_other_networks(
    account, office, api, browser
):
    await office.start(rate_limits=True)
    for n in range(10):
        await api.post("/api/auth/login", via=f"203.0.113.{n}", email=EMAIL, password="a guess")
    assert (await browser("192.0.2.7").sign_in(password="a guess")).status == 429
    assert "Your licenses" in (await browser("198.51.100.7").sign_in()).text


async def test_the_present_password_works_until_a_forgotten_one_is_reset(mailbox, browser, desk):
    async with desk.work() as work:
        first = accounts.password_link(work, await accounts.create(work, email=EMAIL))
    await submit(await mailed(mailbox, first))
    await browser().post("/account/forgot", email=EMAIL)
    link, ann = await mailed(mailbox, "/password/"), browser()
    assert "Your licenses" in (await ann.sign_in()).text
    await submit(link, "a new password")
    assert not await ann.is_signed_in()
    assert (await ann.sign_in()).status == 422
    assert "Your licenses" in (await ann.sign_in(password="a new password")).text


async def test_without_mail_only_the_password_and_the_bot_are_offered(browser, admin):
    await admin.says("/start")  # by when the bot knows its own name
    page = (await (guest := browser()).get()).html
    assert 'type="password"' in page and "/portal" in page and "https://t.me/" in page
    assert "mail-link" not in page and "forgot" not in page
    for path in ("mail-link", "forgot"):
        assert (await guest.post(f"/account/{path}", email=EMAIL)).status == 404


@pytest.mark.parametrize("fate", ["disabled", "banned", "erased"])
async def test_an_account_that_is_shut_out_gets_nothing(mailbox, account, ann, browser, desk, fate):
    link = await link_for(desk)
    async with desk.work() as work:
        customer = await accounts.with_email(work, EMAIL)
        if fate == "disabled":
            await accounts.set_disabled(work, customer=customer, disabled=True)
        elif fate == "banned":
            blocks.ban(work, customer=customer)
        else:
            await erasure.erase(work, customer=customer)
    assert not await ann.is_signed_in()
    assert (await browser().follow(link)).status == 410
    assert (await browser().sign_in()).text == (await browser().sign_in(NOBODY)).text
    assert await ask_for_links(desk, 1) == await ask_for_links(desk, 1, Errand.PASSWORD) == 0


async def test_an_unlinked_address_loses_its_way_into_the_telegram_side(
    account, alice, browser, desk
):
    license, ann = await alice.buys_key(), browser()
    async with desk.work() as work:
        link = await accounts.telegram_link(work, await accounts.with_email(work, EMAIL))
    async with desk.work() as work:
        customer = await customers.by_telegram_id(work.session, alice.id)
        await accounts.join(work, secret=link.partition("account_")[2], customer=customer)
    assert license.key in (await ann.sign_in()).text
    unspent = await link_for(desk)
    async with desk.work() as work:
        await unlinking.unlink(work, customer=await accounts.with_email(work, EMAIL))
    assert license.key not in (await ann.get()).text
    assert license.key not in (await browser().follow(unspent)).text


# Licenses and devices


async def test_an_owner_downloads_renames_and_releases(ann, desk, bring, app):
    license = await owned(desk)
    seat = await seat_on(desk, bring, app, license)
    page = await ann.get(page_of(license))
    assert license.key in page.text and 'href="/?lang=en"' in page.html
    file = await ann.post(f"{seat}/file")
    assert "planner-yearly.licensify" in file.headers["Content-Disposition"]
    assert app.accept(file.body).id == license.id
    renamed = await ann.post(f"{seat}/rename", name="<b>Work</b> phone")
    assert html.escape("It is now called <b>Work</b> phone.") in renamed.html
    assert "<b>Work" not in renamed.html
    assert "Devices: 0 of 3" in (await ann.post(f"{seat}/release")).text
    assert (await one(desk, Seat)).moved
    for again in ("release", "file"):
        assert "That device no longer has a seat" in (await ann.post(f"{seat}/{again}")).text


async def test_a_release_keeps_to_the_plans_moves(ann, desk, bring, app):
    license = await owned(desk, "lifetime")
    for phone in "abcd":
        seen = await ann.post(f"{await seat_on(desk, bring, app, license, phone)}/release")
    assert "no moves left until March 31, 2027" in seen.text and "Devices: 1 of 5" in seen.text


async def test_a_release_that_leaves_too_many_files_waits_for_an_admin(
    ann, admin, desk, bring, app
):
    license = await owned(desk, "solo")
    for phone in "ab":
        seen = await ann.post(f"{await seat_on(desk, bring, app, license, phone)}/release")
    assert "asked the team" in seen.text and "Devices: 1 of 1" in seen.text
    assert (await one(desk, Approval)).matter == "move"
    await admin.presses("Approve")
    assert "Devices: 0 of 1" in (await ann.get(page_of(license))).text


async def test_a_trial_shows_no_key_and_stays_on_its_device(alice, browser, desk):
    await alice.requests()
    trial, seat = await one(desk, License), await one(desk, Seat)
    async with desk.work() as work:
        link = links.to_portal(work, await customers.by_telegram_id(work.session, alice.id))
    await (hers := browser()).follow(link)
    seen = await hers.post(f"{page_of(trial)}/seats/{seat.id}/release")
    assert "A trial stays" in seen.text and "See the plans" in seen.text
    assert trial.key not in seen.html and "/release" not in seen.html


async def test_a_lease_has_no_file_and_its_release_is_no_move(ann, desk, bring, app):
    license = await owned(desk)
    seat = await seat_on(desk, bring, app, license)
    async with desk.work() as work:
        (await work.session.get(License, license.id)).terms = license.terms | {"lease_minutes": 10}
    page = await ann.get(page_of(license))
    assert "Leases: 1 of 3" in page.text and "Download" not in page.text
    assert (await ann.post(f"{seat}/file")).status == 404
    assert "Leases: 0 of 3" in (await ann.post(f"{seat}/release")).text
    assert not (await one(desk, Seat)).moved


async def test_releasing_a_login_that_named_no_machine_ends_it(log_in, ann, api, desk):
    token = (await log_in()).data["access_token"]
    license, seat = await one(desk, License), await one(desk, Seat)
    assert "Devices: 0" in (await ann.post(f"{page_of(license)}/seats/{seat.id}/release")).text
    assert (await api.post("/api/auth/validate", token=token)).status == 401


async def test_a_blocked_device_and_a_revoked_license_get_no_file(ann, desk, bring, app):
    license = await owned(desk)
    blocked, other = [await seat_on(desk, bring, app, license, phone) for phone in "ab"]
    async with desk.work() as work:
        first = (await rows(desk, Device))[0]
        await blocks.block(work, device=await work.session.get(Device, first.id))
    assert "can't be issued for this device" in (await ann.post(f"{blocked}/file")).text
    async with desk.work() as work:
        (await work.session.get(License, license.id)).state = State.REVOKED
    for action in ("file", "release"):
        assert "has been revoked" in (await ann.post(f"{other}/{action}")).text


async def test_an_owner_adds_and_changes_domains_within_the_plan(ann, desk):
    domains = f"{page_of(await owned(desk, 'site', 'vault'))}/domains"
    for path, form, news in (
        ("", {"domain": "not a domain"}, "isn't a domain"),
        ("", {"domain": "*.example.com"}, "isn't a domain"),
        ("", {"domain": "https://One.example.com/"}, "covers one.example.com"),
        ("", {"domain": "two.example.com"}, "Domains: 2 of 2"),
        ("", {"domain": "three.example.com"}, "no room"),
        ("/change", {"old": "gone.example.com", "domain": "a.example.com"}, "no longer on"),
        ("/change", {"old": "one.example.com", "domain": "a.example.com"}, "covers a.example"),
        ("/change", {"old": "two.example.com", "domain": "b.example.com"}, "on March 2, 2027"),
    ):
        assert news in (await ann.post(domains + path, **form)).text


async def test_an_api_key_is_shown_once_and_can_be_deleted(ann, desk):
    here = page_of(await owned(desk, "site", "vault"))
    secret = re.search(r"ldk_\w+", (await ann.post(f"{here}/api-keys")).text)[0]
    key = await one(desk, ApiKey, digest=links.digest_of(secret))
    assert secret not in (await ann.get(here)).html
    for _ in range(3):
        seen = await ann.post(f"{here}/api-keys")
    assert "Delete one first" in seen.text
    assert "API keys: 2 of 3" in (await ann.post(f"{here}/api-keys/{key.id}/delete")).text


async def test_renewing_leads_to_the_shop_or_the_bot(ann, desk):
    for plan, product in (("yearly", "vault"), ("monthly", "planner"), ("lifetime", "planner")):
        await owned(desk, plan, product)
    shops = re.findall(r'href="([^"]+)">Renew', (await ann.get()).html)
    assert len(shops) == 2
    assert shops[0] == "https://shop.example.com/vault?ref=app&amp;plan=yearly"
    assert shops[1].endswith("?start=buy_planner--monthly")


async def test_many_licenses_come_a_page_at_a_time(ann, desk):
    keys = [(await owned(desk)).key for _ in range(26)]
    shown = [(await ann.get(f"/account?page={number}")).text for number in (1, 9)]
    assert [sum(key in page for key in keys) for page in shown] == [25, 1]


async def test_forged_ids_reach_nothing_of_another_customers(ann, browser, desk, bring, app):
    mine = page_of(await owned(desk, "site", "vault"))
    phones = await owned(desk, email="bob@example.com")
    site = page_of(await owned(desk, "site", "vault", "bob@example.com"))
    seat = await seat_on(desk, bring, app, phones)
    await (bob := browser()).follow(await link_for(desk, "bob@example.com"))
    await bob.post(f"{site}/domains", domain="bob.example.com")
    await bob.post(f"{site}/api-keys")
    delete = f"api-keys/{(await one(desk, ApiKey)).id}/delete"
    before = await everything(desk)
    form = {"name": "Mine", "old": "bob.example.com", "domain": "ann.example.com"}
    on_seat = [f"{seat}/{action}" for action in ("file", "rename", "release")]
    on_site = [f"{site}/{action}" for action in ("domains/change", delete)]
    for path in (*on_seat, *on_site, f"{site}/domains", f"{site}/api-keys"):
        assert (await ann.post(path, **form)).status == 404, path
        assert "Sign in to" in (await browser().post(path, **form)).text
    for path in (*on_seat, *on_site):  # his ids, under her license
        assert (await ann.post(re.sub(r"^(/[^/]+){3}", mine, path), **form)).path == mine
    his, nobodys = [await ann.get(path) for path in (site, "/account/licenses/none%00")]
    assert (his.status, his.body) == (404, nobodys.body)
    after = await everything(desk)
    for table in ("license", "seat", "apikey", "event"):
        assert after[table] == before[table]


async def test_having_shown_a_key_is_not_owning_it(alice, bob, browser, desk):
    license = await alice.buys_key("yearly", "phone")
    await bob.says(license.key)
    async with desk.work() as work:
        link = links.to_portal(work, await customers.by_telegram_id(work.session, bob.id))
    assert "no licenses yet" in (await (his := browser()).follow(link)).text
    assert (await his.get(page_of(license))).status == 404


# Reminders


async def test_reminders_are_turned_off_and_on(ann, desk):
    for muted, word in ((True, "off"), (False, "on")):
        seen = await ann.post("/account/reminders", muted="yes" if muted else "no")
        assert f"Reminders are {word}" in seen.text
        assert (await one(desk, Customer, email=EMAIL)).muted == muted


@pytest.mark.parametrize("multipart", [False, True])
async def test_one_click_mutes_reminders_with_no_cookie_and_can_be_undone(browser, desk, multipart):
    async with desk.work() as work:
        token = links.mute_token(work, await accounts.create(work, email=EMAIL))
    path, provider = f"/account/reminders/{token}", browser()
    assert "Turn reminders off" in (await provider.get(path)).text
    assert not (await one(desk, Customer, email=EMAIL)).muted
    form = aiohttp.FormData({"List-Unsubscribe": "One-Click"}, default_to_multipart=multipart)
    seen = await provider.send("POST", path, data=form, allow_redirects=False)
    assert (seen.status, 'name="muted" value="no"' in seen.html) == (200, True)
    assert (await one(desk, Customer, email=EMAIL)).muted
    await provider.send("POST", path, data={"muted": "no"})
    assert (await provider.send("POST", f"{path}x")).status == 410
    assert not (await one(desk, Customer, email=EMAIL)).muted


# Protections and languages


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
            assert "<" not in Texts(pages.LOCALES, language)(message, why=why, again_at=again_at)


async def test_mail_follows_the_language_of_the_last_sign_in(mailbox, browser, desk):
    await browser().follow(f"{await link_for(desk)}?lang=ru")
    await (stranger := browser()).get("/account?lang=th")
    await stranger.post("/account/mail-link", email=EMAIL)
    assert re.search("[а-я]", (await mailbox.next()).subject)
