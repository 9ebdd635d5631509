import re

import pytest

from db.tables import Approval, Customer, Device, License
from licensing.activation import seats
from licensing.formats.device_request import DeviceRequest
from tests.harness.app import App, hash_of
from tests.harness.databases import one, rows
from tests.harness.office import ADMIN_ID, SECOND_ADMIN_ID, new_license


@pytest.fixture
async def blocked(alice, clock):
    """Alice's third phone, after three attempts."""
    for phone in ("first", "second", "phone", "phone", "phone"):
        clock.advance(hours=2)
        await alice.requests(phone)


async def test_unblocking_clears_everything_and_offers_a_trial(blocked, alice, admin, app, desk):
    await admin.says(f"/unblock {hash_of('phone')[:8]}")
    device = await one(desk, Device, lookup=hash_of("phone"))
    assert (device.block, device.suspicion, device.attempts, device.refused_files) == (
        None,
        None,
        0,
        [],
    )
    assert "no longer blocked" in (await alice.hears()).text
    for _ in range(2):
        await admin.presses("Grant a new trial")
        assert app.accept((await alice.hears()).file).is_trial
    assert len(await rows(desk, License)) == 3
    assert "Nothing waits" in (await admin.says("/pending")).text


@pytest.mark.parametrize(
    ("label", "block", "told"),
    [("Keep blocked", "automatic", 0), ("Unblock", None, 1), ("Approve: trial", None, 2)],
)
async def test_a_block_alert_is_decided_on_its_card(
    blocked, alice, admin, desk, label, block, told
):
    assert "trials on 2 other devices" in (await admin.hears()).text
    await admin.presses(label)
    assert (await one(desk, Device, lookup=hash_of("phone"))).block == block
    assert len(await alice.hears()) == told


async def test_an_admins_block_stops_paid_files_too_until_an_appeal_lifts_it(alice, admin):
    await alice.buys_key("yearly", "phone")
    await alice.says("/licenses")
    await admin.says("/block @alice")
    assert "has been blocked" in (await alice.hears()).text
    assert not (await alice.presses("Send the file")).files
    assert not (await alice.requests()).files
    await alice.presses("Appeal")
    await alice.says("It is <my> only phone")
    assert "It is <my> only phone" in (await admin.hears()).text
    await admin.presses("Reply")
    await admin.says("Which <model>?")
    assert "Which <model>?" in (await alice.hears()).text
    await alice.presses("Reply")
    await alice.says("The blue one")
    [card] = await admin.hears()
    assert "The blue one" in card.text
    whole = (await admin.presses("Whole conversation")).text
    assert re.search(r"only phone\n.*\nWhich <model>\?\nThe blue one", whole)
    [approve] = [button for button in card.buttons if button.label == "Approve"]
    await admin.forges(approve.data)
    assert "accepted your appeal" in (await alice.hears()).text
    assert (await alice.requests()).files


async def test_an_appeal_brings_a_revoked_license_back_or_is_declined(alice, admin, desk):
    await alice.buys_key()
    await admin.says("/revoke @alice")
    for label, state, words in [
        ("Decline", "revoked", "stands"),
        ("Approve", "active", "accepted"),
    ]:
        await alice.presses("Appeal")
        await alice.says("I did pay")
        await admin.presses(label)
        assert words in (await alice.hears()).text
        assert (await one(desk, License)).state == state


async def test_the_second_owner_of_a_hash_can_be_given_a_trial_of_their_own(alice, bob, admin, app):
    hers = app.accept((await alice.requests()).file)
    await bob.requests()
    await bob.presses("Appeal")
    await bob.says("A new phone")
    assert "Approve" not in (await admin.hears()).buttons
    await admin.presses("Approve: trial")
    assert app.accept((await bob.hears()).file).id != hers.id
    assert app.accept((await alice.requests()).file).id == hers.id


async def test_a_forged_appeal_names_nothing_of_somebody_elses(alice, bob, desk):
    license = await alice.buys_key("yearly", "phone")
    await bob.forges(f"appeal:1:{license.id}")
    await bob.says("Mine")
    approval = await one(desk, Approval)
    assert (approval.device_id, approval.license_id) == (None, None)


async def test_a_banned_account_can_only_appeal(alice, admin, desk):
    await admin.says(f"/ban {alice.id}")
    assert "Nothing matches" in admin.user.messages[-1].text
    await alice.says("/start")
    await admin.says("/ban @alice spam")
    for answer in (await alice.requests(), await alice.says((await new_license(desk)).key)):
        assert "can't serve" in answer.text
    await alice.presses("Appeal")
    await alice.says("Sorry")
    await admin.presses("Approve")
    assert (await alice.requests()).files
    await admin.says("/ban @alice")
    await admin.says("/unban @alice")
    assert await rows(desk, Customer, banned=True) == []
    assert "is an admin" in (await admin.says(f"/ban {admin.id}")).text


async def test_when_two_admins_press_one_wins_and_both_see_it(office, alice, admin, desk):
    second = office.person("Second", id=SECOND_ADMIN_ID)
    await office.start(admin_ids=[ADMIN_ID, SECOND_ADMIN_ID])
    await alice.requests(product="studio")
    await admin.hears(), await second.hears()
    admin.user.press("Approve: site")
    second.user.press("Approve: trial")
    seen = [await admin.hears(), await second.hears()]
    winner = (await one(desk, Approval)).decided_by
    assert all(f"Approved by {winner}" in answer.text and not answer.buttons for answer in seen)
    App(desk, "studio").accept((await alice.hears()).file)
    assert len(await rows(desk, License)) == 1


async def test_pending_lists_what_waits_page_by_page(office, admin):
    people = [office.person(f"Person {n}") for n in range(9)]
    for person in people:
        await person.requests(str(person.id), "studio")
    assert "Waiting for a decision: 9" in (await admin.says("/pending")).text
    await admin.presses("2 ›")
    await admin.presses("Person 8")
    await admin.presses("Decline")
    assert "was declined" in (await people[8].hears()).text


async def test_an_approved_claim_makes_the_owner(alice, bob, admin, desk):
    license = await new_license(desk)
    async with desk.work() as work:
        request = DeviceRequest(product="planner", hash="desktop")
        await seats.activate(work, license=await work.session.merge(license), request=request)
    await alice.says(license.key)
    await bob.says(license.key)
    hers, his = await admin.hears()
    await admin.presses("Approve", hers)
    assert "can't be done" in (await admin.presses("Approve", his)).text
    assert license.key in (await alice.says("/licenses")).text
    assert license.key not in (await bob.says("/licenses")).text
