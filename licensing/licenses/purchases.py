"""Entering a purchase or its refund in the ledger, and bringing the licenses into line with it.

A Stars charge, a card payment, a key and an admin's grant all come through here.
"""

from collections.abc import Mapping
from datetime import datetime, timedelta

from db.queries import seats
from db.tables import EntryKind, LedgerEntry, License, Payment, SeatKind, State
from licensing.licenses import books, handover, held_seats, reminders, states
from licensing.licenses.books import Book
from licensing.licenses.ledger import DAY, NEVER, Holding
from licensing.licenses.standing import end_of, has_ended, terms_of, updates_end
from licensing.licenses.term_edits import Edits, StoredTerms
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.work import Work

SEATS_WARNING = timedelta(days=7)  # before added seats end
_AHEAD = timedelta(minutes=10)  # so that a replaced license hands over before it runs out


async def add(
    work: Work,
    license: License,
    *,
    days: int | None,
    terms: StoredTerms,
    reason: str,
    edits: Edits | None = None,
    payment: Payment | None = None,
) -> None:
    """Add the days, terms and units of a key or a grant to a license.

    `payment` is what a gift's key was bought with, so that its refund finds the days.
    """
    book = await books.open_book(work, license)
    enter(book, license, days=days, terms=terms, payment=payment)
    if payment:
        payment.license_id = license.id
    if edits:
        book.enter(license, EntryKind.EDIT, terms={"edits": edits})
    await settle(work, book, reason)


def enter(
    book: Book,
    license: License,
    *,
    days: int | None,
    terms: StoredTerms,
    payment: Payment | None = None,
) -> LedgerEntry:
    if (most := terms_of(license).max_usage) is not None:
        license.usage = min(license.usage, most)  # earlier overuse does not consume new units
    license.note_changed()
    paid = {"payment_id": payment.id, "stars": payment.stars} if payment else {}
    return book.enter(license, EntryKind.PURCHASE, span=days and DAY * days, terms=terms, **paid)


def enter_seats(
    book: Book, license: License, added: Mapping[str, int], payment: Payment
) -> LedgerEntry:
    license.note_changed()
    paid = {"payment_id": payment.id, "stars": payment.stars}
    return book.enter(license, EntryKind.SEATS, added=dict(added), **paid)


def move_to_successor(license: License, plan: str, payment: Payment) -> None:
    """Put a license on the plan that it was renewed on. A refund of the payment moves it back."""
    if plan != license.plan:
        payment.former_plan, license.plan = license.plan, plan


async def take_back(work: Work, payment: Payment, license: License) -> list[License]:
    """Leave a payment out of the ledger. Returns the licenses that this changed."""
    book = await books.open_book(work, license)
    for entry in [each for each in book.entries if each.payment_id == payment.id]:
        entry.refunded = True
        if entry.replaces_id:
            book.enter(license, EntryKind.REFUND, replaces_id=entry.replaces_id)
    standing = (e.payment_id or 0 for e in book.entries if not e.refunded)
    if payment.former_plan and max(standing, default=0) < payment.id:
        license.plan = payment.former_plan
    changed = await settle(work, book, f"refund of payment {payment.id}")
    if not (book.holdings()[license.id].has_had_time or license.merged_into):
        await states.set_refunded(work, license, True)  # even if it had no days left to lose
    return changed


async def settle(work: Work, book: Book, reason: str | None = None) -> list[License]:
    """Store the book's new entries and what they come to. Returns the licenses that changed."""
    book.store(work.session)
    holdings, now = book.holdings(), work.now
    before = {id: _worth(each, now) for id, each in book.licenses.items()}
    successors = {id: _successor(book, holdings, each) for id, each in book.licenses.items()}
    for id, license in book.licenses.items():
        _write_end(work, license, holdings[id], reason)
        if successors[id] is None:
            await _write_terms(work, license, holdings[id])
            _write_updates(work, license, holdings[id], reason)
    for id, license in book.licenses.items():
        if license.merged_into in book.licenses and successors[id] is None:
            successor = book.licenses[license.merged_into or ""]
            _carry_usage(work, successor, holdings[successor.id], license)
            await _bring_back(work, license, successor, holdings[id])
    for id, license in book.licenses.items():
        await _merge_or_close(work, book, license, successors[id], holdings[id], before[id][0])
    return [each for id, each in book.licenses.items() if before[id] != _worth(each, now)]


def _worth(license: License, now: datetime) -> tuple[datetime | None, StoredTerms, object]:
    return end_of(license, now), license.terms, updates_end(license, now)


def _successor(book: Book, holdings: Mapping[str, Holding], license: License) -> License | None:
    """The license that this one's key leads to, once a change of plan has left it no days."""
    holding = holdings[license.id]
    new = book.licenses.get(holding.replaced_by or "")
    if new is None or (holding.end or book.now) > book.now + _AHEAD:
        return None
    stands_apart = license.state != State.ACTIVE or license.owner_id != new.owner_id
    if stands_apart and not (license.merged_into or license.refunded):
        return None
    return _successor(book, holdings, new) or new


def _write_end(work: Work, license: License, holding: Holding, reason: str | None) -> None:
    before, end = license.ends_at, holding.end or work.now
    if license.starts_at is None:
        license.days = None if end == NEVER else (end - work.now).days
        return
    if before and has_ended(before, work.now) and end <= work.now:
        return
    if end != (before or NEVER):
        license.ends_at = None if end == NEVER else end
        reminders.arm(work, license)
        work.record(
            "extended", license=license, reason=reason, before=before, after=license.ends_at
        )
        if before and end > before:
            announce(work, WebhookEvent.RENEWED, license)


async def _write_terms(work: Work, license: License, holding: Holding) -> None:
    if (terms := holding.terms(work.now)) == license.terms:
        return
    if "max_usage" in terms and not ("max_usage" in license.terms or holding.allowance_edited):
        license.usage = 0  # what was used while there was no limit does not count against one
    had = {kind: held_seats.capacity(license, kind) for kind in SeatKind}
    license.terms = terms
    for kind in SeatKind:
        # What an admin or an import attached beyond the plan stays.
        beyond = max(len(await seats.taken(work.session, license.id, kind)) - had[kind], 0)
        await held_seats.trim(work, license, kind, held_seats.capacity(license, kind) + beyond)


def _write_updates(work: Work, license: License, holding: Holding, reason: str | None) -> None:
    before = updates_end(license, work.now)
    after = holding.updates_until if before else None
    if license.starts_at is None or after == license.updates_until:
        return
    license.updates_until = after
    reminders.arm(work, license)
    if before and after and after != before:
        work.record("updates-moved", license=license, reason=reason, before=before, after=after)
        if after > before:
            announce(work, WebhookEvent.RENEWED, license)


async def _bring_back(work: Work, license: License, successor: License, holding: Holding) -> None:
    """Restore a merged license, because the purchase that replaced it has been refunded."""
    license.merged_into, license.refunded = None, holding.end is None
    states.set_holds(license, states.holds_of(successor))
    if license.refunded:  # its own payment has been refunded too
        return
    if has_ended(successor.ends_at, work.now):
        await handover.move_all(work, successor, license)
    else:
        await handover.copy_seats(work, successor, license)


async def _merge_or_close(
    work: Work,
    book: Book,
    license: License,
    successor: License | None,
    holding: Holding,
    end_before: datetime | None,
) -> None:
    """Merge, close or reopen a license, and note when to look at it again."""
    ended = has_ended(license.ends_at, work.now)
    if successor:
        if license.merged_into is None:
            _carry_usage(work, license, holding, successor)
            await handover.move_all(work, license, successor)
        license.state, license.merged_into = State.CANCELLED, successor.id
    elif (
        ended and book.has_refunds and not (holding.has_had_time or has_ended(end_before, work.now))
    ):
        await states.set_refunded(
            work, license, True
        )  # which puts its files on the revocation list
    elif license.refunded and not ended:
        await states.set_refunded(work, license, False)
    replaced_at = license.ends_at - _AHEAD if holding.replaced_by and license.ends_at else None
    seats_end = holding.added_seats_end_at(work.now)
    times = (
        holding.terms_change_at(work.now),
        replaced_at,
        seats_end and seats_end - SEATS_WARNING,
    )
    license.review_at = min((at for at in times if at and at > work.now), default=None)


def _carry_usage(work: Work, source: License, holding: Holding, target: License) -> None:
    """Move to `target` the usage that the units left on `source` no longer cover."""
    left = holding.terms(work.now).get("max_usage")
    if left is not None and terms_of(target).max_usage is not None and source.usage > left:
        target.usage, source.usage = target.usage + source.usage - left, left
