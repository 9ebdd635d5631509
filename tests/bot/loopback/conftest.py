"""A loopback server with a clock to move, one user, and a real aiogram client pointed at it."""

from dataclasses import dataclass

import pytest
from aiogram import Bot
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer

from bot.loopback import LocalTelegram


@dataclass
class Clock:
    now: float = 1_800_000_000

    def __call__(self):
        return self.now


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def flood_limits():
    return False


@pytest.fixture
async def telegram(clock, flood_limits):
    async with LocalTelegram(clock=clock, flood_limits=flood_limits) as telegram:
        yield telegram


@pytest.fixture(scope="session")
def session():
    """Shared, because each new one spends tens of milliseconds loading certificates."""
    return AiohttpSession()


@pytest.fixture
async def bot(telegram, session):
    session.api = TelegramAPIServer.from_base(telegram.url)
    yield Bot(telegram.token, session=session)
    # aiogram's own close() sleeps a quarter of a second for the sake of TLS.
    await (await session.create_session()).close()


@pytest.fixture
def user(telegram):
    return telegram.user()
