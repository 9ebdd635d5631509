"""Sending what the outbox holds for Telegram: paced, retried, and in order within each chat.

A message is marked sent after Telegram has taken it, so a crash can repeat one but lose none.
"""

import asyncio
import json
import logging
import re
import time
from collections import Counter
from contextlib import aclosing, suppress
from typing import NamedTuple

from bot.chat.bot_api import Flood, Outage, Rejected, Telegram
from bot.chat.lanes import Lanes, backoff
from bot.chat.payment_calls import PAYMENT_CALLS, Effect
from bot.ops import metrics
from bot.ops.logs import scrub
from db.database import Unavailable
from db.queries import customers, memos, outbox
from db.tables import Outgoing
from handlers import menus, notices
from handlers.replies import Call, Reply
from licensing.activation import delivery_reports
from licensing.desk import Desk
from licensing.messages.links import digest_of
from licensing.messages.notices import MAILED, Notice, can_mail, mail
from licensing.work import Work

_LANES = 32
_CHAT_GAP, _GROUP_GAP = 1.0, 3.0  # seconds; Telegram's rough limits
_GONE = ("bot was blocked", "user is deactivated", "can't initiate conversation", "chat not found")
_BAD_BUTTON = re.compile(r"button|reply.markup", re.IGNORECASE)

log = logging.getLogger(__name__)


class _Finished(NamedTuple):
    message: Outgoing
    error: str | None
    effect: Effect | None


class Outbox:
    def __init__(self, desk: Desk, telegram: Telegram, *, rate: float) -> None:
        self._desk = desk
        self._telegram = telegram
        self._rate = rate
        self._lanes = Lanes(_LANES)
        self._next_send = 0.0
        self._failures: Counter[int] = Counter()  # by row
        self._finished: list[_Finished] = []  # nothing more is sent until these are recorded

    async def run(self) -> None:
        self._desk.after_work.append(self._lanes.wake)
        try:
            await self._lanes.keep_filled(self._fill)
        finally:
            self._desk.after_work.remove(self._lanes.wake)
            with suppress(Unavailable):
                await self._record_finished()

    async def _fill(self) -> None:
        await self._record_effects()  # which must not wait out a flood
        await self._wait_for_turn()
        busy = self._lanes.busy()  # before recording, or a chat could finish in between
        await self._record_finished()
        # Take no more than half a second's worth, so that a new reply is soon first in line.
        room = min(self._lanes.free, int(self._rate / 2) + 1 if self._rate else _LANES)
        async with self._desk.database.read() as session:
            messages = await outbox.next_up(session, busy=busy, limit=room)
        for message in messages:
            await self._wait_for_turn()
            self._next_send = time.monotonic() + (1 / self._rate if self._rate else 0)
            self._lanes.start(message.chat_id, self._attempt(message))
        if messages:
            self._lanes.wake()

    async def _wait_for_turn(self) -> None:
        while (delay := self._next_send - time.monotonic()) > 0:  # noqa: ASYNC110
            await asyncio.sleep(delay)

    async def _attempt(self, message: Outgoing) -> float:
        error, effect, about = None, None, {"chat": message.chat_id, "outbox_id": message.id}
        try:
            effect = await self._send(message)
        except Flood as flood:
            log.warning("Telegram has %s", flood, extra=about)
            if flood.is_about_sending:  # it does not say whether the chat or the bot went too fast
                self._next_send = max(self._next_send, time.monotonic() + flood.seconds)
            metrics.MESSAGES.labels("flood").inc()
            return flood.seconds
        except Outage as outage:
            self._failures[message.id] += 1
            log.warning("Will try message %s again: %s", message.id, outage, extra=about)
            metrics.MESSAGES.labels("retried").inc()
            return backoff(self._failures[message.id])
        except Rejected as rejection:
            error = str(rejection)
            log.warning("Chat %s did not get a message: %s", message.chat_id, error, extra=about)
        except Unavailable:
            raise
        except Exception as bug:
            error = scrub(f"{type(bug).__name__}: {bug}")
            log.exception("Could not word message %s", message.id, extra=about)
        del self._failures[message.id]
        metrics.MESSAGES.labels("rejected" if error else "sent").inc()
        self._finished.append(_Finished(message, error, effect))
        if not self._rate or not (message.method or "send").startswith("send"):
            return 0
        return _GROUP_GAP if message.chat_id < 0 else _CHAT_GAP

    async def _send(self, message: Outgoing) -> Effect | None:
        if payment_call := PAYMENT_CALLS.get(message.notice or ""):
            return await payment_call(self._telegram, message)
        if message.method in ("setMyCommands", "deleteMyCommands"):
            return await self._set_menu(Call(message.method, message.data))
        if message.method:
            await self._call(Call(message.method, message.data, message.attachment))
            return None
        async with aclosing(notices.word(self._desk, message)) as replies:
            async for reply in replies:
                for part in reply.parts():
                    await self._send_reply(part, message.chat_id)
        if message.notice == Notice.ROLE:
            return lambda work: menus.follow_role(work, message.chat_id)
        return None

    async def _call(self, call: Call) -> None:
        try:
            await self._telegram.call(call)
        except Rejected as rejection:
            if call.method != "editMessageText":
                raise
            if "not modified" not in str(rejection):  # else a double tap: it already says so
                params = {key: value for key, value in call.params.items() if key != "message_id"}
                await self._telegram.call(Call("sendMessage", params))

    async def _set_menu(self, call: Call) -> Effect | None:
        """Only if it has changed: a few of these earn minutes of 429s."""
        chat = call.params.get("scope", {}).get("chat_id")
        name = f"menu {self._telegram.bot.id} {chat} {call.params.get('language_code')}"
        wanted = digest_of(json.dumps(call.params.get("commands")))
        async with self._desk.database.read() as session:
            if await memos.recall(session, name) == wanted:
                return None
        await self._telegram.call(call)
        return lambda work: memos.note(work.session, name, wanted)

    async def _send_reply(self, reply: Reply, chat_id: int) -> None:
        """A link that Telegram will not take must not cost the customer their file."""
        try:
            await self._telegram.call(reply.sent_to(chat_id))
        except Rejected as rejection:
            if not _BAD_BUTTON.search(str(rejection)):
                raise
            log.warning("Telegram refused a button's link, so it is left out; see open_url")
            await self._telegram.call(reply.without_links().sent_to(chat_id))

    async def _record_finished(self) -> None:
        finished = list(self._finished)
        await self._record_effects()
        await self._record([each for each in finished if not each.effect])

    async def _record_effects(self) -> None:
        """Each in a transaction of its own, so that a fault in one holds up no other message."""
        for each in [each for each in self._finished if each.effect]:
            try:
                await self._record([each])
            except Unavailable:
                raise
            except Exception as bug:
                log.exception("Could not record the answer to message %s", each.message.id)
                await self._record([_Finished(each.message, scrub(repr(bug)), None)])

    async def _record(self, finished: list[_Finished]) -> None:
        if not finished:
            return
        async with self._desk.work() as work:
            sent = [each.message.id for each in finished if not each.error]
            await outbox.finish(work.session, sent, work.now)
            for message, error, effect in finished:
                if effect:
                    await effect(work)
                await _report_delivery(work, message, error and error[:500])
        recorded = {each.message.id for each in finished}
        self._finished = [each for each in self._finished if each.message.id not in recorded]


async def _report_delivery(work: Work, message: Outgoing, error: str | None) -> None:
    if error:
        await outbox.finish(work.session, [message.id], work.now, error)
    if error and any(words in error for words in _GONE):
        await customers.mark_unreachable(work.session, message.chat_id)
    if not (message.notice and (error or delivery_reports.needs_report(message.notice, error))):
        return
    customer = await customers.by_telegram_id(work.session, message.chat_id)
    if customer and error and message.notice in MAILED and can_mail(work, customer):
        notice, file = Notice(message.notice), message.attachment
        mail(work, customer, notice, message.data, file=file, priority=message.priority)
    elif customer and delivery_reports.needs_report(message.notice, error):
        await delivery_reports.report(work, customer, message.notice, message.data, error)
