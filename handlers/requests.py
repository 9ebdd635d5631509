"""A file arrives. If it is a request, a license file goes back."""

from aiogram import Router
from aiogram.types import Message

from handlers import keys
from handlers.admin import find
from handlers.chat import Chat
from handlers.filters import has_document, has_photo
from licensing import devices, files, requests, uploads
from licensing.devices import DeviceRequest
from licensing.errors import Code, Refused

router = Router(name="requests")


@router.message(has_document)
async def take_file(message: Message, chat: Chat) -> None:
    if not isinstance(chat.upload, bytes):
        raise Refused(chat.upload or Code.FILE_UNAVAILABLE)
    work = chat.work
    if chat.customer.admin and (license_id := uploads.license_id_in(chat.upload)):
        await find.show_matches(chat, license_id)
        return
    request = uploads.read_upload(chat.upload, work.catalog, work.keyring, work.now)
    await answer(chat, request, caption=message.caption)


async def answer(chat: Chat, request: DeviceRequest, *, caption: str | None = None) -> None:
    work = chat.work
    if caption:
        # Noted first: if the key is mistyped, the right one then needs no second upload.
        await devices.sight(work, request, chat.customer)
        license = await keys.redeem_in(chat, caption)
        if license and license.product == request.product:
            return
    activation = await requests.answer(work, request=request, customer=chat.customer)
    files.send(work, activation, chat.customer)


@router.message(has_photo)
async def take_photo(_: Message) -> None:
    raise Refused(Code.FILE_IS_PICTURE)
