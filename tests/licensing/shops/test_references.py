"""A card buyer's second year: links that name a license, files by mail, and the way into chat."""

import html
import re
from datetime import timedelta
from urllib.parse import parse_qs, urlsplit

import pytest

from db.tables import Approval, License
from licensing.licenses.standing import terms_of
from licensing.staff import admin_tokens
from tests.harness.app import KEY, START
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog
from tests.harness.pages import file_on, take_offered_move
from tests.harness.shops import BUYER

CHECKOUT = "https://buy.example.com/year?locale=auto"
PAYER = "accounts@example.com"


def reference_in(link):
    assert link.startswith(CHECKOUT)
    return parse_qs(urlsplit(link).query)["client_reference_id"][0]


@pytest.fixture
def letters(office, mailbox):
    async def letters():
        await office.settle()
        return mailbox.unread()

    return letters


@pytest.fixture
async def sold(desk, stripe, letters, bring, app):
    """Bought by card, for 3 seats, with one phone on it."""
    await edit_catalog(desk, "stars = 1825", f'stars = 1825\ncheckout_url = "{CHECKOUT}"')
    await edit_catalog(desk, "stars = 300", f'stars = 300\ncheckout_url = "{CHECKOUT}"')
    await stripe.sells()
    license = await one(desk, License)
    app.accept(file_on(await bring(app.request("a"), key=license.key)), "a")
    await letters()
    return license


async def held(desk, license):
    now = await one(desk, License, id=license.id)
    return (now.ends_at - desk.clock()).days, terms_of(now).seats


async def test_a_card_buyer_is_reminded_renews_and_works_in_the_second_year(
    office, stripe, letters, app, clock, sold
):
    clock.advance(days=359)
    await office.sweep()
    [reminder] = await letters()
    await stripe.sells(client_reference_id=reference_in(reminder.link("buy.example")))
    receipt, file = await letters()
    assert "has been renewed" in receipt.subject and "import it" in file.text
    clock.advance(days=300)
    assert app.accept(file.files[0], "a").id == sold.id


async def test_an_extension_and_a_due_file_are_mailed(
    office, admin, letters, app, clock, desk, sold
):
    await admin.says(f"/extend {sold.key} 30d")
    _, extended = await letters()
    assert app.accept(extended.files[0], "a").expires_at == START + timedelta(days=395)
    await edit_catalog(desk, "stars = 1825", "stars = 1825\nfile_days = 30")
    await admin.says(f"/edit {sold.key} plan yearly")
    await letters()
    clock.advance(days=24)
    await office.sweep()
    [due] = await letters()
    assert app.accept(due.files[0], "a").expires_at == clock() + timedelta(days=30)


@pytest.mark.parametrize("shop", ["stripe", "paddle"])
async def test_the_named_license_is_renewed_whoever_pays(
    stripe, paddle, letters, clock, desk, sold, shop
):
    clock.advance(days=200)
    await stripe.sells(client_reference_id="new")
    [later] = [each for each in await rows(desk, License) if each.id != sold.id]
    await letters()
    if shop == "stripe":
        await stripe.sells(PAYER, client_reference_id=sold.id)
    else:
        named = {"client_reference_id": sold.id}
        await paddle.sends(paddle.customer(PAYER), paddle.transaction(custom_data=named))
    assert [await held(desk, each) for each in (sold, later)] == [(530, 3), (365, 3)]
    [receipt] = [each for each in await letters() if each.to == PAYER]
    assert not (KEY.search(receipt.text) or receipt.files or receipt.links)
    assert {each.owner_id for each in await rows(desk, License)} == {sold.owner_id}


@pytest.mark.parametrize("status", ["needs_response", "lost"])
async def test_a_strangers_dispute_takes_only_what_they_paid_for(stripe, api, desk, sold, status):
    await stripe.sends(stripe.checkout("cs_x", PAYER, client_reference_id=sold.id))
    await stripe.sends(stripe.dispute("cs_x", status))
    assert await held(desk, sold) == (365, 3)
    assert (await api.device("validate", "a", sold.key)).data


@pytest.mark.parametrize("reference", ["order-17", "", "seats_", "<another plan>", "<revoked>"])
async def test_a_reference_that_cannot_be_honoured_buys_the_payer_a_license(
    stripe, admin, letters, desk, sold, reference
):
    link = "plink_month" if reference == "<another plan>" else "plink_year"
    if reference == "<revoked>":
        await admin.says(f"/revoke {sold.key}")
    named = sold.id if reference.startswith("<") else reference
    await stripe.sells(PAYER, client_reference_id=named, payment_link=link)
    [receipt] = [each for each in await letters() if each.to == PAYER]
    assert KEY.search(receipt.text)[0] != sold.key and await held(desk, sold) == (365, 3)


async def test_a_full_license_gets_seats_by_the_pages_link(
    stripe, bring, app, api, clock, desk, sold
):
    for phone in "bc":
        await bring(app.request(phone), key=sold.key)
    clock.advance(days=265)
    page = await bring(app.request("d"), key=sold.key)
    link = html.unescape(re.search(r'href="(https://buy[^"]+)', page)[1])
    assert (await api.device("activate", "d", sold.key)).json["purchase_url"] == link
    await stripe.sends(stripe.checkout("cs_seats", client_reference_id=reference_in(link)))
    app.accept(file_on(await bring(app.request("d"), key=sold.key)), "d")
    assert await held(desk, sold) == (232, 6)  # 100 days of 3 seats, and 365 of 3 more
    await stripe.sends(stripe.refund("cs_seats"))
    assert await held(desk, sold) == (100, 3)


async def test_added_seats_that_a_renewal_leaves_out_can_be_kept(
    office, stripe, letters, bring, app, clock, desk, sold
):
    await stripe.sells(client_reference_id=f"seats_{sold.id}")
    for phone in "bcd":
        await bring(app.request(phone), key=sold.key)
    await letters()
    await stripe.sells(client_reference_id=sold.id)
    assert "4 seats in use, but is paid for only 3" in (await letters())[-1].text
    clock.advance(days=359)
    await office.sweep()
    [warning] = await letters()
    await stripe.sells(client_reference_id=reference_in(warning.link("buy.example")))
    assert await held(desk, sold) == (371, 6)
    clock.advance(days=370)
    await office.sweep()
    assert await held(desk, sold) == (1, 6)


async def test_seats_by_card_last_one_term_of_a_longer_license(office, stripe, clock, desk, sold):
    await stripe.sells(client_reference_id=sold.id)
    await stripe.sells(PAYER, client_reference_id=f"seats_{sold.id}")
    assert await held(desk, sold) == (730, 6)
    clock.advance(days=366)
    await office.sweep()
    assert await held(desk, sold) == (364, 3)


async def test_a_quantity_raises_the_seats_only_of_the_term_that_it_pays_for(
    office, paddle, clock, desk, sold
):
    named = {"client_reference_id": sold.id}
    await paddle.sends(paddle.customer(), paddle.transaction(quantity=4, custom_data=named))
    assert await held(desk, sold) == (730, 3)
    clock.advance(days=366)
    await office.sweep()
    assert await held(desk, sold) == (364, 12)


@pytest.mark.parametrize("invoice_first", [False, True])
async def test_a_subscription_renews_the_named_license_and_loses_no_day(
    stripe, clock, desk, sold, invoice_first
):
    clock.advance(days=358)
    events = [
        stripe.subscribed(email=PAYER, payment_link="plink_year", client_reference_id=sold.id),
        stripe.invoice(
            "in_1", 365, "price_year", reason="subscription_create", customer_email=PAYER
        ),
    ]
    await stripe.sends(*events[:: -1 if invoice_first else 1])
    assert [await held(desk, each) for each in await rows(desk, License)] == [(372, 3)]
    await stripe.sends(stripe.ended())
    again = stripe.subscribed("sub_2", payment_link="plink_year", client_reference_id=sold.id)
    first = stripe.invoice(
        "in_2", 365, "price_year", subscription="sub_2", reason="subscription_create"
    )
    await stripe.sends(again, first)
    assert await held(desk, sold) == (737, 3)


async def test_a_second_subscription_to_one_license_waits_for_an_admin(stripe, desk, sold):
    for name in ("sub_1", "sub_2"):
        await stripe.sends(
            stripe.subscribed(name, payment_link="plink_year", client_reference_id=sold.id),
            stripe.invoice(
                f"in_{name}", 365, "price_year", subscription=name, reason="subscription_create"
            ),
        )
    assert len(await rows(desk, Approval, decided_at=None)) == 1


async def test_a_reference_that_comes_too_late_is_told_to_the_admins(
    office, stripe, admin, clock, desk, sold
):
    await stripe.sends(stripe.invoice("in_1", 365, "price_year", reason="subscription_create"))
    clock.advance(minutes=3)
    await office.sweep()
    assert len(await rows(desk, License)) == 2
    await admin.hears()
    await stripe.sends(stripe.subscribed(payment_link="plink_year", client_reference_id=sold.id))
    assert f"its link named /find {sold.id}" in (await admin.hears()).text


async def test_a_withdrawn_plans_link_is_its_successors(stripe, api, desk, sold):
    await edit_catalog(desk, "plans.yearly]", "plans.annual]")
    async with desk.work() as work:
        token = await admin_tokens.create(work, "shop")
    link = (await api.get(f"/api/admin/licenses/{sold.key}", token=token)).data["renew_url"]
    await stripe.sells(client_reference_id=reference_in(link))
    license = await one(desk, License)
    assert (license.key, license.plan, await held(desk, sold)) == (sold.key, "annual", (730, 3))


async def test_with_no_link_a_card_buyer_renews_this_license_in_the_bot(
    office, stripe, letters, alice, panel, clock, desk
):
    await stripe.sells()
    assert "nowhere to pay for renewing Planner (yearly)" in (await panel.get("/admin"))[1]
    clock.advance(days=360)
    await office.sweep()
    await alice.opens((await letters())[-1].link("start=renew"))
    await alice.pays_by("Renew yearly")
    assert await held(desk, await one(desk, License)) == (370, 3)


async def test_the_receipts_link_brings_the_license_into_chat(
    stripe, letters, alice, bob, app, desk
):
    await stripe.sells()
    link, license = (await letters())[0].link("t.me"), await one(desk, License)
    asked = await alice.opens(link)
    assert "Planner (yearly): valid until" in asked.text and BUYER in asked.text
    assert "no licenses yet" in (await alice.says("/licenses")).text  # opening links nothing
    await alice.presses("Yes, it's my address")
    assert license.key in (await alice.says("/licenses")).text
    assert app.accept((await alice.requests()).file).id == license.id
    assert "belongs to another account" in (await bob.opens(link)).text


async def test_an_old_receipt_or_a_typed_key_leads_there_by_mail(
    stripe, letters, alice, bob, clock, desk
):
    await stripe.sells()
    link, license = (await letters())[0].link("t.me"), await one(desk, License)
    clock.advance(days=4)
    assert "valid until" in (await alice.opens(link)).text
    assert BUYER not in (await bob.says(license.key)).text
    await bob.presses("e-mail me a link")
    await alice.presses("e-mail me a link")
    [letter] = await letters()
    await alice.opens(letter.link("t.me"))
    await alice.presses("Yes, it's my address")
    assert license.key in (await alice.says("/licenses")).text
    assert license.key not in (await bob.says("/licenses")).text


async def test_a_mended_address_gets_the_key_and_any_card_sends_it_again(
    stripe, letters, admin, alice, panel, desk
):
    await stripe.sells("ann@exmaple.com")
    license, _ = await one(desk, License), await letters()
    await admin.says(f"/account email ann@exmaple.com {BUYER}")
    await admin.says(f"/find {license.key}")
    await admin.presses("Send the key again")
    assert "on its way" in await panel.post(f"/admin/licenses/{license.id}/send-key")
    sent = await letters()
    assert [(each.to, license.key in each.text) for each in sent] == [(BUYER, True)] * 3
    assert sent[0].link("/password/") and 'name="viewport"' in sent[0].html

    in_chat = await alice.buys_key()
    await panel.post(f"/admin/licenses/{in_chat.id}/send-key")
    assert in_chat.key in (await alice.hears()).text


@pytest.mark.parametrize("decision", ["Approve", "Decline"])
async def test_a_move_that_waits_is_one_case_and_ends_in_an_answer(
    admin, letters, bring, app, api, desk, sold, decision
):
    await admin.says(f"/edit {sold.key} seats 1")
    for phone in "bc":
        page = await take_offered_move(api, await bring(app.request(phone), key=sold.key))
    assert "gone to the team" in page
    assert (await api.device("activate", "c", sold.key, replace=True)).refusal[
        1
    ] == "TRANSFER_LIMIT"
    await take_offered_move(api, await bring(app.request("c"), key=sold.key))
    assert len(await rows(desk, Approval)) == 1
    await letters()
    await admin.presses(decision)
    answers = await letters()
    page = await bring(app.request("c"), key=sold.key)
    if decision == "Approve":
        assert "approved the move" in answers[-2].text and app.accept(answers[-1].files[0], "c")
        app.accept(file_on(page), "c")
    else:
        assert "declined the move" in answers[0].text
        assert "declined this move" in await take_offered_move(api, page)
    assert len(await rows(desk, Approval)) == 1


async def test_one_day_of_seats_does_not_last_through_a_card_subscription(
    office, stripe, bob, clock, desk, sold
):
    clock.advance(days=364, hours=1)
    await bob.says(f"/start seats_{sold.id}")
    await bob.pays_by("+25 seats")
    await stripe.sends(
        stripe.subscribed(payment_link="plink_year", client_reference_id=sold.id),
        stripe.invoice("in_1", 365, "price_year", reason="subscription_create"),
    )
    clock.advance(days=365)
    await stripe.sends(stripe.invoice("in_2", 365, "price_year"))
    clock.advance(days=100)
    await office.sweep()
    assert (await held(desk, sold))[1] == 3


async def test_one_card_payment_for_seats_does_not_last_as_long_as_a_subscription(
    office, stripe, clock, desk
):
    await stripe.sends(
        stripe.subscribed(), stripe.invoice("in_0", 30, reason="subscription_create")
    )
    license = await one(desk, License)
    clock.advance(days=15)
    await stripe.sells(payment_link="plink_month", client_reference_id=f"seats_{license.id}")
    clock.advance(days=15)
    for n in range(1, 7):
        await stripe.sends(stripe.invoice(f"in_{n}", 30))
        clock.advance(days=29)
        await office.sweep()
        clock.advance(days=1)
    assert (await held(desk, license))[1] == 2


async def test_a_strangers_seats_do_not_shrink_the_owners_card_renewal(
    stripe, bob, clock, desk, sold
):
    clock.advance(days=364)
    await bob.says(f"/start seats_{sold.id}")
    await bob.pays_by("+25 seats")
    await stripe.sells(client_reference_id=sold.id)
    assert (await held(desk, sold))[0] >= 365


async def test_disputed_seats_leave_the_renewal_whole(office, stripe, clock, desk, sold):
    await stripe.sends(stripe.checkout("cs_x", PAYER, client_reference_id=f"seats_{sold.id}"))
    await stripe.sells(client_reference_id=sold.id)
    await stripe.sends(stripe.dispute("cs_x", "lost"))
    assert await held(desk, sold) == (730, 3)


async def test_files_of_a_quantity_end_with_its_term(paddle, bring, app, letters, clock, desk):
    await paddle.sends(paddle.customer(), paddle.transaction(quantity=4))
    license = await one(desk, License)
    clock.advance(days=364)
    await paddle.sends(paddle.transaction("txn_2", custom_data={"client_reference_id": license.id}))
    ends = [
        (
            app.accept(file_on(await bring(app.request(p), key=license.key)), p).expires_at - START
        ).days
        for p in "abcdef"
    ]
    assert ends == [730] * 3 + [365] * 3


async def test_a_won_dispute_puts_the_license_back_on_the_successor(stripe, desk, sold):
    await edit_catalog(desk, "plans.yearly]", "plans.annual]")
    await stripe.sends(stripe.checkout("cs_x", client_reference_id=sold.id))
    await stripe.sends(stripe.dispute("cs_x"))
    await stripe.sends(stripe.dispute("cs_x", "won"))
    assert ((await one(desk, License)).plan, await held(desk, sold)) == ("annual", (730, 3))


async def test_a_strangers_subscription_does_not_block_the_owners_seats(stripe, api, desk, sold):
    await stripe.sends(
        stripe.subscribed(email=PAYER, payment_link="plink_year", client_reference_id=sold.id),
        stripe.invoice(
            "in_1", 365, "price_year", reason="subscription_create", customer_email=PAYER
        ),
    )
    await stripe.sends(stripe.invoice_payment("in_1"), stripe.refund("in_1", 900))
    for p in "bc":
        await api.device("activate", p, sold.key)
    assert "seats_" in (
        (await api.device("activate", "d", sold.key)).json.get("purchase_url") or ""
    )


async def test_several_lifetimes_toward_one_license_are_a_license_of_their_own(paddle, desk):
    plan = 'seats = 2\nupdates_days = 365\nshop_ids = ["pri_kept"]'
    await edit_catalog(desk, new=f"[products.planner.plans.kept]\n{plan}")
    await paddle.sends(paddle.customer(), paddle.transaction("txn_1", "pri_kept"))
    named = {"client_reference_id": (await one(desk, License)).id}
    await paddle.sends(paddle.transaction("txn_2", "pri_kept", quantity=5, custom_data=named))
    assert sorted(terms_of(each).seats for each in await rows(desk, License)) == [2, 10]
