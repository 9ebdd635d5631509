"""A sale whose payment link names its purpose: a license's renewal, more seats, or another license.

Anybody can put any license's id in a link. So such a sale only ever adds to the license.
"""

from dataclasses import dataclass
from datetime import datetime

from db.tables import EntryKind, LedgerEntry, License, Payment, Purpose, Sale
from licensing.catalog import Plan
from licensing.licenses import books, purchases
from licensing.licenses.ledger import DAY, Book
from licensing.licenses.standing import has_ended, is_lifetime
from licensing.sales import pay_links, renewing
from licensing.shops import periods
from licensing.shops.items import RECURRING
from licensing.work import Work

_KINDS = ("seats", "domains")


@dataclass(frozen=True)
class Aim:
    purpose: Purpose = Purpose.PLAN
    license: License | None = None
    starts_at: datetime | None = None  # of seats that follow on from those that are ending


async def aim_of(work: Work, sale: Sale) -> Aim:
    """What a sale is for. If the named license cannot take it, the buyer gets the plan instead."""
    purpose, license = await pay_links.named_by(work, sale.reference)
    if license is None:
        return Aim(purpose)
    plan, name = Plan(**sale.sold), sale.plan or ""
    if license.product != sale.product:
        return Aim()
    if purpose == Purpose.SEATS:
        if sale.kind in RECURRING or only_renews(sale):  # neither is the price of more seats
            return Aim(Purpose.ANOTHER)
        if not has_ended(license.ends_at, work.now):
            fits = name == license.plan and (plan.days is None) == is_lifetime(license)
            if not (fits and renewing.takes_payments(license)):
                return Aim()
            holding = (await books.open_book(work, license)).holdings()[license.id]
            follows_on = (sale.reference or "").startswith(pay_links.KEEP)
            return Aim(
                purpose, license, holding.added_seats_end_at(work.now) if follows_on else None
            )
    if only_renews(sale):
        fits = name == license.plan and renewing.fits(work.catalog, license, name, plan)
        return Aim(Purpose.UPDATES, license) if fits else Aim()
    if sale.quantity > 1 and plan.days is None and plan.max_usage is None:
        return Aim(Purpose.ANOTHER)  # several lifetimes are worth more than one term of updates
    return (
        Aim(Purpose.RENEWAL, license) if renewing.fits(work.catalog, license, name, plan) else Aim()
    )


def only_renews(sale: Sale) -> bool:
    return not set(sale.shop_ids).isdisjoint(sale.sold.get("renewal_shop_ids", ()))


def enter_seats(book: Book, sale: Sale, payment: Payment, license: License, aim: Aim) -> None:
    """A link has one price, so it adds a whole plan's seats, for a whole term."""
    plan = Plan(**sale.sold)
    entry = purchases.enter_seats(book, license, _seats_of(plan, sale.quantity), payment)
    entry.at = aim.starts_at or entry.at
    entry.terms, entry.span = (
        periods.terms_for(plan, sale.quantity),
        (plan.days and DAY * plan.days) or None,
    )


def fit_renewal(book: Book, entry: LedgerEntry, sale: Sale, license: License) -> None:
    """Adjust a renewal's unsettled entry, so that it gives and takes nothing beyond its term."""
    if sale.kind in RECURRING:
        book.entries.insert(
            -1, LedgerEntry(license_id=license.id, kind=EntryKind.RESUBSCRIBED, at=book.now)
        )
        return
    plan = Plan(**sale.sold)
    if sale.quantity > 1:  # the seats of a quantity hold for their own term, and not at once
        entry.terms = entry.terms | plan.model_dump(include=set(_KINDS))
        entry.added = _seats_of(plan, sale.quantity - 1) if entry.span else {}


def _seats_of(plan: Plan, quantity: int) -> dict[str, int]:
    return {kind: getattr(plan, kind) * quantity for kind in _KINDS if getattr(plan, kind)}
