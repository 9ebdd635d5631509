"""A request arrives, as a file or as pasted text, and a license file goes back."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from handlers import dialogs
from handlers.admin import find
from handlers.buttons import ChooseProduct
from handlers.chat import Chat
from handlers.customer import keys
from handlers.filters import has_document, has_photo, is_plain_text
from handlers.replies import button, column
from licensing.activation import devices, file_delivery, requests, uploads
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest

router = Router(name="requests")

_PRODUCTS_SHOWN = 50


async def is_hardware_id(message: Message) -> bool:
    """Or any other file that was pasted as text."""
    return await is_plain_text(message) and uploads.is_pasted_file(message.text or "")


@router.message(has_document)
async def take_file(message: Message, chat: Chat) -> None:
    if not isinstance(chat.upload, bytes):
        raise Refused(chat.upload or Code.FILE_UNAVAILABLE)
    await _read(chat, chat.upload, message.caption)


@router.message(is_hardware_id)
async def take_pasted(message: Message, chat: Chat) -> None:
    if not chat.throttle.allows_upload(chat.id):
        raise Refused(Code.RATE_LIMIT_EXCEEDED)
    text = message.text or ""
    await _read(chat, text.encode(errors="replace"), license_key.whole_key_in(text))


@router.callback_query(ChooseProduct.filter())
async def take_product(_: CallbackQuery, callback_data: ChooseProduct, chat: Chat) -> None:
    if chat.dialog.get("topic") != "product":
        raise SkipHandler
    chat.work.catalog.product(callback_data.product)
    request = DeviceRequest(**chat.dialog["request"] | {"product": callback_data.product})
    await _answer(chat, request, chat.dialog["caption"])


@router.message(has_photo)
async def take_photo(_: Message) -> None:
    raise Refused(Code.FILE_IS_PICTURE)


async def _read(chat: Chat, content: bytes, caption: str | None) -> None:
    work = chat.work
    if chat.customer.admin and (license_id := uploads.license_id_in(content)):
        await find.show_matches(chat.as_staff(), license_id)
        return
    try:
        request = await (
            uploads.accept(work, chat.reading) if chat.reading else uploads.receive(work, content)
        )
    except Refused as refusal:
        if refusal.code != Code.PRODUCT_NEEDED:
            raise
        dialogs.ask(chat, "product", request=refusal.facts["request"], caption=caption)
        products = list(work.catalog.products.items())[:_PRODUCTS_SHOWN]
        choices = [button(each.name, ChooseProduct(product=slug)) for slug, each in products]
        chat.say("refused-product-needed", column(choices))
    else:
        await _answer(chat, request, caption)


async def _answer(chat: Chat, request: DeviceRequest, caption: str | None) -> None:
    work = chat.work
    if caption:
        # Noted first: if the key is mistyped, the right one then needs no second upload.
        await devices.sight(work, request, chat.customer)
        license = await keys.redeem_in(chat, caption)
        if license and license.product == request.product:
            return
    activation = await requests.answer(work, request=request, customer=chat.customer)
    await file_delivery.send(work, activation, chat.customer)
