"""Keeping an erased buyer's name and address out of what a shop says later.

A shop goes on naming them in renewals, in late events and in updates of its own records. Only a
checkout that they make after the erasure brings them back, as a new account.
"""

from datetime import datetime

from db.queries import customers, payments
from db.queries import shops as stored
from db.tables import NoteKind, Sale, ShopNote
from licensing.people import erased
from licensing.shops.reports import Report
from licensing.work import Work


async def leave_out(work: Work, shop: str, report: Report) -> None:
    for sale in report.sales:
        if await _is_unasked(work, shop, sale):
            sale.email, sale.name = None, ""
    for note in report.notes:
        if note.kind == NoteKind.BUYER and await _names_an_erased_buyer(work, shop, note):
            note.email, note.data = None, note.data | {"name": ""}


async def _is_unasked(work: Work, shop: str, sale: Sale) -> bool:
    if sale.subscription and await _was_paid_by_the_erased(work, shop, sale.subscription):
        return True
    mark = await erased.at_address(work, sale.email)
    return mark is not None and not _is_a_checkout_since(sale, mark.erased_at)


async def _names_an_erased_buyer(work: Work, shop: str, note: ShopNote) -> bool:
    mark = await erased.at_address(work, note.email)
    if mark is None and not await _was_paid_by_the_erased(work, shop, note.about):
        return False
    since = mark.erased_at if mark else None
    if since and (joined := note.data.get("joined_at")) and datetime.fromisoformat(joined) > since:
        return False
    sales = await stored.sales_known_as(work.session, shop, [note.about])
    return not any(s.closed_at is None and _is_a_checkout_since(s, since) for s in sales)


async def _was_paid_by_the_erased(work: Work, shop: str, name: str) -> bool:
    """Whether the latest payment under this id of a subscription or a buyer was theirs."""
    paid = [
        each for each in await stored.sales_known_as(work.session, shop, [name]) if each.payment_id
    ]
    payment = await payments.by_id(work.session, paid[-1].payment_id) if paid else None
    payer = await customers.by_id(work.session, payment.customer_id) if payment else None
    return payer is not None and payer.erased_as is not None


def _is_a_checkout_since(sale: Sale, since: datetime | None) -> bool:
    is_later = since is None or sale.paid_at is None or sale.paid_at >= since.replace(microsecond=0)
    return is_later and not sale.automatic
