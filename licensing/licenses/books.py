"""Opening a license's ledger, together with those of the licenses that plan changes tie it to.

Most licenses never change, so the first entries are written only when one does: from its row, and
from any payments made before there was a ledger. The stored end always counts. Where the entries
come to another, the difference is entered as an admin's change.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from db.queries import events, licenses, payments
from db.queries import ledger as stored
from db.tables import EntryKind, LedgerEntry, License, Outcome, Payment, State
from licensing.licenses import ledger
from licensing.licenses.ledger import DAY, NEVER, Holding
from licensing.licenses.standing import end_of, has_ended
from licensing.work import Work


@dataclass(frozen=True)
class Book:
    now: datetime
    licenses: dict[str, License]
    entries: list[LedgerEntry]

    def holdings(self) -> dict[str, Holding]:
        starts = {id: self.start_of(license) for id, license in self.licenses.items()}
        return ledger.play(self.entries, starts)

    def start_of(self, license: License) -> datetime:
        """A key that nobody has used is reckoned as if it were used now."""
        return min(license.starts_at or self.now, self.now)

    def enter(self, license: License, kind: EntryKind, **fields: Any) -> LedgerEntry:
        fields.setdefault("at", self.now)
        entry = LedgerEntry(license_id=license.id, kind=kind, **fields)
        self.entries.append(entry)
        return entry


async def open_book(work: Work, *of: License) -> Book:
    """It only reads. `purchases.settle` stores what is entered."""
    book, waiting = Book(work.now, {}, []), {each.id for each in of}
    entries: dict[int, LedgerEntry] = {}
    paid: dict[str, list[Payment]] = {}  # of the licenses that have no entries yet
    while waiting:
        each = await licenses.by_id(work.session, waiting.pop())
        if each is None or each.id in book.licenses:
            continue
        book.licenses[each.id] = each
        found = await stored.touching(work.session, each.id)
        entries |= {entry.id: entry for entry in found}
        waiting |= {id for e in found for id in (e.license_id, e.replaces_id) if id}
        if not any(entry.license_id == each.id for entry in found):
            paid[each.id] = list(await payments.where(work.session, license_id=each.id))
            waiting |= await _carried_between(work, paid[each.id])
    book.entries.extend(entries[number] for number in sorted(entries))
    _enter_the_past(book, paid)
    holdings = book.holdings()
    for each in book.licenses.values():
        await _balance(work, book, each, holdings[each.id], paid.get(each.id, []))
    return book


async def _carried_between(work: Work, paid: list[Payment]) -> set[str]:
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
    """When the days that it bought begin to be used."""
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
