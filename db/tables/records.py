"""The desk's own records: history, checks, approvals, tokens and stored values."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlmodel import Field

from db.tables.columns import big, document, index, ref, serial, sparse_index
from db.tables.row import Row


class Event(Row, table=True):
    """A line of the history. No rule reads it, and only an erasure changes it."""

    __table_args__ = (
        index("event", "action", "at"),
        sparse_index("event", "license_id"),
        sparse_index("event", "device_id"),
        sparse_index("event", "customer_id"),
        sparse_index("event", "actor_id"),
    )

    id: int = serial()
    at: datetime
    action: str
    actor: str
    actor_id: int | None = big(default=None)  # the customer who acted, if one did
    door: str  # the actor's entrance, under the name that exports have for it
    address: str | None = None
    reason: str | None = None
    license_id: str | None = ref("license")
    device_id: int | None = ref("device")
    customer_id: int | None = ref("customer")
    details: dict[str, Any] = document()


class Check(Row, table=True):
    """One attempt to validate or to log in. Anyone can cause these rows, so they are pruned."""

    __tablename__ = "checks"
    __table_args__ = (
        sparse_index("checks", "license_id"),
        index("checks", "id", where="kind = 'login'"),
    )

    id: int = serial()
    at: datetime
    kind: str  # "device", "domain", "api-key", "token" or "login"
    outcome: str  # "OK", or the refusal's code
    address: str | None
    license_id: str | None
    subject: str | None  # the machine or domain
    note: str | None  # what else the caller claimed
    customer_id: int | None = big(default=None)  # the account, for a login or a token


class ApprovalKind(StrEnum):
    REQUEST = "request"  # a license, on a product with `on_request = "approval"`
    CLAIM = "claim"  # ownership of a key that is already in use
    MOVE = "move"  # a seat move that would leave too many working files behind
    BLOCK = "block"  # a device that the abuse rules blocked
    APPEAL = "appeal"
    SALE = "sale"  # in a shop, of no known plan or to no known buyer
    PAYMENT = "payment"  # in Stars, for an invoice that a restore has lost
    QUESTION = "question"  # a conversation with support, which is closed and not decided


class Approval(Row, table=True):
    __table_args__ = (
        index("approval", "id", where="decided_at IS NULL"),
        sparse_index("approval", "license_id"),
        sparse_index("approval", "device_id"),
        sparse_index("approval", "customer_id"),
        sparse_index("approval", "seat_id"),
    )

    id: int = serial()
    matter: str
    created_at: datetime
    customer_id: int | None = ref("customer")
    device_id: int | None = ref("device")
    license_id: str | None = ref("license")
    seat_id: int | None = ref("seat")
    member_id: int | None = big(default=None)  # the member whose key asked for a move
    request: dict[str, Any] = document()
    message: str = ""  # a preview of its latest remarks
    decided_at: datetime | None = None
    decided_by: str | None = None
    approved: bool = False
    answered_at: datetime | None = None
    answered_by: int | None = big(default=None)  # the Telegram id of the admin who last wrote


class KnownKey(Row, table=True):
    """A signing key that has been on disk, so that its loss cannot go unnoticed."""

    id: str = Field(primary_key=True)
    product: str
    added_at: datetime
    license_format: str | None = None  # what its apps read; kept if the product moves to PASETO


class Ticket(Row, table=True):
    """The secret of a one-time link, as a hash."""

    __table_args__ = (index("ticket", "expires_at"), sparse_index("ticket", "customer_id"))

    digest: str = Field(primary_key=True)
    purpose: str
    customer_id: int | None = ref("customer")
    expires_at: datetime


class AdminToken(Row, table=True):
    digest: str = Field(primary_key=True)
    name: str = Field(unique=True)
    created_at: datetime
    role: str = "owner"


class IdempotencyRecord(Row, table=True):
    """What a request with an idempotency key did, so that its retry does nothing more."""

    __tablename__ = "receipt"
    __table_args__ = (sparse_index("receipt", "expires_at"), index("receipt", "license_id"))

    digest: str = Field(primary_key=True)  # of the key and its scope
    request: str  # a digest of the request
    license_id: str = ref("license", required=True)
    expires_at: datetime | None


class Memo(Row, table=True):
    """One named value."""

    name: str = Field(primary_key=True)
    value: str
