"""Licenses and their seats."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlmodel import Field

from db.tables.columns import big, document, index, ref, searchable, serial, sparse_index
from db.tables.row import Row


class State(StrEnum):
    """A license's stored state. There is no "expired": expiry is read from the clock."""

    ACTIVE = "active"
    SUSPENDED = "suspended"
    CANCELLED = "cancelled"
    REVOKED = "revoked"


class Hold(StrEnum):
    """Why a license is not active, besides a refund. Several causes can apply at once."""

    SUSPENDED = "suspended"  # an admin sets these three
    CANCELLED = "cancelled"
    REVOKED = "revoked"
    DISPUTED = "disputed"  # all that was paid for the license is in dispute


class Imported(StrEnum):
    UNCHANGED = "unchanged"  # a later import may still correct the license
    CHANGED = "changed"  # it has been paid for or changed here since


class License(Row, table=True):
    """A license. Its dates and terms are computed from its ledger, and its state from its holds."""

    __table_args__ = (
        index("license", "lookup", unique=True),
        sparse_index("license", "owner_id"),
        index("license", "created_at", "id"),
        sparse_index("license", "ends_at"),
        sparse_index("license", "updates_until"),
        sparse_index("license", "remind_at"),
        sparse_index("license", "review_at"),
        sparse_index("license", "merged_into"),
        sparse_index("license", "trial_device_id"),
        sparse_index("license", "trial_network"),
        index("license", "product", "state", where="state != 'active'"),
    )

    id: str = searchable(primary_key=True)
    key: str
    lookup: str = searchable()  # `key` in its canonical form
    product: str
    plan: str
    terms: dict[str, Any] = document()  # as sold, with what admins changed
    days: int | None = None  # the term that starts at first use; None means a lifetime
    state: str = State.ACTIVE
    # Each `Hold`, oldest first, with the id of the event that an Undo button names it by.
    holds: list[tuple[str, int | None]] = document(list)
    owner_id: int | None = ref("customer")
    created_at: datetime
    starts_at: datetime | None = None
    ends_at: datetime | None = None
    updates_until: datetime | None = None  # on a plan with `updates_days`
    used: bool = False
    merged_into: str | None = ref("license")  # the license that took over its days and key
    trial_device_id: int | None = ref("device")
    trial_network: str | None = None
    reminded_at: datetime | None = None  # reminders up to here are dealt with
    remind_at: datetime | None = None  # when the next reminder is due
    usage: int = big(default=0)
    networks: list[str] = document(list)  # today's date, then where its sites checked in from
    renews: bool = False  # a subscription's next charge is expected
    refunded: bool = False  # a refund took all the time that it had left
    review_at: datetime | None = None  # when time alone will change what its ledger comes to
    note: str | None = None  # for admins only
    in_ledger: bool = False  # false for an earlier release's license, until its ledger is completed
    imported: str | None = None

    def note_changed(self) -> None:
        """From now on, no import corrects this license."""
        self.imported = self.imported and Imported.CHANGED


class Holder(Row, table=True):
    """Somebody who has shown a license's key without owning it."""

    __table_args__ = (index("holder", "license_id"),)

    customer_id: int = ref("customer", key=True)
    license_id: str = ref("license", key=True)
    member_id: int | None = big(default=None)  # if the key that they showed is a member's


class Member(Row, table=True):
    """A person on a team, whose own key takes seats from the team's license."""

    __table_args__ = (
        index("member", "license_id"),
        sparse_index("member", "lookup", unique=True),
        sparse_index("member", "customer_id"),
    )

    id: int = serial()
    license_id: str = ref("license", required=True)
    name: str
    customer_id: int | None = ref("customer")  # the e-mail account that gets their key and files
    key: str | None  # none once they are removed; the row stays, so that no id is used twice
    lookup: str | None = searchable()  # `key` in its canonical form
    created_at: datetime


class FormerKey(Row, table=True):
    """The hash of a replaced key. Only the seats that were kept can still pass a check with it."""

    __table_args__ = (index("formerkey", "license_id"),)

    digest: str = Field(primary_key=True)
    license_id: str = ref("license", required=True)


class ApiKey(Row, table=True):
    __table_args__ = (index("apikey", "license_id"),)

    id: int = serial()
    digest: str = Field(unique=True)
    hint: str  # the key's last characters, to recognize it by
    license_id: str = ref("license", required=True)
    created_at: datetime


class SeatKind(StrEnum):
    DEVICE = "device"
    DOMAIN = "domain"


class Seat(Row, table=True):
    __table_args__ = (
        index("seat", "license_id"),
        index("seat", "license_id", "name"),
        sparse_index("seat", "forget_at"),
        sparse_index("seat", "device_id"),
        sparse_index("seat", "member_id"),
        sparse_index("seat", "refresh_at"),
        sparse_index("seat", "lease_ends_at"),
        index("seat", "name", where="kind = 'domain'"),
    )

    id: int = serial()
    license_id: str = ref("license", required=True)
    kind: str = SeatKind.DEVICE
    name: str = searchable()  # a device's hash in small letters, or a domain
    later_name: str | None = None  # the same machine's hash after a component changed
    device_id: int | None = ref("device")
    customer_id: int | None = ref("customer")  # who took it, and so gets its files
    member_id: int | None = big(default=None)  # the member whose key took it
    withheld: bool = False  # its member is gone, and it stays taken only while its file works
    online: bool = False  # its app fetched its latest file by itself
    request: dict[str, Any] = document()  # all that is needed to write its file again
    taken_at: datetime
    seen_at: datetime | None = None  # its latest request or login; checks are in their own log
    freed_at: datetime | None = None
    moved: bool = False  # freed by a move that counts against the plan's quota
    file_ends_at: datetime | None = None  # until when a file issued for it works offline
    refresh_at: datetime | None = None  # when its next file is due, on plans with `file_days`
    lease_ends_at: datetime | None = None  # on a plan with `lease_minutes`; none once it is freed
    forget_at: datetime | None = None  # when a lease that was given back is pruned
    file_owed: bool = False  # its latest file could not be delivered, or its next was skipped
    strict: bool = True  # false if it was taken when a hash passed whatever serials came with it
    number: int = 1  # among the license's devices, for one that has no name
    nickname: str | None = None  # what its owner calls it
    by_login: bool = False  # a login took it
    former_keys: list[str] = document(list)  # hashes of replaced keys that it can still check with
