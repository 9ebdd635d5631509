"""The running desk: its parts, started together and stopped cleanly."""

import asyncio
import itertools
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import timedelta

from bot import health, http, scheduler
from bot.inbox import Inbox
from bot.lanes import backoff
from bot.outbox import Outbox
from bot.poller import poll
from bot.reconciliation import reconcile
from bot.settings import Settings
from bot.telegram import WRONG_TOKEN, Outage, Rejected, Telegram, WrongToken
from db import memos
from handlers import menus
from handlers.replies import Call
from handlers.throttle import Throttle
from licensing import admins, links
from licensing.desk import Desk
from licensing.errors import SetupError
from web.app import create_app

_SWEEP, _RECONCILE = timedelta(minutes=1), timedelta(hours=1)

log = logging.getLogger(__name__)


@asynccontextmanager
async def serving(desk: Desk, settings: Settings) -> AsyncIterator[int]:
    """Serve while the block runs, which is given the HTTP port.

    If a part fails, the block is cancelled and that part's error raised.
    """
    token = settings.bot_token.get_secret_value() if settings.bot_token else None
    telegram = Telegram(token, settings) if token else None
    async with desk.work() as work:
        for former in await admins.follow_settings(work, settings.admin_ids):
            menus.withdraw(work, former)
    with http.listen(settings) as listener:
        port = listener.getsockname()[1]
        desk.site, site = settings.site(port), http.site_for(desk, settings)
        app = create_app(site, [health.router], {})
        jobs = [
            http.serve(app, site, listener),
            scheduler.repeat(lambda: scheduler.sweep(desk), _SWEEP),
        ]
        log.info("The API is at %s/docs", desk.site)
        if telegram:
            jobs.append(_run_bot(desk, settings, telegram))
        else:
            log.info("No BOT_TOKEN is set, so Telegram is off")
        try:
            async with asyncio.TaskGroup() as parts:
                running = [parts.create_task(job) for job in jobs]
                yield port
                for part in running:
                    part.cancel()
        except BaseExceptionGroup as group:
            raise _first(group) from None


async def _run_bot(desk: Desk, settings: Settings, telegram: Telegram) -> None:
    try:
        username = await _connect(telegram)
        async with desk.work() as work:
            await memos.note(work.session, links.BOT_USERNAME, username)
            await menus.publish(work)
            invitation = await admins.invitation(work)
        outbox = Outbox(desk, telegram, rate=settings.send_rate)
        inbox = Inbox(desk, telegram, Throttle(enabled=settings.rate_limits))
        log.info("The bot is running: https://t.me/%s", username)
        if invitation:
            log.info("No admin is set. The first to open this link becomes one: %s", invitation)
        async with asyncio.TaskGroup() as parts:
            parts.create_task(poll(telegram, inbox))
            parts.create_task(inbox.run())
            parts.create_task(outbox.run())
            parts.create_task(scheduler.repeat(lambda: reconcile(desk, telegram), _RECONCILE))
    finally:
        await telegram.close()


async def _connect(telegram: Telegram) -> str:
    """Wait until Telegram answers, and return the bot's username."""
    for failures in itertools.count(1):
        try:
            me = await telegram.call(Call("getMe"))
            await telegram.call(Call("deleteWebhook"))  # it would stop polling; the backlog stays
            break
        except (WrongToken, Rejected):
            raise SetupError(WRONG_TOKEN) from None
        except Outage as outage:
            log.warning("Cannot reach Telegram yet: %s", outage)
            await asyncio.sleep(backoff(failures))
    return str(me["username"])


def _first(error: BaseException) -> BaseException:
    return _first(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else error
