"""A customer always reaches a person, and an admin needs no manual."""

import re

import pytest

from db.tables import Customer, License
from handlers.menus import ADMIN_COMMANDS
from licensing.admin import history
from licensing.messages.languages import LANGUAGES
from tests.harness.databases import one, rows
from tests.harness.office import ADMIN_ID, SECOND_ADMIN_ID, edit_catalog, new_license
from tests.harness.process import ROOT


async def test_a_question_is_answered_and_closed_in_three_taps(alice, admin, panel):
    license = await alice.buys_key("solo", "phone")
    await alice.requests("tablet")
    await alice.says("/support")
    await alice.says(f"My key {license.key} is <refused>")
    [card] = await admin.hears()
    for shown in ("Question", "Planner (solo): valid until", "Last refused", "is <refused>"):
        assert shown in card.text
    assert [each.label for each in card.buttons][:2] == ["Reply", "Close"]
    assert "Question · Alice" in str((await admin.says("/pending")).buttons)
    assert "&lt;refused&gt;" in (await panel.get("/admin/pending"))[1]
    await admin.does(admin.user.reply, card, "Press Replace.")
    assert "Press Replace." in (await alice.hears()).text
    assert "Closed by Admin" in (await admin.presses("Close")).text
    assert not await alice.hears()
    assert "Nothing waits" in (await admin.says("/pending")).text


async def test_what_follows_an_admins_question_reaches_that_admin(office, alice, admin, clock):
    other = office.person("Other", id=SECOND_ADMIN_ID)
    await office.start(admin_ids=[ADMIN_ID, SECOND_ADMIN_ID])
    await alice.requests(product="studio")
    await other.presses("Reply")
    await other.says("What is your order number?")
    await admin.hears()
    await office.start(admin_ids=[ADMIN_ID, SECOND_ADMIN_ID])
    clock.advance(days=5)
    await alice.says("It is 1001")
    assert "It is 1001" in (await other.hears()).text
    assert not await admin.hears()
    assert (await alice.requests()).files  # a request is still a request


async def test_photos_and_files_go_both_ways(alice, admin):
    await alice.does(alice.user.send_photo, "This is what I see")
    await alice.presses("Ask the team")
    await alice.sends(b"a log" * 50_000, name="app.log")
    heard = await admin.hears()
    assert "This is what I see" in heard.text
    assert heard.files == [b"photo", b"a log" * 50_000]
    await admin.presses("Reply")
    await admin.sends(b"a patch", caption="Try this")
    answer = await alice.hears()
    assert ("Try this" in answer.text, answer.file) == (True, b"a patch")


@pytest.mark.sqlite_only
@pytest.mark.parametrize("text", ["my app won't start", "/wat", "AAAA-BBBB-CCCC-2222"])
async def test_what_the_bot_does_not_understand_can_go_to_the_team(alice, admin, text):
    await alice.says(text)
    await alice.presses("Ask the team")
    assert text in (await admin.hears()).text


async def test_support_is_rate_limited_and_closed_to_the_banned(office, alice, bob, admin):
    await office.start(rate_limits=True)
    said = [(await alice.says(f"/support {n}")).text for n in range(11)]
    assert ["haven't passed" in each for each in said] == [False] * 10 + [True]
    await bob.says("/support hello")
    await admin.says("/ban @bob")
    for text in ("/support again", "again"):
        assert (await bob.says(text)).buttons == ["Appeal"]
    assert not await admin.hears()


async def test_start_has_buttons_and_an_admins_are_no_use_to_others(alice, admin):
    assert (await alice.says("/start")).buttons == [
        "My licenses",
        "Plans and prices",
        "Ask the team",
        "Language",
    ]
    assert "no licenses yet" in (await alice.presses("My licenses")).text
    assert "don't know that command" in (await alice.forges("run:grant planner yearly")).text
    assert (await admin.says("/start")).buttons[0] == "Pending: 0"
    assert "Active customers: 0" in (await admin.presses("Figures")).text


async def test_a_command_with_no_arguments_offers_choices(alice, bob, admin, desk):
    await alice.requests("pc")
    await alice.pays("monthly")
    await bob.requests("tablet")
    for line in (f"/suspend {(await new_license(desk)).key}", "/block @bob", "/ban @bob"):
        await admin.says(line)
    for name in set(ADMIN_COMMANDS) - {"pending", "reload", "panel", "stuck"}:
        assert (await admin.says(f"/{name}")).buttons, name
    await admin.says("/unban")
    assert "can use the bot again" in (await admin.presses("Bob")).text


async def test_a_near_miss_gets_a_suggestion(alice, admin, desk):
    license = await alice.buys_key("monthly")
    assert "Did you mean /extend?" in (await admin.says(f"/extnd {license.key} 30д")).text
    assert "April 30" in (await admin.presses("/extend")).text
    assert "/extend" not in (await alice.says("/extnd")).text
    await admin.says("/grant planner yaerly @alice")
    assert "Alice (@alice) now has Planner (yearly)" in (await admin.presses("yearly")).text


async def test_plans_people_and_new_addresses_are_named_as_people_do(alice, admin, desk):
    await alice.says("/start")
    await edit_catalog(desk, "plans.solo]", 'plans.solo]\nname = "Solo Pro"')
    answer = await admin.says("/grant solo PRO new@example.com")
    assert "Planner (Solo Pro)" in answer.text and "/password/" in answer.text
    assert (await one(desk, License)).owner_id == (
        await one(desk, Customer, email="new@example.com")
    ).id
    assert "Known since" in (await admin.says("@alice")).text


async def test_a_customers_card_has_message_and_grant_and_ban_asks_first(alice, admin, desk):
    await alice.says("/start")
    assert (await admin.says("@alice")).buttons == [
        "Message",
        "Grant",
        "Ban…",
        "Export their data",
        "Erase…",
    ]
    await admin.presses("Grant")
    await admin.presses("Planner · yearly")
    await admin.presses("Message")
    await admin.says("Enjoy!")
    assert re.search("(?s)been given.*Enjoy!", (await alice.hears()).text)
    await alice.says("Thanks")
    assert "Thanks" in (await admin.hears()).text
    await admin.presses("Ban…")
    assert not await rows(desk, Customer, banned=True)
    assert "Banned" in (await admin.presses("Yes, ban")).text


async def test_devices_go_by_a_name_and_when_they_were_last_seen(alice, bob, clock):
    await alice.buys_key("monthly", "a")
    clock.advance(days=3)
    await alice.requests("b")
    await alice.says("/licenses")
    await alice.presses("Rename Device 2")
    await alice.says(" <Work>\n phone ")
    assert "no longer works" in (await bob.forges("rename:1")).text
    full = await alice.requests("c")
    assert full.buttons == ["Replace Device 1", "Replace <Work> phone", "More seats"]
    assert "Device 1, added 1 Mar, last seen March 1, 2027" in full.text
    assert "<Work> phone, last seen March 4, 2027" in full.text
    await alice.forges("lang:ru")
    assert "Устройство 1, добавлено 1 мар." in (await alice.says("/licenses")).text


async def test_history_and_reasons_are_in_the_readers_language(alice, admin):
    for phone in "abc":
        await alice.requests(phone)
    await admin.forges("lang:ru")
    card = (await admin.says("@alice")).text
    assert (
        "Начался пробный период" in card
        and "уже были пробные периоды на других устройствах: 2" in card
    )


def test_every_action_that_is_recorded_has_a_sentence():
    source = "".join(
        path.read_text("utf-8")
        for top in ("licensing", "handlers", "web")
        for path in (ROOT / top).rglob("*.py")
    )
    recorded = set(re.findall(r'\.record\(\s*"([a-z-]+)"', source))
    assert len(recorded) > 40 and recorded <= set(history.ACTIONS)
    for language in LANGUAGES:
        assert all(history.action_name(action, language) != action for action in history.ACTIONS)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("data", "answer"),
    [
        ("appeal::", "what happened"),
        ("do:ban:2", "Banned Alice"),
        ("do:show-customer:2", "Known since"),
        ("write:1", "Write your answer"),
        ("decide:1:1:site", "Approved by"),
        ("pending:0", "Waiting for a decision: 1"),
        ("plans:planner", "Plans for Planner"),
        ("mute:1", "won't remind"),
    ],
)
async def test_a_button_that_the_first_release_left_in_a_chat_still_works(
    alice, admin, data, answer
):
    await alice.requests(product="studio")
    assert answer in (await admin.forges(data)).text
