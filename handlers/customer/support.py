"""/support, and whatever a customer writes while they are in a conversation with the admins."""

from contextlib import suppress

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import CallbackQuery, Message

from db.tables import ApprovalKind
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
        dialogs.ask(chat, "unread", message=words_in(message), attachment=attachment_in(message))
    return button(chat.texts.plain("button-support"), AskSupport())


async def is_for_support(message: Message, chat: Chat) -> bool:
    """A request is still answered, and so is a question of the bot's own."""
    topic, reading = chat.dialog.get("topic"), chat.reading
    is_request = reading and not (isinstance(reading, Refused) and reading.code.startswith("FILE_"))
    if is_request or not await can_be_passed_on(message):
        return False
    if topic not in (None, "unread") or chat.customer.admin:
        return topic == "support"
    return await _has_open_case(chat)


async def _has_open_case(chat: Chat) -> bool:
    """Somebody who is banned can still answer about their appeal."""
    if (case := await support.conversation_of(chat.work, chat.customer)) is None:
        return False
    return not chat.customer.banned or (
        case.matter != ApprovalKind.QUESTION and not case.decided_at
    )


@router.message(command("support"))
async def begin(message: Message, command: CommandObject, chat: Chat) -> None:
    await _begin(chat, command.args or "", attachment_in(message))


@router.callback_query(AskSupport.filter())
async def begin_by_button(_: CallbackQuery, chat: Chat) -> None:
    unread = chat.dialog if chat.dialog.get("topic") == "unread" else {}
    await _begin(chat, unread.get("message", ""), unread.get("attachment"))


@router.message(is_for_support)
async def go_on(message: Message, chat: Chat) -> None:
    words = words_in(message)
    if license_key.is_all_of(words) and len(words.split()) in (1, 4) and not chat.customer.banned:
        with suppress(Refused):
            if await keys.redeem_in(chat, words):
                return
    await _pass_on(chat, words, attachment_in(message))


async def _begin(chat: Chat, words: str, attachment: support.Attachment | None) -> None:
    if chat.customer.banned and not await _has_open_case(chat):
        raise Refused(Code.ACCOUNT_DISABLED)
    if words or attachment:
        await _pass_on(chat, words, attachment)
    else:
        dialogs.ask(chat, "support")
        chat.say("support-prompt")


async def _pass_on(chat: Chat, words: str, attachment: support.Attachment | None) -> None:
    if not chat.throttle.allows_question(chat.id):
        chat.say("support-too-often")
        return
    await support.ask(chat.work, customer=chat.customer, message=words, attachment=attachment)
    chat.say("appeal-sent")
