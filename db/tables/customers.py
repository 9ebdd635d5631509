"""People."""

from datetime import datetime
from typing import Any

from sqlmodel import SQLModel

from db.tables.columns import big, document, index, searchable, serial


class Customer(SQLModel, table=True):
    __table_args__ = (
        index("customer", "telegram_id", unique=True),
        index("customer", "username"),
        index("customer", "search_name"),
        index("customer", "admin"),
    )

    id: int = serial()
    created_at: datetime
    telegram_id: int | None = big(default=None)
    username: str | None = searchable(default=None)  # in small letters, without the @
    name: str = ""
    search_name: str | None = searchable(default=None)  # `name`, case-folded
    language: str = "en"
    language_chosen: bool = False  # by /language, which then outranks Telegram's
    admin: str | None = None  # what made them one: "settings" or "link"
    banned: bool = False
    muted: bool = False  # wants no reminders
    unreachable: bool = False  # has blocked the bot
    dialog: dict[str, Any] = document()  # what their next message answers

    @property
    def label(self) -> str:
        handle = f"@{self.username}" if self.username else self.telegram_id
        return f"{self.name} ({handle})" if self.name and handle else self.name or str(handle)
