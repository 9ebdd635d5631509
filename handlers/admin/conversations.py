"""An admin writes to a customer: by a reply to their message, its button, or their card."""

from collections.abc import AsyncIterator, Mapping
from contextlib import suppress
from typing import Any

from aiogram import Router
from aiogram.types import Message

from db.queries import customers
from db.tables import Customer
from handlers import dialogs
from handlers.admin import approvals
from handlers.admin.verbs import verb
from handlers.chat import Chat
from handlers.filters import can_be_passed_on
from handlers.replies import Reply, attached
from handlers.staff.guard import guarded
from licensing.desk import Desk
from licensing.messages.languages import Texts
from licensing.people import support
from licensing.roles import Permission, needs
from licensing.work import ITSELF, Actor

# It comes before the customers' routers, which would take an admin's photo or file for a request.
router = guarded(Router(name="conversations"))


async def is_answer(message: Message, chat: Chat) -> bool:
    dialog = chat.dialog if chat.dialog.get("album") in (None, message.media_group_id) else {}
    to_customer = _case_replied_to(message) or dialog.get("topic") in ("answer", "message")
    return bool(chat.customer.admin and to_customer) and await can_be_passed_on(message)


@router.message(is_answer)
@needs(Permission.ANSWER)
async def pass_on(message: Message, chat: Chat) -> None:
    number = _case_replied_to(message) or chat.dialog.get("approval_id")
    if number is None and (
        customer := await customers.by_id(chat.work.session, chat.dialog["customer_id"])
    ):
        number = (await support.question_for(chat.work, customer.chat or customer)).id
    await approvals.pass_answer_on(message, chat, number)


@verb("message", Customer)
@needs(Permission.ANSWER)
async def write_first(chat: Chat, customer: Customer, _: str) -> None:
    dialogs.ask(chat, "message", customer_id=customer.id)
    chat.say("admin-message-prompt", customer=customer.label)


async def question(
    desk: Desk, texts: Texts, facts: Mapping[str, Any], reader: Actor = ITSELF
) -> AsyncIterator[Reply]:
    """A case's card, and whatever was attached to the message that it shows."""
    async with desk.look(reader) as work:
        card = await approvals.alert(work, texts, facts)
    yield card
    if facts.get("attachment"):
        yield attached(facts["attachment"], [[approvals.reply_button(texts, facts["approval_id"])]])


def _case_replied_to(message: Message) -> int | None:
    """A message about a case has its Reply button, which Telegram sends back with a reply."""
    markup = message.reply_to_message.reply_markup if message.reply_to_message else None
    for each in (each for row in (markup.inline_keyboard if markup else ()) for each in row):
        with suppress(ValueError, TypeError):
            return approvals.WriteBack.unpack(each.callback_data or "").approval_id
    return None
