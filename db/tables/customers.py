"""People, and their logins."""

from datetime import datetime
from typing import Any

from sqlmodel import Field

from db.tables.columns import big, document, index, ref, searchable, serial, sparse_index
from db.tables.row import Row


class Customer(Row, table=True):
    __table_args__ = (
        sparse_index("customer", "telegram_id", unique=True),
        sparse_index("customer", "username"),
        sparse_index("customer", "search_name"),
        sparse_index("customer", "search_surname"),
        sparse_index("customer", "admin"),
        sparse_index("customer", "erased_as"),
        sparse_index("customer", "email", unique=True),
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
    admin: str | None = None  # what made them one: "settings" or "link"
    banned: bool = False
    muted: bool = False  # wants no reminders
    unreachable: bool = False  # has blocked the bot
    dialog: dict[str, Any] = document()  # what their next message answers
    last_refusal: dict[str, Any] = document()  # in chat: its code, time and facts, for support
    erased_as: str | None = None  # a keyed hash of their Telegram id, for the trial rules
    # An e-mail account. All four move together when it is linked to Telegram.
    email: str | None = searchable(default=None)  # in small letters
    account_id: str | None = None  # what tokens call them
    password: str | None = None  # an Argon2id hash
    disabled: bool = False

    @property
    def label(self) -> str:
        if self.erased_as:
            return f"Erased customer {self.id}"
        handle = f"@{self.username}" if self.username else self.email or self.telegram_id
        return f"{self.name} ({handle})" if self.name and handle else self.name or str(handle)


class Login(Row, table=True):
    """One sign-in to a subscription. Ending it deletes it, and its tokens then name nothing."""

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
