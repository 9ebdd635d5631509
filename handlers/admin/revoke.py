"""/revoke, /suspend, /resume and /rekey."""

from aiogram import Router
from aiogram.dispatcher.event.bases import SkipHandler
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery

from db.queries import licenses
from db.tables import License, State
from handlers.admin.verbs import choices, verb
from handlers.buttons import Id
from handlers.chat import Chat
from handlers.replies import Reply, button
from licensing.admin import license_changes
from licensing.licenses.standing import describe

router = Router(name="revoke")


class Undo(CallbackData, prefix="undo"):
    license_id: str
    event_id: Id


@verb("revoke", License, router)
async def revoke(chat: Chat, license: License, reason: str) -> None:
    await _withdraw(chat, license, State.REVOKED, reason)


@verb("suspend", License, router)
async def suspend(chat: Chat, license: License, reason: str) -> None:
    await _withdraw(chat, license, State.SUSPENDED, reason)


@verb("cancel", License)
async def cancel(chat: Chat, license: License, reason: str) -> None:
    await _withdraw(chat, license, State.CANCELLED, reason)


@verb("resume", License, router)
async def resume(chat: Chat, license: License, reason: str) -> None:
    await license_changes.set_state(chat.work, license=license, state=State.ACTIVE, reason=reason)
    chat.say("admin-restored", **describe(chat.work, license))


@router.callback_query(Undo.filter())
async def undo(_: CallbackQuery, callback_data: Undo, chat: Chat) -> None:
    license = await licenses.by_id(chat.work.session, callback_data.license_id)
    if license is None:
        raise SkipHandler
    await license_changes.undo(chat.work, license=license, event_id=callback_data.event_id)
    chat.replace(Reply(chat.texts("admin-restored", **describe(chat.work, license))))


@verb("rekey", License, router)
async def rekey(chat: Chat, license: License, _: str) -> None:
    await license_changes.replace_key(chat.work, license=license)
    chat.say("admin-rekeyed", **describe(chat.work, license), key=license.key)


@verb("ask-rekey", License)
async def confirm_rekey(chat: Chat, license: License, _: str) -> None:
    """There is no undoing it, and a button is easily pressed by mistake."""
    yes = choices(chat, "rekey", [(chat.texts.plain("button-rekey"), license, "")])
    chat.say("admin-rekey-sure", [yes], key=license.key)


async def _withdraw(chat: Chat, license: License, state: State, reason: str) -> None:
    changed = await license_changes.set_state(
        chat.work, license=license, state=state, reason=reason
    )
    undo = Undo(license_id=license.id, event_id=changed.event.id)
    chat.say(
        "admin-withdrawn",
        [[button(chat.texts.plain("button-undo"), undo)]],
        **describe(chat.work, license),
        key=license.key,
        files_end_at=changed.files_end_at,
    )
