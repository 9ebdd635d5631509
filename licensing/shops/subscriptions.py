"""A shop's subscription: every period of it goes to the license that its first one made."""

from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import customers, licenses, payments
from db.queries import shops as stored
from db.tables import (
    Customer,
    EntryKind,
    License,
    NoteKind,
    Outcome,
    Payment,
    Renewal,
    Sale,
    SaleKind,
    ShopNote,
)
from licensing.catalog import Plan
from licensing.licenses import books, purchases, renewals
from licensing.licenses.term_edits import StoredTerms
from licensing.work import Work

_RECURRING = (SaleKind.PERIOD, SaleKind.CHANGE)


@dataclass(frozen=True)
class Before:
    """What a sale continues. All none, unless it is a later one of a subscription."""

    sale: Sale | None = None
    license: License | None = None
    payer: Customer | None = None  # whatever address the shop has for them now


async def before(work: Work, sale: Sale) -> Before:
    earlier = await _earlier(work, sale)
    payment = await payments.by_id(work.session, earlier.payment_id) if earlier else None
    if payment is None:
        return Before()
    license = await licenses.by_id(work.session, payment.license_id)
    while license and license.merged_into:
        license = await licenses.by_id(work.session, license.merged_into)
    same_product = license if license and license.product == sale.product else None
    return Before(earlier, same_product, await customers.by_id(work.session, payment.customer_id))


async def is_at_its_first_price(work: Work, sale: Sale) -> bool:
    """Only then does the link that it was bought through say what it is for."""
    if sale.line or sale.kind != SaleKind.PERIOD:
        return False
    first = [each for each, _ in await _dealt_with(work, sale) if each.line == 0][:1]
    return all(each.shop_ids[:1] == sale.shop_ids[:1] for each in first)


async def sync_renewal(work: Work, sale: Sale, payment: Payment, notes: Sequence[ShopNote]) -> None:
    """Note when the next charge is due, or that none will come."""
    license = await licenses.by_id(work.session, payment.license_id)
    if license is None or sale.subscription is None or sale.kind not in _RECURRING:
        return
    known = await payments.renewals(work.session, offer_id=sale.subscription, license_id=license.id)
    renewal = next(iter(known), None) or Renewal(
        shop=sale.shop,
        offer_id=sale.subscription,
        customer_id=payment.customer_id,
        license_id=license.id,
        first_charge_id=sale.charge,
        due_at=work.now,
    )
    was = (renewal.due_at, renewal.stopped) if known else None
    renewal.due_at = max(renewal.due_at, sale.until or renewal.due_at)
    renewal.stopped = any(note.kind == NoteKind.ENDED for note in notes)
    work.session.add(renewal)
    if was != (renewal.due_at, renewal.stopped):
        await renewals.sync_renews(work, license)
    if renewal.stopped and not (was and was[1]):
        work.record("renewal-stopped", license=license)


async def apply_plan_change(work: Work, sale: Sale, license: License) -> None:
    """Its plan and quantity are those of the shop's latest word that was not refunded."""
    if sale.subscription is None or sale.kind not in _RECURRING:
        return
    standing = [
        each
        for each, payment in await _dealt_with(work, sale)
        if payment.license_id == license.id and payment.outcome == Outcome.GRANTED
    ]
    latest = max(
        standing,
        key=lambda e: (e.since or e.received_at, e.kind == SaleKind.CHANGE, e.id),
        default=None,
    )
    if latest is None:
        return
    license.plan, terms = latest.plan or license.plan, terms_sold(latest)
    if latest is sale and sale.kind == SaleKind.PERIOD:
        return  # a period that was paid for on better terms keeps them to its end
    book = await books.open_book(work, license)
    held = book.holdings()[license.id].plan_terms(work.now)
    if held | {"max_usage": 0} != terms | {"max_usage": 0}:
        book.enter(license, EntryKind.NEW_TERMS, terms=terms)
        await purchases.settle(work, book)


def terms_sold(sale: Sale) -> StoredTerms:
    """Several of a plan are one license, with that many times the seats, domains and units."""
    plan = Plan(**sale.sold)
    most = {"seats": 1_000_000, "domains": 1_000_000, "max_usage": 2**53}
    more = {
        name: min(each * sale.quantity, most[name])
        for name in most
        if (each := getattr(plan, name))
    }
    return plan.model_copy(update=more).terms()


async def _dealt_with(work: Work, sale: Sale) -> list[tuple[Sale, Payment]]:
    """Its subscription's periods and changes that have a payment, oldest first."""
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    paid = [(each, await payments.by_id(work.session, each.payment_id)) for each in every]
    return [(each, payment) for each, payment in paid if payment and each.kind in _RECURRING]


async def _earlier(work: Work, sale: Sale) -> Sale | None:
    """The latest sale that was dealt with for the same item of its subscription."""
    if sale.subscription is None or sale.kind not in _RECURRING:
        return None
    others = [
        each
        for each, payment in await _dealt_with(work, sale)
        if each.charge != sale.charge and (payment.license_id or not payment.refunded_at)
    ]
    same_price = [each for each in others if each.shop_ids[:1] == sale.shop_ids[:1]]
    # Under another price, it is the same item only if that is a plan of the same product.
    place = (sale.line, sale.product)
    same_place = [each for each in others if sale.product and (each.line, each.product) == place]
    return next(reversed(same_price or same_place), None)
