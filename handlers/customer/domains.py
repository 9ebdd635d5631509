"""A license's domains, as its owner sees and changes them."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.types import CallbackQuery, Message

from db.tables import License
from handlers import dialogs
from handlers.buttons import Domains, EditDomain, ShowLicense
from handlers.chat import Chat
from handlers.customer.licenses import theirs
from handlers.replies import Reply, button, column, fitted
from licensing.errors import Code, Refused
from licensing.formats.domain_name import readable
from licensing.licenses.standing import describe, terms_of
from licensing.sites import domains

router = Router(name="domains")

_SHOWN = 40


@router.callback_query(Domains.filter())
async def show(_: CallbackQuery, callback_data: Domains, chat: Chat) -> None:
    chat.replace(await _overview(chat, await theirs(chat, callback_data.license_id, owned=True)))


@router.callback_query(EditDomain.filter())
async def ask_for_domain(_: CallbackQuery, callback_data: EditDomain, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id, owned=True)
    names = {seat.id: seat.name for seat in await domains.licensed(chat.work, license)}
    if callback_data.seat_id and callback_data.seat_id not in names:
        raise SkipHandler
    old = names.get(callback_data.seat_id or 0)
    dialogs.ask(chat, "domain", license_id=license.id, old=old)
    if old:
        await domains.require_change_allowed(chat.work, license)
        chat.send(await _change_prompt(chat, license, old))
    else:
        chat.say("domain-prompt", old=None)


@router.message(dialogs.answers("domain"))
async def take_domain(message: Message, chat: Chat) -> None:
    license = await theirs(chat, chat.dialog["license_id"], owned=True)
    typed, old = message.text or "", chat.dialog["old"]
    try:
        if old:
            await domains.change(chat.work, license=license, old=old, typed=typed)
        else:
            await domains.add(chat.work, license=license, typed=typed)
    except Refused as refusal:
        if refusal.code == Code.INVALID_DOMAIN:
            chat.customer.dialog = chat.dialog  # a typo costs no second press
        elif refusal.code == Code.DOMAIN_NOT_LICENSED:
            refusal.facts["domain"] = readable(old)
        raise
    chat.send(await _overview(chat, license))


async def _change_prompt(chat: Chat, license: License, old: str) -> Reply:
    """Ask for the new domain, and say what the change drops and what it costs."""
    texts, terms = chat.texts, terms_of(license)
    left = await domains.changes_left(chat.work, license)
    lines = [
        texts("domain-change-drops", domain=readable(old), wildcard=old.startswith("*.")),
        texts("domain-change-costs", left=left, most=terms.domain_changes),
    ]
    if terms.domain_cooldown_hours:
        lines.append(texts("domain-change-cooldown", hours=terms.domain_cooldown_hours))
    back = button(texts.plain("button-back"), Domains(license_id=license.id))
    return Reply(fitted([*lines, "", texts("domain-prompt", old=readable(old))]), [[back]])


async def _overview(chat: Chat, license: License) -> Reply:
    work, texts, most = chat.work, chat.texts, terms_of(license).domains
    taken = await domains.licensed(work, license)
    left = await domains.changes_left(work, license)
    lines = [texts("domains-of", **describe(work, license), used=len(taken), most=most, left=left)]
    lines += [
        texts("license-seat", device=readable(seat.name), taken_at=seat.taken_at) for seat in taken
    ]
    actions = [
        button(
            texts.plain("button-change-domain", domain=readable(seat.name)),
            EditDomain(license_id=license.id, seat_id=seat.id),
        )
        for seat in taken[:_SHOWN]
    ]
    if len(taken) < most:
        actions.append(button(texts.plain("button-add-domain"), EditDomain(license_id=license.id)))
    actions.append(button(texts.plain("button-back"), ShowLicense(license_id=license.id)))
    return Reply(fitted(lines), column(actions))
