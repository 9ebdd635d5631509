"""Plans that a paid subscription gains with no invoice."""

from collections.abc import Sequence

from db.queries import customers, licenses
from db.queries import shops as stored
from db.tables import (
    Dispute,
    Sale,
    SaleKind,
    ShopNote,
)
from licensing.shops import items, snapshots, stories
from licensing.shops.items import price_of
from licensing.work import Work


async def new_items(work: Work, sale: Sale, notes: Sequence[ShopNote]) -> list[Sale]:
    """Sales of nothing, for the plans that a paid subscription has gained with no invoice.

    Each runs to the end of the paid period, when the shop's next invoice renews it.
    """
    snapshot, dealt_with = snapshots.among(notes), await stories.dealt_with(work, sale)
    paid = [(each, payment) for each, payment in dealt_with if payment.license_id]
    until = max(
        (e.until for e, payment in paid if e.until and stories.stands(payment)), default=work.now
    )
    payer = await customers.by_id(work.session, paid[-1][1].customer_id) if paid else None
    disputed = any(payment.dispute == Dispute.OPEN for _, payment in paid)
    if disputed or not (snapshot and payer and payer.email and until > work.now):
        return []
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    new = [e for e in snapshot.items if e.quantity and price_of(e) not in map(price_of, every)]
    for number in {payment.license_id for _, payment in paid} if new else ():
        if license := await licenses.by_id(work.session, number):
            story = await stories.of_license(work, sale, license, notes)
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
