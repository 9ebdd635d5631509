"""Refunds. A Stars refund is recorded first, and takes days away once Telegram has paid it."""

from db.queries import customers, licenses, payments
from db.tables import Customer, License, Outcome, Payment, Purpose
from licensing.activation import file_delivery
from licensing.errors import Code, Refused
from licensing.formats.license_file import FOREVER
from licensing.licenses import books, purchases, renewals
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import terms_of
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.roles import Permission
from licensing.sales import lost_invoices, money, plan_changes
from licensing.work import Work


async def order(work: Work, *, payment: Payment, reason: str | None = None) -> None:
    """Order Telegram to refund a payment.

    Ordering again is harmless, and retries a failed refund.
    """
    work.require(Permission.MONEY)
    if payment.outcome == Outcome.REFUNDED:
        raise Refused(Code.ALREADY_REFUNDED)
    if payment.shop:
        raise Refused(Code.REFUND_IN_SHOP, shop=payment.shop.title(), charge=payment.charge_id)
    payer = await customers.by_id(work.session, payment.customer_id)
    license = await licenses.by_id(work.session, payment.license_id)
    if payer and payer.erased_as:  # Telegram needs their id
        raise Refused(Code.PAYER_ERASED)
    payment.outcome = Outcome.REFUNDING
    work.record(
        "refund-ordered", license=license, customer=payer, reason=reason, payment=payment.id
    )
    tell(work, payer, Notice.REFUND, {"charge_id": payment.charge_id})


async def settle(work: Work, payment: Payment) -> None:
    """Record a completed refund, and take back what the payment bought. A repeat does nothing."""
    if payment.outcome == Outcome.REFUNDED:
        return
    payer = await customers.by_id(work.session, payment.customer_id)
    license = await licenses.by_id(work.session, payment.license_id)
    if license:  # its ledger must begin from how things stood before the refund
        await purchases.settle(work, await books.open_book(work, license))
    payment.outcome, payment.refunded_at = Outcome.REFUNDED, work.now
    work.record("refunded", license=license, customer=payer, payment=payment.id)
    announce(work, WebhookEvent.REFUNDED, license, payment=payment)
    if license or not payment.shop:  # else it bought nothing of ours
        tell(
            work,
            payer,
            Notice.CARD_REFUNDED if payment.shop else Notice.REFUNDED,
            describe(payment, payer),
        )
    await tell_admins(work, Notice.REFUND_MADE, describe(payment, payer), about=payment.customer_id)
    if license is None:
        await lost_invoices.close_if_refunded(work, payment)
        return
    if not payment.shop and payment.purpose not in (Purpose.SEATS, Purpose.GIFT):
        for renewal in await payments.renewals(work.session, license_id=license.id):
            # The refund of somebody else's payment does not end the owner's subscription.
            is_theirs = payer and (payer.owns(license) or renewal.customer_id == payer.id)
            if is_theirs and not renewal.stopped:
                await renewals.stop(work, renewal, license)
    await take_back(work, payment, license)


async def take_back(work: Work, payment: Payment, license: License) -> None:
    """Take away what a payment bought, and tell the owners."""
    ends = {
        id: each.ends_at for id, each in (await books.open_book(work, license)).licenses.items()
    }
    for each in await plan_changes.give_back(work, payment, license):
        longer = (each.ends_at or FOREVER) > (ends[each.id] or FOREVER)
        if each.ends_at == ends[each.id] and payment.purpose == Purpose.SEATS:
            await tell_owner(work, each, Notice.TERMS_CHANGED, seats=terms_of(each).seats)
        else:
            await tell_owner(work, each, Notice.EXTENDED if longer else Notice.SHORTENED)
        await file_delivery.send_all_fresh(work, each)


async def behind(work: Work, license: License) -> list[Payment]:
    """A license's payments and those of the licenses that it replaced, newest first."""
    replaced = await licenses.merged_into(work.session, license.id)
    found = [await payments.where(work.session, license_id=e.id) for e in (license, *replaced)]
    return sorted((each for some in found for each in some), key=lambda each: -each.id)


async def fail(work: Work, payment: Payment, cause: str) -> None:
    """Record a failed refund. The customer keeps what they bought, and the admins may try again."""
    if payment.outcome != Outcome.REFUNDING:
        return
    payer = await customers.by_id(work.session, payment.customer_id)
    if payment.license_id:
        payment.outcome = Outcome.GRANTED
    work.record("refund-failed", customer=payer, reason=cause, payment=payment.id)
    await tell_admins(
        work,
        Notice.REFUND_FAILED,
        describe(payment, payer) | {"cause": cause},
        about=payment.customer_id,
    )


def describe(payment: Payment, payer: Customer | None = None) -> dict[str, object]:
    return {
        "number": str(payment.id),
        "stars": payment.stars,
        "amount": amount_of(payment),
        "refunded": refunded_of(payment),
        "shop": payment.shop and payment.shop.title(),
        "dispute": payment.dispute,
        "paid_at": payment.paid_at,
        "outcome": payment.outcome,
        "customer": payer.label if payer else None,
    }


def amount_of(payment: Payment) -> str:
    if payment.currency is None:
        return f"{payment.stars} ⭐"
    return money.written(payment.amount, payment.currency)


def refunded_of(payment: Payment) -> str | None:
    """How much of a payment by card has gone back."""
    amount = payment.amount_refunded
    return money.written(amount, payment.currency or "") if amount else None
