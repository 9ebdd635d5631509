"""/pending, and the cards on which admins decide."""

from collections.abc import Mapping
from typing import Any

from aiogram import Router
from aiogram.filters.callback_data import CallbackData
from aiogram.types import CallbackQuery, Message

from db.queries import approvals, licenses
from db.tables import ApprovalKind, Remark
from handlers import dialogs
from handlers.admin import cards
from handlers.admin.verbs import Act
from handlers.buttons import Id, Page
from handlers.chat import Chat
from handlers.filters import attachment_in, command, words_in
from handlers.replies import (
    Button,
    Keyboard,
    Reply,
    attached,
    button,
    column,
    pager,
    paragraphs,
    rows,
)
from licensing.admin import decisions, history
from licensing.admin.decisions import Case, describe_case
from licensing.messages.languages import Texts
from licensing.roles import Permission, needs
from licensing.sales import refunds
from licensing.shops import attaching
from licensing.work import Work

router = Router(name="approvals")

_A_PAGE = 8
_NEARLY_FULL = 3500  # characters
_ON_A_CARD, _MOST_REMARKS = 2, 30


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


class Close(CallbackData, prefix="close"):
    approval_id: Id
    seen: Id  # the customer's latest remark when the button was made


class ReadAll(CallbackData, prefix="read"):
    approval_id: Id


class WriteBack(CallbackData, prefix="write"):
    approval_id: Id


@router.message(command("pending"))
@needs(Permission.ANSWER)
async def list_pending(_: Message, chat: Chat) -> None:
    chat.send(await _pending(chat, 0))


@router.callback_query(ListPending.filter())
@needs(Permission.ANSWER)
async def turn_page(_: CallbackQuery, callback_data: ListPending, chat: Chat) -> None:
    chat.replace(await _pending(chat, callback_data.page))


@router.callback_query(OpenCase.filter())
@needs(Permission.ANSWER)
async def open_case(_: CallbackQuery, callback_data: OpenCase, chat: Chat) -> None:
    chat.send(await alert(chat.work, chat.texts, callback_data.model_dump()))


@router.callback_query(Decide.filter())
@needs(Permission.ANSWER)
async def decide(_: CallbackQuery, callback_data: Decide, chat: Chat) -> None:
    work = chat.work
    case = await decisions.open_case(work, callback_data.approval_id)
    made = await decisions.decide(
        work, case=case, approve=callback_data.approve, plan=callback_data.plan, by=chat.customer
    )
    chat.replace(await card(work, chat.texts, case))
    if made and case.customer is None:
        chat.say("admin-pass-key-on", key=made.key)


@router.callback_query(Close.filter())
@needs(Permission.ANSWER)
async def close(_: CallbackQuery, callback_data: Close, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, callback_data.approval_id)
    if await decisions.close(chat.work, case=case, seen=callback_data.seen, by=chat.customer):
        chat.replace(await card(chat.work, chat.texts, case))
    else:
        chat.say("admin-case-has-news")
        chat.send(await card(chat.work, chat.texts, case))


@router.callback_query(ReadAll.filter())
@needs(Permission.ANSWER)
async def read_all(_: CallbackQuery, callback_data: ReadAll, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, callback_data.approval_id)
    write = [[reply_button(chat.texts, case.approval.id)]]
    if (left_out := len(case.remarks) - _MOST_REMARKS) > 0:
        chat.say("admin-earlier-remarks", count=left_out)
    for remark in case.remarks[-_MOST_REMARKS:]:
        chat.send(Reply(_quoted(chat.work, chat.texts, remark), write))
        if remark.attachment:
            chat.send(attached(remark.attachment, write))


@router.callback_query(AttachSale.filter())
@needs(Permission.MONEY)
async def attach_sale(_: CallbackQuery, callback_data: AttachSale, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, callback_data.approval_id)
    if license := await licenses.by_id(chat.work.session, callback_data.license_id):
        await decisions.attach_sale(chat.work, case=case, license=license, by=chat.customer)
    chat.replace(await card(chat.work, chat.texts, case))


@router.callback_query(IgnoreSale.filter())
@needs(Permission.MONEY)
async def ignore_sale(_: CallbackQuery, callback_data: IgnoreSale, chat: Chat) -> None:
    case = await decisions.open_case(chat.work, callback_data.approval_id)
    await decisions.ignore_sale(chat.work, case=case, by=chat.customer)
    chat.replace(await card(chat.work, chat.texts, case))


@router.callback_query(WriteBack.filter())
@needs(Permission.ANSWER)
async def ask_for_answer(_: CallbackQuery, callback_data: WriteBack, chat: Chat) -> None:
    dialogs.ask(chat, "answer", approval_id=callback_data.approval_id)
    chat.say("admin-answer-prompt")


async def pass_answer_on(message: Message, chat: Chat, approval_id: int | None = None) -> None:
    case = await decisions.open_case(chat.work, approval_id or chat.dialog["approval_id"])
    is_reachable = decisions.write_back(
        chat.work,
        case=case,
        message=words_in(message),
        attachment=attachment_in(message),
        by=chat.customer,
    )
    if album := message.media_group_id:  # whose other messages follow, each on its own
        dialogs.ask(chat, "answer", approval_id=case.approval.id, album=album)
        if chat.dialog.get("album") == album:
            return
    elif len(message.text or "") > _NEARLY_FULL:  # Telegram's apps send the rest as another message
        dialogs.ask(chat, "answer", approval_id=case.approval.id, briefly=True)
    is_question = case.approval.matter == ApprovalKind.QUESTION
    close = [close_button(chat.texts, case)] if is_question and not case.approval.decided_at else []
    chat.say(
        "admin-answer-sent" if is_reachable else "admin-answer-kept", [close], question=is_question
    )


def close_button(texts: Texts, case: Case) -> Button:
    return button(
        texts.plain("button-close"), Close(approval_id=case.approval.id, seen=case.last_heard)
    )


def reply_button(texts: Texts, approval_id: int) -> Button:
    return button(texts.plain("button-reply"), WriteBack(approval_id=approval_id))


async def alert(work: Work, texts: Texts, facts: Mapping[str, Any]) -> Reply:
    case = await decisions.open_case(work, facts["approval_id"])
    return await card(work, texts, case, facts.get("message"))


async def card(work: Work, texts: Texts, case: Case, said: str | None = None) -> Reply:
    """`said` is the latest message, to show in place of the whole conversation."""
    approval, device, facts = case.approval, case.device, describe_case(work, case)
    actor, lines = work.actor, [texts("notice-approval", **facts)]
    sees_money = actor.may(Permission.FIGURES)
    if case.license:
        lines += [
            texts("license-summary", **facts),
            texts("license-key", key=actor.sees_key(case.license.key)),
        ]
        lines += [
            texts("payment-line", **refunds.describe(each))
            for each in case.refunds[: 5 * sees_money]
        ]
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
        lines.append(texts("case-sale", **facts | ({} if sees_money else {"amount": "•••"})))
    lines += [
        texts("payment-line", **refunds.describe(each)) for each in case.payments[: 12 * sees_money]
    ]
    if case.payments and not approval.decided_at:
        lines.append(texts("case-lost-invoice"))
    if case.seat:
        lines.append(texts("case-seat", device=cards.seat_line(case.seat)))
    if case.customer and approval.matter == ApprovalKind.QUESTION and not approval.decided_at:
        lines += await cards.for_support(work, texts, case.customer)
    about = "\n".join(lines)
    if approval.decided_at:
        outcome = "case-closed" if approval.matter == ApprovalKind.QUESTION else "case-outcome"
        last = actor.sees_text(said or approval.message)
        quoted = texts("case-message", message=last) if last else None
        return Reply(paragraphs(about, quoted, texts(outcome, **facts)))
    shown = [Remark(at=work.now, text=said)] if said is not None else case.remarks[-_ON_A_CARD:]
    keyboard = [*_options(work, texts, case), *await _sale_options(work, texts, case)]
    if len(case.remarks) > len(shown) or any(each.attachment for each in shown):
        keyboard.append([button(texts.plain("button-read-all"), ReadAll(approval_id=approval.id))])
    return Reply(paragraphs(about, *(_quoted(work, texts, each) for each in shown)), keyboard)


def _quoted(work: Work, texts: Texts, remark: Remark) -> str:
    words = work.actor.sees_text(remark.text) or ("📎" if remark.attachment else "")
    author = remark.author and texts("case-answer", author=remark.author, delivery=remark.delivery)
    return "\n".join(filter(None, (author, words and texts("case-message", message=words))))


async def _sale_options(work: Work, texts: Texts, case: Case) -> Keyboard:
    if (sale := case.sale) is None or not work.actor.may(Permission.MONEY):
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
    write = [reply_button(texts, number)]
    if case.approval.matter == ApprovalKind.QUESTION and case.customer:
        about = Act(verb="show-customer", target=str(case.customer.id))
        return [[*write, close_button(texts, case)], [button(f"👤 {case.customer.label}", about)]]
    if not work.actor.may(case.needs):
        return [write if case.customer else []]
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
