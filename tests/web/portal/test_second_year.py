"""The portal for a returning customer: what is ending, payments, more units, and their team."""

import re

import pytest

from db.tables import License, Member
from tests.harness.app import KEY
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog
from tests.harness.portal import link_for, owned, page_of


async def test_what_is_ending_comes_first_with_its_link_payments_and_support(
    browser, stripe, clock, desk
):
    await edit_catalog(desk, "stars = 300", 'stars = 300\ncheckout_url = "https://buy.example/m"')
    await stripe.sends(stripe.checkout("cs_1"), stripe.refund("cs_1", 500, full=False))
    clock.advance(days=1)
    await stripe.sells(payment_link="plink_month", amount_total=900)
    monthly = await one(desk, License, plan="monthly")
    await (ann := browser()).follow(await link_for(desk))
    home = await ann.get()
    assert home.text.index("(monthly)") < home.text.index("(yearly)")
    assert f'href="https://buy.example/m?client_reference_id={monthly.id}">Renew' in home.html
    assert "9.00 USD · Planner (monthly) Payment #2, March 2, 2027" in home.text
    assert "5.00 USD refunded" in home.text and "Write to @example_support" in home.text
    assert f"=seats_{monthly.id}" in (await ann.get(page_of(monthly))).html


async def test_more_units_are_bought_from_the_portal(ann, stripe, desk):
    pack = 'max_usage = 50\nshop_ids = ["plink_pack"]\ncheckout_url = "https://buy.example/p"'
    await edit_catalog(desk, new=f"[products.planner.plans.pack]\n{pack}")
    license = await owned(desk, "pack")
    link = re.search(r'_id=([\w-]+)">Buy more units', (await ann.get(page_of(license))).html)
    await stripe.sells("cfo@example.com", payment_link="plink_pack", client_reference_id=link[1])
    assert "Units used: 0 of 100" in (await ann.get(page_of(license))).text


async def test_an_owner_runs_a_team_and_a_member_sees_only_their_key(
    ann, browser, mailbox, api, desk
):
    license = await owned(desk)
    team = f"{page_of(license)}/members"
    assert "isn't an e-mail address" in (await ann.post(team, name="Ben", email="ben")).text
    for _tap in range(2):
        added = await ann.post(team, name="Ben", email="ben@example.com")
    [member] = await rows(desk, Member)
    assert f"Ben is on the team. Their key: {member.key}" in added.text
    await api.device("activate", key=member.key, machine_name="Studio PC")
    assert "Studio PC Ben" in (await ann.get(page_of(license))).text

    await (ben := browser()).follow(await link_for(desk, "ben@example.com"))
    assert KEY.findall((await ben.get()).text) == [member.key]
    assert (await ben.get(page_of(license))).status == 404
    assert (await ben.post(f"{team}/{member.id}/remove")).status == 404

    for _tap in range(2):
        removed = await ann.post(f"{team}/{member.id}/remove")
        assert "Ben is removed" in removed.text and "Devices: 0 of 3" in removed.text
    assert "no licenses yet" in (await ben.get()).text


@pytest.mark.sqlite_only
async def test_a_gifts_key_stays_in_the_portal_until_it_is_redeemed(browser, alice, bob):
    await alice.says("/buy")
    key = KEY.search((await alice.pays_by("Buy a gift", "yearly"))[1].text)[0]
    await (giver := browser()).follow(re.search(r"http\S+", (await alice.says("/portal")).text)[0])
    assert key in (await giver.get()).text
    await bob.says(key)
    assert key not in (await giver.get()).text


async def test_a_withheld_seat_has_no_file(ann, api, desk):
    page = page_of(await owned(desk, "solo"))
    for number, name in enumerate(("first", "second"), 1):
        await ann.post(f"{page}/members", name=name)
        await api.device("activate", name, (await one(desk, Member, id=number)).key)
        removed = await ann.post(f"{page}/members/{number}/remove")
    assert "stay taken" in removed.text and "Download" not in removed.text
    assert "no longer has a seat" in (await ann.post(f"{page}/seats/2/file")).text
