"""Money that goes back by card: refunds, and disputes, which can still be won."""

from collections.abc import Sequence

from db.queries import customers, ledger, licenses, payments
from db.queries import shops as stored
from db.tables import Dispute, EntryKind, Hold, License, NoteKind, Payment, Sale, ShopNote
from licensing.activation import file_delivery
from licensing.licenses import books, purchases, states
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice, tell_admins
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.sales import refunds
from licensing.shops import subscriptions
from licensing.work import Work

_REASON = "card dispute"
_WORST_FIRST = (Dispute.LOST, Dispute.OPEN, Dispute.WON)


def is_refunded(sale: Sale, notes: Sequence[ShopNote]) -> bool:
    """In full. A part is taken as a discount, and changes no license."""
    whole = any(note.data["full"] for note in notes if note.kind == NoteKind.REFUND)
    return whole or 0 < sale.amount <= _refunded(notes)


async def apply_reversals(
    work: Work, sale: Sale, payment: Payment, notes: Sequence[ShopNote]
) -> None:
    first = (await stored.sales(work.session, shop=sale.shop, charge=sale.charge))[0]
    in_full = is_refunded(first, notes)  # whose amount is that of all the lines
    amount = payment.amount if in_full else min(_refunded(notes), payment.amount)
    license = await licenses.by_id(work.session, payment.license_id)
    more, payment.amount_refunded = amount > payment.amount_refunded, amount
    if in_full and not payment.refunded_at:
        await refunds.settle(work, payment)
        if license:
            await subscriptions.apply_plan_change(work, sale, license)
    elif more:
        work.record("partly-refunded", license=license, reason=refunds.refunded_of(payment))
        announce(work, WebhookEvent.REFUNDED, license, payment=payment)
        await _tell_admins(work, payment, "partly-refunded")
    reported = {note.data["state"] for note in notes if note.kind == NoteKind.DISPUTE}
    dispute = next((state for state in _WORST_FIRST if state in reported), None)
    if dispute != payment.dispute:
        payment.dispute = dispute
        work.record(f"dispute-{dispute}", license=license, payment=payment.id)
        announce(work, WebhookEvent.DISPUTED, license, payment=payment)
        await _tell_admins(work, payment, f"dispute-{dispute}")
        if license:
            await _apply_dispute(work, sale, payment, license)
    if license and dispute:
        await _lift_suspension(work, license)


async def _apply_dispute(work: Work, sale: Sale, payment: Payment, license: License) -> None:
    """Anybody can pay under another's address, so what others paid for is never suspended."""
    if payment.refunded_at:
        return
    if payment.dispute == Dispute.OPEN and await _paid_for_it_all(work, sale, license):
        if Hold.DISPUTED not in states.holds_of(license):
            await states.hold(work, license, Hold.DISPUTED, _REASON)
    elif payment.dispute == Dispute.WON:
        await _give_again(work, payment, license)
    else:
        await refunds.take_back(work, payment, license)


async def _paid_for_it_all(work: Work, sale: Sale, license: License) -> bool:
    theirs = await stored.sales_known_as(
        work.session, sale.shop, [sale.subscription or sale.charge]
    )
    entries = await ledger.touching(work.session, license.id)
    bought = {e.payment_id for e in entries if e.kind == EntryKind.PURCHASE and not e.refunded}
    return not license.merged_into and bought <= {each.payment_id for each in theirs}


async def _give_again(work: Work, payment: Payment, license: License) -> None:
    book = await books.open_book(work, license)
    for entry in book.entries:
        entry.refunded &= entry.payment_id != payment.id
    for each in await purchases.settle(work, book, f"dispute over payment {payment.id} won"):
        await tell_owner(work, each, Notice.EXTENDED)
        await file_delivery.send_all_fresh(work, each)


async def _lift_suspension(work: Work, license: License) -> None:
    """End the dispute's hold, unless all that was paid for the license is still in dispute."""
    if Hold.DISPUTED not in states.holds_of(license):
        return
    paid = await payments.where(work.session, license_id=license.id)
    for payment in (each for each in paid if each.dispute == Dispute.OPEN and not each.refunded_at):
        [sale] = await stored.sales(work.session, payment_id=payment.id)
        if await _paid_for_it_all(work, sale, license):
            return
        await refunds.take_back(work, payment, license)
    await states.lift(work, license, [Hold.DISPUTED], _REASON)
    await file_delivery.send_all_fresh(work, license)


def _refunded(notes: Sequence[ShopNote]) -> int:
    return sum(note.data["amount"] for note in notes if note.kind == NoteKind.REFUND)


async def _tell_admins(work: Work, payment: Payment, what: str) -> None:
    payer = await customers.by_id(work.session, payment.customer_id)
    await tell_admins(
        work,
        Notice.MONEY_MOVED,
        refunds.describe(payment, payer) | {"what": what},
        about=payment.customer_id,
    )
