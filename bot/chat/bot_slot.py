"""The desk's bot, which it has from the start, or gets when a token is given in the panel."""

import asyncio
import logging
from contextlib import aclosing

from bot.chat.bot_api import Outage, Telegram, TelegramError, username_behind
from bot.chat.connection import ChatService
from bot.ops.health import Pulse
from bot.ops.leadership import lead
from bot.settings import Settings, reveal, save_token
from db.leader_locks import TELEGRAM
from db.queries import memos
from licensing.desk import Desk
from licensing.errors import SetupError
from licensing.messages import links

_MAX_FILE = 20 * 1024 * 1024  # what Telegram lets a bot download

log = logging.getLogger(__name__)


class BotSlot:
    def __init__(self, desk: Desk, settings: Settings) -> None:
        self._desk, self._settings, self._filled = desk, settings, asyncio.Event()
        self.chat: ChatService | None = None
        if token := reveal(settings.bot_token):
            self._fill(token)

    @property
    def pulse(self) -> Pulse | None:
        return self.chat.pulse if self.chat else None

    async def connect(self, token: str) -> str:
        """Check a token, save it in `.env` and start the bot. Returns its username."""
        try:
            username = await username_behind(token := token.strip(), self._settings)
        except Outage as outage:
            raise SetupError(f"Telegram is out of reach ({outage}); see TELEGRAM_PROXY") from None
        if self.chat:
            raise SetupError("a bot is connected already")
        try:
            save_token(token)
        except OSError as error:
            raise SetupError(f".env cannot be written ({error.strerror}); set BOT_TOKEN") from None
        self._fill(token)
        async with self._desk.work() as work:
            await memos.note(work.session, links.BOT_USERNAME, username)
        return username

    async def run(self) -> None:
        await self._filled.wait()
        assert self.chat
        async with aclosing(self._telegram):
            await lead(self._desk.database, TELEGRAM, self.chat.run)

    def _fill(self, token: str) -> None:
        self._telegram = Telegram(token, self._settings)
        self.chat = ChatService(self._desk, self._settings, self._telegram)
        self._desk.fetch_file = self._fetch_file
        self._filled.set()

    async def _fetch_file(self, file_id: str) -> bytes | None:
        try:
            return await self._telegram.download(file_id, limit=_MAX_FILE)
        except TelegramError as error:
            log.warning("Telegram did not give an attachment: %s", error)
            return None
