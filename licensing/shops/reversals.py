"""Money that goes back by card: refunds, and disputes, which can still be won."""

from collections.abc import Sequence

from db.queries import customers, events, ledger, licenses, payments
from db.queries import shops as stored
from db.tables import Dispute, EntryKind, Event, License, NoteKind, Payment, Sale, ShopNote, State
from licensing.activation import file_delivery
from licensing.licenses import books, purchases, states
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice, tell_admins
from licensing.messages.webhooks import Happening, announce
from licensing.sales import refunds
from licensing.shops import subscriptions
from licensing.work import Work

_REASON = "card dispute"
_WORST_FIRST = (Dispute.LOST, Dispute.OPEN, Dispute.WON)


def is_refunded(sale: Sale, notes: Sequence[ShopNote]) -> bool:
    """In full. A part is taken as a discount, and changes no license."""
    whole = any(note.data["full"] for note in notes if note.kind == NoteKind.REFUND)
    return whole or 0 < sale.amount <= _refunded(notes)


async def follow(work: Work, sale: Sale, payment: Payment, notes: Sequence[ShopNote]) -> None:
    first = (await stored.sales(work.session, shop=sale.shop, charge=sale.charge))[0]
    in_full = is_refunded(first, notes)  # whose amount is that of all the lines
    amount = payment.amount if in_full else min(_refunded(notes), payment.amount)
    license = await licenses.by_id(work.session, payment.license_id)
    more, payment.amount_refunded = amount > payment.amount_refunded, amount
    if in_full and not payment.refunded_at:
        await refunds.settle(work, payment)
        if license:
            await subscriptions.follow_changes(work, sale, license)
    elif more:
        work.record("partly-refunded", license=license, reason=refunds.refunded_of(payment))
        announce(work, Happening.REFUNDED, license, payment=payment)
        await _tell_admins(work, payment, "partly-refunded")
    reported = {note.data["state"] for note in notes if note.kind == NoteKind.DISPUTE}
    dispute = next((state for state in _WORST_FIRST if state in reported), None)
    if dispute != payment.dispute:
        payment.dispute = dispute
        work.record(f"dispute-{dispute}", license=license, payment=payment.id)
        announce(work, Happening.DISPUTED, license, payment=payment)
        await _tell_admins(work, payment, f"dispute-{dispute}")
        if license:
            await _follow_dispute(work, sale, payment, license)
    if license and dispute:
        await _lift_suspension(work, license)


async def _follow_dispute(work: Work, sale: Sale, payment: Payment, license: License) -> None:
    """Anybody can pay under another's address, so what others paid for is never suspended."""
    if payment.refunded_at:
        return
    if payment.dispute == Dispute.OPEN and await _paid_for_it_all(work, sale, license):
        if license.state == State.ACTIVE:
            event = await states.enter(work, license, State.SUSPENDED, _REASON)
            event.details = event.details | {"payment": payment.id}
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
    """Unless it is an admin's, or all that was paid for the license is still in dispute."""
    if license.state != State.SUSPENDED or not _is_for_a_dispute(
        await _last_changes(work, license)
    ):
        return
    paid = await payments.where(work.session, license_id=license.id)
    for payment in (each for each in paid if each.dispute == Dispute.OPEN and not each.refunded_at):
        [sale] = await stored.sales(work.session, payment_id=payment.id)
        if await _paid_for_it_all(work, sale, license):
            return
        await refunds.take_back(work, payment, license)
    if license.state == State.SUSPENDED:
        await states.enter(work, license, State.ACTIVE, _REASON)
        await file_delivery.send_all_fresh(work, license)


async def was_withdrawn(work: Work, license: License) -> bool:
    """Whether an admin had suspended or cancelled a license that a refund then emptied."""
    changes = await _last_changes(work, license)
    if not changes or changes[0].door != "shop":
        return bool(changes) and changes[0].reason != "refunded"
    return changes[0].details["before"] != State.ACTIVE and not _is_for_a_dispute(changes[1:])


async def _last_changes(work: Work, license: License) -> Sequence[Event]:
    """Of its state, the latest first."""
    actions = states.NOTICES.values()
    return await events.latest(work.session, limit=2, actions=actions, license_id=license.id)


def _is_for_a_dispute(changes: Sequence[Event]) -> bool:
    return bool(changes) and "payment" in changes[0].details


def _refunded(notes: Sequence[ShopNote]) -> int:
    return sum(note.data["amount"] for note in notes if note.kind == NoteKind.REFUND)


async def _tell_admins(work: Work, payment: Payment, what: str) -> None:
    payer = await customers.by_id(work.session, payment.customer_id)
    await tell_admins(work, Notice.MONEY_MOVED, refunds.describe(payment, payer) | {"what": what})
