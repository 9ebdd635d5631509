"""The way from this chat to the portal, and linking an e-mail account to it or parting the two."""

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from handlers.buttons import LinkAccount, UnlinkAccount
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Button, Reply, button, column, fitted
from licensing.errors import Code, Refused
from licensing.licenses.standing import describe
from licensing.messages import double_taps
from licensing.messages.links import TokenPurpose, spend_ticket, to_portal
from licensing.people import linking

router = Router(name="own-account")


@router.message(command("portal"))
async def open_portal(_: Message, chat: Chat) -> None:
    chat.say("portal-link", link=to_portal(chat.work, chat.customer))


async def offer_link(chat: Chat, secret: str) -> None:
    account = await linking.awaiting_link(chat.work, secret=secret, customer=chat.customer)
    answers = [
        button(chat.texts.plain(label), LinkAccount(secret=secret, sure=sure))
        for label, sure in (("button-link-no", False), ("button-link-yes", True))
    ]
    chat.say("account-link-sure", column(answers), email=account.email)


@router.callback_query(LinkAccount.filter())
async def link(_: CallbackQuery, callback_data: LinkAccount, chat: Chat) -> None:
    work, secret = chat.work, callback_data.secret
    tap = (callback_data.pack(), str(chat.id))
    first = await double_taps.first(work, *tap)
    if not callback_data.sure:
        if first is None:
            await spend_ticket(work, TokenPurpose.LINK_ACCOUNT, secret)
            await double_taps.note(work, *tap)
        chat.replace(Reply(chat.texts("account-not-linked")))
        return
    if first is None or first.customer_id != chat.customer.linked_id:
        await linking.join(work, secret=secret, customer=chat.customer)
        await double_taps.note(work, *tap, customer=chat.customer.account)
    chat.say("account-linked", [unlink_buttons(chat)], email=_address(chat))


@router.callback_query(UnlinkAccount.filter())
async def unlink(_: CallbackQuery, callback_data: UnlinkAccount, chat: Chat) -> None:
    work, texts = chat.work, chat.texts
    if _address(chat) is None:
        raise Refused(Code.NOT_LINKED)
    if callback_data.sure:
        await linking.unlink(work, customer=chat.customer)
        return
    going = await linking.brought(work, chat.customer)
    lines = [
        texts("account-unlink-sure", email=_address(chat), count=len(going)),
        *("• " + texts("license-summary", **describe(work, each)) for each in going),
    ]
    yes = button(texts.plain("button-unlink-yes"), UnlinkAccount(sure=True))
    chat.send(Reply(fitted(lines), [[yes]]))


def unlink_buttons(chat: Chat) -> list[Button]:
    label = chat.texts.plain("button-unlink-address", email=_address(chat))
    return [button(label, UnlinkAccount())] if _address(chat) else []


def _address(chat: Chat) -> str | None:
    return (chat.customer.account or chat.customer).email
