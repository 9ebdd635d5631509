"""Actions on one license, device, customer or payment, reached by a command or a button."""

import secrets
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.filters import CommandObject
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery, Message

from db.queries import search
from db.tables import Block, Customer, Device, License, Outcome, Payment, State
from handlers import dialogs
from handlers.buttons import Page
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Button, Reply, button, column, paragraphs
from licensing.admin import lookup
from licensing.formats import license_key
from licensing.licenses.standing import describe
from licensing.roles import Permission, needed_by, needs
from licensing.sales import refunds
from licensing.work import Work

Target = License | Device | Customer | Payment
Action = Callable[[Chat, Any, str], Awaitable[None]]  # the target, and the words after it
SomeAction = TypeVar("SomeAction", bound=Action)

router = Router(name="verbs")

_CHOICES = 10
_FINDERS: dict[type, Callable[[Work, str], Awaitable[Sequence[Target]]]] = {
    License: lookup.licenses_for,
    Device: lookup.devices_for,
    Customer: lookup.customers_for,
    Payment: lookup.payments_for,
}

# What a command with no arguments offers: the newest rows that have these values.
_APPLIES_TO: dict[str, dict[str, object]] = {
    "resume": {"state": (State.SUSPENDED, State.REVOKED)},
    "unblock": {"block": tuple(Block)},
    "unban": {"banned": True},
    "ban": {"banned": False, "admin": None},
    "refund": {"outcome": Outcome.GRANTED},
}


@dataclass(frozen=True)
class _Verb:
    table: type[Target]
    action: Action


_VERBS: dict[str, _Verb] = {}


class Act(CallbackData, prefix="do"):
    verb: str
    target: str


class Pick(CallbackData, prefix="pick"):
    nonce: str
    index: Page


def verb(
    name: str, table: type[Target], commands: Router | None = None
) -> Callable[[SomeAction], SomeAction]:
    """Make an action available to buttons and, given a router, as `/name TARGET …`."""

    async def by_command(_: Message, command: CommandObject, chat: Chat) -> None:
        await _run_command(chat, name, command.args or "")

    def register(action: SomeAction) -> SomeAction:
        _VERBS[name] = _Verb(table, action)
        if commands:
            commands.message.register(needs(needed_by(action))(by_command), command(name))
        return action

    return register


def act(chat: Chat, name: str, target: Target, label: str | None = None) -> Button:
    return button(
        label or chat.texts.plain(f"button-{name}"), Act(verb=name, target=str(target.id))
    )


def acts(chat: Chat, names: Sequence[str], target: Target) -> list[Button]:
    """The buttons of those actions that the reader's role allows."""
    may = chat.work.actor.may
    return [act(chat, name, target) for name in names if may(needed_by(_VERBS[name].action))]


def choices(
    chat: Chat, name: str, options: Sequence[tuple[str, Target, str]], *, topic: str = "choice"
) -> list[Button]:
    """Buttons for (label, target, words) of which one works, once, even if tapped twice."""
    nonce = secrets.token_hex(4)
    stored = [[str(target.id), words] for _, target, words in options]
    dialogs.ask(chat, topic, nonce=nonce, verb=name, options=stored)
    return [button(option[0], Pick(nonce=nonce, index=n)) for n, option in enumerate(options)]


def label_of(chat: Chat, target: Target) -> str:
    if isinstance(target, License):
        facts = describe(chat.work, target)
        actor = chat.work.actor
        key = f"{target.key[:9]}…" if actor.may(Permission.KEYS) else actor.sees_key(target.key)
        return chat.texts.plain("label-license", **facts, key=key)
    if isinstance(target, Device):
        return f"📱 {target.label} · {chat.work.catalog.product_name(target.product)}"
    if isinstance(target, Payment):
        return chat.texts.plain("payment-line", **refunds.describe(target))
    return f"👤 {target.label}"


@router.callback_query(Act.filter())
@needs(Permission.READ)
async def by_button(_: CallbackQuery, callback_data: Act, chat: Chat) -> None:
    await run(chat, callback_data.verb, callback_data.target, "")


@router.callback_query(Pick.filter())
@needs(Permission.READ)
async def by_choice(_: CallbackQuery, callback_data: Pick, chat: Chat) -> None:
    options = chat.dialog.get("options", [])
    if chat.dialog.get("nonce") != callback_data.nonce or callback_data.index >= len(options):
        raise SkipHandler
    await run(chat, chat.dialog["verb"], *options[callback_data.index])


async def run(chat: Chat, name: str, target_id: str, words: str) -> None:
    found = _VERBS.get(name)
    is_number = target_id.isascii() and target_id.isdigit() and len(target_id) <= 18
    if found is None or (found.table is License) == is_number:
        raise SkipHandler
    chat.work.require(needed_by(found.action))
    target = await chat.work.session.get(found.table, int(target_id) if is_number else target_id)
    if target is None:
        raise SkipHandler
    await found.action(chat, target, words)


async def offer_or_run(chat: Chat, name: str, matches: Sequence[Target], words: str) -> None:
    if len(matches) == 1:
        await run(chat, name, str(matches[0].id), words)
        return
    options = [(label_of(chat, match), match, words) for match in matches[:_CHOICES]]
    keyboard = column(choices(chat, name, options))
    chat.say("which-one", keyboard, count=len(matches), more=len(matches) > _CHOICES)


async def offer_latest(chat: Chat, name: str, usage: str) -> None:
    table = _VERBS[name].table
    having = _APPLIES_TO.get(name, {"state": State.ACTIVE} if table is License else {})
    latest = await search.latest(chat.work.session, table, _CHOICES, **having)
    careful = f"ask-{name}" if name in ("ban", "rekey") else name
    offered = choices(chat, careful, [(label_of(chat, each), each, "") for each in latest])
    text = paragraphs(chat.texts(usage), chat.texts("or-choose") if offered else None)
    chat.send(Reply(text, column(offered)))


async def _run_command(chat: Chat, name: str, arguments: str) -> None:
    typed, words = _split(arguments)
    if not typed:
        await offer_latest(chat, name, f"usage-{name}")
        return
    matches = await _FINDERS[_VERBS[name].table](chat.work, typed[: lookup.MAX_LENGTH])
    if matches:
        await offer_or_run(chat, name, matches, words)
    else:
        not_found = chat.texts("refused-not-found", asked=typed[:80])
        chat.send(Reply(paragraphs(not_found, chat.texts(f"usage-{name}"))))


def _split(arguments: str) -> tuple[str, str]:
    """The target and the rest. A key typed with spaces is still one target."""
    words = arguments.split()
    spaced_key = len(words) >= 4 and license_key.could_be_key(" ".join(words[:4]))
    length = 4 if spaced_key and all(len(word) == 4 for word in words[:4]) else 1
    return " ".join(words[:length]), " ".join(words[length:])
