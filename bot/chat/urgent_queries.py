"""Answering pre-checkouts and button presses on arrival, since Telegram will not wait."""

import asyncio
import logging
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any

from aiogram.types import PreCheckoutQuery

from bot.chat.bot_api import Flood, Outage, Telegram, TelegramError
from db.database import Unavailable
from handlers import payments
from handlers.replies import Call
from licensing.desk import Desk

_CHECKOUT_SECONDS = 10
log = logging.getLogger(__name__)


class FastLane:
    def __init__(self, desk: Desk, telegram: Telegram) -> None:
        self._desk = desk
        self._telegram = telegram
        self._running: set[asyncio.Task[None]] = set()

    def see(self, update: dict[str, Any]) -> None:
        match update:
            case {"pre_checkout_query": query}:
                self._start(self._answer_checkout(query))
            case {"callback_query": {"id": query_id}}:
                self._start(self._stop_spinner(query_id))

    def _start(self, job: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(job)
        self._running.add(task)
        task.add_done_callback(self._running.discard)

    async def _answer_checkout(self, raw: object) -> None:
        """Nothing is stored: left unanswered, the checkout fails and nobody is charged."""
        try:
            async with asyncio.timeout(_CHECKOUT_SECONDS):
                query = PreCheckoutQuery.model_validate(raw)
                try:
                    answer = await payments.answer_checkout(self._desk, query)
                except Unavailable:
                    answer = payments.refuse_checkout(query)
                await self._insist(answer)
        except Exception as error:
            log.warning("A checkout went unanswered: %s", type(error).__name__)

    async def _insist(self, call: Call) -> None:
        while True:
            try:
                await self._telegram.call(call, timeout=3)
                return
            except Outage as outage:
                await asyncio.sleep(outage.seconds if isinstance(outage, Flood) else 0.2)

    async def _stop_spinner(self, query_id: object) -> None:
        """At no cost to the action if Telegram finds it too late."""
        with suppress(TelegramError):
            await self._telegram.call(Call("answerCallbackQuery", {"callback_query_id": query_id}))
