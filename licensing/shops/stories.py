"""Loading all that a shop has said of one item of a subscription."""

from collections.abc import Sequence
from dataclasses import dataclass

from db.queries import payments
from db.queries import shops as stored
from db.tables import (
    Dispute,
    License,
    NoteKind,
    Outcome,
    Payment,
    Sale,
    ShopNote,
)
from licensing.shops import items, snapshots
from licensing.shops.items import RECURRING
from licensing.shops.snapshots import Snapshot
from licensing.work import Work


@dataclass(frozen=True)
class Story:
    """What a shop has said of the subscription's item that pays for one license."""

    sales: Sequence[Sale]  # in the shop's order, refunded ones too
    standing: Sequence[Sale]  # those that are not refunded
    others: Sequence[Sale]  # the sales of the subscription's other items
    snapshot: Snapshot | None
    ended: bool

    @property
    def current(self) -> Snapshot | None:
        """The snapshot, unless a later period outdates it or what it added was never paid for."""
        if self.snapshot is None or not items.is_current(self.snapshot, self.sales):
            return None
        unpaid = self.snapshot.status == "overdue" or all(
            e is not self.sales[-1] for e in self.standing
        )
        return None if self.ended and unpaid else self.snapshot


async def of_license(work: Work, sale: Sale, license: License, notes: Sequence[ShopNote]) -> Story:
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    paid = {
        each.id: payment
        for each, payment in await dealt_with(work, sale)
        if payment.license_id == license.id
    }
    own = items.in_order([each for each in every if each.id in paid])
    return Story(
        sales=own,
        standing=[each for each in own if stands(paid[each.id])],
        others=[each for each in every if each.closed_at and each.id not in paid],
        snapshot=snapshots.among(notes),
        ended=any(note.kind == NoteKind.ENDED for note in notes),
    )


async def dealt_with(work: Work, sale: Sale) -> list[tuple[Sale, Payment]]:
    """The subscription's periods and changes that have a payment, oldest first."""
    every = await stored.sales(work.session, shop=sale.shop, subscription=sale.subscription or "")
    paid = [(each, await payments.by_id(work.session, each.payment_id)) for each in every]
    return [(each, payment) for each, payment in paid if payment and each.kind in RECURRING]


def stands(payment: Payment) -> bool:
    """Whether the vendor has kept the money."""
    return payment.outcome == Outcome.GRANTED and payment.dispute != Dispute.LOST
