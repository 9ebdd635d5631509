"""Queuing a question that waits for an admin's approval."""

import re
from collections.abc import Mapping

from db.adding import insert
from db.queries import approvals
from db.tables import Approval, ApprovalKind, Customer, Device, License, Remark, Seat
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.messages.notices import Notice, tell_admins
from licensing.roles import Role
from licensing.work import Actor, Work

Attachment = Mapping[str, str]  # Telegram's id under its kind, such as "photo"; perhaps a "name"

MAX_MESSAGE = 20_000  # characters: Telegram's 4,096, and the addresses behind their links
_PREVIEW = 1000
_ANY_STAFF = Actor("", "desk", role=Role.VIEWER)  # a preview is masked before it is cut
_ENDINGS = {"photo": "jpg", "voice": "ogg", "audio": "mp3", "sticker": "webp", "document": "bin"}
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
    attachment: Attachment | None = None,
    facts: Mapping[str, object] | None = None,
) -> Approval:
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
    )
    said = {"message": message[:MAX_MESSAGE] or None, "attachment": attachment}
    if waiting := await approvals.waiting_like(work.session, approval):
        waiting.request, waiting.seat_id = approval.request, approval.seat_id
        last = [each.text for each in await approvals.remarks(work.session, waiting.id)][-1:]
        if attachment or (message and [message] != last):
            note(work, waiting, message, attachment)
            work.record(f"{matter}-continued", license=license, customer=customer, reason=message)
            await tell_admins(
                work,
                Notice.APPROVAL,
                {"approval_id": waiting.id, **said},
                about=waiting.customer_id,
            )
        return waiting
    anonymous = matter == ApprovalKind.REQUEST and customer is None
    if anonymous and await approvals.count_waiting(work.session) >= _MAX_ANONYMOUS_BACKLOG:
        raise Refused(Code.RATE_LIMIT_EXCEEDED)
    await insert(work.session, approval)
    if message or attachment:
        note(work, approval, message, attachment)
    work.record(
        f"{matter}-queued", license=license, device=device, customer=customer, reason=message
    )
    await tell_admins(
        work,
        Notice.APPROVAL,
        {"approval_id": approval.id, **said},
        about=approval.customer_id,
    )
    return approval


def note(
    work: Work, case: Approval, text: str, attachment: Attachment | None, author: str | None = None
) -> Remark:
    """Add a message to a case's conversation. One with no author is the customer's."""
    remark = Remark(
        approval_id=case.id,
        at=work.now,
        author=author,
        text=text[:MAX_MESSAGE],
        attachment=dict(attachment or {}),
    )
    work.session.add(remark)
    line = " ".join(filter(None, (author and f"› {author}:", "📎" if attachment else "", text)))
    case.message = f"{case.message}\n{_ANY_STAFF.sees_text(line)}".strip()[-_PREVIEW:]
    return remark


def attached_file(attachment: Attachment) -> tuple[str, str]:
    """An attachment's kind, and its id in Telegram."""
    return next((kind, file_id) for kind, file_id in attachment.items() if kind != "name")


def file_name_of(attachment: Attachment) -> str:
    """A name that is safe in a header and on any disk."""
    kind = attached_file(attachment)[0]
    name = re.sub(r"[^\w.-]+", "_", attachment.get("name", "")).strip("._")[-100:]
    return name or f"{kind}.{_ENDINGS.get(kind, 'mp4')}"
