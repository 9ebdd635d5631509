"""The running desk: its parts, started together and stopped cleanly."""

import asyncio
import logging
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import replace
from datetime import timedelta

from bot import http, scheduler, shop_routes
from bot.chat import webhook
from bot.chat.bot_slot import BotSlot
from bot.ops import backups, health, metrics
from bot.ops.leadership import lead
from bot.sending import smtp
from bot.sending.courier import Carrier, Courier
from bot.sending.events import Events
from bot.sending.mail import Mail
from bot.settings import Settings, reveal
from bot.tasks import together
from db.leader_locks import SWEEP
from handlers import menus
from licensing.desk import Desk
from licensing.licenses import expiry_events
from licensing.staff import admins
from licensing.work import Channels
from web.app import create_app

log = logging.getLogger(__name__)


@asynccontextmanager
async def serving(desk: Desk, settings: Settings) -> AsyncIterator[int]:
    """Serve while the block runs, which is given the HTTP port."""
    await desk.open_channels(Channels(bool(settings.smtp_url), bool(settings.events_url)))
    async with desk.work() as work:
        await expiry_events.announce_ends(work, 0)  # which notes from when on they are news
        for former in await admins.sync_with_settings(work, settings.admin_ids):
            menus.withdraw(work, former)
    async with AsyncExitStack() as stack:
        listener = stack.enter_context(http.listen(settings))
        port = listener.getsockname()[1]
        desk.site = settings.site(port)
        site = http.site_for(desk, settings)
        bot = BotSlot(desk, settings)
        site = site if bot.chat else replace(site, connect_bot=bot.connect)
        routers = [
            health.router(lambda: bot.pulse),
            metrics.router(settings),
            shop_routes.router(desk, settings),
        ]
        if settings.webhook:
            routers.append(webhook.router(desk, lambda: bot.chat.inbox if bot.chat else None))
        app = create_app(
            site,
            routers,
            {webhook.PATH: webhook.MAX_BODY}
            | dict.fromkeys(shop_routes.PATHS, shop_routes.MAX_BODY),
            {webhook.PATH: webhook.is_from_telegram},
        )
        log.info(
            "Serving %s%s", desk.site, "" if bot.chat else ". With no BOT_TOKEN, Telegram is off"
        )
        couriers = [Courier(desk, carrier) for carrier in _carriers(desk, settings)]
        async with together(
            http.serve(app, site, listener),
            lead(desk.database, SWEEP, lambda: _timed_work(desk, settings, couriers)),
            bot.run(),
        ):
            yield port


async def _timed_work(desk: Desk, settings: Settings, couriers: list[Courier]) -> None:
    async with together(
        scheduler.repeat(lambda: scheduler.sweep(desk), timedelta(minutes=1)),
        scheduler.repeat(lambda: backups.make_daily(desk, settings), timedelta(hours=1)),
        *(courier.run() for courier in couriers),
    ):
        await asyncio.Future()


def _carriers(desk: Desk, settings: Settings) -> Iterator[Carrier]:
    if server := reveal(settings.smtp_url):
        yield Mail(desk, smtp.Server.at(server), smtp.sender_in(settings.mail_from or ""))
    if url := reveal(settings.events_url):
        yield Events(desk, url, reveal(settings.events_secret) or "")
