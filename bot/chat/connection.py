"""The bot: connecting to Telegram, then working the inbox and the outbox."""

import asyncio
import itertools
import logging
from datetime import timedelta
from typing import Any

from bot import scheduler
from bot.chat import webhook
from bot.chat.bot_api import WRONG_TOKEN, Flood, Outage, Rejected, Telegram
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
from licensing.desk import Desk
from licensing.messages import links
from licensing.staff import admins

_RECONCILE = timedelta(hours=1)
log = logging.getLogger(__name__)


class ChatService:
    """Any process may fill the inbox from a webhook. Only the one that leads calls `run`."""

    def __init__(self, desk: Desk, settings: Settings, telegram: Telegram) -> None:
        self.inbox = Inbox(desk, telegram, Throttle(enabled=settings.rate_limits))
        self.pulse = Pulse(shut_out=lambda: telegram.shut_out)
        self._outbox = Outbox(desk, telegram, rate=settings.send_rate)
        self._desk, self._telegram, self._polls = desk, telegram, not settings.webhook

    async def run(self) -> None:
        """Whatever Telegram answers, it goes on trying, and the API is served meanwhile."""
        desk, telegram = self._desk, self._telegram
        self.pulse.heard_at = desk.clock()
        try:
            me = await self._insist(Call("getMe"), "token")
            await self._open(me["username"])
            async with together(
                self.inbox.run(),
                self._outbox.run(),
                self._receive(),
                scheduler.repeat(lambda: reconcile(desk, telegram), _RECONCILE),
            ):
                await asyncio.Future()
        finally:
            self.pulse.heard_at = self.pulse.refused = None

    async def _receive(self) -> None:
        """Telegram's backlog is kept either way."""
        way_in = Call("deleteWebhook") if self._polls else webhook.registration(self._desk)
        await self._insist(way_in, "webhook")
        self.pulse.heard_at = self._desk.clock() if self._polls else None
        if self._polls:
            await poll(self._telegram, self.inbox, self._note_pulse)

    def _note_pulse(self) -> None:
        self.pulse.heard_at = self._desk.clock()

    async def _insist(self, call: Call, about: str) -> Any:
        """Make the call until it works. `about` is what /healthz blames while it is refused."""
        for failures in itertools.count(1):
            pause = backoff(failures)
            try:
                result = await self._telegram.call(call)
            except Rejected as rejection:
                self.pulse.refused = about
                cause = f"Telegram refuses the webhook at PUBLIC_URL: {rejection}"
                log.error("%s. Trying again", WRONG_TOKEN if about == "token" else cause)
            except Flood as flood:
                log.warning("Telegram has %s", flood)
                pause = flood.seconds
            except Outage as outage:
                log.warning("Cannot reach Telegram yet: %s", outage)
            else:
                self.pulse.refused = None
                return result
            await asyncio.sleep(pause)
        return None

    async def _open(self, username: str) -> None:
        async with self._desk.work() as work:
            await memos.note(work.session, links.BOT_USERNAME, username)
            await menus.publish(work)
            invitation = await admins.invitation(work)
        log.info("The bot is running: https://t.me/%s", username)
        if invitation:
            log.info("No admin is set. The first to open this link becomes one: %s", invitation)
