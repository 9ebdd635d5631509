"""The inbox of Telegram updates, and the outbox of chat messages, e-mails and webhook events."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from db.tables.columns import big, document, index, serial, sparse_index
from db.tables.row import Row

_OPEN = "done_at IS NULL"


class Incoming(Row, table=True):
    __tablename__ = "inbox"
    __table_args__ = (
        index("inbox", "update_id", "bot_id", unique=True),
        index("inbox", "id", where=_OPEN),
        sparse_index("inbox", "done_at"),
        index("inbox", "id", "chat_id", where="error IS NOT NULL"),
    )

    id: int = serial()
    bot_id: int = big()
    update_id: int = big()
    chat_id: int = big()
    update: str  # Telegram's JSON, unparsed; emptied once handled
    received_at: datetime
    done_at: datetime | None = None
    error: str | None = None  # why it was set aside


class Channel(StrEnum):
    CHAT = "chat"
    MAIL = "mail"
    EVENT = "event"


class Outgoing(Row, table=True):
    """A Bot API call that is ready to make, or a notice that is worded when its turn comes."""

    __tablename__ = "outbox"
    __table_args__ = (
        index("outbox", "priority", "id", where=_OPEN),
        index("outbox", "chat_id", "id", where=_OPEN),
        sparse_index("outbox", "done_at"),
        sparse_index("outbox", "due_at"),
        index("outbox", "channel", "priority", "tries", "due_at", "id", where="due_at IS NOT NULL"),
    )

    id: int = serial()
    channel: str = Channel.CHAT
    chat_id: int = big()  # 0 on the other channels
    priority: int = 0  # lower goes first
    method: str | None = None
    notice: str | None = None
    language: str = "en"
    data: dict[str, Any] = document()  # the call's parameters, or the notice's facts
    file_name: str | None = None
    file: bytes | None = None
    created_at: datetime
    done_at: datetime | None = None
    error: str | None = None
    customer_id: int | None = big(default=None)  # the recipient, or whom an admin's notice concerns
    # Mail and events
    address: str | None = None  # an e-mail address, or an event's id
    due_at: datetime | None = None  # its next try; none once it is done
    tries: int = 0

    @property
    def attachment(self) -> tuple[str, bytes] | None:
        return (self.file_name, self.file) if self.file_name and self.file else None
