"""A license's team, as its owner sees and changes it in chat."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from db.queries import credentials, seats
from db.tables import License, Member
from handlers import dialogs
from handlers.buttons import AddMember, RemoveMember, ShowLicense, ShowMember, ShowTeam
from handlers.chat import Chat
from handlers.customer.licenses import theirs
from handlers.replies import Reply, button, column, fitted, pager, paragraphs
from licensing.errors import Code, Refused
from licensing.licenses import held_seats, leases
from licensing.licenses.standing import describe
from licensing.messages import links
from licensing.people import members

router = Router(name="teams")

_A_PAGE, _SEATS_IN_A_LINE = 10, 3


@router.callback_query(ShowTeam.filter())
async def show_team(_: CallbackQuery, callback_data: ShowTeam, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id, owned=True)
    chat.replace(await _overview(chat, license, callback_data.page))


@router.callback_query(AddMember.filter())
async def ask_for_member(_: CallbackQuery, callback_data: AddMember, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id, owned=True)
    dialogs.ask(chat, "member", license_id=license.id)
    chat.say("member-prompt", by_mail=chat.work.channels.mail)


@router.message(dialogs.answers("member"))
async def add_member(message: Message, chat: Chat) -> None:
    license = await theirs(chat, chat.dialog["license_id"], owned=True)
    words = (message.text or "").split()
    address = next((word for word in words if "@" in word[1:]), None)
    name = " ".join(word for word in words if word != address).strip(" ,;")
    try:
        email = address and address.strip("<>(),;")
        member = await members.add(chat.work, license=license, name=name, email=email)
    except Refused as refusal:
        if refusal.code == Code.INVALID_EMAIL:
            chat.customer.dialog = chat.dialog  # a typo costs no second press
        raise
    chat.send(await _card(chat, license, member))


@router.callback_query(ShowMember.filter())
async def show_member(_: CallbackQuery, callback_data: ShowMember, chat: Chat) -> None:
    license, member = await _own(chat, callback_data.member_id)
    chat.replace(
        await (_card(chat, license, member) if member.key else _overview(chat, license, 0))
    )


@router.callback_query(RemoveMember.filter())
async def remove_member(_: CallbackQuery, callback_data: RemoveMember, chat: Chat) -> None:
    (license, member), texts = await _own(chat, callback_data.member_id), chat.texts
    back = button(texts.plain("button-back"), ShowTeam(license_id=license.id))
    if callback_data.sure:
        await members.remove(chat.work, license=license, member=member)
        withheld = len(await seats.of_member(chat.work.session, member.id))
        chat.replace(Reply(texts("member-removed", name=member.name, withheld=withheld), [[back]]))
    else:
        yes = button(
            texts.plain("button-remove-sure"), RemoveMember(member_id=member.id, sure=True)
        )
        chat.replace(Reply(texts("member-remove-sure", name=member.name), [[yes, back]]))


async def _own(chat: Chat, member_id: int) -> tuple[License, Member]:
    if (member := await credentials.member(chat.work.session, member_id)) is None:
        raise SkipHandler
    return await theirs(chat, member.license_id, owned=True), member


async def _overview(chat: Chat, license: License, page: int) -> Reply:
    texts, team = chat.texts, await members.of(chat.work, license)
    shown = team[page * _A_PAGE :][:_A_PAGE]
    lines = [await _line(chat, license, member) for member in shown]
    text = paragraphs(
        texts("team-of", **describe(chat.work, license), count=len(team)), fitted(lines)
    )
    choices = [button(member.name[:30], ShowMember(member_id=member.id)) for member in shown]
    pages = pager(page, len(team), _A_PAGE, lambda page: ShowTeam(license_id=license.id, page=page))
    add = button(texts.plain("button-add-member"), AddMember(license_id=license.id))
    back = button(texts.plain("button-back"), ShowLicense(license_id=license.id))
    return Reply(text, [*column(choices), pages, [add], [back]])


async def _card(chat: Chat, license: License, member: Member) -> Reply:
    texts, link = chat.texts, await links.to_bot(chat.work, member.key or "")
    key = texts("member-key", name=member.name, key=member.key, link=link)
    remove = button(texts.plain("button-remove-member"), RemoveMember(member_id=member.id))
    back = button(texts.plain("button-back"), ShowTeam(license_id=license.id))
    return Reply(paragraphs(await _line(chat, license, member), key), [[remove, back]])


async def _line(chat: Chat, license: License, member: Member) -> str:
    taken = await seats.of_member(chat.work.session, member.id)
    held = [seat for seat in taken if not leases.has_lapsed(license, seat, chat.work.now)]
    names = [held_seats.label_of(seat, chat.texts.language) for seat in held[:_SEATS_IN_A_LINE]]
    more = ["…"] * (len(held) > _SEATS_IN_A_LINE)
    return chat.texts("member-line", name=member.name, devices="; ".join(names + more) or None)
