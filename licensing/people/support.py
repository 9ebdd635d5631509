"""Conversations between a customer and the admins. Each is an `Approval`, listed in /pending."""

from collections.abc import Mapping
from datetime import timedelta

from db.adding import insert
from db.queries import approvals, customers
from db.tables import Approval, ApprovalKind, Customer
from licensing.errors import Refused
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.work import Work

Attachment = Mapping[str, str]  # Telegram's id of a "photo" or a "document"

MAX_MESSAGE = 3000
_AFTERWORD = timedelta(days=3)  # how long a reply to a closed case still reaches its admin


async def conversation_of(work: Work, customer: Customer) -> Approval | None:
    """The approval that the customer's next message belongs to, if any."""
    cases = await approvals.of_customer(work.session, customer.id, 10)
    for case in sorted(cases, key=lambda each: each.decided_at is not None):
        waits = case.decided_at is None and (
            case.matter == ApprovalKind.QUESTION or case.answered_at
        )
        if waits or (case.answered_at and work.now - case.answered_at < _AFTERWORD):
            return case
    return None


async def ask(
    work: Work, *, customer: Customer, message: str, attachment: Attachment | None = None
) -> None:
    """Pass a customer's words to the admin who last wrote to them, or else to all."""
    earlier = await conversation_of(work, customer)
    is_open = earlier is not None and earlier.decided_at is None
    case = earlier if earlier and is_open else await question_for(work, customer)
    _note(case, "", message, attachment)
    work.record(
        f"{case.matter}-{'continued' if is_open else 'queued'}", customer=customer, reason=message
    )
    facts = {"approval_id": case.id, "message": message[:MAX_MESSAGE], "attachment": attachment}
    admin = (
        await customers.by_telegram_id(work.session, earlier.answered_by or 0) if earlier else None
    )
    if admin and admin.admin and not admin.unreachable:
        tell(work, admin, Notice.QUESTION, facts, about=customer.id)
    else:
        await tell_admins(work, Notice.QUESTION, facts, about=customer.id)


async def question_for(work: Work, customer: Customer) -> Approval:
    """The customer's open question, or a new one."""
    asker = customer.chat or customer
    case = Approval(matter=ApprovalKind.QUESTION, created_at=work.now, customer_id=asker.id)
    if waiting := await approvals.waiting_like(work.session, case):
        return waiting
    await insert(work.session, case)
    return case


def note_answer(
    work: Work, case: Approval, message: str, attachment: Attachment | None, by: Customer | None
) -> None:
    case.answered_at, case.answered_by = work.now, by.telegram_id if by else None
    _note(case, f"› {work.actor.name}:", message, attachment)


def note_refusal(work: Work, customer: Customer, refusal: Refused) -> None:
    facts = {name: value for name, value in refusal.facts.items() if not isinstance(value, dict)}
    customer.last_refusal = {"code": refusal.code, "at": work.now.isoformat(), "facts": facts}


def _note(case: Approval, mark: str, message: str, attachment: Attachment | None) -> None:
    line = " ".join(filter(None, (mark, "📎" if attachment else "", message)))
    case.message = f"{case.message}\n{line}".strip()[-MAX_MESSAGE // 2 :]
