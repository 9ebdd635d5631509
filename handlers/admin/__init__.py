"""Everything for admins, behind one check that is made anew for each message and each press."""

from functools import cache

from aiogram import Router
from aiogram.filters import Command
from aiogram.types import TelegramObject

from handlers.admin import (
    accounts,
    approvals,
    blocks,
    catalog,
    domains,
    edit,
    exports,
    extend,
    find,
    grant,
    panel,
    plan_terms,
    refund,
    revoke,
    stats,
    stuck,
    verbs,
)
from handlers.chat import Chat
from handlers.staff import alerts, roster
from handlers.staff.guard import guarded
from licensing.roles import Permission, needed_by


async def is_admin(_: TelegramObject, chat: Chat) -> bool:
    return chat.customer.admin is not None


router = guarded(Router(name="admin"))
router.message.filter(is_admin)
router.callback_query.filter(is_admin)
for topic in (verbs, find, revoke, extend, edit, blocks, grant, refund, accounts, domains):
    router.include_router(topic.router)
for topic in (approvals, stats, exports, catalog, plan_terms, panel, stuck, roster, alerts):
    router.include_router(topic.router)


@cache
def commands() -> dict[str, Permission]:
    """What each command needs."""
    return {
        str(name): needed_by(handler.callback)
        for topic in router.chain_tail
        for handler in topic.message.handlers
        for each in handler.filters or ()
        if isinstance(each.callback, Command)
        for name in each.callback.commands
    }
