"""Money that goes back by card: refunds, and disputes, which can still be won."""

from collections.abc import Sequence

from db.queries import customers, ledger, licenses, payments
from db.queries import shops as stored
from db.tables import Dispute, EntryKind, Hold, License, NoteKind, Outcome, Payment, Sale, ShopNote
from licensing.activation import file_delivery
from licensing.licenses import books, purchases, states
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice, tell_admins
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.sales import refunds
from licensing.work import Work

_REASON = "card dispute"
_WORST_FIRST = (Dispute.LOST, Dispute.OPEN, Dispute.WON)


def is_refunded(sale: Sale, notes: Sequence[ShopNote], *, total: int | None = None) -> bool:
    """Whether a sale is refunded in full. A part is taken as a discount, and changes no license.

    `total` is the amount of the whole charge, if that has other lines too.
    """
    whole = any(note.data["full"] and not _failed(note, notes) for note in _refunds(notes))
    own = _refunds_of_line(sale, notes) or []
    if any(in_full for _, in_full in own) or 0 < sale.amount <= sum(amount for amount, _ in own):
        return True
    return whole or 0 < (total or sale.amount) <= _refunded(notes)


async def is_paid_back(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> bool:
    if not _refunds(notes):
        return False
    lines = await stored.sales(work.session, shop=sale.shop, charge=sale.charge)
    return is_refunded(sale, notes, total=sum(line.amount for line in lines))


async def undo_failed_refund(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    """Give back what a refund took, if its money never reached the buyer."""
    if not any(note.kind == NoteKind.REFUND_FAILED for note in notes):
        return
    payment = await payments.by_id(work.session, sale.payment_id)
    if payment is None or await is_paid_back(work, sale, notes):
        return
    if not payment.refunded_at and payment.amount_refunded <= _refunded(notes):
        return
    license = await licenses.by_id(work.session, payment.license_id)
    work.record("refund-failed", license=license, payment=payment.id)
    await _tell_admins(work, payment, "refund-failed")
    was_whole, payment.refunded_at = payment.refunded_at, None
    payment.amount_refunded = min(_refunded(notes), payment.amount)
    if was_whole and license is None:  # the refund arrived first, so the sale is yet to be made
        payment.outcome, sale.closed_at, sale.approval_id = Outcome.UNMATCHED, None, None
    elif was_whole and license:
        payment.outcome = Outcome.GRANTED
        if payment.dispute in (None, Dispute.WON):
            await _give_again(work, payment, license, f"refund of payment {payment.id} failed")


async def apply_reversals(
    work: Work, sale: Sale, payment: Payment, notes: Sequence[ShopNote]
) -> None:
    in_full, own = await is_paid_back(work, sale, notes), _refunds_of_line(sale, notes)
    part = _refunded(notes) if own is None else sum(amount for amount, _ in own)
    amount = payment.amount if in_full else min(part, payment.amount)
    license = await licenses.by_id(work.session, payment.license_id)
    more, payment.amount_refunded = amount > payment.amount_refunded, amount
    if in_full and not payment.refunded_at:
        await refunds.settle(work, payment)
    elif more:
        work.record(
            "partly-refunded",
            license=license,
            reason=refunds.refunded_of(payment),
            payment=payment.id,
        )
        announce(work, WebhookEvent.REFUNDED, license, payment=payment)
        await _tell_admins(work, payment, "partly-refunded")
    for note in notes:
        if note.kind == NoteKind.INQUIRY and not note.data:
            note.data = {"told": True}
            await _tell_admins(work, payment, "inquiry")
    reported = {
        note.data["state"]
        for note in notes
        if note.kind == NoteKind.DISPUTE and (payment.dispute or not note.data.get("inquiry"))
    }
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
        await _give_again(work, payment, license, f"dispute over payment {payment.id} won")
    else:
        await refunds.take_back(work, payment, license)


async def _paid_for_it_all(work: Work, sale: Sale, license: License) -> bool:
    theirs = await stored.sales_known_as(
        work.session, sale.shop, [sale.subscription or sale.charge]
    )
    entries = await ledger.touching(work.session, license.id)
    bought = {e.payment_id for e in entries if e.kind == EntryKind.PURCHASE and not e.refunded}
    return not license.merged_into and bought <= {each.payment_id for each in theirs}


async def _give_again(work: Work, payment: Payment, license: License, reason: str) -> None:
    if payment.former_plan == license.plan:
        [sale] = await stored.sales(work.session, payment_id=payment.id)
        license.plan = sale.plan or license.plan
    book = await books.open_book(work, license)
    for entry in book.entries:
        entry.refunded &= entry.payment_id != payment.id
    for each in await purchases.settle(work, book, reason):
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
    return sum(max(note.data["amount"] - _failed(note, notes), 0) for note in _refunds(notes))


def _refunds(notes: Sequence[ShopNote]) -> list[ShopNote]:
    return [note for note in notes if note.kind == NoteKind.REFUND]


def _failed(refund: ShopNote, notes: Sequence[ShopNote]) -> int:
    """How much of a reported refund has failed since that report."""
    failures = (note.data for note in notes if note.kind == NoteKind.REFUND_FAILED)
    return sum(each["amount"] for each in failures if each["at"] >= refund.data.get("at", 0))


def _refunds_of_line(sale: Sale, notes: Sequence[ShopNote]) -> list[tuple[int, bool]] | None:
    """Each refund of this line: its amount, and whether it is whole. None if no line is named."""
    named = [note.data["lines"] for note in _refunds(notes) if note.data.get("lines")]
    if not (named and sale.line_id):
        return None
    return [lines[sale.line_id] for lines in named if sale.line_id in lines]


async def _tell_admins(work: Work, payment: Payment, what: str) -> None:
    payer = await customers.by_id(work.session, payment.customer_id)
    await tell_admins(
        work,
        Notice.MONEY_MOVED,
        refunds.describe(payment, payer) | {"what": what},
        about=payment.customer_id,
    )
