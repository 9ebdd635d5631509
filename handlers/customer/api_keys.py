"""A license's API keys, as its owner sees and changes them."""

from aiogram import Router
from aiogram.types import CallbackQuery

from db.queries import credentials
from db.tables import License
from handlers.buttons import ApiKeys, DeleteApiKey, ShowLicense
from handlers.chat import Chat
from handlers.customer.licenses import theirs
from handlers.replies import Reply, button, column, fitted
from licensing.licenses.standing import describe, terms_of
from licensing.sites import api_keys

router = Router(name="api-keys")


@router.callback_query(ApiKeys.filter())
async def show(_: CallbackQuery, callback_data: ApiKeys, chat: Chat) -> None:
    license = await theirs(chat, callback_data.license_id, owned=True)
    if callback_data.create:
        chat.say("api-key-made", key=await api_keys.create(chat.work, license=license))
    chat.replace(await _overview(chat, license))


@router.callback_query(DeleteApiKey.filter())
async def delete(_: CallbackQuery, callback_data: DeleteApiKey, chat: Chat) -> None:
    license, texts = await theirs(chat, callback_data.license_id, owned=True), chat.texts
    if callback_data.sure:
        await api_keys.delete(chat.work, license=license, key_id=callback_data.key_id)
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
            DeleteApiKey(license_id=license.id, key_id=key.id),
        )
        for key in keys
    ]
    if len(keys) < api_keys.allowance(license):
        create = ApiKeys(license_id=license.id, create=True)
        actions.append(button(texts.plain("button-new-api-key"), create))
    actions.append(button(texts.plain("button-back"), ShowLicense(license_id=license.id)))
    return Reply(fitted(lines), column(actions))
