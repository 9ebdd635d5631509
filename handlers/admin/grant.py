"""/grant."""

import re

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import Message

from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Reply
from licensing.admin import license_changes, lookup
from licensing.errors import Code, Refused
from licensing.licenses import grants
from licensing.licenses.standing import describe
from licensing.messages import links

router = Router(name="grant")


@router.message(command("grant"))
async def grant(_: Message, command: CommandObject, chat: Chat) -> None:
    products = chat.work.catalog.products
    words = (command.args or "").lower().split()
    if len(products) == 1 and words and words[0] not in products:
        words = [*products, *words]
    match words:
        case [product, plan]:
            await _make_keys(chat, product, plan, 1)
        case [product, plan, count] if _is_count(count):
            await _make_keys(chat, product, plan, int(count))
        case [product, plan, person] if "@" in person or len(person) > 5:
            await _give(chat, product[:40], plan[:40], person[:254])
        case _:
            slug, entry = next(iter(products.items()))
            example = f"{slug} {next(reversed(entry.plans), 'yearly')}"
            chat.say("usage-grant", example=example, most=grants.MAX_ON_A_SHEET)


def _is_count(word: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,5}", word)) and 1 <= int(word) <= grants.MAX_ON_A_SHEET


async def _make_keys(chat: Chat, product: str, plan: str, count: int) -> None:
    work = chat.work
    made = [grants.grant(work, product=product[:40], plan=plan[:40]) for _ in range(count)]
    bot, facts = await links.to_bot(work), describe(work, made[0])
    if count == 1:
        chat.say("admin-granted", **facts, key=made[0].key, link=f"{bot}?start={made[0].key}")
    else:
        file = grants.key_sheet(made, bot, chat.texts.list_separator)
        chat.send(Reply(chat.texts("admin-granted-many", **facts, count=count), file=file))


async def _give(chat: Chat, product: str, plan: str, person: str) -> None:
    found = await lookup.customers_for(chat.work, person)
    if not found:
        raise Refused(Code.NOT_FOUND, asked=person)
    license = await license_changes.give(chat.work, product=product, plan=plan, customer=found[0])
    chat.say(
        "admin-given", **describe(chat.work, license), key=license.key, customer=found[0].label
    )
