"""The ledger: what each license was bought with, and what admins changed."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from db.tables.columns import document, index, ref, serial, sparse_index
from db.tables.row import Row


class EntryKind(StrEnum):
    PURCHASE = "purchase"  # a charge, a key or a grant: `span` of time, on `terms`
    SEATS = "seats"  # `added` seats for the time that is left or, at a whole price, for `span`
    EXTENSION = "extension"  # an admin adds `span`, or takes it away
    END = "end"  # an admin ends a lifetime, `span` after `at`
    NEW_TERMS = "new-terms"  # an admin puts the license on a plan's present `terms`
    SHOP_TERMS = "shop-terms"  # a shop's subscription moves its own time to `terms`
    UNBILLED = "unbilled"  # a shop's subscription runs to `until` with no paid invoice
    TAKEOVER = "takeover"  # the time that an import gave is that of a shop's subscription
    RESUBSCRIBED = "resubscribed"  # an earlier subscription's time waits behind a new one's
    UPDATES = "updates"  # an admin adds `span` to its updates, or takes it away
    EDIT = "edit"  # an admin changes single terms
    REFUND = "refund"  # a change of plan is undone, so later purchases do not replace `replaces_id`


class LedgerEntry(Row, table=True):
    """One purchase or change of a license.

    Ids give the order. Once an entry is committed, only `refunded` and a shop's `until` change.
    """

    __tablename__ = "ledger"
    __table_args__ = (index("ledger", "license_id"), sparse_index("ledger", "replaces_id"))

    id: int = serial()
    license_id: str = ref("license", required=True)
    at: datetime
    kind: str
    span: timedelta | None = None  # None means a lifetime
    until: datetime | None = None  # in place of `span`: the end of a shop's paid period
    terms: dict[str, Any] = document()
    added: dict[str, int] = document()  # "seats" and "domains" that were bought beyond the terms
    payment_id: int | None = ref("payment")
    stars: int = 0  # the Stars paid, which a change of plan can carry over
    refunded: bool = False
    # A change of plan: the license whose unused days it took, their value in Stars, their number.
    replaces_id: str | None = ref("license")
    credit: int = 0
    credit_days: int = 0
