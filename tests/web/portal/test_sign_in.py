"""Who gets into the portal, and how."""

import asyncio

import pytest

from db.queries import customers
from db.tables import Ticket
from licensing.admin import blocks
from licensing.messages.links import TokenPurpose
from licensing.people import accounts, linking, portal
from licensing.privacy import erasure
from tests.harness.databases import rows
from tests.harness.office import until
from tests.harness.pages import EMAIL, link_in, submit
from tests.harness.portal import link_for, mailed, owned

NOBODY = "nobody@example.com"


async def ask_for_links(desk, times, purpose=TokenPurpose.PORTAL):
    """Returns how many links were made."""
    before = len(await rows(desk, Ticket, purpose=purpose))
    for _ in range(times):
        async with desk.work() as work:
            await portal.mail_link(work, email=EMAIL, purpose=purpose)
    return len(await rows(desk, Ticket, purpose=purpose)) - before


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
    assert await ask_for_links(desk, 8, TokenPurpose.PASSWORD) == portal.MAILS_A_DAY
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
    assert await ask_for_links(desk, 1) == await ask_for_links(desk, 1, TokenPurpose.PASSWORD) == 0


async def test_an_unlinked_address_loses_its_way_into_the_telegram_side(
    account, alice, browser, desk
):
    license, ann = await alice.buys_key(), browser()
    async with desk.work() as work:
        link = await linking.telegram_link(work, await accounts.with_email(work, EMAIL))
    async with desk.work() as work:
        customer = await customers.by_telegram_id(work.session, alice.id)
        await linking.join(work, secret=link.partition("account_")[2], customer=customer)
    assert license.key in (await ann.sign_in()).text
    unspent = await link_for(desk)
    async with desk.work() as work:
        await linking.unlink(work, customer=await accounts.with_email(work, EMAIL))
    assert license.key not in (await ann.get()).text
    assert license.key not in (await browser().follow(unspent)).text
