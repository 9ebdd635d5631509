"""/reload."""

from aiogram import Router
from aiogram.types import Message

from handlers.chat import Chat
from handlers.filters import command
from licensing.roles import Permission, needs

router = Router(name="catalog")


@router.message(command("reload"))
@needs(Permission.SETUP)
async def reload(_: Message, chat: Chat) -> None:
    """The desk rereads a changed catalog before every turn, this one too. This says how it went."""
    products = chat.work.catalog.products
    chat.work.record("catalog-reloaded", reason=chat.desk.fault)
    if chat.desk.fault:
        chat.say("admin-catalog-kept", fault=chat.desk.fault[:1500])
    else:
        plans = sum(len(product.plans) for product in products.values())
        chat.say("admin-catalog-loaded", products=len(products), plans=plans)
        for warning in chat.work.catalog.warnings[:5]:
            chat.say("admin-catalog-warning", warning=warning)
