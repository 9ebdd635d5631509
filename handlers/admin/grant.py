"""/grant."""

import re

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import Message

from db.tables import Customer, License
from handlers.admin.verbs import choices, verb
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Reply, column, command_button, paragraphs
from licensing.admin import license_changes, lookup, plan_names
from licensing.errors import Code, Refused
from licensing.licenses import grants
from licensing.licenses.standing import describe
from licensing.messages import links
from licensing.people import accounts
from licensing.roles import Permission, needs

router = Router(name="grant")

_PLANS_SHOWN = 20


@router.message(command("grant"))
@needs(Permission.LICENSES)
async def grant(_: Message, command: CommandObject, chat: Chat) -> None:
    typed = command.args or ""
    match plan_names.plan_in(chat.work.catalog, typed):
        case product, plan, "":
            await _make_keys(chat, product, plan, 1)
        case product, plan, count if _is_count(count):
            await _make_keys(chat, product, plan, int(count))
        case product, plan, person if " " not in person and ("@" in person or len(person) > 5):
            await _give(chat, product, plan, person[:254])
        case _:
            await _offer_plans(chat, typed)


@verb("give", Customer)
@needs(Permission.LICENSES)
async def give(chat: Chat, customer: Customer, typed: str) -> None:
    if sold := plan_names.plan_in(chat.work.catalog, typed):
        await give_to(chat, customer, *sold[:2])
        return
    options = [(label, customer, words) for label, words in plan_labels(chat, "")]
    chat.say("admin-give-which", column(choices(chat, "give", options)), customer=customer.label)


def plan_labels(chat: Chat, like: str) -> list[tuple[str, str]]:
    """Each plan's label, and the words that name it in a command."""
    catalog = chat.work.catalog
    return [
        (
            f"{catalog.product_name(product)} · {catalog.plan_name(product, plan)}",
            f"{product} {plan}",
        )
        for product, plan in plan_names.plans_like(catalog, like)[: 3 if like else _PLANS_SHOWN]
    ]


async def _offer_plans(chat: Chat, typed: str) -> None:
    """A misspelt plan costs no retyping of whom it was for."""
    last = typed.rpartition(" ")[2]
    found, plans = await lookup.customers_for(chat.work, last), plan_labels(chat, typed)
    if found:
        offered = choices(chat, "give", [(label, found[0], words) for label, words in plans])
    else:
        count = last if _is_count(last) else ""
        offered = [
            command_button(label, f"grant {words} {count}".strip()) for label, words in plans
        ]
    example = plans[0][1] if plans else "PRODUCT PLAN"
    usage = chat.texts("usage-grant", example=example, most=grants.MAX_ON_A_SHEET)
    unknown = typed.split()[-1 - bool(found or _is_count(last)) :][:1]
    if unknown and plans and plan_names.plan_in(chat.work.catalog, typed) is None:
        known = ", ".join(chat.work.catalog.product(example.split()[0]).plans)
        usage = chat.texts("refused-plan-not-found", asked=unknown[0][:40], known=known)
    chat.send(Reply(paragraphs(usage, chat.texts("or-choose")), column(offered)))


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
    if not (found or accounts.is_email(person)):
        raise Refused(Code.NOT_FOUND, asked=person)
    await give_to(
        chat, found[0] if found else await accounts.create(chat.work, email=person), product, plan
    )


async def give_to(chat: Chat, customer: Customer, product: str, plan: str) -> None:
    license = await license_changes.give(chat.work, product=product, plan=plan, customer=customer)
    say_given(chat, license, customer)


def say_given(chat: Chat, license: License, customer: Customer) -> None:
    chat.say(
        "admin-given", **describe(chat.work, license), key=license.key, customer=customer.label
    )
    if customer.email and not (customer.password or customer.chat):
        link = accounts.password_link(chat.work, customer)
        chat.say("admin-password-link", email=customer.email, link=link)
