"""Finding a sale's plan and buyer, or having it wait for an admin."""

from collections.abc import Sequence
from datetime import timedelta

from db.adding import insert
from db.queries import approvals, customers, licenses, payments
from db.queries import shops as stored
from db.tables import (
    Approval,
    ApprovalKind,
    License,
    NoteKind,
    Outcome,
    Payment,
    Purpose,
    Sale,
    SaleKind,
    ShopNote,
    State,
)
from licensing.errors import Code, Refused
from licensing.licenses import renewals
from licensing.licenses.standing import is_trial
from licensing.messages.notices import Notice, tell_admins
from licensing.roles import Permission
from licensing.sales import offers, sold_keys
from licensing.shops import attaching, delivery, references, reversals, subscriptions, unbilled
from licensing.shops.items import CHANGES, RECURRING, price_of
from licensing.shops.references import Aim
from licensing.work import Work

# A subscription's link, or the period that a change belongs to, can come in a later event.
_WAIT_FOR_MORE = timedelta(minutes=2)


async def reconcile(work: Work, sale: Sale) -> None:
    """Bring a sale into line with all that is known of it. Doing so again changes nothing."""
    await reconcile_all(work, [sale])


async def reconcile_all(work: Work, sales: Sequence[Sale]) -> None:
    """Reconcile each sale, and then each subscription's license once."""
    last: dict[tuple[str | None, str], tuple[Sale, Payment, Sequence[ShopNote]]] = {}
    for sale in sales:
        notes = await stored.notes_on(work.session, sale)
        await reversals.undo_failed_refund(work, sale, notes)
        if sale.closed_at is None:
            await _try_to_deliver(work, sale, notes)
        else:
            await _tell_of_late_reference(work, sale, notes)
        if payment := await payments.by_id(work.session, sale.payment_id):
            await reversals.apply_reversals(work, sale, payment, notes)
            if payment.license_id and sale.kind in RECURRING:
                last[sale.subscription, payment.license_id] = sale, payment, notes
    for sale, payment, notes in last.values():
        await subscriptions.sync_renewal(work, sale, payment, notes)
        license = await licenses.by_id(work.session, payment.license_id)
        if license and not license.merged_into:
            await subscriptions.apply_plan_change(work, sale, license)
        for gained in await unbilled.new_items(work, sale, notes):
            await insert(work.session, gained)
            await reconcile(work, gained)


async def pass_over_test(work: Work, sale: Sale) -> None:
    """Give nothing for a test sale, and tell the admins what a real one would have sold."""
    await _identify(work, sale, await stored.notes_on(work.session, sale))
    await tell_admins(work, Notice.TEST_SALE, delivery.describe_sale(work, sale))
    await delivery.close(work, sale)


async def decide(
    work: Work, sale: Sale, *, approve: bool, product: str | None, plan: str | None
) -> License | None:
    """Approve or decline a waiting sale. Returns its license, if nobody was sent the key."""
    if not approve:
        await _close_with_no_license(work, sale)
        await reconcile(work, sale)
        return None
    if product or sale.product is None:
        _set_plan(work, sale, product or "", plan or "")
    license = await _deliver_approved(work, sale)
    return None if license.owner_id else license


async def attach(work: Work, sale: Sale, license: License) -> None:
    """Have a waiting sale, and the later periods of its subscription, renew this license."""
    if sale.product not in (None, license.product):
        raise Refused(Code.INVALID_EDIT, field="license", cause="it is for another product")
    if is_trial(license) or license.state != State.ACTIVE:
        raise Refused(Code.INVALID_EDIT, field="license", cause="it is a trial, or not active")
    if sale.product is None:
        _set_plan(work, sale, license.product, license.plan)
    await _deliver_approved(work, sale, to=license)


async def ignore(work: Work, sale: Sale) -> None:
    """Remember that a sale's price or link is not the desk's, until the catalog lists it."""
    if sale.product or not sale.shop_ids:
        raise Refused(Code.NOT_FOUND, asked=sale.charge)
    note = ShopNote(shop=sale.shop, kind=NoteKind.FOREIGN, about=sale.shop_ids[0])
    if await stored.note_like(work.session, note) is None:
        await insert(work.session, note)
    for number in await stored.waiting_sales(work.session):
        await reconcile_all(work, await stored.sales(work.session, id=number))


async def _deliver_approved(work: Work, sale: Sale, *, to: License | None = None) -> License:
    license = await delivery.deliver(work, sale, to=to)
    await reconcile(work, sale)
    await _deliver_waiting_periods(work, sale)
    return license


async def _try_to_deliver(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    await _identify(work, sale, notes)
    earlier = (await subscriptions.before(work, sale)).sale
    if earlier and sale.product is None and (price_of(earlier) == price_of(sale) or not sale.free):
        # The item renews as it was sold, even if the catalog does not list its price.
        sale.product, sale.plan, sale.sold = earlier.product, earlier.plan, earlier.sold
    if await reversals.is_paid_back(work, sale, notes) or (earlier and earlier.product is None):
        # There is nothing to give: the money is back, or an admin has declined the item.
        await _close_with_no_license(work, sale)
    elif sale.product is None and await _is_no_plan(work, sale, notes):
        await delivery.close(work, sale)
    elif sale.product and await _can_go_through(work, sale, earlier):
        aim = Aim() if earlier else await references.aim_of(work, sale)
        is_open = earlier is None and aim.purpose == Purpose.PLAN
        if is_open and _awaits_its_checkout(work, sale, notes):
            return
        imported = await attaching.imported_for(work, sale) if is_open else []
        if aim.license and sale.kind in RECURRING and await renewals.of_license(work, aim.license):
            await _ask_admins(work, sale, notes)  # two subscriptions would pay for the same days
        elif imported and ([e.plan for e in imported] != [sale.plan] or sale.kind in CHANGES):
            await _ask_admins(work, sale, notes)
        else:
            await delivery.deliver(work, sale, to=next(iter(imported), None))
            await _deliver_waiting_periods(work, sale)
    else:
        await _ask_admins(work, sale, notes)


def _awaits_its_checkout(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> bool:
    """Whether a subscription's first invoice has overtaken the event that has its reference."""
    has_link = sale.sold.get("checkout_url") or sale.sold.get("renewal_checkout_url")
    is_first = sale.kind in RECURRING and not sale.automatic and sale.buyer is None
    may_come = work.now < sale.received_at + _WAIT_FOR_MORE
    return bool(has_link and is_first and may_come) and all(n.kind != NoteKind.BUYER for n in notes)


async def _tell_of_late_reference(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    """Alert the admins if a reference arrives after its sale has gone to another license."""
    late = next(filter(None, (note.data.get("reference") for note in notes)), None)
    if late and sale.product and sale.kind in RECURRING and not (sale.reference or sale.automatic):
        sale.reference = late
        meant = (await references.aim_of(work, sale)).license
        payment = await payments.by_id(work.session, sale.payment_id)
        if meant and payment and payment.license_id != meant.id:
            ids = {"meant": meant.id, "given": payment.license_id}
            await tell_admins(work, Notice.LATE_REFERENCE, delivery.describe_sale(work, sale) | ids)


async def _can_go_through(work: Work, sale: Sale, earlier: Sale | None) -> bool:
    has_buyer = sale.email or earlier or sale.payment_id or await _is_carried_over(work, sale)
    return bool(has_buyer and (earlier or sale.quantity > 0)) and await _needs_no_admin(work, sale)


async def _is_no_plan(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> bool:
    """Whether a sale that matches no plan is foreign, or a fee or an add-on beside a plan."""
    if any(note.kind == NoteKind.FOREIGN for note in notes):
        return True
    if sale.subscription is None or sale.kind == SaleKind.EXTRA:
        return False
    for line in await subscriptions.fellow_items(work, sale):
        if line.closed_at is None:
            await _identify(work, line, notes)
        if line.product or (await subscriptions.before(work, line)).sale:
            return True
    is_extra = sale.added or sale.free or sale.kind == SaleKind.SINGLE
    return is_extra and await subscriptions.has_license(work, sale)


async def _is_carried_over(work: Work, sale: Sale) -> bool:
    return await sold_keys.carried_over(work, delivery.charge_id_of(sale)) is not None


async def _deliver_waiting_periods(work: Work, delivered: Sale) -> None:
    """Retry the subscription's other waiting sales, which now have a plan and a buyer."""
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
    """False for an extra charge, and for a renewal of updates by somebody with no license.

    Anybody can find a renewal's link, and its price buys no whole license.
    """
    if not delivery.only_renews(sale):
        return sale.kind != SaleKind.EXTRA
    buyer = await customers.by_email(work.session, sale.email or "")
    product, plan = sale.product or "", sale.plan or ""
    has_one = buyer and await offers.has_updates_to_renew(work, buyer, product, plan)
    named = (await references.aim_of(work, sale)).license
    return bool(has_one or named or (await subscriptions.before(work, sale)).license)


async def _identify(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    """Fill in a sale's buyer and plan, as far as the notes and the catalog name them."""
    for note in notes:
        if note.kind == NoteKind.BUYER:
            sale.email, sale.name = sale.email or note.email, sale.name or note.data["name"]
            sale.reference = sale.reference or note.data.get("reference")
            sale.language = sale.language or note.data["language"]
            if await subscriptions.is_at_its_first_price(work, sale):
                sale.shop_ids = list(
                    dict.fromkeys([*sale.shop_ids, *note.data.get("shop_ids", [])])
                )
    if found := work.catalog.sold_as(sale.shop_ids):
        _set_plan(work, sale, *found)


def _set_plan(work: Work, sale: Sale, product: str, plan: str) -> None:
    """Name a sale's plan, and keep a copy of the plan as the catalog has it now."""
    sale.sold = work.catalog.plan(product, plan).model_dump(warnings=False)
    sale.product, sale.plan = product, plan


async def _ask_admins(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> None:
    approval = await approvals.by_id(work.session, sale.approval_id) if sale.approval_id else None
    if approval is None:
        approval = Approval(matter=ApprovalKind.SALE, created_at=work.now)
        await insert(work.session, approval)
        sale.approval_id = approval.id
        work.record("sale-queued", reason=sale.charge)
    names_no_link = sale.buyer is None and not any(note.kind == NoteKind.BUYER for note in notes)
    lacks_something = sale.quantity < 0 or (sale.product is None and names_no_link)
    more_may_come = sale.subscription and work.now < sale.received_at + _WAIT_FOR_MORE
    if not (approval.request.get("told") or (lacks_something and more_may_come)):
        approval.request = {"told": True}
        await tell_admins(
            work, Notice.APPROVAL, {"approval_id": approval.id}, needs=Permission.MONEY
        )
