"""getUpdates: what it hands out, what it confirms and whom it turns away."""

import asyncio

import pytest
from aiogram.exceptions import TelegramConflictError


async def ids(bot, **params):
    return [update.update_id for update in await bot.get_updates(**params)]


async def test_aiogram_reads_everything_a_user_can_send(bot, user):
    user.send_text("🙂 /start now")
    user.send_file(b"x", name=None, caption="/start", declare_size=False)
    user.send_photo()
    user.send_sticker()
    user.send_in_group("Hello")
    user.press_data("old")
    user.block()
    user.unblock()
    text, file, photo, sticker, group, press, block, unblock = await bot.get_updates()
    assert text.message.entities[0].extract_from(text.message.text) == "/start"
    assert (file.message.document.file_name, file.message.document.file_size) == (None, None)
    assert photo.message.photo and sticker.message.sticker
    assert group.message.chat.type == "supergroup"
    assert press.callback_query.message.date == 0
    assert block.my_chat_member.new_chat_member.status == "kicked"
    assert unblock.my_chat_member.new_chat_member.status == "member"


async def test_updates_come_again_until_an_offset_confirms_them(telegram, bot, user):
    first, second = (user.send_text(text)["update_id"] for text in "ab")
    assert await ids(bot, limit=1) == [first]
    assert await ids(bot) == [first, second]
    assert await ids(bot, offset=second) == [second]
    assert telegram.pending == 1


async def test_an_offset_far_past_the_end_confirms_nothing(bot, user):
    only = user.send_text("a")["update_id"]
    assert await ids(bot, offset=only + 50) == [only]


async def test_a_negative_offset_throws_the_backlog_away(telegram, bot, user):
    *_, last = [user.send_text(text)["update_id"] for text in "abc"]
    assert await ids(bot, offset=-1) == [last]
    assert telegram.pending == 1


async def test_a_redelivered_update_gets_past_the_offset_once(telegram, bot, user):
    update = user.send_text("a")
    offset = update["update_id"] + 1
    telegram.redeliver(update)
    assert await ids(bot, offset=offset) == [update["update_id"]]
    assert await ids(bot, offset=offset) == []


async def test_allowed_updates_are_remembered_and_applied_on_arrival(bot, user):
    early = user.press_data("early")["update_id"]
    await bot.get_updates(allowed_updates=["message"])
    await bot.get_updates()
    user.press_data("late")
    text = user.send_text("a")["update_id"]
    assert await ids(bot) == [early, text]


async def test_presses_expire_long_before_messages(bot, user, clock):
    user.press_data("a")
    text = user.send_text("a")["update_id"]
    clock.now += 151
    assert await ids(bot) == [text]


async def test_of_two_long_polls_one_conflicts_and_the_other_gets_the_update(bot, user):
    polls = [asyncio.create_task(ids(bot, timeout=5)) for _ in range(2)]
    [older], [newer] = await asyncio.wait(polls, return_when=asyncio.FIRST_COMPLETED)
    with pytest.raises(TelegramConflictError, match="other getUpdates"):
        await older
    update = user.send_text("a")
    assert await newer == [update["update_id"]]
