"""Conversations between a customer and the admins. Each is an `Approval`, listed in /pending."""

from datetime import timedelta

from db.adding import insert
from db.queries import approvals, customers
from db.tables import Approval, ApprovalKind, Customer, Remark
from licensing.errors import Refused
from licensing.messages.approvals import MAX_MESSAGE, Attachment, note
from licensing.messages.notices import Notice, tell_admin, tell_admins
from licensing.roles import Permission, allows
from licensing.work import Work

__all__ = ["MAX_MESSAGE", "Attachment"]

_AFTERWORD = timedelta(days=3)  # how long a reply to a closed case still reaches its admin
_CASES = 10


async def conversation_of(work: Work, customer: Customer) -> Approval | None:
    """The approval that the customer's next message belongs to, if any."""
    for case in sorted(await _cases_of(work, customer), key=lambda each: bool(each.decided_at)):
        waits = case.decided_at is None and (
            case.matter in (ApprovalKind.QUESTION, ApprovalKind.APPEAL) or case.answered_at
        )
        if waits or (case.answered_at and work.now - case.answered_at < _AFTERWORD):
            return case
    return None


async def remarks_of(work: Work, customer: Customer) -> list[Remark]:
    """What was said in the customer's latest cases, oldest first."""
    cases = await _cases_of(work, customer)
    said = [each for case in cases for each in await approvals.remarks(work.session, case.id)]
    return sorted(said, key=lambda each: each.id)


async def ask(
    work: Work,
    *,
    customer: Customer,
    message: str,
    attachment: Attachment | None = None,
    about: Approval | None = None,
) -> Approval:
    """Pass a customer's words to the admin who last wrote to them, or else to all who answer."""
    earlier = about or await conversation_of(work, customer)
    is_open = earlier is not None and earlier.decided_at is None
    case = earlier if earlier and is_open else await question_for(work, customer)
    remark = note(work, case, message, attachment)
    work.record(
        f"{case.matter}-{'continued' if is_open else 'queued'}", customer=customer, reason=message
    )
    facts = {"approval_id": case.id, "message": remark.text, "attachment": attachment}
    admin = (
        await customers.by_telegram_id(work.session, earlier.answered_by or 0) if earlier else None
    )
    if admin and allows(admin.staff_role, Permission.ANSWER) and not admin.unreachable:
        tell_admin(work, admin, Notice.QUESTION, facts, about=customer.id)
    else:
        await tell_admins(work, Notice.QUESTION, facts, about=customer.id)
    return case


async def question_for(work: Work, customer: Customer) -> Approval:
    """This record's open question, or a new one."""
    case = Approval(matter=ApprovalKind.QUESTION, created_at=work.now, customer_id=customer.id)
    if waiting := await approvals.waiting_like(work.session, case):
        return waiting
    await insert(work.session, case)
    return case


def note_answer(
    work: Work, case: Approval, message: str, attachment: Attachment | None, by: Customer | None
) -> Remark:
    case.answered_at, case.answered_by = work.now, by.telegram_id if by else None
    return note(work, case, message, attachment, work.actor.name)


def note_refusal(work: Work, customer: Customer, refusal: Refused) -> None:
    facts = {name: value for name, value in refusal.facts.items() if not isinstance(value, dict)}
    customer.last_refusal = {"code": refusal.code, "at": work.now.isoformat(), "facts": facts}


async def _cases_of(work: Work, customer: Customer) -> list[Approval]:
    """Those of both of a person's records, latest first."""
    found = [await approvals.of_customer(work.session, id, _CASES) for id in customer.ids]
    return sorted((case for cases in found for case in cases), key=lambda each: -each.id)
