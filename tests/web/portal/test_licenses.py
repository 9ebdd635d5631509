"""What an owner does in the portal."""

import html
import re

import aiohttp
import pytest

from db.queries import customers
from db.tables import ApiKey, Approval, Customer, Device, License, Seat, State
from licensing.admin import blocks
from licensing.messages import links
from licensing.people import accounts
from tests.harness.databases import everything, one, rows
from tests.harness.office import edit_catalog
from tests.harness.pages import EMAIL
from tests.harness.portal import link_for, owned, page_of, seat_on
from tests.harness.subscriptions import CATALOG, AtStripe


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
    assert "That device no longer has a seat" in (await ann.post(f"{seat}/file")).text


async def test_a_release_keeps_to_the_plans_moves(ann, desk, bring, app):
    license = await owned(desk, "lifetime")
    for phone in "abcdef":  # one move for each of its 5 seats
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
    sold = (("yearly", "vault"), ("monthly", "planner"), ("lifetime", "planner"))
    yearly, monthly, _ = [await owned(desk, plan, product) for plan, product in sold]
    shops = re.findall(r'href="([^"]+)">Renew', (await ann.get()).html)
    assert [link.replace("&amp;", "&") for link in shops] == [
        f"https://t.me/license_desk_bot?start=renew_{monthly.id}",
        f"https://shop.example.com/vault?ref=app&plan=yearly&client_reference_id={yearly.id}",
    ]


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


async def test_a_card_subscriber_is_shown_where_to_cancel(desk, stripe, ann):
    await edit_catalog(desk, new=CATALOG)
    await stripe.sends(*AtStripe(stripe).start())
    assert 'href="https://example.com/billing"' in (await ann.get()).html
