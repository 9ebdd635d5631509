"""What came from Telegram, and what is to go there."""

from datetime import datetime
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


class Outgoing(Row, table=True):
    """A Bot API call that is ready to make, or a notice that is worded when its turn comes."""

    __tablename__ = "outbox"
    __table_args__ = (
        index("outbox", "priority", "id", where=_OPEN),
        index("outbox", "chat_id", "id", where=_OPEN),
        sparse_index("outbox", "done_at"),
    )

    id: int = serial()
    chat_id: int = big()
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
