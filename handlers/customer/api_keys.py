"""A license's API keys, as its owner sees and changes them."""

import secrets
from datetime import timedelta

from aiogram import Router
from aiogram.types import CallbackQuery

from db.queries import credentials
from db.tables import License
from handlers.buttons import ApiKeys, DeleteApiKey, DropApiKey, MakeApiKey, ShowLicense
from handlers.chat import Chat
from handlers.customer.licenses import theirs
from handlers.replies import Reply, button, column, fitted
from licensing.licenses import idempotency
from licensing.licenses.standing import describe, terms_of
from licensing.sites import api_keys

router = Router(name="api-keys")

_DIGEST_SHOWN = 12  # characters, so that a button fits in 64 bytes
_PRESSES_LAST = timedelta(days=1)


@router.callback_query(ApiKeys.filter())
async def show(_: CallbackQuery, callback_data: ApiKeys, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id, owned=True)
    if callback_data.create:
        chat.say("api-key-made", key=await api_keys.create(chat.work, license=license))
    chat.replace(await _overview(chat, license))


@router.callback_query(MakeApiKey.filter())
async def make(_: CallbackQuery, callback_data: MakeApiKey, chat: Chat) -> None:
    work, license = chat.work, await theirs(chat, callback_data.license_id, owned=True)
    press = (f"api-key-button {license.id}", callback_data.button_id, None)
    if not await idempotency.earlier(work, *press):
        chat.say("api-key-made", key=await api_keys.create(work, license=license))
        idempotency.keep(work, *press, license, _PRESSES_LAST)
    chat.replace(await _overview(chat, license))


@router.callback_query(DeleteApiKey.filter())
async def delete(_: CallbackQuery, callback_data: DeleteApiKey, chat: Chat) -> None:
    """Answer a button of an earlier release with the present keys, to choose from again."""
    license = await theirs(chat, callback_data.license_id, owned=True)
    chat.replace(await _overview(chat, license))
    chat.say("api-key-choose-again")


@router.callback_query(DropApiKey.filter())
async def drop(_: CallbackQuery, callback_data: DropApiKey, chat: Chat) -> None:
    license, texts = await theirs(chat, callback_data.license_id, owned=True), chat.texts
    keys = await credentials.api_keys_of(chat.work.session, license.id)
    key = next((key for key in keys if key.digest[:_DIGEST_SHOWN] == callback_data.digest), None)
    if key is None or callback_data.sure:
        if key:
            await api_keys.delete(chat.work, license=license, key_id=key.id)
        chat.replace(await _overview(chat, license))
        return
    yes = button(texts.plain("button-delete-sure"), callback_data.model_copy(update={"sure": True}))
    no = button(texts.plain("button-back"), ApiKeys(license_id=license.id))
    chat.replace(Reply(texts("api-key-delete-sure"), [[yes, no]]))


async def _overview(chat: Chat, license: License) -> Reply:
    texts, keys = chat.texts, await credentials.api_keys_of(chat.work.session, license.id)
    usage = {"usage": license.usage, "most": terms_of(license).max_usage}
    lines = [texts("api-keys-of", **describe(chat.work, license), **usage)]
    lines += [texts("license-seat", device=f"…{key.hint}", taken_at=key.created_at) for key in keys]
    actions = [
        button(
            texts.plain("button-delete-api-key", hint=key.hint),
            DropApiKey(license_id=license.id, digest=key.digest[:_DIGEST_SHOWN]),
        )
        for key in keys
    ]
    if len(keys) < api_keys.allowance(license):
        create = MakeApiKey(license_id=license.id, button_id=secrets.token_hex(6))
        actions.append(button(texts.plain("button-new-api-key"), create))
    actions.append(button(texts.plain("button-back"), ShowLicense(license_id=license.id)))
    return Reply(fitted(lines), column(actions))
