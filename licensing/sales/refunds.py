"""Returning Stars. The intent is recorded first, and days are taken back once Telegram has paid."""

from datetime import timedelta

from db.queries import customers, licenses, payments
from db.tables import Customer, License, Outcome, Payment, State
from licensing.activation import file_delivery
from licensing.errors import Code, Refused
from licensing.licenses import end_dates, renewals, standing, states
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.sales import plan_changes
from licensing.work import Work


async def order(work: Work, *, payment: Payment, reason: str | None = None) -> None:
    """Ordering it again is harmless, and is how a failed refund is retried."""
    if payment.outcome == Outcome.REFUNDED:
        raise Refused(Code.ALREADY_REFUNDED)
    payer = await customers.by_id(work.session, payment.customer_id)
    license = await licenses.by_id(work.session, payment.license_id)
    payment.outcome = Outcome.REFUNDING
    work.record(
        "refund-ordered", license=license, customer=payer, reason=reason, payment=payment.id
    )
    tell(work, payer, Notice.REFUND, {"charge_id": payment.charge_id})


async def settle(work: Work, payment: Payment) -> None:
    """The Stars are back with the payer. This has its effect once."""
    if payment.outcome == Outcome.REFUNDED:
        return
    payment.outcome, payment.refunded_at = Outcome.REFUNDED, work.now
    payer = await customers.by_id(work.session, payment.customer_id)
    license = await licenses.by_id(work.session, payment.license_id)
    work.record("refunded", license=license, customer=payer, payment=payment.id)
    tell(work, payer, Notice.REFUNDED, describe(payment, payer))
    await tell_admins(work, Notice.REFUND_MADE, describe(payment, payer))
    if license is None:
        return
    await renewals.stop_all(work, license)
    if payment.days:
        await _take_days(work, payment, payment.days)
        return
    restored = await plan_changes.give_back(work, payment, license)
    await _cancel(work, license)
    for old in restored:
        await tell_owner(work, old, Notice.EXTENDED)
        await file_delivery.send_all_fresh(work, old)


async def fail(work: Work, payment: Payment, cause: str) -> None:
    """The customer keeps what they bought, and the admins may try again."""
    if payment.outcome != Outcome.REFUNDING:
        return
    payer = await customers.by_id(work.session, payment.customer_id)
    if payment.license_id:
        payment.outcome = Outcome.GRANTED
    work.record("refund-failed", customer=payer, reason=cause, payment=payment.id)
    await tell_admins(work, Notice.REFUND_FAILED, describe(payment, payer) | {"cause": cause})


def describe(payment: Payment, payer: Customer | None = None) -> dict[str, object]:
    return {
        "number": str(payment.id),
        "stars": payment.stars,
        "paid_at": payment.paid_at,
        "outcome": payment.outcome,
        "customer": payer.label if payer else None,
    }


async def _take_days(work: Work, payment: Payment, days: int) -> None:
    """From the license that the payment went to or, after a change of plan, from its successor."""
    if later := await payments.by_id(work.session, payment.carried_to):
        stars = payment.carried_stars * min(days, payment.carried_days) // payment.carried_days
        extra = min(later.extra_days * stars // max(later.credit, 1), later.extra_days)
        later.credit, later.extra_days = max(later.credit - stars, 0), later.extra_days - extra
        if extra:
            await _take_days(work, later, extra)
        return
    license = await licenses.by_id(work.session, payment.license_id)
    if license is None or license.ends_at is None or license.merged_into:
        return  # an admin has since made it a lifetime, or its days were used and gone
    end_dates.extend(work, license, -timedelta(days=days), reason=f"refund of payment {payment.id}")
    for each in await payments.where(work.session, license_id=license.id):
        if each.id >= payment.id and each.ends_at:
            each.ends_at -= timedelta(days=days)
    if license.ends_at <= work.now:
        await _cancel(work, license)  # which puts files already issued on the revocation list
    elif standing.is_good(license, work.now):
        await tell_owner(work, license, Notice.SHORTENED)
        await file_delivery.send_all_fresh(work, license)


async def _cancel(work: Work, license: License) -> None:
    if license.state in (State.ACTIVE, State.SUSPENDED):
        await states.enter(work, license, State.CANCELLED, "refunded")
