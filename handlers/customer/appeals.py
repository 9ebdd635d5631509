"""One button and one message take a refused customer's case to the admins."""

from collections.abc import Mapping

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from db.queries import devices, licenses
from db.tables import ApprovalKind
from handlers import dialogs
from handlers.buttons import Appeal
from handlers.chat import Chat
from handlers.customer import keys, support
from handlers.filters import attachment_in, words_in
from handlers.replies import Button, button
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest
from licensing.messages import approvals
from licensing.messages.languages import Texts

router = Router(name="appeals")


def appeal_button(
    texts: Texts, facts: Mapping[str, object], label: str = "button-appeal"
) -> Button:
    about = {name: facts.get(name) for name in ("device_id", "license_id")}
    return button(texts.plain(label), Appeal.model_validate(about))


@router.callback_query(Appeal.filter())
async def ask_what_happened(_: CallbackQuery, callback_data: Appeal, chat: Chat) -> None:
    dialogs.ask(chat, "appeal", **callback_data.model_dump())
    chat.say("appeal-prompt")


async def is_appeal(message: Message, chat: Chat) -> bool:
    return chat.dialog.get("topic") == "appeal" and await support.is_for_people(message, chat)


@router.message(is_appeal)
async def pass_on(message: Message, chat: Chat) -> None:
    work, customer, text = chat.work, chat.customer, words_in(message)
    if license_key.is_all_of(text) and not customer.banned and await keys.redeem_in(chat, text):
        return
    if not chat.throttle.allows_upload(chat.id):
        raise Refused(Code.RATE_LIMIT_EXCEEDED)
    # The button could name anything, so it counts only for what is this customer's.
    theirs = [] if customer.banned else await licenses.of_customer(work.session, customer.id)
    license = next((each for each in theirs if each.id == chat.dialog["license_id"]), None)
    device_id = None if customer.banned else chat.dialog["device_id"]
    use = await devices.use_by(work.session, customer.id, device_id) if device_id else None
    case = await approvals.ask(
        work,
        ApprovalKind.APPEAL,
        customer=customer,
        license=license,
        device=await devices.by_id(work.session, device_id) if use else None,
        request=DeviceRequest(**use.request) if use else None,
        message=text,
        attachment=attachment_in(message),
    )
    support.expect_album(chat, message, case)
    chat.say("appeal-sent")
