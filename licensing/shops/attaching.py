"""The license that a subscription's first charge renews, for a vendor who has moved in."""

from db.queries import customers, licenses, payments
from db.tables import License, Sale, State
from licensing.licenses import redeem
from licensing.licenses.standing import is_trial, longest_first
from licensing.shops.items import RECURRING
from licensing.work import Work


async def choices(work: Work, sale: Sale) -> list[License]:
    """The buyer's licenses that an admin may want to attach a waiting sale to."""
    buyer = await customers.by_email(work.session, sale.email or "")
    held = await licenses.of_customer(work.session, buyer.id, sale.product) if buyer else []
    owned = [each for each in held if buyer and buyer.owns(each)]
    return longest_first(
        [e for e in owned if e.state == State.ACTIVE and not is_trial(e)], work.now
    )


async def imported_for(work: Work, sale: Sale) -> list[License]:
    """The buyer's imported licenses that this subscription may be the one to pay for.

    Licenses on the sale's plan come first. A charge that the shop made by itself may also be
    for a license that was imported on another plan.
    """
    if sale.kind not in RECURRING:
        return []
    unpaid = [
        each
        for each in await choices(work, sale)
        if each.imported
        and redeem.takes_more(each)
        and all(r.stopped for r in await payments.renewals(work.session, license_id=each.id))
    ]
    return [each for each in unpaid if each.plan == sale.plan] or (unpaid if sale.automatic else [])
