"""A license key arrives: as text, as a file's caption, or behind /start."""

from db.queries import licenses
from db.tables import License
from handlers.chat import Chat
from licensing.activation import file_delivery
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.licenses import redeem
from licensing.licenses.standing import describe


async def redeem_in(chat: Chat, text: str) -> License | None:
    """Redeem the key in this text. Returns None if the text is only words."""
    license = await _find(chat, text)
    if license is None:
        return None
    result = await redeem.redeem(chat.work, license=license, customer=chat.customer)
    facts = describe(chat.work, result.license)
    chat.say(f"key-{result.outcome}", **facts)
    extended = result.outcome == "extended"
    if not await file_delivery.deliver(
        chat.work, license=result.license, customer=chat.customer, extended=extended
    ):
        chat.say("notice-request-needed", **facts)
    return result.license


async def _find(chat: Chat, text: str) -> License | None:
    meant = license_key.is_meant_as_key(text)
    if not chat.throttle.allows_key(chat.id):
        if meant:
            raise Refused(Code.RATE_LIMIT_EXCEEDED)
        return None
    for key in license_key.keys_in(text):
        if license := await licenses.by_key(chat.work.session, key):
            return license
    # A guess typed so that it passes for words costs a try all the same.
    if meant or license_key.could_be_key(text):
        chat.throttle.count_wrong_key(chat.id)
    if meant:
        raise Refused(Code.INVALID_LICENSE)
    return None
