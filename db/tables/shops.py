"""What Stripe and Paddle have reported."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from db.tables.columns import big, document, index, ref, serial, sparse_index
from db.tables.row import Row


class ShopEvent(Row, table=True):
    __table_args__ = (
        index("shopevent", "event_id", "shop", unique=True),
        index("shopevent", "id", where="done_at IS NULL"),
        sparse_index("shopevent", "done_at"),
    )

    id: int = serial()
    shop: str
    event_id: str
    body: str  # the shop's JSON; emptied once read
    tests_count: bool = False  # whether a test sale in it makes a real license
    received_at: datetime
    done_at: datetime | None = None
    error: str | None = None  # why it could not be read yet
    retry_at: datetime | None = None  # when it is next tried, after such an error


class SaleKind(StrEnum):
    SINGLE = "single"
    PERIOD = "period"  # of a subscription
    CHANGE = "change"  # a subscription's item has this price and quantity from now on
    DELTA = "delta"  # a change whose quantity is the difference, which may be negative
    EXTRA = "extra"  # a further charge on a subscription, for something that only an admin knows


class Sale(Row, table=True):
    """One line of a payment in a shop. It waits until it has a payment of ours, or is closed."""

    __table_args__ = (
        index("sale", "charge", "shop", "line", unique=True),
        index("sale", "id", where="closed_at IS NULL"),
        sparse_index("sale", "subscription"),
        sparse_index("sale", "buyer"),
        sparse_index("sale", "approval_id"),
        sparse_index("sale", "payment_id"),
    )

    id: int = serial()
    shop: str
    charge: str  # the shop's id for a checkout, an invoice or a transaction
    line: int = 0
    kind: str = SaleKind.SINGLE
    subscription: str | None = None
    item: str | None = None  # the shop's id for the subscription's item, if it has one
    line_id: str | None = None  # the shop's id for this line, by which a refund names it
    shop_ids: list[str] = document(list)  # the ids of its price, product and link, in that order
    reference: str | None = None  # its link's `client_reference_id`, which says what it is for
    quantity: int = 1
    amount: int = big(default=0)  # in the currency's smallest unit; the lines add up to the charge
    currency: str = "USD"
    since: datetime | None = None  # by the shop's clock, from when its plan and quantity hold
    until: datetime | None = None  # the end of the period that it paid for
    buyer: str | None = None  # the shop's id for the buyer
    email: str | None = None  # these three move to the customer
    name: str = ""
    language: str | None = None
    test: bool = False
    free: bool = False  # its price was nothing, as in a trial
    prorated: bool = False  # it charges for a part of a period
    added: bool = False  # it changes a running subscription, and credits no other item
    automatic: bool = False  # the shop charged it by itself, with no checkout
    paid_at: datetime | None = None  # by the shop's clock
    received_at: datetime
    closed_at: datetime | None = None
    approval_id: int | None = ref("approval")
    payment_id: int | None = ref("payment")
    product: str | None = None
    plan: str | None = None
    sold: dict[str, Any] = document()  # the catalog's plan, as it then stood


class NoteKind(StrEnum):
    BUYER = "buyer"  # about a buyer or a subscription: who they are, and through which link
    ALIAS = "alias"  # about a charge: `name` is what its refunds and disputes call it
    REFUND = "refund"
    REFUND_FAILED = "refund-failed"  # the money of a refund has come back to the vendor
    INQUIRY = "inquiry"  # a bank's question about a charge, which moves no money
    DISPUTE = "dispute"
    SNAPSHOT = "snapshot"  # about a subscription: its newest status and items
    ENDED = "ended"  # about a subscription
    FOREIGN = "foreign"  # about a price or a link: an admin has said that it is not the desk's


class ShopNote(Row, table=True):
    """A fact that bears on a sale. A note may arrive before its sale does."""

    __table_args__ = (
        index("shopnote", "about", "shop", "kind", "name", unique=True),
        index("shopnote", "name"),
        sparse_index("shopnote", "email"),
    )

    id: int = serial()
    shop: str
    kind: str
    about: str
    name: str = ""  # tells notes of one kind apart
    rank: int = big(default=0)  # of two reports of one thing, the higher stands
    email: str | None = None
    data: dict[str, Any] = document()
