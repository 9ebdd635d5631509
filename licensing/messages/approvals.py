"""Queuing a question that waits for an admin's approval."""

from collections.abc import Mapping

from db.adding import insert
from db.queries import approvals
from db.tables import Approval, ApprovalKind, Customer, Device, License, Seat
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.messages.notices import Notice, tell_admins
from licensing.work import Work

MAX_MESSAGE = 1000
_MAX_ANONYMOUS_BACKLOG = 500


async def ask(
    work: Work,
    matter: ApprovalKind,
    *,
    customer: Customer | None = None,
    device: Device | None = None,
    license: License | None = None,
    seat: Seat | None = None,
    request: DeviceRequest | None = None,
    message: str = "",
    facts: Mapping[str, object] | None = None,
) -> None:
    """Queue a question for the admins, and alert them.

    A question that already waits alerts the admins again only if it brings a new message.
    """
    approval = Approval(
        matter=matter,
        created_at=work.now,
        customer_id=customer.id if customer else None,
        device_id=device.id if device else None,
        license_id=license.id if license else None,
        seat_id=seat.id if seat else None,
        member_id=work.member.id if work.member else None,
        request=request.stored() if request else dict(facts or {}),
        message=message[:MAX_MESSAGE],
    )
    if waiting := await approvals.waiting_like(work.session, approval):
        waiting.request, waiting.seat_id = approval.request, approval.seat_id
        if message and message not in waiting.message:
            waiting.message = f"{waiting.message}\n{message}"[-MAX_MESSAGE:]
            work.record(f"{matter}-continued", license=license, customer=customer, reason=message)
            await tell_admins(
                work, Notice.APPROVAL, {"approval_id": waiting.id}, about=waiting.customer_id
            )
        return
    anonymous = matter == ApprovalKind.REQUEST and customer is None
    if anonymous and await approvals.count_waiting(work.session) >= _MAX_ANONYMOUS_BACKLOG:
        raise Refused(Code.RATE_LIMIT_EXCEEDED)
    await insert(work.session, approval)
    work.record(
        f"{matter}-queued", license=license, device=device, customer=customer, reason=message
    )
    await tell_admins(
        work, Notice.APPROVAL, {"approval_id": approval.id}, about=approval.customer_id
    )
