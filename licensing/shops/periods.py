"""Bringing a license's ledger into line with the subscription that pays for it.

The subscription's snapshot says what is sold, and its paid invoices say until when. With no
snapshot, the invoices say both.
"""

from datetime import datetime

from db.tables import EntryKind, License, Sale
from licensing.catalog import Catalog, Plan
from licensing.licenses.ledger import NEVER, Book
from licensing.licenses.term_edits import StoredTerms, best_of
from licensing.shops import items
from licensing.shops.snapshots import Snapshot
from licensing.shops.stories import Story

_MOST = {"seats": 1_000_000, "domains": 1_000_000, "max_usage": 2**53}


def terms_for(plan: Plan, quantity: int) -> StoredTerms:
    """Several of a plan are one license, with that many times the seats, domains and units."""
    more = {
        name: min(each * max(quantity, 1), _MOST[name])
        for name in _MOST
        if (each := getattr(plan, name))
    }
    return plan.model_copy(update=more).terms()


def pays_for_updates(sale: Sale) -> bool:
    """Whether the sale's plan works for good, so that a subscription renews only its updates."""
    return sale.sold["days"] is None and bool(sale.sold.get("updates_days"))


def write(book: Book, license: License, story: Story, catalog: Catalog) -> None:
    """Enter what the story has changed. Writing the same story again changes nothing."""
    if not story.standing:
        _write_unbilled(book, license, None, {})
        return
    latest, quantity = items.as_invoiced(story.standing)
    snapshot = story.current
    item = items.in_snapshot(snapshot, latest, story.others, catalog) if snapshot else None
    name, plan = latest.plan or license.plan, Plan(**latest.sold)
    moved = item and items.price_of(item) != items.price_of(latest)
    if item and moved and (found := catalog.sold_as(item.shop_ids)):
        name, plan = found[1], catalog.plan(*found)
    terms = terms_for(plan, item.quantity if item and item.quantity else quantity)

    gone_at = min(snapshot.at, book.now) if snapshot and item is None else None
    _write_ends(book, story, gone_at)
    if pays_for_updates(latest) and book.holdings()[license.id].end == NEVER:
        if not (gone_at or _is_overruled(book, license, terms)):
            license.plan = name
            _write_lifetime(book, license, story, terms)
        return
    until = _unbilled_until(book, story, snapshot) if snapshot and item else None
    _write_unbilled(book, license, None if story.ended else until, terms)
    if _is_overruled(book, license, terms):
        return
    license.plan = name
    # A period that was paid for on better terms keeps them to its end, unless the shop changes it.
    at_once = bool(snapshot) or items.is_a_change(latest, story.standing)
    _write_terms(book, license, terms, at_once=at_once)


def _write_lifetime(book: Book, license: License, story: Story, terms: StoredTerms) -> None:
    """Better terms hold to the end of the period, and last for good once a whole one is paid.

    Lesser terms hold for good, once the shop has credited the difference, unless something else
    paid for the lifetime.
    """
    periods = book.holdings()[license.id].periods
    bought = [each.terms for each in periods if each.until == NEVER and each.terms is not None]
    owned = best_of(bought[-1], bought) if bought else terms
    latest, quantity = items.as_invoiced(story.standing)
    if not _same(best_of(owned, [terms]), owned):
        _write_unbilled(book, license, latest.until, terms)
        _write_terms(book, license, terms, at_once=True)
        return
    _write_unbilled(book, license, None, terms)
    is_credited = latest.kind in items.CHANGES and terms == terms_for(Plan(**latest.sold), quantity)
    own = {sale.payment_id for sale in story.sales}
    paid_for_it_all = all(each.payment_id in own for each in periods)
    if is_credited and paid_for_it_all and not _same(owned, terms):
        book.enter(license, EntryKind.NEW_TERMS, terms=terms)


def _end_of(sale: Sale, until: datetime, story: Story) -> datetime:
    """`until`, or the earlier end of a trial that the shop has cut short."""
    cut = items.trial_end(story.snapshot) if story.snapshot and sale.free else None
    return min(until, cut) if cut and cut > items.start_of(sale) + items.SAME_MOMENT else until


def _write_ends(book: Book, story: Story, gone_at: datetime | None) -> None:
    by_payment = {sale.payment_id: sale for sale in story.sales}
    for entry in book.entries:
        if entry.until and entry.payment_id and (sale := by_payment.get(entry.payment_id)):
            until = items.paid_until(sale, story.sales, story.others) or entry.at
            entry.until = min(_end_of(sale, until, story), gone_at or until)


def _unbilled_until(book: Book, story: Story, snapshot: Snapshot) -> datetime | None:
    price = items.price_of(story.sales[-1])
    # A period whose refund arrived before its invoice has no license, and is billed all the same.
    sales = [*story.sales, *(each for each in story.others if items.price_of(each) == price)]
    billed = max(_end_of(each, each.until or items.start_of(each), story) for each in sales)
    given = [each.until for each in book.entries if each.kind == EntryKind.UNBILLED and each.until]
    return items.unbilled_until(snapshot, billed, max([billed, *given]))


def _write_unbilled(
    book: Book, license: License, until: datetime | None, terms: StoredTerms
) -> None:
    """Give time that no invoice has paid for, or end such time now."""
    running = [
        entry
        for entry in book.entries
        if (entry.license_id, entry.kind) == (license.id, EntryKind.UNBILLED)
        and (entry.until or book.now) > book.now
    ]
    for entry in running:
        entry.until = max(until or book.now, book.now)
    if until and until > book.now and not running:
        book.enter(license, EntryKind.UNBILLED, until=until, terms=terms)


def _write_terms(book: Book, license: License, terms: StoredTerms, *, at_once: bool) -> None:
    periods = book.holdings()[license.id].periods
    running = [each.terms or {} for each in periods if each.subscribed and each.until > book.now]
    fits = all(_same(each, terms) for each in (running if at_once else running[-1:]))
    if not fits:
        book.enter(license, EntryKind.SHOP_TERMS, terms=terms)


def _is_overruled(book: Book, license: License, terms: StoredTerms) -> bool:
    """Whether an admin has set other terms since the shop last named these, so that theirs stay."""
    own = [each for each in book.entries if each.license_id == license.id and not each.refunded]
    from_shop = [
        (number, entry)
        for number, entry in enumerate(own)
        if entry.until or entry.kind == EntryKind.SHOP_TERMS
    ]
    if not from_shop:
        return False
    number, last = from_shop[-1]
    return _same(last.terms, terms) and any(e.kind == EntryKind.NEW_TERMS for e in own[number:])


def _same(one: StoredTerms, other: StoredTerms) -> bool:
    """Units and days of updates come with each payment, and are left out of the comparison."""
    per_payment = {"max_usage": 0, "updates_days": 0}
    return one | per_payment == other | per_payment
