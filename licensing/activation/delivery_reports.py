"""What follows from a notice's arrival, or from its failure. The desk says only what happened."""

from collections.abc import Mapping
from typing import Any

from db.queries import approvals, outbox
from db.tables import Customer, Delivery
from licensing.activation import file_delivery
from licensing.licenses import reminders
from licensing.messages.notices import REMINDERS, Notice, tell_admins
from licensing.work import Work

WATCHED = (
    Notice.FILE,
    Notice.PAID,
    Notice.SOLD,
    Notice.GIFT_BOUGHT,
    Notice.KEY,
    Notice.KEY_REPLACED,
    Notice.REMINDER,
    Notice.ENDED,
    Notice.ANSWERED,
)


def needs_report(notice: str | None, error: str | None) -> bool:
    return notice in (*REMINDERS, Notice.ANSWERED) or (notice in WATCHED and error is not None)


async def report(
    work: Work, customer: Customer, notice: str, facts: Mapping[str, Any], error: str | None
) -> None:
    if notice == Notice.ANSWERED:
        await _note_on_remark(work, facts, error)
    if error is None:
        if notice in REMINDERS:
            await reminders.note_sent(work, facts)
        return
    work.record("undelivered", customer=customer, reason=f"{notice}: {error}")
    if notice == Notice.FILE:
        await file_delivery.note_undelivered(work, customer, facts)
        chats = [customer.telegram_id] if customer.telegram_id else []
        if await outbox.files_waiting(work.session, chats, facts["license_id"]):
            return  # the admins hear once, when the license's last queued file fails
    if notice not in (*REMINDERS, Notice.UNDELIVERED):  # or two dead addresses would never stop
        await _tell_admins(work, customer, notice, error)


async def report_mail(
    work: Work, customer: Customer, notice: str, facts: Mapping[str, Any], error: str | None
) -> None:
    """As `report`, for an e-mail. It is the last resort, so the admins hear of every failure."""
    if error is None and notice not in REMINDERS:
        work.record("mailed", customer=customer, reason=notice)
    await report(work, customer, notice, facts, error)
    if error and notice in REMINDERS:
        await _tell_admins(work, customer, notice, error)


async def _note_on_remark(work: Work, facts: Mapping[str, Any], error: str | None) -> None:
    for remark in await approvals.remarks(work.session, facts.get("approval_id", 0)):
        if remark.token == facts["token"]:
            remark.delivery = Delivery.FAILED if error else Delivery.DELIVERED


async def _tell_admins(work: Work, customer: Customer, notice: str, error: str) -> None:
    about = {"customer": customer.label, "what": notice, "cause": error}
    await tell_admins(work, Notice.UNDELIVERED, about, but=customer, about=customer.id)
