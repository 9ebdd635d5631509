"""The staff's records: invitations, alerts, conversations, and the days that support has given."""

from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from sqlmodel import Field

from db.tables.columns import big, document, index, ref, serial, sparse_index
from db.tables.row import Row


class Invitation(Row, table=True):
    """A role that waits for a Telegram account which has not written to the bot yet."""

    __table_args__ = (index("invitation", "expires_at"),)

    username: str = Field(primary_key=True)
    digest: str  # of the secret in its link
    role: str
    inviter_id: int | None = big(default=None)
    expires_at: datetime


class Alert(Row, table=True):
    """A notice to the staff, kept until one of them has seen it."""

    __table_args__ = (
        index("alert", "id", where="seen_at IS NULL"),
        sparse_index("alert", "seen_at"),
    )

    id: int = serial()
    at: datetime
    notice: str
    needs: str  # the permission to read it
    facts: dict[str, Any] = document()
    customer_id: int | None = big(default=None)  # whom it concerns
    seen_at: datetime | None = None
    seen_by: str | None = None


class Delivery(StrEnum):
    WAITING = "waiting"
    DELIVERED = "delivered"
    FAILED = "failed"


class Remark(Row, table=True):
    """One message in the conversation about a case."""

    __table_args__ = (index("remark", "approval_id"),)

    id: int = serial()
    approval_id: int = ref("approval", required=True)
    at: datetime
    author: str | None = None  # one of the staff, or None for the customer
    text: str = ""
    attachment: dict[str, str] = document()
    delivery: str | None = None  # of an answer
    token: str | None = None  # by which the answer's notice reports its delivery


class Goodwill(Row, table=True):
    """Time that support has added to a license. The ledger has it too, as an extension."""

    __table_args__ = (index("goodwill", "license_id"),)

    id: int = serial()
    license_id: str = ref("license", required=True)
    at: datetime
    span: timedelta
