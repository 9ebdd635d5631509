"""Finding a sale's plan and buyer, or having it wait for an admin."""

from collections.abc import Sequence
from datetime import timedelta

from db.adding import insert
from db.queries import approvals, customers, payments
from db.queries import shops as stored
from db.tables import (
    Approval,
    ApprovalKind,
    License,
    NoteKind,
    Outcome,
    Sale,
    SaleKind,
    ShopNote,
)
from licensing.messages.notices import Notice, tell_admins
from licensing.sales import offers, sold_keys
from licensing.shops import delivery, reversals, subscriptions
from licensing.work import Work

# Stripe names a subscription's link in another event than its first invoice.
_WAIT_FOR_THE_LINK = timedelta(minutes=2)


async def reconcile(work: Work, sale: Sale) -> None:
    """Bring a sale into line with all that is known of it. Doing so again changes nothing."""
    notes = await stored.notes_on(work.session, sale)
    if sale.closed_at is None:
        await _try_to_deliver(work, sale, notes)
    if payment := await payments.by_id(work.session, sale.payment_id):
        await reversals.apply_reversals(work, sale, payment, notes)
        await subscriptions.sync_renewal(work, sale, payment, notes)


async def pass_over_test(work: Work, sale: Sale) -> None:
    """The admins hear what it would have sold, which is what a test is for."""
    await _identify(work, sale, await stored.notes_on(work.session, sale))
    await tell_admins(work, Notice.TEST_SALE, delivery.describe_sale(work, sale))
    await delivery.close(work, sale)


async def decide(
    work: Work, sale: Sale, *, approve: bool, product: str | None, plan: str | None
) -> License | None:
    """An admin's word on a sale that waited. Returns its license, if nobody was sent the key."""
    if not approve:
        await _close_with_no_license(work, sale)
        await reconcile(work, sale)
        return None
    if product or sale.product is None:
        sale.sold = work.catalog.plan(product or "", plan or "").model_dump(warnings=False)
        sale.product, sale.plan = product, plan
    license = await delivery.deliver(work, sale)
    await reconcile(work, sale)
    await _deliver_waiting_periods(work, sale)
    return None if license.owner_id else license


async def _try_to_deliver(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    await _identify(work, sale, notes)
    earlier = (await subscriptions.before(work, sale)).sale
    if earlier and sale.product is None:  # it renews as it was sold, whatever the catalog says now
        sale.product, sale.plan, sale.sold = earlier.product, earlier.plan, earlier.sold
    if reversals.is_refunded(sale, notes) or (earlier and earlier.product is None):
        # There is nothing to give: the money is back, or an admin has said that it is not ours.
        await _close_with_no_license(work, sale)
    elif (
        sale.product
        and (sale.email or earlier or await _is_carried_over(work, sale))
        and await _needs_no_admin(work, sale)
    ):
        await delivery.deliver(work, sale)
        await _deliver_waiting_periods(work, sale)
    else:
        await _ask_admins(work, sale, notes)


async def _is_carried_over(work: Work, sale: Sale) -> bool:
    return await sold_keys.carried_over(work, delivery.charge_id_of(sale)) is not None


async def _deliver_waiting_periods(work: Work, delivered: Sale) -> None:
    """Those of its subscription that came meanwhile now have a plan and a buyer to go by."""
    if delivered.subscription:
        its = {"shop": delivered.shop, "subscription": delivered.subscription}
        for other in await stored.sales(work.session, **its):
            if other.closed_at is None and other.kind != SaleKind.EXTRA:
                await reconcile(work, other)


async def _close_with_no_license(work: Work, sale: Sale) -> None:
    payer = await delivery.payer_for(work, sale)
    await delivery.note_payment(work, sale, payer, Outcome.UNMATCHED)
    sale.product = None
    await delivery.close(work, sale)


async def _needs_no_admin(work: Work, sale: Sale) -> bool:
    """Anybody can find a renewal's link, and its price buys no whole license."""
    if not delivery.only_renews(sale):
        return sale.kind != SaleKind.EXTRA
    buyer = await customers.by_email(work.session, sale.email or "")
    product, plan = sale.product or "", sale.plan or ""
    has_one = buyer and await offers.has_updates_to_renew(work, buyer, product, plan)
    return bool(has_one or (await subscriptions.before(work, sale)).license)


async def _identify(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    """Fill in its buyer and its plan, as far as they can be told."""
    for note in notes:
        if note.kind == NoteKind.BUYER:
            sale.email, sale.name = sale.email or note.email, sale.name or note.data["name"]
            sale.language = sale.language or note.data["language"]
            if await subscriptions.is_at_its_first_price(work, sale):
                sale.shop_ids = list(
                    dict.fromkeys([*sale.shop_ids, *note.data.get("shop_ids", [])])
                )
    if found := work.catalog.sold_as(sale.shop_ids):
        sale.product, sale.plan = found
        sale.sold = work.catalog.plan(*found).model_dump(warnings=False)


async def _ask_admins(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    approval = await approvals.by_id(work.session, sale.approval_id) if sale.approval_id else None
    if approval is None:
        approval = Approval(matter=ApprovalKind.SALE, created_at=work.now)
        await insert(work.session, approval)
        sale.approval_id = approval.id
        work.record("sale-queued", reason=sale.charge)
    link_may_come = (
        (sale.shop, sale.kind, sale.product) == ("stripe", SaleKind.PERIOD, None)
        and not any(note.kind == NoteKind.BUYER for note in notes)
        and work.now < sale.received_at + _WAIT_FOR_THE_LINK
    )
    if not (approval.request.get("told") or link_may_come):
        approval.request = {"told": True}
        await tell_admins(work, Notice.APPROVAL, {"approval_id": approval.id})
