"""What was offered for Stars, what was paid in Stars or by card, and what renews by itself."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlmodel import Field

from db.tables.columns import big, document, index, ref, serial, sparse_index
from db.tables.row import Row


class Purpose(StrEnum):
    """What a purchase is for. An offer or a payment link records it before any money moves."""

    PLAN = "plan"  # this plan for the buyer, on the license that they have on it by then, if any
    ANOTHER = "another"  # a license of its own, whatever the buyer has
    GIFT = "gift"  # a key that belongs to whoever redeems it
    RENEWAL = "renewal"  # one license's next term
    UPDATES = "updates"  # one lifetime license's next term of updates, at the renewal price
    SEATS = "seats"  # more devices or sites on one license


class Offer(Row, table=True):
    """What an invoice promised. Kept for good, since an old invoice can still be paid."""

    __table_args__ = (index("offer", "customer_id"), sparse_index("offer", "replaces_id"))

    id: str = Field(primary_key=True)  # the invoice's payload
    customer_id: int = ref("customer", required=True)
    product: str
    plan: str
    sold: dict[str, Any] = document()  # the catalog's plan, as it then stood
    stars: int
    replaces_id: str | None = ref("license")  # the license whose unused days carry over
    created_at: datetime
    purpose: str = Purpose.PLAN
    license_id: str | None = None  # the license that is renewed, or gets more seats
    added: dict[str, int] = document()  # "seats" and "domains" beyond the plan's


class Outcome(StrEnum):
    GRANTED = "granted"
    UNMATCHED = "unmatched"  # among Telegram's transactions, but for nothing that the desk offered
    REFUNDING = "refunding"
    REFUNDED = "refunded"


class Dispute(StrEnum):
    OPEN = "open"
    LOST = "lost"
    WON = "won"


class Payment(Row, table=True):
    """One charge."""

    __table_args__ = (
        index("payment", "charge_id", unique=True),
        sparse_index("payment", "license_id"),
        index("payment", "customer_id"),
        sparse_index("payment", "carried_to"),
        index("payment", "paid_at"),
    )

    id: int = serial()
    charge_id: str
    customer_id: int = ref("customer", required=True)
    stars: int
    paid_at: datetime
    outcome: str
    refunded_at: datetime | None = None
    license_id: str | None = ref("license")
    purpose: str = Purpose.PLAN
    former_plan: str | None = None  # the withdrawn plan that this renewal moved its license from
    days: int | None = None  # the days bought; None for a lifetime, or if it bought nothing
    ends_at: datetime | None = None  # when those days and the extra ones run out
    # A change of plan: what this payment took over from earlier ones…
    credit: int = 0
    extra_days: int = 0
    # …and, for payments from before the ledger, what a later one took over from it.
    carried_to: int | None = ref("payment")
    carried_stars: int = 0
    carried_days: int = 0
    # By card, `stars` is 0. Amounts are in the currency's smallest unit.
    shop: str | None = None
    currency: str | None = None
    amount: int = big(default=0)
    amount_refunded: int = big(default=0)
    dispute: str | None = None


class Renewal(Row, table=True):
    """A subscription: at Telegram, which charges again every 30 days, or in a shop."""

    __table_args__ = (index("renewal", "license_id"),)

    id: int = serial()
    shop: str | None = None
    offer_id: str = Field(index=True)  # in a shop, the subscription's id
    customer_id: int = ref("customer", required=True)
    license_id: str = ref("license", required=True)
    first_charge_id: str  # Telegram identifies the subscription by this id
    due_at: datetime
    stopped: bool = False  # for good: by the desk, or in its shop
    paused: bool = False  # by the customer in Telegram, or for want of Stars
