"""Everything for admins, behind one check that is made anew for each message and each press."""

from aiogram import Router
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


async def is_admin(_: TelegramObject, chat: Chat) -> bool:
    return chat.customer.admin is not None


router = Router(name="admin")
router.message.filter(is_admin)
router.callback_query.filter(is_admin)
for topic in (verbs, find, revoke, extend, edit, blocks, grant, refund, accounts, domains):
    router.include_router(topic.router)
for topic in (approvals, stats, exports, catalog, plan_terms, panel, stuck):
    router.include_router(topic.router)
