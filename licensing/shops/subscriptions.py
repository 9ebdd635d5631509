"""A shop's subscription: each of its items pays for one license, through every change."""

from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import customers, licenses, payments
from db.queries import shops as stored
from db.tables import (
    Customer,
    License,
    Payment,
    Renewal,
    Sale,
    ShopNote,
)
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.licenses import books, purchases, reminders, renewals
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import has_ended, terms_of
from licensing.licenses.term_edits import StoredTerms
from licensing.messages.notices import Notice
from licensing.shops import items, periods, stories
from licensing.shops.items import RECURRING, price_of
from licensing.work import Work


@dataclass(frozen=True)
class Before:
    """The sale, license and payer that a subscription's later sale continues, if any."""

    sale: Sale | None = None
    license: License | None = None
    payer: Customer | None = None  # even if the shop now has another address for the payer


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
    """Whether the link that the subscription was bought through says what this sale is for.

    A link names no item, so it speaks only for a subscription's sole item, at its first price.
    """
    if sale.kind not in RECURRING or await fellow_items(work, sale):
        return False
    first = [each for each, _ in await stories.dealt_with(work, sale) if each.line == 0][:1]
    return all(price_of(each) == price_of(sale) for each in first)


async def fellow_items(work: Work, sale: Sale) -> list[Sale]:
    """The other recurring lines of a sale's charge."""
    lines = await stored.sales(work.session, shop=sale.shop, charge=sale.charge)
    return [each for each in lines if each.id != sale.id and each.kind in RECURRING]


async def has_license(work: Work, sale: Sale) -> bool:
    """Whether any item of the sale's subscription has paid for a license."""
    return any(payment.license_id for _, payment in await stories.dealt_with(work, sale))


async def sync_renewal(work: Work, sale: Sale, payment: Payment, notes: Sequence[ShopNote]) -> None:
    """Note when the next charge is due, or that none will come."""
    license = await licenses.by_id(work.session, payment.license_id)
    if license is None or sale.subscription is None or sale.kind not in RECURRING:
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
    was = (renewal.due_at, renewal.paused, renewal.stopped) if known else None
    was_collecting = license.renews and has_ended(license.ends_at, work.now)
    story = await stories.of_license(work, sale, license, notes)
    latest = story.sales[-1]
    renewal.due_at, renewal.paused = latest.until or renewal.due_at, False
    if (snapshot := story.snapshot) and items.is_current(snapshot, story.sales):
        is_gone = items.in_snapshot(snapshot, latest, story.others, work.catalog) is None
        renewal.paused = is_gone or snapshot.ending or snapshot.status == "idle"
        renewal.due_at = snapshot.until or renewal.due_at
    renewal.stopped = story.ended
    work.session.add(renewal)
    if was != (renewal.due_at, renewal.paused, renewal.stopped):
        await renewals.sync_renews(work, license)
    if renewal.stopped and not (was and was[-1]):
        work.record("renewal-stopped", license=license)
    if was_collecting and not license.renews:
        await reminders.tell_of_end(work, license)


async def apply_plan_change(work: Work, sale: Sale, license: License) -> None:
    """Apply what the shop has said of a sale's item, and tell the owner what that changed."""
    if sale.subscription is None or sale.kind not in RECURRING:
        return
    terms, end = license.terms, license.ends_at
    await settle(work, sale, license, await books.open_book(work, license))
    if license.terms != terms:
        await tell_owner(work, license, Notice.TERMS_CHANGED, seats=terms_of(license).seats)
    elif end and license.ends_at and license.ends_at < end and not license.renews:
        await tell_owner(work, license, Notice.SHORTENED)
    else:
        return
    await file_delivery.send_all_fresh(work, license)


async def settle(
    work: Work, sale: Sale, license: License, book: books.Book, reason: str | None = None
) -> None:
    """Settle a license's book, with all that the sale's subscription has changed in it."""
    if sale.subscription and sale.kind in RECURRING:
        story = await stories.of_license(
            work, sale, license, await stored.notes_on(work.session, sale)
        )
        if not await _has_moved_on(work, story, license):
            periods.write(book, license, story, work.catalog)
    await purchases.settle(work, book, reason)


def terms_sold(sale: Sale) -> StoredTerms:
    return periods.terms_for(Plan(**sale.sold), sale.quantity)


async def _has_moved_on(work: Work, story: stories.Story, license: License) -> bool:
    """Whether this subscription has ended, and another one now pays for the license."""
    known = await payments.renewals(work.session, license_id=license.id)
    subscriptions = {each.subscription for each in story.sales}
    return story.ended and any(not e.stopped and e.offer_id not in subscriptions for e in known)


async def _earlier(work: Work, sale: Sale) -> Sale | None:
    """The latest sale that was dealt with for the same item of its subscription."""
    if sale.subscription is None or sale.kind not in RECURRING:
        return None
    others = [
        (each, payment.license_id)
        for each, payment in await stories.dealt_with(work, sale)
        if each.charge != sale.charge and (payment.license_id or not payment.refunded_at)
    ]
    beside = await fellow_items(work, sale)
    # A license that a fellow line is for cannot also be this line's, under an older price.
    charged = {price_of(each) for each in beside}
    taken = {license for each, license in others if license and price_of(each) in charged}
    free = [each for each, license in others if license not in taken]
    return items.continued_by(sale, beside, items.in_order(free))
