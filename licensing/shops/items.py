"""What a subscription's sales and its snapshot say of one of its items. Nothing here is stored."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from db.tables import Sale, SaleKind
from licensing.catalog import Catalog
from licensing.shops.snapshots import Item, Snapshot

CHANGES = (SaleKind.CHANGE, SaleKind.DELTA)
RECURRING = (SaleKind.PERIOD, *CHANGES)
COLLECTING = timedelta(days=14)  # how long a bank debit may take to settle
_SLACK = timedelta(days=1)  # two ends that are this close are those of one period
SAME_MOMENT = timedelta(minutes=1)


def price_of(bought: Sale | Item) -> str | None:
    return next(iter(bought.shop_ids), None)


def start_of(sale: Sale) -> datetime:
    return sale.since or sale.received_at


def in_order(sales: Sequence[Sale]) -> list[Sale]:
    """As they happened in the shop, however their events arrived."""
    return sorted(sales, key=lambda e: (e.automatic, start_of(e), e.kind in CHANGES, e.id))


def continued_by(sale: Sale, beside: Sequence[Sale], others: Sequence[Sale]) -> Sale | None:
    """The latest of `others` that is for the same item. `beside` are the sale's fellow lines.

    An item is known by its id, or else by its price. Under a new price, it is the item of the
    same product whose own price is no longer charged.
    """
    same_id = [each for each in others if sale.item and each.item == sale.item]
    same_id = [each for each in same_id if each.product == sale.product] or same_id
    same_price = [each for each in others if price_of(each) == price_of(sale)]
    charged = {price_of(each) for each in beside}
    replaced = [
        each
        for each in others
        if sale.product and each.product == sale.product and price_of(each) not in charged
    ]
    return next(reversed(same_id or same_price or ([] if sale.added else replaced)), None)


def paid_until(sale: Sale, sales: Sequence[Sale], others: Sequence[Sale]) -> datetime | None:
    """The end of the time that a sale buys, if any. `sales` are all of its item's, in order."""
    place = [each.id for each in sales].index(sale.id)
    was_free = any(
        e.free and start_of(e) <= start_of(sale) < (e.until or start_of(e)) for e in others
    )
    is_paid = (
        sale.kind not in CHANGES
        or _buys_time(sale, sales[:place])
        or (was_free and not sale.added and sale.quantity > 0)
    )
    if sale.until is None or not is_paid:
        return None
    for later in sales[place + 1 :]:  # a move to a shorter period credits the rest of this one
        if price_of(later) != price_of(sale) and later.until and later.until < sale.until - _SLACK:
            return min(start_of(later), sale.until)
    return sale.until


def _buys_time(change: Sale, earlier: Sequence[Sale]) -> bool:
    """Only a change that starts a new period does, and not one within a period that is unpaid."""
    if not earlier or earlier[-1].sold["days"] != change.sold["days"]:
        return True
    before, until = earlier[-1].until, change.until
    if change.sold["days"] is None or not (before and until) or change.quantity < 0:
        return False
    if start_of(change) >= before or (earlier[-1].free and not change.prorated):
        return not change.prorated  # a paused subscription is resumed, or a trial ends early
    return price_of(change) != price_of(earlier[-1]) and abs(until - before) > _SLACK


def as_invoiced(sales: Sequence[Sale]) -> tuple[Sale, int]:
    """The sale that names an item's plan, and the item's quantity. `sales` are in order."""
    latest, quantity = sales[0], max(sales[0].quantity, 1)
    for sale in sales[1:]:
        same_price = price_of(sale) == price_of(latest)
        starts_anew = (
            not sale.prorated
            and (sale.until or start_of(sale)) > (latest.until or start_of(sale)) + _SLACK
        )
        ends_trial = latest.free and not sale.prorated
        if sale.kind == SaleKind.DELTA and same_price and not (starts_anew or ends_trial):
            # An item that is given up whole is replaced in a way that only a snapshot tells.
            quantity = quantity + sale.quantity if quantity + sale.quantity > 0 else quantity
        elif sale.quantity > 0:
            quantity = sale.quantity
        else:
            continue
        latest = sale
    return latest, quantity


def is_a_change(sale: Sale, sales: Sequence[Sale]) -> bool:
    """Whether a sale is a change, or a period at a new price that breaks into the one before."""
    return sale.kind in CHANGES or any(
        price_of(each) != price_of(sale)
        and each.until
        and start_of(each) < start_of(sale) < each.until - SAME_MOMENT
        for each in sales
    )


def is_current(snapshot: Snapshot, sales: Sequence[Sale]) -> bool:
    """False if a period has been paid that began after the snapshot."""
    periods = (start_of(each) for each in sales if each.kind == SaleKind.PERIOD)
    return all(start <= snapshot.at + SAME_MOMENT for start in periods)


def in_snapshot(
    snapshot: Snapshot, latest: Sale, others: Sequence[Sale], catalog: Catalog
) -> Item | None:
    """The item that `latest` was for, or None if it is gone. `others` are other items' sales."""
    taken = {price_of(each) for each in others}

    def product_of(item: Item) -> str | None:
        return next(iter(catalog.sold_as(item.shop_ids) or ()), None)

    unclaimed = [each for each in snapshot.items if price_of(each) not in taken]
    for item in (
        *(each for each in snapshot.items if latest.item and each.id == latest.item),
        *(each for each in snapshot.items if price_of(each) == price_of(latest)),
        *(each for each in unclaimed if product_of(each) == latest.product),
    ):
        is_plan = price_of(item) == price_of(latest) or product_of(item) == latest.product
        unknown_price = product_of(item) is None and not item.free
        return item if item.quantity > 0 and (is_plan or unknown_price) else None
    unsure = any(product_of(each) is None and not each.free for each in unclaimed)
    if unsure or not snapshot.complete or snapshot.at <= start_of(latest):
        return Item(shop_ids=latest.shop_ids, quantity=0, free=False)  # as it was invoiced
    return None


def trial_end(snapshot: Snapshot) -> datetime | None:
    """The latest that a trial can end. The shop may have cut it short since its invoice."""
    return snapshot.until if snapshot.status == "trialing" else snapshot.since


def unbilled_until(snapshot: Snapshot, billed: datetime, given: datetime) -> datetime | None:
    """How long an item runs with no paid invoice: through a trial, or while a debit settles.

    `billed` is the end of its last invoiced period, and `given` is that of any time beyond it.
    """
    if not (snapshot.since and snapshot.until) or snapshot.until <= billed + _SLACK:
        return None
    if snapshot.status == "trialing":
        return snapshot.until
    if snapshot.status == "active" and snapshot.since <= max(billed, given) + _SLACK:
        return min(snapshot.since + COLLECTING, snapshot.until)
    return None
