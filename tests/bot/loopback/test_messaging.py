"""Messages, edits, buttons and command menus, between aiogram and a user."""

import asyncio

import pytest
from aiogram.exceptions import TelegramBadRequest, TelegramForbiddenError
from aiogram.types import BotCommand, BotCommandScopeChat, InlineKeyboardMarkup, ReplyParameters

from bot.loopback import Button


def keyboard(label="Yes please", **action):
    return InlineKeyboardMarkup(inline_keyboard=[[{"text": label, **action}]])


def refused(reason):
    return pytest.raises(TelegramBadRequest, match=reason)


async def test_a_waiting_user_reads_the_message_as_shown(bot, user):
    waiting = asyncio.create_task(user.next_message())
    markup = keyboard(callback_data="yes")
    await bot.send_message(user.id, "<b>A &amp; B</b>", parse_mode="HTML", reply_markup=markup)
    message = await waiting
    assert (message.text, message.html) == ("A & B", "<b>A &amp; B</b>")
    assert message.buttons == [Button("Yes please", data="yes")]
    assert user.unread() == []


async def test_waiting_in_vain_shows_the_chat_so_far(bot, user):
    await bot.send_message(user.id, "Last words")
    user.unread()
    with pytest.raises(TimeoutError, match="Last words"):
        await user.next_message(timeout=0)


async def test_length_is_counted_in_utf16_after_markup(bot, user):
    await bot.send_message(user.id, f"<b>{'🙂' * 2048}</b>", parse_mode="HTML")
    with refused("message is too long"):
        await bot.send_message(user.id, "🙂" * 2048 + "!")
    with refused("text is empty"):
        await bot.send_message(user.id, "<b> </b>", parse_mode="HTML")


@pytest.mark.parametrize(
    ("action", "reason"),
    [
        ({"callback_data": "я" * 33}, "BUTTON_DATA_INVALID"),
        ({"url": "http://localhost/"}, "Wrong HTTP URL"),
        ({"url": "mailto:help@shop.invalid"}, "Wrong HTTP URL"),
        ({}, "text buttons are unallowed"),
    ],
)
async def test_a_bad_button_fails_the_message(bot, user, action, reason):
    with refused(reason):
        await bot.send_message(user.id, "Hello", reply_markup=keyboard(**action))
    assert user.messages == []


async def test_strangers_and_people_who_blocked_the_bot_are_out_of_reach(bot, user):
    with refused("chat not found"):
        await bot.send_message(42, "Hello")
    user.block()
    with pytest.raises(TelegramForbiddenError, match="blocked by the user"):
        await bot.send_message(user.id, "Hello")
    user.unblock()
    await bot.send_message(user.id, "Hello")


async def test_a_reply_needs_its_original(bot, user):
    with refused("message to be replied not found"):
        await bot.send_message(user.id, "Hello", reply_parameters=ReplyParameters(message_id=9))


async def test_an_edit_replaces_the_message_and_is_unread(bot, user):
    sent = await bot.send_message(user.id, "Before", reply_markup=keyboard(callback_data="yes"))
    await sent.edit_text("After")
    before, after = user.unread()
    assert (before.text, before.edited) == ("Before", False)
    assert (after.text, after.edited, after.buttons) == ("After", True, [])
    assert user.messages == [after]
    assert user.press("Yes", before)["callback_query"]["message"]["text"] == "After"


async def test_an_edit_must_change_something(bot, user):
    sent = await bot.send_message(user.id, "Same", reply_markup=keyboard(callback_data="yes"))
    await sent.edit_reply_markup()
    with refused("message is not modified"):
        await sent.edit_text("Same")


async def test_a_press_takes_the_newest_button_and_is_answered_once(bot, user):
    for data in ("old", "new"):
        await bot.send_message(user.id, "Well?", reply_markup=keyboard(callback_data=data))
    user.press("Yes")
    [update] = await bot.get_updates()
    assert update.callback_query.data == "new"
    await update.callback_query.answer("Done")
    assert user.toasts == ["Done"]
    with refused("query is too old"):
        await update.callback_query.answer()


async def test_a_late_answer_is_refused(bot, user, clock):
    query = user.press_data("a")["callback_query"]
    clock.now += 16
    with refused("query is too old"):
        await bot.answer_callback_query(query["id"])


async def test_pressing_a_missing_button_lists_the_labels(bot, user):
    await bot.send_message(user.id, "Well?", reply_markup=keyboard(callback_data="yes"))
    with pytest.raises(LookupError, match="Yes please"):
        user.press("No")


async def test_menus_are_kept_for_each_known_chat_and_language(telegram, bot, user):
    start = [BotCommand(command="start", description="Begin")]
    await bot.set_my_commands(start, language_code="ru")
    await bot.set_my_commands(start, BotCommandScopeChat(chat_id=user.id))
    assert telegram.commands == {(None, "ru"): ["start"], (user.id, ""): ["start"]}
    await bot.delete_my_commands(language_code="ru")
    assert list(telegram.commands) == [(user.id, "")]
    with refused("chat not found"):
        await bot.set_my_commands(start, BotCommandScopeChat(chat_id=42))
    with refused("BOT_COMMAND_INVALID"):
        await bot.set_my_commands([BotCommand(command="Start-Here", description="Begin")])
