"""A shop's subscription: every period of it goes to the license that its first one made."""

from collections.abc import Sequence

from db import shops as stored
from db.queries import customers, licenses, payments
from db.tables import (
    Customer,
    License,
    NoteKind,
    Outcome,
    Payment,
    Renewal,
    Sale,
    SaleKind,
    ShopNote,
)
from licensing.licenses import renewals
from licensing.work import Work

_RECURRING = (SaleKind.PERIOD, SaleKind.CHANGE)


async def earlier(work: Work, sale: Sale) -> Sale | None:
    """The latest sale that was dealt with for the same item of its subscription."""
    if sale.subscription is None or sale.kind not in _RECURRING:
        return None
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription)
    others = [
        each
        for each, payment in [(e, await payments.by_id(work.session, e.payment_id)) for e in every]
        if payment
        and each.charge != sale.charge
        and each.kind in _RECURRING
        and (payment.license_id or not payment.refunded_at)
    ]
    same_price = [each for each in others if each.shop_ids[:1] == sale.shop_ids[:1]]
    # Under another price, it is the same item only if that is a plan of the same product.
    same_place = [
        e for e in others if sale.product and (e.line, e.product) == (sale.line, sale.product)
    ]
    return next(reversed(same_price or same_place), None)


async def license_of(work: Work, sale: Sale) -> License | None:
    payment = await _earlier_payment(work, sale)
    license = await licenses.by_id(work.session, payment.license_id) if payment else None
    while license and license.merged_into:
        license = await licenses.by_id(work.session, license.merged_into)
    return license if license and license.product == sale.product else None


async def payer_of(work: Work, sale: Sale) -> Customer | None:
    """Whoever paid before, whatever address the shop has for them now."""
    payment = await _earlier_payment(work, sale)
    return await customers.by_id(work.session, payment.customer_id) if payment else None


async def follow(work: Work, sale: Sale, payment: Payment, notes: Sequence[ShopNote]) -> None:
    """Note when the next charge is due, or that none will come, and which plan it is on."""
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
    before = (renewal.due_at, renewal.stopped) if known else None
    renewal.due_at = max(renewal.due_at, sale.until or renewal.due_at)
    renewal.stopped = any(note.kind == NoteKind.ENDED for note in notes)
    work.session.add(renewal)
    if before != (renewal.due_at, renewal.stopped):
        await renewals.follow(work, license)
    if renewal.stopped and not (before and before[1]):
        work.record("renewal-stopped", license=license)
    await _name_the_plan(work, sale, license)


async def _name_the_plan(work: Work, sale: Sale, license: License) -> None:
    """After the latest purchase that stands, whose terms the ledger gives it."""
    for payment in await payments.where(work.session, license_id=license.id):
        if payment.outcome == Outcome.GRANTED:
            for latest in await stored.sales(work.session, payment_id=payment.id):
                if latest.id == sale.id or payment.id < (sale.payment_id or 0):
                    license.plan = latest.plan or license.plan
            return


async def _earlier_payment(work: Work, sale: Sale) -> Payment | None:
    before = await earlier(work, sale)
    return await payments.by_id(work.session, before.payment_id) if before else None
