"""A returning customer in chat: renewing one license, more seats, another license and a gift."""

import html
import re
from datetime import timedelta

import pytest

from db.tables import License, Offer, Payment
from handlers.buttons import AddSeats, Buy, Renew
from licensing.licenses.standing import terms_of
from tests.harness.app import KEY, START
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license


async def days_left(desk, license):
    return ((await one(desk, License, id=license.id)).ends_at - desk.clock()).days


async def seats_of(desk, license):
    return terms_of(await one(desk, License, id=license.id)).seats


@pytest.fixture
async def yearly(alice, desk):
    """Alice's, for 3 seats at 1,825 Stars, with one phone on it."""
    await alice.requests("a")
    await alice.pays("yearly")
    await alice.hears()
    return await one(desk, License, plan="yearly")


async def test_a_stars_buyer_is_reminded_renews_and_works_in_the_second_year(
    office, alice, app, clock, yearly
):
    clock.advance(days=359)
    await office.sweep()
    assert "ends in 6 days" in (await alice.hears()).text
    _, after = await alice.pays_by("Renew", "Renew yearly: 1,825 ⭐")
    assert yearly.key in after.text
    clock.advance(days=300)
    assert app.accept(after.file, "a").id == yearly.id


async def test_of_two_licenses_on_a_plan_the_one_that_is_ending_is_renewed(
    office, alice, app, clock, desk, yearly
):
    await alice.requests("b"), await alice.requests("c")
    clock.advance(days=200)
    await alice.requests("d")
    await alice.says("/buy")
    _, bought = await alice.pays_by("Another license", "yearly")
    [later] = [e for e in await rows(desk, License, plan="yearly") if e.id != yearly.id]
    assert later.key in bought.text and app.accept(bought.file, "d").id == later.id

    clock.advance(days=160)
    await office.sweep()
    _, renewed = await alice.pays_by("Renew", "Renew yearly")
    assert (await days_left(desk, yearly), await days_left(desk, later)) == (370, 205)
    assert [app.accept(f, p).id for f, p in zip(renewed.files, "abc", strict=True)] == [
        yearly.id
    ] * 3
    asked = await alice.forges(Buy(product="planner", plan="yearly"))
    assert [label for label in asked.buttons if label.startswith("Renew")] == [
        f"Renew yearly …{each.key[-4:]}: 1,825 ⭐" for each in (later, yearly)
    ]


async def test_whoever_pays_renews_the_named_license_and_gains_nothing(
    alice, bob, admin, app, desk, yearly
):
    await bob.requests("his")
    offer = await bob.says(f"/start renew_{yearly.id}")
    assert "2028" not in offer.text and yearly.key[-4:] not in str(offer.buttons)
    payment, receipt = await bob.pays_by("Renew yearly")
    assert "keeps its key and its owner" in receipt.text
    assert not (KEY.search(receipt.text) or receipt.files)
    assert "yearly" not in (await bob.says("/licenses")).text
    assert app.accept((await bob.requests("his")).file, "his").is_trial
    heard = await alice.hears()
    assert "Somebody has paid 1825 ⭐" in heard.text
    assert app.accept(heard.file, "a").expires_at == START + timedelta(days=730)
    await admin.says(f"/refund {payment.charge_id}")
    assert await days_left(desk, yearly) == 365


async def test_a_strangers_refund_does_not_stop_the_owners_subscription(alice, bob, admin, desk):
    await alice.pays("club")
    await alice.hears()
    await edit_catalog(desk, "stars = 240\nsubscription = true", "stars = 240")
    await bob.says(f"/start renew_{(await one(desk, License)).id}")
    payment, _ = await bob.pays_by("Renew club")
    await admin.says(f"/refund {payment.charge_id}")
    assert "Renews by itself" in (await alice.says("/licenses")).text


async def test_a_full_license_buys_seats_for_their_share_of_the_time_left(
    alice, admin, app, clock, desk, yearly
):
    await alice.requests("b"), await alice.requests("c")
    clock.advance(days=292)  # a fifth of the year is left
    assert "all those seats are taken" in (await alice.requests("d")).text
    payment, after = await alice.pays_by("More seats", "+2 seats: 244 ⭐")
    assert payment.amount == 244 and "Seats that it now has: 5" in after.text
    assert app.accept(after.files[-1], "d").expires_at == yearly.ends_at
    assert await days_left(desk, yearly) == 73

    await admin.says(f"/refund {payment.charge_id}")
    assert "Devices that it covers: 3" in (await alice.hears()).text
    assert (await days_left(desk, yearly), await seats_of(desk, yearly)) == (73, 3)


async def test_a_renewal_keeps_added_seats_at_their_price(office, alice, clock, desk, yearly):
    await alice.says("/buy")
    await alice.pays_by("More seats", "+3 seats: 1,825 ⭐")
    await alice.says("/buy")
    await alice.pays_by("Renew yearly: 3,650 ⭐")
    clock.advance(days=400)
    await office.sweep()
    assert await seats_of(desk, yearly) == 6


async def test_seats_for_a_last_day_bring_no_file_for_the_next_year(
    office, alice, app, clock, desk, yearly
):
    clock.advance(days=364)
    await alice.says("/buy")
    await alice.pays_by("More seats", "+2 seats: 4 ⭐")
    await alice.says("/buy")
    await alice.pays_by("Without added seats: 1,825 ⭐")
    ends = [app.accept((await alice.requests(p)).file, p).expires_at for p in "bcde"]
    assert [(end - START).days for end in ends] == [730, 730, 365, 365]
    clock.advance(days=1, minutes=1)
    await office.sweep()
    assert await seats_of(desk, yearly) == 3


async def test_an_invoice_for_seats_is_void_once_the_license_has_more_time(alice, desk, yearly):
    [invoice] = await alice.forges(AddSeats(license_id=yearly.id, kind="seats", count=1))
    approved = await alice.user.checkout(invoice)
    await alice.pays("Renew yearly")
    await alice.hears()
    assert not (await alice.user.checkout(invoice)).ok
    alice.user.complete(approved)
    assert "has been refunded" in (await alice.hears()).text
    assert await seats_of(desk, yearly) == 3


async def test_added_seats_come_on_top_of_an_admins_and_count_toward_a_lifetime(
    alice, admin, desk, yearly
):
    await admin.says(f"/edit {yearly.key} seats 9")
    await alice.says("/buy")
    await alice.pays_by("More seats", "+3 seats")
    assert await seats_of(desk, yearly) == 12
    await admin.says(f"/edit {yearly.key} seats 10")
    assert await seats_of(desk, yearly) == 10
    assert "Switch to lifetime: 1,350 ⭐" in (await alice.says("/buy")).buttons


async def test_a_withdrawn_plan_renews_on_its_successor_with_the_key_and_every_day(
    alice, admin, app, clock, desk, yearly
):
    await edit_catalog(
        desk,
        "plans.yearly]\ndays = 365\nseats = 3\nstars = 1825",
        "plans.annual]\ndays = 365\nseats = 4\nstars = 3000",
    )
    clock.advance(days=100)
    await alice.says("/buy")
    payment, after = await alice.pays_by("Renew annual: 3,000 ⭐")
    assert KEY.findall(after.text) == [yearly.key] and "Planner (annual)" in after.text
    assert app.accept(after.file, "a").expires_at == START + timedelta(days=730)
    await admin.says(f"/refund {payment.charge_id}")
    back = await one(desk, License, id=yearly.id)
    assert (back.plan, back.ends_at, terms_of(back).seats) == ("yearly", yearly.ends_at, 3)


async def test_a_plan_that_is_on_sale_is_not_renewed_on_another(alice, yearly):
    refused = await alice.forges(Renew(license_id=yearly.id, plan="monthly"))
    assert "out of date" in refused.text


async def test_a_gift_is_a_key_and_a_link_whose_term_waits(alice, bob, app, clock, desk, yearly):
    await alice.says("/buy")
    _, receipt = await alice.pays_by("Buy a gift", "club: 240 ⭐")
    assert not receipt.files and await days_left(desk, yearly) == 365
    clock.advance(days=90)
    link = re.search(r"https://t\.me/\S+", receipt.text)[0]
    assert "is now yours" in (await bob.opens(link)).text
    assert app.accept((await bob.requests("his")).file, "his").expires_at == clock() + timedelta(30)
    assert "Renews by itself" not in (await bob.says("/licenses")).text


@pytest.mark.parametrize("redeemed", [False, True])
async def test_a_refunded_gift_takes_back_only_its_days(alice, bob, admin, desk, yearly, redeemed):
    await bob.says("/buy")
    payment, receipt = await bob.pays_by("Buy a gift", "yearly")
    key = KEY.search(receipt.text)[0]
    if redeemed:
        await alice.says(key)
        assert await days_left(desk, yearly) == 730
    await admin.says(f"/refund {payment.charge_id}")
    assert await days_left(desk, yearly) == 365
    assert redeemed or "has ended" in (await alice.says(key)).text


async def test_a_second_lifetime_is_bought_on_purpose_and_not_by_mistake(alice, desk):
    await alice.pays("lifetime")
    assert not [label for label in (await alice.says("/buy")).buttons if "lifetime" in label]
    refused = await alice.forges(Buy(product="planner", plan="lifetime"))
    assert "already have this plan" in refused.text
    await alice.pays_by("Another license: 5,000 ⭐")
    assert [each.state for each in await rows(desk, License)] == ["active", "active"]


async def test_every_button_with_a_price_charges_that_price(alice, clock, desk):
    await edit_catalog(
        desk,
        new="[products.planner.plans.kept]\nstars = 900\nupdates_days = 365\nrenewal_stars = 300",
    )
    for plan in ("kept", "monthly"):
        await alice.pays(plan)
    await alice.hears()
    clock.advance(days=10)
    menus, seen = list(await alice.says("/buy")), {}
    while menus:
        menu = menus.pop()
        for button in menu.buttons:
            [answer] = (
                await alice.presses(button.label, menu) if "plans" not in button.label else [None]
            )
            if price := re.search(r"([\d,]+) ⭐", button.label):
                seen[button.label] = answer.invoice.stars
                assert answer.invoice.stars == int(price[1].replace(",", "")), button.label
            elif answer:
                menus.append(answer)
    assert seen["Switch to lifetime: 4,800 ⭐"] and len(seen) > 15
    assert any(re.fullmatch(r"Renew kept …\w+: 300 ⭐", label) for label in seen)


async def test_after_a_trial_buy_does_not_ask_which_app(alice, bob, desk):
    await edit_catalog(desk, "plans.site]\ndays = 365", "plans.site]\ndays = 365\nstars = 10")
    assert (await bob.says("/buy")).buttons == ["Planner", "Studio"]
    await alice.requests()
    assert "Plans for Planner" in (await alice.says("/buy")).text
    assert (await alice.presses("Other apps")).buttons == ["Planner", "Studio"]


async def test_a_hidden_plan_is_sold_by_its_link_and_to_those_who_renew_it(alice, api, desk):
    await edit_catalog(desk, "stars = 300", "stars = 300\nhidden = true")
    assert "monthly" not in (await alice.says("/buy")).text
    assert "monthly" not in (await api.get("/api/v1/planner/pricing")).data["plans"]
    await alice.says("/start buy_planner--monthly")
    await alice.pays_by("monthly")
    assert "Renew monthly: 300 ⭐" in (await alice.says("/buy")).buttons


@pytest.mark.parametrize(
    ("terms", "described", "next_step", "button"),
    [
        ("days = 365\ndomains = 3", "365 days, 3 sites", "settings of your site", ["Domains"]),
        ("days = 30\nseats = 5\nlease_minutes = 9", "30 days, 5 concurrent users", "no file", []),
        ("max_usage = 1000", "for life, 1,000 units", "make an API key", ["API keys"]),
        ("updates_days = 365", "for life, 1 device", "make a license request", []),
    ],
)
async def test_a_plan_is_described_as_what_it_is(alice, desk, terms, described, next_step, button):
    about = 'stars = 9\ndescription = "All <b> & more"'
    await edit_catalog(desk, new=f"[products.planner.plans.own]\n{terms}\n{about}")
    plans = await alice.says("/buy")
    assert f"• own: {described}\n   All <b> & more" in html.unescape(plans.text)
    assert ("Includes a year of updates." in plans.text) == ("updates" in terms)
    payment, after = await alice.pays_by("own")
    assert described in payment.invoice.description and "All <b>" in payment.invoice.description
    assert next_step in after.text and after.buttons == button
    for label in button:
        assert "Planner (own)" in (await alice.presses(label)).text


async def test_an_invoice_that_names_no_purpose_keeps_its_meaning(alice, desk, yearly):
    """As an earlier release wrote it, before a catalog edit that changes only the presentation."""
    invoice = await alice.asks_for("Renew yearly")
    async with desk.work() as work:
        offer = await work.session.get(Offer, invoice.invoice.payload)
        offer.purpose, offer.license_id = "plan", None
    await edit_catalog(desk, "stars = 1825", 'stars = 1825\ndescription = "New words"')
    assert (await alice.user.pay(invoice)).ok
    await alice.hears()
    assert await days_left(desk, yearly) == 730


async def test_a_license_that_cannot_be_renewed_in_chat_leads_on(alice, admin, desk):
    await alice.says((await new_license(desk, "yearly", "vault")).key)
    await alice.says("/licenses")
    assert "can't be bought" in (await alice.presses("Renew")).text
    assert "/account/sign-in/" in (await alice.presses("in a browser")).text
    assert not await rows(desk, Payment)


async def test_more_seats_in_chat_in_grace_leads_on(alice, clock, desk):
    await edit_catalog(desk, "stars = 1825", "stars = 1825\ngrace_days = 14")
    await alice.pays("yearly")
    for p in "abc":
        await alice.requests(p)
    clock.advance(days=367)
    got = await alice.says(f"/start seats_{(await one(desk, License, plan='yearly')).id}")
    assert any("⭐" in b for b in got.buttons)


async def test_a_refunded_giver_gets_nothing_in_chat(alice, bob, admin, desk, yearly):
    await bob.says("/buy")
    payment, receipt = await bob.pays_by("Buy a gift", "yearly")
    key = KEY.search(receipt.text)[0]
    await alice.says(key)
    await admin.says(f"/refund {payment.charge_id}")
    got = await bob.says(key)
    got += await bob.requests("his")
    assert "yearly" not in got.text
