"""Delivery by POST, to a receiver that these tests run themselves."""

import asyncio
from types import SimpleNamespace

import pytest
from aiogram.exceptions import TelegramBadRequest, TelegramConflictError
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from bot.loopback.webhook import SECRET_HEADER, is_loopback


@pytest.fixture
async def receiver():
    posts, statuses = asyncio.Queue(), []

    async def receive(request):
        posts.put_nowait((request.headers.get(SECRET_HEADER), await request.json()))
        return web.Response(status=statuses.pop(0) if statuses else 200)

    async with RawTestServer(receive) as server:
        yield SimpleNamespace(url=str(server.make_url("/")), posts=posts, statuses=statuses)


async def test_a_refused_update_is_retried_ahead_of_the_next(bot, user, receiver):
    receiver.statuses.append(500)
    first = user.send_text("a")
    await bot.set_webhook(receiver.url, secret_token="secret")
    second = user.send_text("b")
    posts = [await asyncio.wait_for(receiver.posts.get(), 5) for _ in range(3)]
    assert posts == [("secret", first), ("secret", first), ("secret", second)]
    assert "500" in (await bot.get_webhook_info()).last_error_message


async def test_polling_waits_for_the_webhook_to_go_and_takes_over_its_backlog(bot, user, receiver):
    receiver.statuses.extend([500] * 100)
    await bot.set_webhook(receiver.url)
    user.send_text("a")
    with pytest.raises(TelegramConflictError, match="webhook is active"):
        await bot.get_updates()
    assert (await bot.get_webhook_info()).pending_update_count == 1
    await bot.delete_webhook()
    assert len(await bot.get_updates()) == 1


async def test_pending_updates_can_be_dropped(telegram, bot, user):
    user.send_text("a")
    await bot.delete_webhook(drop_pending_updates=True)
    assert telegram.pending == 0


async def test_a_bad_address_or_secret_is_refused(bot, receiver):
    with pytest.raises(TelegramBadRequest, match="loopback"):
        await bot.set_webhook("not an address")
    with pytest.raises(TelegramBadRequest, match="secret token"):
        await bot.set_webhook(receiver.url, secret_token="no spaces")


def test_only_this_machine_counts_as_loopback():
    assert all(map(is_loopback, ["http://127.0.0.1/", "https://localhost/", "http://[::1]/"]))
    others = ["https://shop.invalid/", "http://127.0.0.1@shop.invalid/", "ftp://127.0.0.1/"]
    assert not any(map(is_loopback, others))
