"""The way from this chat to the portal, and linking an e-mail account to it or parting the two."""

from aiogram import Router
from aiogram.types import CallbackQuery, Message

from handlers.buttons import LinkAccount, UnlinkAccount
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Button, Reply, button, column, fitted
from licensing.errors import Code, Refused
from licensing.licenses.standing import describe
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
    if not callback_data.sure:
        await spend_ticket(chat.work, TokenPurpose.LINK_ACCOUNT, callback_data.secret)
        chat.replace(Reply(chat.texts("account-not-linked")))
        return
    await linking.join(chat.work, secret=callback_data.secret, customer=chat.customer)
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
