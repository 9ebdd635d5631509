"""/find, and the buttons that lead from card to card."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.filters import CommandObject
from aiogram.types import Message

from db.queries import seats
from db.tables import Customer, Device, License
from handlers.admin import cards
from handlers.admin.approvals import OpenCase
from handlers.admin.verbs import Target, choices, offer_latest, run, verb
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Button, button, column
from licensing.admin import license_changes, lookup
from licensing.errors import Code, Refused
from licensing.licenses.held_seats import label_of
from licensing.roles import Permission, needs

router = Router(name="find")

_SHOWN = 12


@router.message(command("find"))
@needs(Permission.READ)
async def find(_: Message, command: CommandObject, chat: Chat) -> None:
    if command.args:
        await show_matches(chat, command.args)
    else:
        await offer_latest(chat, "show-customer", "usage-find")


async def show_matches(chat: Chat, typed: str) -> None:
    found = await lookup.anything(chat.work, typed)
    matches: list[Target] = [*found.customers, *found.licenses, *found.devices]
    if not found.count:
        raise Refused(Code.NOT_FOUND, asked=typed[:80])
    if len(matches) == found.count == 1 and not found.is_cut:
        await run(chat, cards.verb_to_show(matches[0]), str(matches[0].id), "")
        return
    sales = column([_case_button(chat, sale) for sale in found.sales])
    links = [*sales, *cards.links_to(chat, matches[:_SHOWN])][:_SHOWN]
    if found.is_cut or found.count > _SHOWN:
        chat.say("find-cut", links, shown=len(links))
    else:
        chat.say("which-one", links, count=found.count, more=False)


def _case_button(chat: Chat, sale: lookup.WaitingSale) -> Button:
    label = chat.texts.plain("label-waiting-sale", buyer=sale.buyer or sale.charge)
    return button(label, OpenCase(approval_id=sale.approval_id))


@verb("show-license", License)
@needs(Permission.READ)
async def show_license(chat: Chat, license: License, _: str) -> None:
    chat.send(await cards.license_card(chat, license))


@verb("show-device", Device)
@needs(Permission.READ)
async def show_device(chat: Chat, device: Device, _: str) -> None:
    chat.send(await cards.device_card(chat, device))


@verb("show-customer", Customer)
@needs(Permission.READ)
async def show_customer(chat: Chat, customer: Customer, _: str) -> None:
    chat.send(await cards.customer_card(chat, customer))


@verb("ask-free", License)
@needs(Permission.ASSIST)
async def ask_which_seat(chat: Chat, license: License, _: str) -> None:
    taken = (await seats.all_taken(chat.work.session, license.id))[:40]
    options = [(cards.seat_line(seat), license, str(seat.id)) for seat in taken]
    chat.say("admin-free-which", column(choices(chat, "free", options)))


@verb("free", License)
@needs(Permission.ASSIST)
async def free_seat(chat: Chat, license: License, seat_id: str) -> None:
    seat = await seats.by_id(chat.work.session, int(seat_id or 0))
    if seat is None:
        raise SkipHandler
    await license_changes.free_seat(chat.work, license=license, seat=seat)
    chat.say("admin-freed", device=label_of(seat))
