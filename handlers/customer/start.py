"""/start, /help and /language."""

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.types import CallbackQuery, Message

from db.queries import approvals
from handlers import menus
from handlers.buttons import ChooseLanguage
from handlers.chat import Chat
from handlers.customer import accounts, keys, offers, renewals, terms
from handlers.filters import command
from handlers.replies import Keyboard, Reply, button, command_button, paragraphs, rows
from licensing.messages import links
from licensing.messages.languages import LANGUAGES
from licensing.messages.links import TokenPurpose
from licensing.people import linking
from licensing.roles import Role
from licensing.sales import pay_links
from licensing.staff import admins, roster

router = Router(name="start")


@router.message(command("start"))
async def start(_: Message, command: CommandObject, chat: Chat) -> None:
    payload = command.args or ""
    purpose, _separator, rest = payload.partition("_")
    if purpose == TokenPurpose.FIRST_ADMIN:
        await admins.accept_invitation(chat.work, secret=rest, customer=chat.customer)
        chat.say("admin-welcome", await _first_buttons(chat))
    elif purpose == TokenPurpose.INVITATION:
        await roster.accept(chat.work, secret=rest, customer=chat.customer)
    elif purpose == TokenPurpose.LINK_ACCOUNT:
        await accounts.offer_link(chat, rest)
    elif purpose == links.BUY:
        await offers.show_shop(chat, rest)
    elif purpose == pay_links.RENEW:
        await renewals.offer_renewal(chat, rest)
    elif purpose == pay_links.SEATS:
        await renewals.offer_seats(chat, rest)
    elif purpose == linking.RECEIPT:
        await keys.open_receipt(chat, *linking.in_receipt(rest))
    elif not await keys.redeem_in(chat, payload, by_link=True):
        chat.say("welcome", await _first_buttons(chat), products=_product_names(chat))
    menus.publish_for(chat.work, chat.customer)  # it fails until an admin has pressed Start


@router.message(command("help"))
async def show_help(_: Message, chat: Chat) -> None:
    chat.send(Reply(paragraphs(chat.texts("help"), terms.support_line(chat))))
    if chat.customer.staff_role == Role.OWNER:
        chat.say("admin-help")
    elif names := menus.commands_of(chat.customer):
        chat.send(Reply("\n".join(f"/{name}: {chat.texts(f'menu-{name}')}" for name in names)))


@router.message(command("language"))
async def offer_languages(_: Message, chat: Chat) -> None:
    choices = [button(name, ChooseLanguage(language=code)) for code, name in LANGUAGES.items()]
    chat.say("language-which", rows(choices))


@router.callback_query(ChooseLanguage.filter())
async def choose_language(_: CallbackQuery, callback_data: ChooseLanguage, chat: Chat) -> None:
    if callback_data.language in LANGUAGES:
        chat.customer.language, chat.customer.language_chosen = callback_data.language, True
    chat.replace(Reply(chat.texts("language-chosen")))
    menus.publish_for(chat.work, chat.customer)


def _product_names(chat: Chat) -> str:
    return ", ".join([product.name for product in chat.work.catalog.products.values()][:10])


async def _first_buttons(chat: Chat) -> Keyboard:
    sells = any(
        plan.stars for each in chat.work.catalog.products.values() for plan in each.plans.values()
    )
    names = ["licenses", *(["buy"] if sells else []), "support", "language"]
    waiting = 0
    if chat.customer.admin:
        allowed = menus.commands_of(chat.customer)
        first = [name for name in ("pending", "find", "grant", "stats", "panel") if name in allowed]
        names = [*first, "help", *names]
        waiting = await approvals.count_waiting(chat.work.session)
    return rows(
        [
            command_button(chat.texts.plain("start-button", name=name, waiting=waiting), name)
            for name in names
        ]
    )
