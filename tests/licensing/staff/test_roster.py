"""Inviting, changing and removing staff, from chat, the panel and the command line."""

import random
import re
from contextlib import suppress

import pytest

from db.tables import Outgoing
from licensing.errors import Refused
from licensing.messages.notices import Notice, tell
from licensing.people.customers import with_telegram_id
from licensing.roles import Role
from licensing.staff import roster
from licensing.work import Actor
from tests.harness.databases import rows
from tests.harness.office import ADMIN_ID
from tests.harness.panel import panel_link, signed_in, text_of


def link_in(text):
    return re.search(r"https?://\S+", text)[0]


async def test_a_role_holds_from_the_next_action_and_outlasts_a_restart(hire, admin, office, api):
    sam = await hire("owner")
    async with signed_in(await panel_link(sam), api) as panel:
        assert (await panel.get("/admin/staff"))[0] == 200
        await admin.says("/staff")
        await admin.presses("Sam")
        await admin.presses("Viewer")
        assert "is now: Viewer" in (await sam.hears()).text
        assert (await panel.get("/admin/staff"))[0] == 403
        await office.start()
        assert "Your role (Viewer)" in (await sam.says("/export")).text
        assert "/stats" in (told := (await sam.says("/help")).text) and "/refund" not in told
        await admin.says("/staff remove @sam")
        assert "no longer" in (await sam.hears()).text
        assert (await panel.get("/admin/licenses"))[0] == 401
    assert "Revenue" not in (await sam.says("/stats")).text


@pytest.mark.menus
async def test_the_menu_follows_the_role(hire, admin, office, telegram):
    sam = await hire("support")
    assert {"pending", "extend"} <= set(
        menu := telegram.commands[sam.id, ""]
    ) and "refund" not in menu
    await admin.says("/staff remove @sam")
    assert (sam.id, "") not in telegram.commands


async def test_an_invitation_works_once_for_its_name_and_dies_with_its_inviter(hire, admin, office):
    new, stranger = office.person("New", username="new_one"), office.person("Stranger")
    link = link_in((await admin.says("/staff add @New_One support")).text)
    assert "(invited)" in (await admin.says("/staff")).text
    assert "Your role" not in (await stranger.opens(link)).text
    assert "is now: Support" in (await new.opens(link)).text
    await admin.says("/staff remove @new_one")
    assert "Your role" not in (await new.opens(link)).text

    leaver, friend = await hire("owner"), office.person("Friend", username="friend")
    link = link_in((await leaver.says("/staff add @friend owner")).text)
    await admin.says("/staff add @sam viewer")
    assert "Your role" not in (await friend.opens(link)).text


async def test_staff_by_mail_sign_in_again_and_keep_their_address(
    mailbox, panel, api, admin, clock
):
    await panel.post("/admin/staff", account="Kim@Example.com", role="support")
    async with signed_in((await mailbox.next()).link("/admin/sign-in/"), api) as kim:
        assert "kim@example.com, Support" in text_of((await kim.get("/admin"))[1])
        clock.advance(days=1)
        assert 'name="email"' in (await kim.get("/admin"))[1]
        for email in ["nobody@example.com", *["KIM@example.com"] * 5]:
            (await kim.session.post(f"{api.url}/admin/sign-in", data={"email": email})).close()
    letters = [await mailbox.next() for _ in range(3)]
    await admin.hears()
    letters += mailbox.unread()
    assert [each.to for each in letters] == ["kim@example.com"] * 3
    async with signed_in(letters[0].link("/admin/sign-in/"), api) as kim:
        assert (await kim.get("/admin/pending"))[0] == 200
    for change in ("email kim@example.com other@example.com", "disable kim@example.com"):
        assert "is an admin" in (await admin.says(f"/account {change}")).text


async def test_a_desk_keeps_its_last_owner(office, api, admin, shell):
    assert "only owner" in (await admin.says(f"/staff remove {ADMIN_ID}")).text
    link = link_in(await shell.ok("admin", "add", "boss@example.com", "--role", "Owner"))
    assert "ADMIN_IDS" in (await admin.says(f"/staff add {ADMIN_ID} viewer")).text
    await office.start(admin_ids=[])
    assert await shell.ok("admin", "list") == "owner   boss@example.com\n"
    assert "only owner" in await shell.fails("admin", "remove", "boss@example.com")
    assert "not an e-mail" in await shell.fails("admin", "add", "boss", "--role", "owner")
    assert link.partition("/admin/")[2].startswith("sign-in/")


async def test_what_was_queued_for_an_owner_does_not_reach_a_lesser_role(hire, desk):
    sam = await hire("support")
    async with desk.work() as work:
        reader = await with_telegram_id(work, sam.id)
        tell(work, reader, Notice.EXPORT, {"listing": "licenses"})
        tell(work, reader, Notice.STATS, {"days": 30})
    assert await sam.hears() == []
    assert not [row.error for row in await rows(desk, Outgoing) if row.error]


@pytest.mark.parametrize("seed", range(3))
async def test_no_order_of_changes_leaves_a_desk_without_an_owner(desk, seed):
    """Each step is made by one of the people, in whatever role they have by then."""
    draw, people = random.Random(seed), ["101", "102", "ann@example.com"]
    expected = {people[0]: Role.OWNER}
    async with desk.work() as work:
        await roster.add(work, account=people[0], role=Role.OWNER)
    for _ in range(60):
        by, whom, role = draw.choice([*expected]), draw.choice(people), draw.choice([*Role, None])
        after = {name: held for name, held in (expected | {whom: role}).items() if held}
        with suppress(Refused):
            async with desk.work(Actor(by, "panel", role=expected[by])) as work:
                await (
                    roster.add(work, account=whom, role=role)
                    if role
                    else roster.remove(work, account=whom)
                )
        if expected[by] == Role.OWNER and Role.OWNER in after.values():
            expected = after
        async with desk.look() as work:
            assert {each.account: each.role for each in await roster.entries(work)} == expected
