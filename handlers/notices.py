"""Wording the notices that operations leave in the outbox."""

from db.tables import Outgoing
from handlers.replies import Reply, texts_in
from licensing.desk import Desk


async def word(desk: Desk, notice: Outgoing) -> Reply:
    text = texts_in(notice.language).say(f"notice-{notice.notice}", notice.data)
    file = (notice.file_name, notice.file) if notice.file_name and notice.file else None
    return Reply(text, file=file)
