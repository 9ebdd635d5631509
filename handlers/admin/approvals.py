"""/pending, and the cards on which admins decide."""

from collections.abc import Mapping
from typing import Any

from aiogram import Router
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery, Message

from db.queries import approvals, licenses
from db.tables import ApprovalKind
from handlers import dialogs
from handlers.admin import cards
from handlers.admin.verbs import Act
from handlers.buttons import Id, Page
from handlers.chat import Chat
from handlers.filters import attachment_in, command, words_in
from handlers.replies import Button, Keyboard, Reply, button, column, pager, paragraphs, rows
from licensing.admin import decisions, history
from licensing.admin.decisions import Case, describe_case
from licensing.messages.languages import Texts
from licensing.sales import refunds
from licensing.shops import attaching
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


class AttachSale(CallbackData, prefix="attach"):
    approval_id: Id
    license_id: str


class IgnoreSale(CallbackData, prefix="foreign"):
    approval_id: Id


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
    chat.replace(await card(work, chat.texts, case))
    if made and case.customer is None:
        chat.say("admin-pass-key-on", key=made.key)


@router.callback_query(AttachSale.filter())
async def attach_sale(_: CallbackQuery, callback_data: AttachSale, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, callback_data.approval_id)
    if license := await licenses.by_id(chat.work.session, callback_data.license_id):
        await decisions.attach_sale(chat.work, case=case, license=license, by=chat.customer)
    chat.replace(await card(chat.work, chat.texts, case))


@router.callback_query(IgnoreSale.filter())
async def ignore_sale(_: CallbackQuery, callback_data: IgnoreSale, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, callback_data.approval_id)
    await decisions.ignore_sale(chat.work, case=case, by=chat.customer)
    chat.replace(await card(chat.work, chat.texts, case))


@router.callback_query(WriteBack.filter())
async def ask_for_answer(_: CallbackQuery, callback_data: WriteBack, chat: Chat) -> None:
    dialogs.ask(chat, "answer", approval_id=callback_data.approval_id)
    chat.say("admin-answer-prompt")


async def pass_answer_on(message: Message, chat: Chat, approval_id: int | None = None) -> None:
    case = await decisions.open_case(chat.work, approval_id or chat.dialog["approval_id"])
    decisions.write_back(
        chat.work,
        case=case,
        message=words_in(message),
        attachment=attachment_in(message),
        by=chat.customer,
    )
    is_question = case.approval.matter == ApprovalKind.QUESTION
    close = [close_button(chat.texts, case)] if is_question and not case.approval.decided_at else []
    chat.say("admin-answer-sent", [close], question=is_question)


def close_button(texts: Texts, case: Case) -> Button:
    return button(texts.plain("button-close"), Decide(approval_id=case.approval.id, approve=False))


async def alert(work: Work, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    return await card(work, texts, await decisions.open_case(work, facts["approval_id"]))


async def card(work: Work, texts: Texts, case: Case, said: str | None = None) -> Reply:
    """`said` is the latest message, to show in place of the whole conversation."""
    approval, device, facts = case.approval, case.device, describe_case(work, case)
    lines = [texts("notice-approval", **facts)]
    if case.license:
        lines += [texts("license-summary", **facts), texts("license-key", key=case.license.key)]
        lines += [texts("payment-line", **refunds.describe(each)) for each in case.refunds[:5]]
        lines += [texts("case-refunded")] if case.refunds else []
    if case.owner and approval.matter == ApprovalKind.CLAIM and not approval.decided_at:
        lines.append(texts("case-owner", owner=case.owner.label, gone=case.owner.unreachable))
    if device:
        lines.append(
            texts(
                "case-device",
                hash=device.hash,
                suspicion=history.reason(device.suspicion, texts.language) or None,
            )
        )
    if case.sale and not approval.decided_at:
        lines.append(texts("case-sale", **facts))
    lines += [texts("payment-line", **refunds.describe(each)) for each in case.payments[:12]]
    if case.payments and not approval.decided_at:
        lines.append(texts("case-lost-invoice"))
    if case.seat:
        lines.append(texts("case-seat", device=cards.seat_line(case.seat)))
    if case.customer and approval.matter == ApprovalKind.QUESTION and not approval.decided_at:
        lines += await cards.for_support(work, texts, case.customer)
    is_question = approval.matter == ApprovalKind.QUESTION
    said = said[:2500] if said is not None and is_question else approval.message
    message = texts("case-message", message=said) if said else None
    if approval.decided_at:
        outcome = "case-closed" if is_question else "case-outcome"
        return Reply(paragraphs("\n".join(lines), message, texts(outcome, **facts)))
    keyboard = [*_options(work, texts, case), *await _sale_options(work, texts, case)]
    return Reply(paragraphs("\n".join(lines), message), keyboard)


async def _sale_options(work: Work, texts: Texts, case: Case) -> Keyboard:
    if (sale := case.sale) is None:
        return []
    number = case.approval.id
    options = [
        button(
            texts.plain("button-attach-sale", key=license.key),
            AttachSale(approval_id=number, license_id=license.id),
        )
        for license in (await attaching.choices(work, sale))[:_A_PAGE]
    ]
    if sale.shop_ids and not sale.product:
        options.append(button(texts.plain("button-ignore-sale"), IgnoreSale(approval_id=number)))
    return column(options)


def _options(work: Work, texts: Texts, case: Case) -> Keyboard:
    number = case.approval.id
    write = [button(texts.plain("button-reply"), WriteBack(approval_id=number))]
    if case.approval.matter == ApprovalKind.QUESTION and case.customer:
        about = Act(verb="show-customer", target=str(case.customer.id))
        return [[*write, close_button(texts, case)], [button(f"👤 {case.customer.label}", about)]]
    on_plans = [
        button(
            texts.plain("button-approve-on", plan=name),
            Decide(approval_id=number, approve=True, plan=plan),
        )
        for plan, name in list(decisions.plans_for(work, case).items())[:20]
        if len(f"decide:{number}:1:{plan}") <= 64  # else it is left to the panel
    ]
    is_block = case.approval.matter == ApprovalKind.BLOCK
    plain = [
        button(texts.plain(label, block=is_block), Decide(approval_id=number, approve=approve))
        for label, approve in (("button-approve", True), ("button-decline", False))
        if not (approve and case.needs_plan)
    ]
    layout = column if case.sale or case.payments else rows
    return [*layout(on_plans), plain, write if case.customer else []]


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
