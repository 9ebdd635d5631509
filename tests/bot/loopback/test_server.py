"""Tokens, encodings, the record of calls, scripted failures and flood limits."""

import asyncio

import aiohttp
import pytest
from aiogram import Bot, exceptions

from bot.loopback import LocalTelegram


async def test_the_bot_learns_its_name(telegram, bot):
    assert (await bot.get_me()).username == telegram.username


async def test_a_wrong_token_is_unauthorized(bot):
    with pytest.raises(exceptions.TelegramUnauthorizedError):
        await Bot("123456:wrong", session=bot.session).get_me()


def test_users_have_large_ids_and_are_found_again_by_them(telegram, user):
    assert user.id > 2**32
    assert telegram.user(user.id) is user
    assert telegram.user() is not user


@pytest.mark.parametrize("encoding", ["json", "data", "params"])
async def test_every_encoding_gives_the_same_call(telegram, user, encoding):
    params = {"chat_id": user.id, "text": "Привет"}
    async with aiohttp.ClientSession() as http:
        await http.post(f"{telegram.url}/bot{telegram.token}/sendmessage", **{encoding: params})
    [call] = telegram.calls
    assert (call.method, call.params, call.status) == ("sendMessage", params, 200)


async def test_a_broken_body_and_an_unknown_method_are_refused(telegram):
    async with aiohttp.ClientSession(f"{telegram.url}/bot{telegram.token}/") as http:
        await http.post("getMe", data="{", headers={"Content-Type": "application/json"})
        await http.post("sendPigeon")
    assert [call.status for call in telegram.calls] == [400, 404]


async def test_the_server_stops_promptly_with_a_long_poll_open():
    async with asyncio.timeout(3), aiohttp.ClientSession() as http:
        async with LocalTelegram() as telegram:
            url = f"{telegram.url}/bot{telegram.token}/getUpdates?timeout=50"
            polls = [asyncio.ensure_future(http.get(url)) for _ in range(2)]
            await asyncio.wait(polls, return_when=asyncio.FIRST_COMPLETED)
        assert {reply.status for reply in await asyncio.gather(*polls)} == {200, 409}


async def test_a_failure_happens_as_often_as_asked(telegram, bot, user):
    telegram.fail("sendMessage", 429, times=2, retry_after=7)
    for _ in range(2):
        with pytest.raises(exceptions.TelegramRetryAfter) as refusal:
            await bot.send_message(user.id, "Hello")
        assert refusal.value.retry_after == 7
    await bot.send_message(user.id, "Hello")
    assert len(user.messages) == 1


async def test_a_failure_for_one_chat_lasts_until_healed(telegram, bot, user):
    telegram.fail("sendMessage", 403, times=None, chat_id=user.id)
    await bot.send_message(telegram.user().id, "Hello")
    for _ in range(2):
        with pytest.raises(exceptions.TelegramForbiddenError):
            await bot.send_message(user.id, "Hello")
    telegram.heal()
    await bot.send_message(user.id, "Hello")


async def test_a_message_can_arrive_although_the_reply_is_an_html_502(telegram, bot, user):
    telegram.fail("sendMessage", 502, after_effect=True)
    with pytest.raises(exceptions.ClientDecodeError):
        await bot.send_message(user.id, "Hello")
    assert user.messages[0].text == "Hello"


@pytest.mark.parametrize("flood_limits", [True])
async def test_a_chat_takes_a_short_burst_and_then_a_message_a_second(bot, user, clock):
    for _ in range(3):
        await bot.send_message(user.id, "Hello")
    with pytest.raises(exceptions.TelegramRetryAfter) as refusal:
        await bot.send_message(user.id, "Hello")
    clock.now += refusal.value.retry_after
    await bot.send_message(user.id, "Hello")


@pytest.mark.parametrize("flood_limits", [True])
async def test_all_chats_together_take_thirty_messages_a_second(telegram, bot):
    for _ in range(30):
        await bot.send_message(telegram.user().id, "Hello")
    with pytest.raises(exceptions.TelegramRetryAfter):
        await bot.send_message(telegram.user().id, "Hello")
