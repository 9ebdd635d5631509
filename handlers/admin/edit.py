"""/edit, and the card's Edit button."""

import re

from aiogram import Router
from aiogram.types import Message

from db.tables import License
from handlers import dialogs
from handlers.admin.verbs import act, run, verb
from handlers.chat import Chat
from handlers.replies import rows
from handlers.sent_files import say_when_sent
from licensing.admin import license_edits
from licensing.errors import Code, Refused
from licensing.licenses.standing import describe
from licensing.roles import Permission, needs

router = Router(name="edit")

_FIELD_AND_VALUE = re.compile(r"([a-z_-]+)[ =]*(.*)", re.IGNORECASE | re.DOTALL)
_OTHER_NAMES = {
    "devices": "seats",
    "allowance": "max_usage",
    "email": "owner",
    "feature": "features",
    "limit": "limits",
}


@verb("edit", License, router)
@needs(Permission.LICENSES)
async def edit(chat: Chat, license: License, words: str) -> None:
    typed = _FIELD_AND_VALUE.fullmatch(words)
    name = typed[1].lower().replace("-", "_") if typed else ""
    field = _OTHER_NAMES.get(name, name)
    if typed is None or field not in license_edits.FIELDS:
        choices = [
            act(chat, f"edit-{each}", license, chat.texts.plain("edit-field", field=each))
            for each in license_edits.FIELDS
        ]
        chat.say("admin-edit-which", rows(choices), **describe(chat.work, license))
    elif not typed[2]:
        dialogs.ask(chat, "edit", license_id=license.id, field=field)
        product = chat.work.catalog.products.get(license.product)
        chat.say(
            "admin-edit-prompt", field=field, plans=", ".join(product.plans if product else ())
        )
    else:
        changes = license_edits.typed({field: typed[2]})
        queued = await license_edits.edit(chat.work, license=license, changes=changes)
        say_when_sent(chat, "admin-edited", license, queued)


@router.message(dialogs.answers("edit"))
@needs(Permission.LICENSES)
async def take_value(message: Message, chat: Chat) -> None:
    try:
        await run(chat, "edit", chat.dialog["license_id"], f"{chat.dialog['field']} {message.text}")
    except Refused as refusal:
        if refusal.code in (Code.INVALID_EDIT, Code.PLAN_NOT_FOUND):
            chat.customer.dialog = chat.dialog  # a typo costs no second press
        raise


def _add_button_for(field: str) -> None:
    @verb(f"edit-{field}", License)
    @needs(Permission.LICENSES)
    async def ask(chat: Chat, license: License, _: str) -> None:
        await edit(chat, license, field)


for _field in license_edits.FIELDS:
    _add_button_for(_field)
