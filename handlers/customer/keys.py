"""A license key arrives: as text, as a file's caption, or behind /start."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery

from db.queries import customers, licenses
from db.tables import License
from handlers.admin import cards
from handlers.admin.verbs import act, choices, verb
from handlers.buttons import ClaimLicense, MailLink, UseKey
from handlers.chat import Chat
from handlers.customer import accounts
from handlers.customer.licenses import theirs
from handlers.replies import Reply, button, column
from licensing.activation import devices, file_delivery, requests, seats
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.licenses import redeem
from licensing.licenses.standing import describe, terms_of
from licensing.people import linking, members
from licensing.roles import Permission, needs

router = Router(name="keys")


async def redeem_in(chat: Chat, text: str, *, by_link: bool = False) -> License | None:
    """Redeem the key in this text. Returns None if the text is only words."""
    if (key := await _find(chat, text)) is None:
        return None
    _, license = await members.by_key(chat.work, key)
    if chat.customer.admin and not chat.customer.owns(license):
        # Most likely a customer's, in a forwarded message.
        await _show_to_staff(chat.as_staff(), license, key)
        return license
    return await _redeem(chat, key, by_link=by_link)


async def _show_to_staff(chat: Chat, license: License, key: str) -> None:
    """An id is no secret, so a role that sees no keys redeems only the key that it typed."""
    card = await cards.license_card(chat, license)
    own = [act(chat, "redeem", license)]
    if not chat.work.actor.may(Permission.KEYS):
        own = choices(chat, "redeem", [(own[0]["text"], license, key)])
    chat.send(Reply(card.text, [*card.keyboard, own]))


async def _redeem(chat: Chat, key: str, *, by_link: bool = False) -> License:
    keyed, license = await members.by_key(chat.work, key)
    if keyed.member:
        await members.join_chat(chat.work, keyed.member, chat.customer)
        return await _tell(chat, redeem.Redemption(license, "member"))
    return await _tell(
        chat, await redeem.redeem(chat.work, license=license, customer=chat.customer, ask=by_link)
    )


async def open_receipt(chat: Chat, secret: str, key: str) -> None:
    """Follow a receipt's link: show its license, and offer to link the account that bought it."""
    try:
        account = await linking.awaiting_link(chat.work, secret=secret, customer=chat.customer)
    except Refused:  # the link has run out or been used, and only its key is left
        if not await redeem_in(chat, key, by_link=True):
            raise
        return
    license = await licenses.by_key(chat.work.session, key)
    if license and account.owns(license):
        chat.say("license-summary", **describe(chat.work, license))
    await accounts.offer_link(chat, secret)


@router.callback_query(MailLink.filter())
async def mail_link(_: CallbackQuery, callback_data: MailLink, chat: Chat) -> None:
    await linking.mail_link_to_owner(chat.work, await theirs(chat, callback_data.license_id))
    chat.say("link-mailed")


@verb("redeem", License)
@needs(Permission.READ)
async def redeem_as_admin(chat: Chat, license: License, typed: str) -> None:
    if not typed:
        chat.work.require(Permission.KEYS)
    await _redeem(chat.as_customer(), typed or license.key)


@router.callback_query(UseKey.filter())
async def use_key(_: CallbackQuery, callback_data: UseKey, chat: Chat) -> None:
    work, key = chat.work, await theirs(chat, callback_data.license_id, owned=True)
    if key.merged_into:
        raise SkipHandler
    result = await redeem.choose(work, key=key, customer=chat.customer, extend=callback_data.extend)
    if result.outcome == "extended":
        await _tell(chat, result)
        return
    chat.replace(Reply(chat.texts("key-kept-apart", **describe(work, key))))
    latest = await devices.latest_request(work, chat.customer, key.product)
    if latest and not await requests.has_paid_seat(work, latest, chat.customer):
        await file_delivery.deliver(work, license=key, customer=chat.customer, extended=False)


@router.callback_query(ClaimLicense.filter())
async def claim(_: CallbackQuery, callback_data: ClaimLicense, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id)
    if chat.customer.owns(license) or await seats.member_behind(chat.work, license, chat.customer):
        raise SkipHandler
    await redeem.claim(chat.work, license=license, customer=chat.customer)
    chat.say("appeal-sent")


async def _tell(chat: Chat, result: redeem.Redemption) -> License:
    license, texts = result.license, chat.texts
    facts = describe(chat.work, license)
    offered: dict[str, dict[str, CallbackData]] = {
        "which": {
            "button-key-extend": UseKey(license_id=license.id, extend=True),
            "button-key-apart": UseKey(license_id=license.id, extend=False),
        },
        "shared": {"button-claim": ClaimLicense(license_id=license.id)},
        "by-mail": {"button-mail-link": MailLink(license_id=license.id)},
    }
    owner, outcome = await customers.by_id(chat.work.session, license.owner_id), str(result.outcome)
    if (
        outcome == "shared"
        and owner
        and linking.awaits_chat(chat.work, owner)
        and not chat.customer.account
    ):
        outcome = "by-mail"
    actions = offered.get(outcome, {})
    buttons = [button(texts.plain(label), action) for label, action in actions.items()]
    chat.say(f"key-{outcome}", column(buttons), **facts)
    if result.outcome != "which" and not await file_delivery.deliver(
        chat.work, license=license, customer=chat.customer, extended=result.outcome == "extended"
    ):
        kind = terms_of(license).kind
        chat.say(
            "notice-request-needed" if kind == "devices" else "first-use", **facts, first_use=kind
        )
    return license


async def _find(chat: Chat, text: str) -> str | None:
    """The key in a text. Each lookup is a guess, since an imported key can pass for words."""
    meant, throttle = license_key.is_meant_as_key(text), chat.throttle
    tried, likely = license_key.candidates_in(text), meant or license_key.could_be_key(text)
    if likely and not throttle.allows_words(chat.id):
        tried = tried[:1]
    if not (throttle.allows_key(chat.id) and (likely or throttle.allows_words(chat.id))):
        if meant or any(not key.isalpha() for key in tried):
            raise Refused(Code.RATE_LIMIT_EXCEEDED)
        return None
    for place, key in enumerate(tried):
        if await members.is_key(chat.work, key):
            throttle.count_words(chat.id, tried[:place])  # or a known key would make the rest free
            return key
    if likely:
        throttle.count_wrong_key(chat.id, " ".join(tried))
    else:
        throttle.count_words(chat.id, tried)
    if meant:
        raise Refused(Code.INVALID_LICENSE)
    return None
