"""/terms and /paysupport, which Telegram requires of a bot that sells."""

from aiogram import Router
from aiogram.types import Message

from db.queries import payments
from handlers.buttons import AskSupport
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Reply, button, fitted, paragraphs
from licensing.sales import refunds

router = Router(name="terms")

_PAYMENTS_SHOWN = 5


@router.message(command("terms"))
async def terms(_: Message, chat: Chat) -> None:
    own = [
        chat.texts("terms-of", product=product.name, url=product.terms_url)
        for product in chat.work.catalog.products.values()
        if product.terms_url
    ]
    own += [
        chat.texts("privacy-of", product=product.name, url=product.privacy_url)
        for product in chat.work.catalog.products.values()
        if product.privacy_url
    ]
    chat.send(Reply(paragraphs(chat.texts("terms"), fitted(own, 2500))))


@router.message(command("paysupport"))
async def pay_support(_: Message, chat: Chat) -> None:
    texts = chat.texts
    theirs = await payments.where(chat.work.session, customer_id=chat.customer.ids)
    lines = [texts("payment-line", **refunds.describe(each)) for each in theirs[:_PAYMENTS_SHOWN]]
    text = paragraphs(texts("paysupport"), "\n".join(lines), support_line(chat))
    chat.send(Reply(text, [[button(texts.plain("button-write-to-team"), AskSupport())]]))


def support_line(chat: Chat) -> str | None:
    contacts = {p.support for p in chat.work.catalog.products.values() if p.support}
    return chat.texts("support", support=", ".join(sorted(contacts)[:5])) if contacts else None
