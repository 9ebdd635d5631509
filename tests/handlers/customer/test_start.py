import pytest

from db.tables import Customer, License
from tests.harness.databases import one, rows


async def test_every_other_message_gets_a_helpful_answer(alice):
    assert "Planner, Studio, Vault" in (await alice.says("/start")).text
    assert "@example_support" in (await alice.says("/help")).text
    for answer in (
        await alice.says("what does that mean"),
        await alice.says("/nonsense"),
        await alice.does(alice.user.send_sticker),
        await alice.forges("no:such\0button"),
    ):
        assert "/help" in answer.text


async def test_telegrams_language_is_used_until_one_is_chosen(office, desk):
    ivan = office.person(language="ru-RU")
    assert "8 марта 2027" in (await ivan.requests()).text
    await ivan.says("/language")
    await ivan.presses("繁體中文")
    assert "2027年3月8日" in (await ivan.requests()).text
    assert (await one(desk, Customer, telegram_id=ivan.id)).language == "zh-Hant"
    assert "Hello" in (await office.person(language="pt-br").says("/start")).text


async def test_a_group_is_pointed_to_the_private_chat(alice, telegram, desk):
    await alice.does(alice.user.send_in_group, "/start")
    assert "direct chat" in telegram.group.messages[0].text
    assert await rows(desk, License) == []


@pytest.mark.menus
async def test_each_language_has_a_menu(alice, telegram):
    await alice.says("/start")
    for language in ("", "ru", "th", "zh"):
        assert "help" in telegram.commands[None, language]
