"""What an admin must hear is kept until one has seen it, on a desk with no bot too."""

import re

import pytest

from licensing.messages.notices import FOR_STAFF, Notice
from licensing.roles import Role
from licensing.staff import admins, roster
from tests.harness.app import KEY
from tests.harness.office import until
from tests.harness.panel import panel_link, signed_in, text_of
from tests.harness.shops import BUYER


@pytest.fixture
def without_bot(office, desk, api, stripe):
    """Start again with no bot and these changes. Gives the operator's session."""

    async def without_bot(**changes):
        await office.start(**office.changes | {"bot_token": None, "admin_ids": []} | changes)
        async with desk.work() as work:
            return signed_in(admins.panel_link(work), api)

    return without_bot


async def page_with(panel, path, words):
    async def found():
        page = (await panel.get(path))[1]
        return words in page and page

    return await until(found)


def test_every_alert_names_its_readers():
    names = list(Notice)
    alerts = names[names.index(Notice.APPROVAL) : names.index(Notice.ROLE)]
    assert set(alerts) <= FOR_STAFF.keys()


async def test_a_key_to_pass_on_waits_in_the_panel_across_a_restart(without_bot, stripe, api):
    await without_bot(smtp_url=None)
    await stripe.sends(stripe.checkout())
    async with await without_bot() as panel:
        page = await page_with(panel, "/admin/alerts", "pass the key on")
        assert "nobody has seen" in (await panel.get("/admin"))[1]
        assert (await api.device("activate", key=KEY.search(page)[0])).data["license_file"]
        shown = re.search(r'name="id" value="(\d+)"', page)[1]
        await stripe.sends(stripe.checkout("cs_2", "later@example.com"))
        await page_with(panel, "/admin/alerts", "later@example.com")
        left = await panel.post("/admin/alerts/seen", id=shown)
        assert (BUYER in left, "later@example.com" in left) == (False, True)


async def test_staff_with_no_chat_are_mailed_what_their_role_allows(
    without_bot, desk, stripe, mailbox
):
    await without_bot()
    async with desk.work() as work:
        for role in Role:
            await roster.add(work, account=f"{role}@acme.example", role=role)
    await stripe.sends(stripe.checkout("cs_2", payment_link="plink_unknown"))
    letters = [await mailbox.next() for _ in range(4)]
    [alert] = [each for each in letters if "49.00" in each.text]
    assert (alert.to, alert.subject) == ("owner@acme.example", "A case waits for a decision")
    assert alert.link("/admin/pending")


@pytest.mark.expects_errors
async def test_two_dead_addresses_do_not_tell_each_other_for_ever(office, admin, mailbox):
    mailbox.refusals += ["550 5.1.1 no such user"] * 50
    for name in ("one", "two"):
        await admin.says(f"/staff add {name}@acme.example support")
    assert len(mailbox.refusals) == 47


async def test_an_alert_that_is_seen_in_chat_leaves_the_panel(office, admin, api, stripe, hire):
    sam = await hire("support")
    await office.start(**office.changes | {"smtp_url": None})
    await stripe.sends(stripe.checkout())
    assert "pass the key on" in (await admin.hears()).text
    assert await sam.hears() == []
    async with signed_in(await panel_link(sam), api) as panel:
        assert "no new alert" in (await panel.get("/admin/alerts"))[1]
    assert "left in the /panel: 0" in (await admin.presses("seen")).text


async def test_an_erasure_leaves_an_alert_without_the_name(office, admin, api, stripe):
    await office.start(**office.changes | {"smtp_url": None})
    await stripe.sends(stripe.checkout())
    await admin.says(f"/erase {BUYER}")
    await admin.presses("Erase")
    async with signed_in(await panel_link(admin), api) as panel:
        page = (await panel.get("/admin/alerts"))[1]
    assert "an erased customer has bought" in page and BUYER not in page and "Ann" not in page


async def test_an_owner_can_hear_of_each_sale(admin, alice, stripe, hire):
    other = await hire("owner")
    await admin.says("/staff")
    await admin.presses("Tell me of each sale")
    await alice.pays("yearly")
    await stripe.sends(stripe.checkout())
    heard = (await admin.hears()).text
    assert heard.count("💰") == 2 and "49.00 USD from Ann Lee" in heard
    assert await other.hears() == []


async def test_the_panel_shows_whether_an_answer_arrived(alice, panel, desk):
    await alice.says("/support Hello")
    assert "on its way" in await panel.post("/admin/pending/1/reply", message="First")
    await alice.hears()
    alice.user._chat.blocked = True  # of which the desk has not heard
    await panel.post("/admin/pending/1/reply", message="Second")
    await alice.hears()
    said = text_of((await panel.get("/admin/pending"))[1])
    assert re.search("delivered .* First .* failed .* Second", said)
    assert re.search(
        "Not delivered .*Alice.* blocked", text_of((await panel.get("/admin/alerts"))[1])
    )
    assert "cannot be reached" in await panel.post("/admin/pending/1/reply", message="Third")
