"""A shop's subscription: each of its items pays for one license, through every change."""

from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import customers, licenses, payments
from db.queries import shops as stored
from db.tables import (
    Customer,
    Dispute,
    License,
    NoteKind,
    Outcome,
    Payment,
    Renewal,
    Sale,
    SaleKind,
    ShopNote,
)
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.licenses import books, purchases, reminders, renewals
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import has_ended, terms_of
from licensing.licenses.term_edits import StoredTerms
from licensing.messages.notices import Notice
from licensing.shops import items, periods, snapshots
from licensing.shops.items import RECURRING, price_of
from licensing.work import Work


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
    """Whether the link that the subscription was bought through says what this sale is for.

    A link names no item, so it speaks only for a subscription's sole item, at its first price.
    """
    if sale.kind not in RECURRING or await fellow_items(work, sale):
        return False
    first = [each for each, _ in await _dealt_with(work, sale) if each.line == 0][:1]
    return all(price_of(each) == price_of(sale) for each in first)


async def fellow_items(work: Work, sale: Sale) -> list[Sale]:
    """The other recurring lines of a sale's charge."""
    lines = await stored.sales(work.session, shop=sale.shop, charge=sale.charge)
    return [each for each in lines if each.id != sale.id and each.kind in RECURRING]


async def has_license(work: Work, sale: Sale) -> bool:
    """Whether any item of the sale's subscription has paid for a license."""
    return any(payment.license_id for _, payment in await _dealt_with(work, sale))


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
    story = await _story(work, sale, license, notes)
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
        story = await _story(work, sale, license, await stored.notes_on(work.session, sale))
        if not await _has_moved_on(work, story, license):
            periods.write(book, license, story, work.catalog)
    await purchases.settle(work, book, reason)


async def unbilled_items(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> list[Sale]:
    """Sales of nothing, for the plans that a paid subscription has gained with no invoice.

    Each runs to the end of the paid period, when the shop's next invoice renews it.
    """
    snapshot, dealt_with = snapshots.among(notes), await _dealt_with(work, sale)
    paid = [(each, payment) for each, payment in dealt_with if payment.license_id]
    until = max((e.until for e, payment in paid if e.until and _stands(payment)), default=work.now)
    payer = await customers.by_id(work.session, paid[-1][1].customer_id) if paid else None
    disputed = any(payment.dispute == Dispute.OPEN for _, payment in paid)
    if disputed or not (snapshot and payer and payer.email and until > work.now):
        return []
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    new = [e for e in snapshot.items if e.quantity and price_of(e) not in map(price_of, every)]
    for number in {payment.license_id for _, payment in paid} if new else ():
        if license := await licenses.by_id(work.session, number):
            story = await _story(work, sale, license, notes)
            if (
                story.ended
                or story.current is None
                or snapshot.status not in ("active", "trialing")
            ):
                return []
            own = items.in_snapshot(snapshot, story.sales[-1], story.others, work.catalog)
            new = [each for each in new if each is not own]
    return [
        Sale(
            shop=sale.shop,
            charge=f"{sale.subscription} {price_of(item)}",
            kind=SaleKind.CHANGE,
            subscription=sale.subscription,
            item=item.id,
            shop_ids=item.shop_ids,
            quantity=item.quantity,
            currency=sale.currency,
            since=snapshot.at,
            until=until,
            email=payer.email,
            received_at=work.now,
            automatic=True,
            free=True,
            prorated=True,
            added=True,
        )
        for item in new
        if work.catalog.sold_as(item.shop_ids)
    ]


def terms_sold(sale: Sale) -> StoredTerms:
    return periods.terms_for(Plan(**sale.sold), sale.quantity)


async def _story(
    work: Work, sale: Sale, license: License, notes: Sequence[ShopNote]
) -> periods.Story:
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    paid = {
        each.id: payment
        for each, payment in await _dealt_with(work, sale)
        if payment.license_id == license.id
    }
    own = items.in_order([each for each in every if each.id in paid])
    return periods.Story(
        sales=own,
        standing=[each for each in own if _stands(paid[each.id])],
        others=[each for each in every if each.closed_at and each.id not in paid],
        snapshot=snapshots.among(notes),
        ended=any(note.kind == NoteKind.ENDED for note in notes),
    )


def _stands(payment: Payment) -> bool:
    return payment.outcome == Outcome.GRANTED and payment.dispute != Dispute.LOST


async def _has_moved_on(work: Work, story: periods.Story, license: License) -> bool:
    """Whether this subscription has ended, and another one now pays for the license."""
    known = await payments.renewals(work.session, license_id=license.id)
    subscriptions = {each.subscription for each in story.sales}
    return story.ended and any(not e.stopped and e.offer_id not in subscriptions for e in known)


async def _dealt_with(work: Work, sale: Sale) -> list[tuple[Sale, Payment]]:
    """The subscription's periods and changes that have a payment, oldest first."""
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    paid = [(each, await payments.by_id(work.session, each.payment_id)) for each in every]
    return [(each, payment) for each, payment in paid if payment and each.kind in RECURRING]


async def _earlier(work: Work, sale: Sale) -> Sale | None:
    """The latest sale that was dealt with for the same item of its subscription."""
    if sale.subscription is None or sale.kind not in RECURRING:
        return None
    others = [
        (each, payment.license_id)
        for each, payment in await _dealt_with(work, sale)
        if each.charge != sale.charge and (payment.license_id or not payment.refunded_at)
    ]
    beside = await fellow_items(work, sale)
    # A license that a fellow line is for cannot also be this line's, under an older price.
    charged = {price_of(each) for each in beside}
    taken = {license for each, license in others if license and price_of(each) in charged}
    free = [each for each, license in others if license not in taken]
    return items.continued_by(sale, beside, items.in_order(free))
