"""Completing the ledger of a license that an earlier release made. It happens once for each.

Earlier releases wrote a license's first entries only when it changed, or had no ledger at
all. So the entries are made from the license's row and its payments, and the stored end counts:
where the entries come to another end, the difference is entered as an admin's change.
"""

from datetime import datetime, timedelta

from db.queries import events, payments
from db.tables import EntryKind, License, Outcome, Payment, State
from licensing.licenses.ledger import DAY, NEVER, Book, Holding
from licensing.licenses.standing import end_of, has_ended
from licensing.work import Work


async def complete(work: Work, book: Book, paid: dict[str, list[Payment]]) -> None:
    """Add the entries that earlier releases' licenses lack in this book.

    `paid` has the payments of each license that has no entry yet.
    """
    _enter_the_past(book, paid)
    holdings = book.holdings()
    for each in book.licenses.values():
        if not each.in_ledger:
            await _balance(work, book, each, holdings[each.id], paid.get(each.id, []))


async def carried_between(work: Work, paid: list[Payment]) -> set[str]:
    """The licenses that changes of plan tied to these payments, before there was a ledger."""
    earlier = [
        e for p in paid if p.credit for e in await payments.where(work.session, carried_to=p.id)
    ]
    later = [await payments.by_id(work.session, payment.carried_to) for payment in paid]
    return {each.license_id for each in (*earlier, *later) if each and each.license_id}


def _enter_the_past(book: Book, paid: dict[str, list[Payment]]) -> None:
    for id, its_payments in paid.items():
        license, first = book.licenses[id], its_payments[-1] if its_payments else None
        start, end = book.start_of(license), end_of(license, book.now)
        if first is None or start < first.paid_at or (_start_of(first) or start) > start:
            end = _start_of(first) if first else end  # it began with a key or a grant
            book.enter(
                license, EntryKind.PURCHASE, at=start, span=end and end - start, terms=license.terms
            )
    every = sorted((each for some in paid.values() for each in some), key=lambda each: each.id)
    for payment in every:
        carried = [each.license_id for each in every if each.carried_to == payment.id]
        _enter_payment(book, payment, next(iter(carried), None))


def _enter_payment(book: Book, payment: Payment, replaces_id: str | None) -> None:
    license, holdings = book.licenses[payment.license_id or ""], book.holdings()
    at, refunded = payment.paid_at, payment.outcome == Outcome.REFUNDED
    gap = (_start_of(payment) or at) - max(holdings[license.id].end or at, at)
    if gap > timedelta() and not refunded:  # days from a key or an admin came before its own
        book.enter(license, EntryKind.EXTENSION, at=at, span=gap)
    unused = [each.unused_at(at) for each in holdings[replaces_id or ""].paid_periods(at)]
    book.enter(
        license,
        EntryKind.PURCHASE,
        at=at,
        span=payment.days and DAY * payment.days,
        terms=license.terms,
        payment_id=payment.id,
        stars=payment.stars,
        refunded=refunded and not replaces_id,
        replaces_id=replaces_id,
        credit=sum(stars for _, stars in unused),
        credit_days=sum(days for days, _ in unused),
    )
    if refunded and replaces_id:  # the change of plan stood, and only its own days were taken
        book.enter(license, EntryKind.EXTENSION, at=at, span=-DAY * (payment.days or 0))


def _start_of(payment: Payment) -> datetime | None:
    """When the days that a payment bought begin."""
    return payment.ends_at and payment.ends_at - DAY * ((payment.days or 0) + payment.extra_days)


async def _balance(
    work: Work, book: Book, license: License, holding: Holding, paid: list[Payment]
) -> None:
    end, reckoned = end_of(license, book.now) or NEVER, holding.end or book.start_of(license)
    if end == reckoned or (has_ended(end, book.now) and has_ended(reckoned, book.now)):
        return
    taken_back = any(each.days is None and each.outcome == Outcome.REFUNDED for each in paid)
    if end == NEVER and taken_back and license.state != State.ACTIVE:
        return  # a refund once only cancelled a lifetime, and left its end as it was
    last = await events.latest(work.session, limit=1, actions=["extended"], license_id=license.id)
    at = max(min(last[0].at if last else book.now, book.now, end), book.start_of(license))
    if end == NEVER:
        book.enter(license, EntryKind.EXTENSION, at=at, span=None)
    elif reckoned == NEVER:
        book.enter(license, EntryKind.END, at=at, span=end - at)
    else:
        book.enter(license, EntryKind.EXTENSION, at=at, span=end - max(reckoned, at))
