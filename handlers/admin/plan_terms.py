"""/apply: giving a plan's present terms to its running licenses."""

from collections.abc import Mapping
from typing import Any

from aiogram import Router
from aiogram.filters import CommandObject
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery, Message

from handlers.admin.grant import plan_labels
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Reply, button, column, command_button
from licensing.admin import plan_names, plan_terms
from licensing.errors import Code, Refused
from licensing.messages.languages import Texts
from licensing.messages.notices import Notice, tell
from licensing.roles import Permission, needs
from licensing.work import Work

router = Router(name="plan-terms")


class Apply(CallbackData, prefix="apply"):
    product: str
    plan: str
    version: str


@router.message(command("apply"))
@needs(Permission.LICENSES)
async def ask_for_preview(_: Message, command: CommandObject, chat: Chat) -> None:
    if sold := plan_names.plan_in(chat.work.catalog, command.args or ""):
        tell(chat.work, chat.customer, Notice.TERMS_PREVIEW, {"product": sold[0], "plan": sold[1]})
        return
    plans = plan_labels(chat, command.args or "")
    chat.say(
        "usage-apply", column([command_button(label, f"apply {words}") for label, words in plans])
    )


@router.callback_query(Apply.filter())
@needs(Permission.LICENSES)
async def apply(_: CallbackQuery, callback_data: Apply, chat: Chat) -> None:
    try:
        finished = await plan_terms.apply(chat.work, **callback_data.model_dump())
    except Refused as refusal:
        if refusal.code != Code.OFFER_CHANGED:
            raise
        named = callback_data.model_dump(exclude={"version"})
        tell(chat.work, chat.customer, Notice.TERMS_PREVIEW, named)
    else:
        chat.replace(Reply(chat.texts("admin-terms-applied", finished=finished)))


async def preview(work: Work, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    product, plan = facts["product"], facts["plan"]
    found = await plan_terms.preview(work, product, plan)
    text = texts(
        "notice-terms-preview",
        product=work.catalog.product_name(product),
        plan=work.catalog.plan_name(product, plan),
        running=found.running,
        changing=found.changing,
        losing=found.losing_seats,
    )
    yes = button(
        texts.plain("button-apply"), Apply(product=product, plan=plan, version=found.version)
    )
    return Reply(text, [[yes]] if found.changing else ())
