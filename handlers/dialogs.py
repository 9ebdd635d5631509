"""Questions whose answer is the person's next message or press. They outlive a restart."""

from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from typing import Any

from aiogram.types import Message

from db.tables import Customer
from handlers.chat import Chat
from handlers.filters import is_plain_text

_PATIENCE, _A_MOMENT = timedelta(days=1), timedelta(seconds=20)


def ask(chat: Chat, topic: str, **state: object) -> None:
    chat.customer.dialog = {"topic": topic, "at": chat.work.now.isoformat(), **state}


def close(customer: Customer, now: datetime) -> dict[str, Any]:
    """Return the open question. Whatever comes next ends it, so nobody is ever stuck in one."""
    dialog = customer.dialog
    if not dialog:
        return {}
    customer.dialog = {}
    patience = _A_MOMENT if dialog.get("briefly") else _PATIENCE
    return dialog if now - datetime.fromisoformat(dialog["at"]) < patience else {}


def answers(topic: str) -> Callable[[Message, Chat], Awaitable[bool]]:
    async def is_answer(message: Message, chat: Chat) -> bool:
        return chat.dialog.get("topic") == topic and await is_plain_text(message)

    return is_answer
