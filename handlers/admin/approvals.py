"""/pending, and the cards on which admins decide."""

from collections.abc import Mapping
from typing import Any

from aiogram import Router
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery, Message

from db.queries import approvals
from db.tables import Matter
from handlers import dialogs
from handlers.buttons import Id, Page
from handlers.chat import Chat
from handlers.filters import command
from handlers.replies import Keyboard, Reply, button, column, pager, paragraphs, rows
from licensing.admin import decisions
from licensing.admin.decisions import Case, describe_case
from licensing.licenses.held_seats import label_of
from licensing.messages.languages import Texts
from licensing.sales import refunds
from licensing.work import Work

router = Router(name="approvals")

_A_PAGE = 8


class ListPending(CallbackData, prefix="pending"):
    page: Page


class OpenCase(CallbackData, prefix="case"):
    approval_id: Id


class Decide(CallbackData, prefix="decide"):
    approval_id: Id
    approve: bool
    plan: str | None = None


class WriteBack(CallbackData, prefix="write"):
    approval_id: Id


@router.message(command("pending"))
async def list_pending(_: Message, chat: Chat) -> None:
    chat.send(await _pending(chat, 0))


@router.callback_query(ListPending.filter())
async def turn_page(_: CallbackQuery, callback_data: ListPending, chat: Chat) -> None:
    chat.replace(await _pending(chat, callback_data.page))


@router.callback_query(OpenCase.filter())
async def open_case(_: CallbackQuery, callback_data: OpenCase, chat: Chat) -> None:
    chat.send(await alert(chat.work, chat.texts, callback_data.model_dump()))


@router.callback_query(Decide.filter())
async def decide(_: CallbackQuery, callback_data: Decide, chat: Chat) -> None:
    work = chat.work
    case = await decisions.open_case(work, callback_data.approval_id)
    made = await decisions.decide(
        work, case=case, approve=callback_data.approve, plan=callback_data.plan, by=chat.customer
    )
    chat.replace(_card(work, chat.texts, case))
    if made and case.customer is None:
        chat.say("admin-pass-key-on", key=made.key)


@router.callback_query(WriteBack.filter())
async def ask_for_answer(_: CallbackQuery, callback_data: WriteBack, chat: Chat) -> None:
    dialogs.ask(chat, "answer", approval_id=callback_data.approval_id)
    chat.say("admin-answer-prompt")


@router.message(dialogs.answers("answer"))
async def pass_answer_on(message: Message, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, chat.dialog["approval_id"])
    decisions.write_back(chat.work, case=case, message=message.text or "")
    chat.say("admin-answer-sent")


async def alert(work: Work, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    return _card(work, texts, await decisions.open_case(work, facts["approval_id"]))


def _card(work: Work, texts: Texts, case: Case) -> Reply:
    approval, device, facts = case.approval, case.device, describe_case(work, case)
    lines = [texts("notice-approval", **facts)]
    if case.license:
        lines += [texts("license-summary", **facts), texts("license-key", key=case.license.key)]
        lines += [texts("payment-line", **refunds.describe(each)) for each in case.refunds[:5]]
        lines += [texts("case-refunded")] if case.refunds else []
    if case.owner and approval.matter == Matter.CLAIM and not approval.decided_at:
        lines.append(texts("case-owner", owner=case.owner.label, gone=case.owner.unreachable))
    if device:
        lines.append(texts("case-device", hash=device.hash, suspicion=device.suspicion))
    if case.seat:
        lines.append(texts("case-seat", device=label_of(case.seat)))
    message = texts("case-message", message=approval.message) if approval.message else None
    if approval.decided_at:
        return Reply(paragraphs("\n".join(lines), message, texts("case-outcome", **facts)))
    return Reply(paragraphs("\n".join(lines), message), _options(work, texts, case))


def _options(work: Work, texts: Texts, case: Case) -> Keyboard:
    number, catalog = case.approval.id, work.catalog
    product = catalog.products.get(case.product or "")
    on_plans = [
        button(
            texts.plain("button-approve-on", plan=catalog.plan_name(case.product or "", plan)),
            Decide(approval_id=number, approve=True, plan=plan),
        )
        for plan in (list(product.plans)[:20] if product and case.takes_plan else ())
    ]
    is_block = case.approval.matter == Matter.BLOCK
    plain = [
        button(texts.plain(label, block=is_block), Decide(approval_id=number, approve=approve))
        for label, approve in (("button-approve", True), ("button-decline", False))
        if not (approve and case.needs_plan)
    ]
    write = [button(texts.plain("button-reply"), WriteBack(approval_id=number))]
    return [*rows(on_plans), plain, write if case.customer else []]


async def _pending(chat: Chat, page: int) -> Reply:
    work = chat.work
    total = await approvals.count_waiting(work.session)
    page = min(page, max(total - 1, 0) // _A_PAGE)
    cases = []
    for approval in await approvals.waiting(work.session, offset=page * _A_PAGE, limit=_A_PAGE):
        facts = describe_case(work, await decisions.open_case(work, approval.id))
        label = chat.texts.plain("label-case", **facts)
        cases.append(button(label, OpenCase(approval_id=approval.id)))
    pages = pager(page, total, _A_PAGE, lambda page: ListPending(page=page))
    return Reply(chat.texts("admin-pending", count=total), [*column(cases), pages])
