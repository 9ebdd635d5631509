"""/support, and whatever a customer writes while they are in a conversation with the admins."""

from contextlib import suppress
from typing import Any

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from db.queries import approvals
from db.tables import Approval, ApprovalKind
from handlers import dialogs
from handlers.buttons import AskSupport
from handlers.chat import Chat
from handlers.customer import keys
from handlers.filters import attachment_in, can_be_passed_on, command, words_in
from handlers.replies import Button, button
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.people import support

router = Router(name="support")

NOT_UNDERSTOOD = (
    Code.FILE_UNKNOWN,
    Code.FILE_IS_PICTURE,
    Code.FILE_IS_ARCHIVE,
    Code.FILE_TOO_LARGE,
)


def offer_to_pass_on(chat: Chat, message: Message | None) -> Button:
    """A button that sends the message, which the bot did not understand, to the admins."""
    if message and (words_in(message) or attachment_in(message)):
        dialogs.ask(chat, "unread", **_said_in(message), album=message.media_group_id, more=[])
    return button(chat.texts.plain("button-support"), AskSupport())


def expect_album(chat: Chat, message: Message, case: Approval) -> None:
    """Telegram delivers an album as separate messages, whose others must join the same case."""
    if message.media_group_id:
        dialogs.ask(chat, "album", album=message.media_group_id, approval_id=case.id)


async def is_for_people(message: Message, chat: Chat) -> bool:
    """Whether the message could be passed on. A request is answered by the bot instead."""
    return not _is_request(chat) and await can_be_passed_on(message)


def _is_request(chat: Chat) -> bool:
    reading = chat.reading
    is_other_file = isinstance(reading, Refused) and reading.code.startswith("FILE_")
    return reading is not None and not is_other_file


async def is_rest_of_album(message: Message, chat: Chat) -> bool:
    album = message.media_group_id
    return bool(album) and chat.dialog.get("album") == album and await is_for_people(message, chat)


async def is_for_support(message: Message, chat: Chat) -> bool:
    """A question of the bot's own is answered first."""
    has_words = message.caption and not license_key.is_meant_as_key(message.caption)
    if not (has_words or await is_for_people(message, chat)):
        return False
    topic = chat.dialog.get("topic")
    if topic not in (None, "unread", "album") or chat.customer.admin:
        return topic == "support"
    return await _has_open_case(chat)


async def _has_open_case(chat: Chat) -> bool:
    """Somebody who is banned can still answer about their appeal."""
    if (case := await support.conversation_of(chat.work, chat.customer)) is None:
        return False
    return not chat.customer.banned or (
        case.matter != ApprovalKind.QUESTION and not case.decided_at
    )


@router.message(is_rest_of_album)
async def take_rest_of_album(message: Message, chat: Chat) -> None:
    """Its first message has had the bot's answer."""
    dialog, said = chat.dialog, _said_in(message)
    if dialog["topic"] == "unread":
        dialog = dialog | {"more": [*dialog["more"], said]}
    else:
        case = await approvals.by_id(chat.work.session, dialog["approval_id"])
        await support.ask(chat.work, customer=chat.customer, about=case, **said)
    chat.customer.dialog = dialog


@router.message(command("support"))
async def begin(message: Message, chat: Chat) -> None:
    words = "".join(words_in(message).split(maxsplit=1)[1:])
    if case := await _begin(chat, [_said_in(message) | {"message": words}]):
        expect_album(chat, message, case)


@router.callback_query(AskSupport.filter())
async def begin_by_button(_: CallbackQuery, chat: Chat) -> None:
    unread = chat.dialog if chat.dialog.get("topic") == "unread" else {}
    first = {"message": unread.get("message", ""), "attachment": unread.get("attachment")}
    await _begin(chat, [first, *unread.get("more", ())])


@router.message(is_for_support)
async def go_on(message: Message, chat: Chat) -> None:
    words = words_in(message)
    if license_key.is_all_of(words) and len(words.split()) in (1, 4) and not chat.customer.banned:
        with suppress(Refused):
            if not attachment_in(message) and await keys.redeem_in(chat, words):
                return
    if case := await _pass_on(chat, [_said_in(message)]):
        expect_album(chat, message, case)
    if _is_request(chat):  # its caption was for the staff, and the bot still answers the file
        raise SkipHandler


def _said_in(message: Message) -> dict[str, Any]:
    return {"message": words_in(message), "attachment": attachment_in(message)}


async def _begin(chat: Chat, messages: list[dict[str, Any]]) -> Approval | None:
    if chat.customer.banned and not await _has_open_case(chat):
        raise Refused(Code.ACCOUNT_DISABLED)
    if any(messages[0].values()):
        return await _pass_on(chat, messages)
    dialogs.ask(chat, "support")
    chat.say("support-prompt")
    return None


async def _pass_on(chat: Chat, messages: list[dict[str, Any]]) -> Approval | None:
    if not chat.throttle.allows_question(chat.id):
        chat.say("support-too-often")
        return None
    for said in messages:
        case = await support.ask(chat.work, customer=chat.customer, **said)
    chat.say("appeal-sent")
    return case
