"""The check that every admin's command and button passes."""

from collections.abc import Awaitable, Callable
from typing import Any

from aiogram import Router
from aiogram.types import TelegramObject

from licensing.roles import needed_by

Handler = Callable[[TelegramObject, dict[str, Any]], Awaitable[Any]]


def guarded(router: Router) -> Router:
    """Run the router's handlers, and those below it, in the sender's role."""
    router.message.middleware(_in_role)
    router.callback_query.middleware(_in_role)
    return router


async def _in_role(handle: Handler, event: TelegramObject, data: dict[str, Any]) -> Any:
    chat = data["chat"].as_staff()
    chat.work.require(needed_by(data["handler"].callback))
    return await handle(event, data | {"chat": chat})
