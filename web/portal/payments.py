"""The payments that the portal lists."""

from db.queries import licenses, payments
from db.tables import Customer, Outcome, Payment, Purpose
from licensing.licenses.standing import describe, is_good
from licensing.sales import refunds
from licensing.work import Work

_SHOWN = 50


async def rows_for(work: Work, customer: Customer) -> list[dict[str, object]]:
    """What a person has paid, latest first, whoever's license it went to."""
    paid = await payments.where(work.session, customer_id=customer.ids)
    return [await _row(work, payment) for payment in paid[:_SHOWN]]


async def _row(work: Work, payment: Payment) -> dict[str, object]:
    license = await licenses.by_id(work.session, payment.license_id)
    is_gift = payment.purpose == Purpose.GIFT and payment.outcome == Outcome.GRANTED
    unredeemed = license if license and not (license.owner_id or license.used) else None
    return refunds.describe(payment) | {
        "purpose": payment.purpose,
        "license": describe(work, license) if license else None,
        "gift_key": unredeemed.key
        if is_gift and unredeemed and is_good(unredeemed, work.now)
        else None,
    }
