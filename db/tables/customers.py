"""Telegram customers and e-mail accounts, their logins, and what is kept of erased ones."""

from datetime import datetime
from typing import Any, Optional

from sqlalchemy.orm.attributes import set_committed_value
from sqlmodel import Field, Relationship

from db.tables.columns import big, document, index, ref, searchable, serial, sparse_index
from db.tables.licenses import License
from db.tables.row import Row


class Customer(Row, table=True):
    """A customer in Telegram or an e-mail account, and never both.

    Licenses, payments, logins and history each refer to the record that they came through. One
    person's two records can be linked, and each then reaches what the other has.
    """

    __table_args__ = (
        sparse_index("customer", "telegram_id", unique=True),
        sparse_index("customer", "username"),
        sparse_index("customer", "search_name"),
        sparse_index("customer", "search_surname"),
        sparse_index("customer", "admin"),
        sparse_index("customer", "erased_as"),
        sparse_index("customer", "email", unique=True),
        sparse_index("customer", "linked_id", unique=True),
    )

    id: int = serial()
    created_at: datetime
    telegram_id: int | None = big(default=None)
    username: str | None = searchable(default=None)  # in small letters, without the @
    name: str = ""
    search_name: str | None = searchable(default=None)  # `name`, case-folded
    search_surname: str | None = searchable(default=None)  # its last word, if it has several
    language: str = "en"
    language_chosen: bool = False  # by /language, which then outranks Telegram's
    admin: str | None = None  # what put them on the staff: "settings", "link" or "invited"
    role: str = "owner"  # while `admin` is set
    hears_sales: bool = False
    banned: bool = False
    muted: bool = False  # wants no reminders
    unreachable: bool = False  # has blocked the bot
    dialog: dict[str, Any] = document()  # what their next message answers
    last_refusal: dict[str, Any] = document()  # in chat: its code, time and facts, for support
    erased_as: str | None = None  # a keyed hash of their Telegram id, for the trial rules
    linked_id: int | None = big(default=None)  # the same person's other record, which refers back
    # An e-mail account
    email: str | None = searchable(default=None)  # in small letters
    account_id: str | None = None  # the account's id in tokens
    password: str | None = None  # an Argon2id hash
    disabled: bool = False
    former_emails: list[str] = document(list)

    linked: Optional["Customer"] = Relationship(
        sa_relationship_kwargs={
            "primaryjoin": "foreign(Customer.linked_id) == remote(Customer.id)",
            "lazy": "immediate",
            "join_depth": 2,
            "viewonly": True,
        }
    )

    @property
    def records(self) -> tuple["Customer", ...]:
        """This record, and the linked one if there is one."""
        return (self, self.linked) if self.linked_id and self.linked else (self,)

    @property
    def ids(self) -> tuple[int, ...]:
        return (self.id, self.linked_id) if self.linked_id else (self.id,)

    @property
    def chat(self) -> Optional["Customer"]:
        """The person's record in Telegram."""
        return next((each for each in self.records if each.telegram_id is not None), None)

    @property
    def account(self) -> Optional["Customer"]:
        """The person's e-mail account."""
        return next((each for each in self.records if each.email is not None), None)

    @property
    def staff_role(self) -> str | None:
        """A role is this record's alone. A link to another record does not pass it on."""
        return self.role if self.admin else None

    @property
    def wants_reminders(self) -> bool:
        return not any(each.muted for each in self.records)

    def set_muted(self, muted: bool) -> None:
        for each in self.records:
            each.muted = muted

    def owns(self, license: License) -> bool:
        return license.owner_id in self.ids

    def link_to(self, other: Optional["Customer"]) -> None:
        """Set this record's half of a link, or clear it."""
        self.linked_id = other.id if other else None
        set_committed_value(self, "linked", other)

    @property
    def label(self) -> str:
        if self.erased_as:
            return f"Erased customer {self.id}"
        handle = f"@{self.username}" if self.username else self.email or self.telegram_id
        return f"{self.name} ({handle})" if self.name and handle else self.name or str(handle)


class ErasedAddress(Row, table=True):
    """A keyed hash of an erased e-mail address, so that no shop or import brings its owner back."""

    digest: str = Field(primary_key=True)
    customer_id: int = ref("customer", required=True)
    erased_at: datetime


class Login(Row, table=True):
    """One sign-in to a subscription.

    Ending a login deletes its row, which invalidates its tokens.
    """

    __table_args__ = (
        index("login", "customer_id"),
        index("login", "expires_at"),
        index("login", "seat_id"),
    )

    id: str = Field(primary_key=True)
    customer_id: int = ref("customer", required=True)
    seat_id: int = ref("seat", required=True)
    machine: str | None = None  # the hash that it logged in under
    network: str | None
    flagged_network: str | None = None  # the latest other network that used it
    generation: int = 0  # of its refresh token
    rotated_at: datetime
    expires_at: datetime
