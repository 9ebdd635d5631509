"""From a parsed update to its handler."""

from dataclasses import replace
from datetime import UTC, datetime

from aiogram import Bot, Dispatcher
from aiogram.types import Chat as TelegramChat
from aiogram.types import Message, Update, User

from handlers import admin, dialogs, fallback, payments, refusals
from handlers.admin import conversations
from handlers.buttons import Run
from handlers.chat import Chat, Upload, enqueue
from handlers.customer import (
    accounts,
    api_keys,
    appeals,
    bans,
    device_names,
    domains,
    keys,
    licenses,
    moves,
    offers,
    renewals,
    requests,
    start,
    support,
    teams,
    terms,
)
from handlers.replies import Reply, texts_in
from handlers.throttle import Throttle
from licensing.activation import uploads
from licensing.desk import Desk
from licensing.errors import Refused
from licensing.messages.languages import DEFAULT, language_for
from licensing.people import customers
from licensing.people.support import note_refusal
from licensing.work import Actor, Work

UPDATE_KINDS = ["message", "callback_query", "pre_checkout_query", "my_chat_member", "subscription"]

# Dialogs are kept in the database. Files come before commands, which a caption can look like.
dispatcher = Dispatcher(disable_fsm=True)
dispatcher.include_routers(
    conversations.router,
    appeals.router,
    support.router,
    terms.router,
    bans.router,  # what comes before is open to the banned too
    requests.router,
    start.router,
    accounts.router,
    keys.router,
    licenses.router,
    domains.router,
    api_keys.router,
    moves.router,
    device_names.router,
    offers.router,
    renewals.router,
    teams.router,
    admin.router,
    fallback.router,
)


async def handle(
    desk: Desk,
    work: Work,
    bot: Bot,
    update: Update,
    upload: Upload | None,
    throttle: Throttle,
    reading: uploads.Reading | None = None,
) -> None:
    if await payments.take(work, update):
        return
    user = private_sender(update)
    if user is None:
        _point_to_private_chat(work, update.message)
        return
    change = update.my_chat_member
    customer = await customers.meet(
        work,
        telegram_id=user.id,
        name=user.full_name,
        username=user.username,
        language_tag=user.language_code,
        leaving=change is not None and change.new_chat_member.status == "kicked",
    )
    work = replace(work, actor=Actor(customer.label, "chat", customer_id=customer.id))
    dialog = dialogs.close(customer, work.now)
    chat = Chat(user.id, desk, work, customer, throttle, upload, _pressed(update), dialog, reading)
    try:
        await dispatcher.feed_update(bot, _as_typed(update), chat=chat)
    except Refused as refusal:
        note_refusal(work, customer, refusal)
        chat.send(await refusals.explain(chat, refusal, update.message))


def read_ahead(desk: Desk, update: Update, upload: Upload | None) -> uploads.Reading | None:
    """Read the update's request, if it has one, so that `handle` need not."""
    words = update.message.text if update.message else None
    content = words.encode(errors="replace") if words and uploads.is_pasted_file(words) else upload
    if not isinstance(content, bytes):
        return None
    return uploads.reading_of(content, desk.catalog, desk.keyring, desk.clock())


def apologise(work: Work, chat_id: int, language_tag: str | None) -> None:
    """Tell somebody that their update was set aside."""
    texts = texts_in(language_for(language_tag) or DEFAULT)
    enqueue(work, chat_id, Reply(texts("set-aside")).sent_to(chat_id))


def private_sender(update: Update) -> User | None:
    """Who wrote, if they did so in their own chat. In a group, senders can be anonymous."""
    if press := update.callback_query:
        in_group = press.message is not None and press.message.chat.type != "private"
        return None if in_group else press.from_user
    event = update.message or update.my_chat_member
    if event and event.from_user and event.from_user.id == event.chat.id:
        return event.from_user
    return None


def _pressed(update: Update) -> int | None:
    message = update.callback_query.message if update.callback_query else None
    return message.message_id if isinstance(message, Message) and message.text else None


def _as_typed(update: Update) -> Update:
    press = update.callback_query
    if press is None or not (press.data or "").startswith(start := Run(line="").pack()):
        return update
    line, user = (press.data or "").removeprefix(start), press.from_user
    chat = TelegramChat(id=user.id, type="private")
    typed = Message(
        message_id=0, date=datetime.now(UTC), chat=chat, from_user=user, text=f"/{line}"
    )
    return update.model_copy(update={"callback_query": None, "message": typed})


def _point_to_private_chat(work: Work, message: Message | None) -> None:
    if message and message.chat.type != "private" and (message.text or "").startswith("/"):
        tag = message.from_user.language_code if message.from_user else None
        reply = Reply(texts_in(language_for(tag) or DEFAULT)("private-only"))
        enqueue(work, message.chat.id, reply.sent_to(message.chat.id))
