"""The bot: connecting to Telegram, then working the inbox and the outbox."""

import asyncio
import logging
from datetime import timedelta

from bot import scheduler
from bot.chat import webhook
from bot.chat.bot_api import WRONG_TOKEN, Outage, Rejected, Telegram, WrongToken
from bot.chat.inbox import Inbox
from bot.chat.lanes import backoff
from bot.chat.outbox import Outbox
from bot.chat.poller import poll
from bot.chat.reconciliation import reconcile
from bot.ops.health import Pulse
from bot.settings import Settings
from bot.tasks import together
from db.queries import memos
from handlers import menus
from handlers.replies import Call
from handlers.throttle import Throttle
from licensing.admin import admins
from licensing.desk import Desk
from licensing.errors import SetupError
from licensing.messages import links

_RECONCILE = timedelta(hours=1)
log = logging.getLogger(__name__)


class ChatService:
    """Any process may fill the inbox from a webhook. Only the one that leads calls `run`."""

    def __init__(self, desk: Desk, settings: Settings, telegram: Telegram) -> None:
        self.inbox = Inbox(desk, telegram, Throttle(enabled=settings.rate_limits))
        self.pulse = Pulse()
        self._outbox = Outbox(desk, telegram, rate=settings.send_rate)
        self._desk, self._telegram, self._polls = desk, telegram, not settings.webhook

    async def run(self) -> None:
        desk, telegram = self._desk, self._telegram
        self.pulse.heard_at = desk.clock()
        try:
            await self._open(await self._connect())
            self.pulse.heard_at = desk.clock() if self._polls else None
            async with together(
                self.inbox.run(),
                self._outbox.run(),
                scheduler.repeat(lambda: reconcile(desk, telegram), _RECONCILE),
                *([poll(telegram, self.inbox, self._note_pulse)] if self._polls else []),
            ):
                await asyncio.Future()
        finally:
            self.pulse.heard_at = None

    def _note_pulse(self) -> None:
        self.pulse.heard_at = self._desk.clock()

    async def _connect(self) -> str:
        """Wait until Telegram answers, and return the bot's username. The backlog is kept."""
        me, failures = None, 0
        while True:
            try:
                me = await self._telegram.call(Call("getMe"))
                way_in = Call("deleteWebhook") if self._polls else webhook.registration(self._desk)
                await self._telegram.call(way_in)
                return str(me["username"])
            except (WrongToken, Rejected) as error:
                cause = (
                    f"Telegram refuses the webhook at PUBLIC_URL: {error}" if me else WRONG_TOKEN
                )
                raise SetupError(cause) from None
            except Outage as outage:
                log.warning("Cannot reach Telegram yet: %s", outage)
                await asyncio.sleep(backoff(failures := failures + 1))

    async def _open(self, username: str) -> None:
        async with self._desk.work() as work:
            await memos.note(work.session, links.BOT_USERNAME, username)
            await menus.publish(work)
            invitation = await admins.invitation(work)
        log.info("The bot is running: https://t.me/%s", username)
        if invitation:
            log.info("No admin is set. The first to open this link becomes one: %s", invitation)
