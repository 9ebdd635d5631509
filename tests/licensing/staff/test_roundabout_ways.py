"""Roundabout ways to get more than a role allows, or to lose a message."""

import re

import aiohttp
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from db.queries import customers
from db.tables import Customer, License, Payment, Sale
from licensing.formats import license_key
from licensing.licenses.standing import describe, describe_product
from licensing.messages.notices import Notice, tell_admins
from licensing.roles import Role
from licensing.sales import refunds
from licensing.shops.delivery import describe_sale
from licensing.staff import admin_tokens
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import EMAIL
from tests.harness.panel import panel_link, signed_in, text_of
from tests.harness.portal import Browser

pytestmark = pytest.mark.sqlite_only


async def token_for(desk, role):
    async with desk.work() as work:
        return await admin_tokens.create(work, "t", role)


async def test_a_file_that_is_fetched_by_id_does_not_roam(office, hire, api, desk):
    await edit_catalog(desk, new='[products.planner.plans.roam]\ndays = 365\nbinding = "none"')
    license = await new_license(desk, "roam")
    await api.device("activate", "pc", license.key)
    token = await token_for(desk, Role.VIEWER)
    record = (await api.get(f"/api/admin/licenses/{license.id}", token=token)).data
    reply = await api.post(
        "/api/v1/planner/validate",
        license_id=record["license_id"],
        machine_id=record["machines"][0],
        license_file=True,
    )
    claims = api.claims(reply.data["license_file"])
    assert "'none'" not in str(claims)


async def test_a_key_cannot_be_spelled_out_by_searching(office, api, desk):
    license, token = await new_license(desk), await token_for(desk, Role.VIEWER)
    for length in (4, 5, 15, 16):
        found = await api.get(f"/api/admin/licenses?q={license.lookup[:length]}", token=token)
        assert len(found.data["licenses"]) == (length == 16)


async def test_a_preview_that_is_cut_shows_no_part_of_a_key(alice, hire, api, desk):
    sam = await hire("support")
    license = await alice.buys_key()
    await alice.says(f"/support my key is {license.key}")
    async with signed_in(await panel_link(sam), api) as panel:
        author = "\n› Sam (@sam): "
        await panel.post("/admin/pending/1/reply", message="x" * (1000 - 18 - len(author)))
        owner = await one(desk, Customer, username="alice")
        page = text_of((await panel.get(f"/admin/customers/{owner.id}"))[1])
    assert license.key[1:] not in page


async def test_a_history_line_that_is_cut_shows_no_part_of_a_key(alice, hire, api):
    sam = await hire("viewer")
    license = await alice.buys_key()
    await alice.says(f"/support {'x' * 481} {license.key}")
    async with signed_in(await panel_link(sam), api) as panel:
        page = (await panel.get("/admin/events"))[1]
    assert license.key[:14] not in page


@pytest.mark.parametrize("form", ["small-spaced", "small-plain", "receipt-link", "spaced-dashes"])
async def test_a_key_is_masked_however_it_is_written(form, alice, hire):
    sam = await hire("support")
    license = await alice.buys_key()
    written = {
        "small-spaced": license.key.lower().replace("-", " "),
        "small-plain": license.lookup.lower(),
        "spaced-dashes": license.key.replace("-", " - "),
        "receipt-link": f"https://t.me/bot?start=mine_{'a' * 32}{license.lookup}",
    }[form]
    await alice.says(f"/support this does not work: {written}")
    assert written not in (await sam.hears()).text


async def test_a_password_link_in_an_answer_is_hidden(alice, admin, hire, api):
    sam = await hire("viewer")
    link = re.search(r"http://\S+", (await admin.says(f"/account create {EMAIL} Ann")).text)[0]
    await alice.says("/support I forgot my password")
    await admin.presses("Reply")
    await admin.says(f"Here: {link}")
    async with signed_in(await panel_link(sam), api) as panel:
        page = (await panel.get("/admin/events"))[1]
    assert link not in page


async def test_a_removed_owner_keeps_no_colleagues_link(admin, hire, api):
    await admin.says("/staff add boss@acme.example owner")
    eve = await hire("owner", "Eve")
    link = re.search(r"http://\S+", (await eve.says("/staff add boss@acme.example owner")).text)[0]
    await admin.says("/staff remove @eve")
    async with signed_in(link, api) as panel:
        assert (await panel.get("/admin/staff"))[0] != 200


async def test_a_removed_person_cannot_return_by_an_old_invitation(office, admin, desk):
    await admin.says("/start")
    link = re.search(r"https://\S+", (await admin.says("/staff add @kim owner")).text)[0]
    kim = office.person("Kim", username="kim")
    await kim.says("/start")
    await admin.says("/staff add @kim support")
    await admin.says("/staff")
    await admin.presses("Kim (@kim)")
    await admin.presses("Remove")
    await kim.opens(link)
    assert (await one(desk, Customer, username="kim")).staff_role is None


async def test_an_answer_after_an_erasure_reaches_no_stranger(alice, bob, admin, hire):
    sam = await hire("support")
    await alice.says("/support my private trouble")
    [card] = await sam.hears()
    await admin.says("/erase @alice")
    await admin.presses("Erase")
    await bob.says("/support hello")
    await sam.does(sam.user.reply, card, "Alice, about your private trouble")
    assert "Alice" not in (await bob.hears()).text


async def test_the_same_question_can_be_asked_again_later(account, admin, api, desk):
    async with aiohttp.ClientSession(cookie_jar=aiohttp.CookieJar(unsafe=True)) as session:
        ann = Browser(session, api)
        await ann.sign_in()
        await ann.post("/account/help", message="It does not start")
        await admin.hears()
        await admin.presses("Close")
        desk.clock.advance(days=2)
        assert (
            "has your message"
            in (await ann.post("/account/help", message="It does not start")).text
        )
    assert "It does not start" in (await admin.hears()).text


@pytest.mark.parametrize("way", ["second-message", "slash", "first-part", "appeal-photo"])
async def test_an_answer_is_not_lost(way, alice, admin):
    if way == "appeal-photo":
        await admin.says(f"/revoke {(await alice.buys_key()).key}")
        await alice.hears()
        await alice.presses("Appeal")
        await alice.does(alice.user.send_photo, "my receipt")
    else:
        await alice.says("/support " + ("word " * 815 if way == "first-part" else "help"))
    heard = await admin.hears()
    if way == "second-message":  # as Telegram's apps send a text of over 4,096
        await admin.presses("Reply")
        admin.user.send_text("a" * 4096)
        admin.user.send_text("and the ANSWER ends here")
        await admin.hears()
    elif way == "slash":
        await admin.presses("Reply")
        await admin.says("/etc/planner/license.lic is the ANSWER")
    else:
        await admin.does(admin.user.reply, heard[0 if way == "first-part" else -1], "my ANSWER")
    assert "ANSWER" in (await alice.hears()).text


async def test_an_appeals_second_message_arrives(alice, admin):
    await admin.says(f"/revoke {(await alice.buys_key()).key}")
    await alice.hears()
    await alice.presses("Appeal")
    await alice.says("I did not share it")
    await alice.says("and here is the REST")
    assert "REST" in (await admin.hears()).text


async def test_a_requests_caption_reaches_support(alice, admin, app):
    await alice.buys_key()
    await alice.says("/support")
    await alice.sends(app.request(), caption="the app rejects your file, please HELP")
    assert "HELP" in (await admin.hears()).text


async def test_every_alert_is_worded(office, admin, stripe, mailbox, panel, desk):
    await stripe.sends(stripe.checkout())
    await admin.says("/staff add boss@acme.example owner")
    [license], [payment], [sale] = [await rows(desk, t) for t in (License, Payment, Sale)]
    mailbox.unread()
    async with desk.work() as work:
        lic, paid, sold = (
            describe(work, license),
            refunds.describe(payment),
            describe_sale(work, sale),
        )
        key, who, cause = {"key": license.key}, {"customer": "<A&b>"}, {"cause": "<x>" * 900}
        kinds = {
            Notice.UNDELIVERED: who | cause | {"what": "key"},
            Notice.PASS_KEY_ON: lic | sold | key | who,
            Notice.MANY_NETWORKS: lic | key | {"count": 5},
            Notice.PAID_INTO: lic | key | {"owner": "a", "payer": "b"},
            Notice.NOT_HONOURED: paid | {"why": "offer"},
            Notice.REFUND_MADE: paid,
            Notice.REFUND_FAILED: paid | cause,
            Notice.STOP_FAILED: who | cause,
            Notice.UNMATCHED: {"count": 2},
            Notice.TEST_SALE: sold,
            Notice.MONEY_MOVED: lic | sold | key | {"what": "paid", "customer": None},
            Notice.CUSTOMER_PAYS_TWICE: lic | who | {"shop": "Stripe"},
            Notice.CANCEL_IN_SHOP: lic | {"shop": "Stripe", "subscription": "s", "customer": None},
            Notice.LATE_REFERENCE: sold | {"meant": license.id, "given": None},
            Notice.SALE: lic | paid,
            Notice.UNKNOWN_APP_ID: describe_product(work, "planner") | {"value": "v"},
            Notice.UNKNOWN_PINNED_KEY: describe_product(work, "planner") | {"value": "v"},
            Notice.CHANNEL_DOWN: {"channel": "event"} | cause,
            Notice.EVENT_FAILED: {"kind": "license.created"} | cause,
            Notice.SHOP_EVENT_FAILED: {"shop": "Stripe", "event": "e"} | cause,
            Notice.CLOCK_JUMPED: {"back": True, "now_at": work.now, "last_at": work.now},
            Notice.DIGEST: dict.fromkeys(
                [
                    "trials",
                    "redeemed",
                    "payments",
                    "refused",
                    "blocked",
                    "revoked",
                    "ending",
                    "waiting",
                ],
                1,
            ),
        }
        (await customers.by_email(work.session, "boss@acme.example")).hears_sales = True
        for kind, facts in kinds.items():
            await tell_admins(work, kind, facts)
        await tell_admins(work, Notice.MONEY_MOVED, paid | {"what": "partly-refunded"})
    await office.settle()
    for language in ("en", "ru", "th", "zh-Hant"):
        assert (await panel.get(f"/admin/alerts?lang={language}"))[0] == 200
    assert len(mailbox.unread()) == len(kinds) + 1


async def test_an_erased_persons_button_decides_no_other_case(alice, bob, admin, desk):
    for person in (alice, bob):
        await admin.says(f"/revoke {(await person.buys_key()).key}")
        await person.hears()
    await alice.presses("Appeal")
    await alice.says("sorry")
    [card] = await admin.hears()
    await admin.says("/erase @alice")
    await admin.presses("Erase")
    await bob.presses("Appeal")
    await bob.says("mine too")
    await admin.presses("Approve", card)
    assert [each.state for each in await rows(desk, License)] == ["revoked"] * 2


async def test_undelivered_answer_is_told_truly(alice, admin):
    await alice.says("/support hi")
    await admin.hears()
    alice.user._chat.blocked = True
    await admin.presses("Reply")
    said = (await admin.says("hello")).text
    assert "/licenses" not in said


@given(
    st.binary(min_size=16, max_size=16).map(license_key.key_from),
    st.lists(st.sampled_from(["-", " ", "", " – "]), min_size=3, max_size=3),
    st.sampled_from(["", "that ", "replaces ", "2027-", "<td>"]),
    st.sampled_from(["", " here", "-2027", "."]),
)
@settings(derandomize=True, max_examples=300, deadline=None)
def test_words_beside_a_key_leave_no_more_than_its_last_group(key, gaps, before, after):
    assume(re.search(r"\d", key) and re.search("[G-Z]", key) and len(set(key.split("-"))) == 4)
    groups = key.split("-")
    written = "".join(group + gap for group, gap in zip(groups, [*gaps, ""], strict=True))
    shown = license_key.masked_in(before + written + after)
    assert not any(group in shown for group in groups[:3])
