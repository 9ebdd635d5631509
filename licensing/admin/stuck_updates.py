"""Retrying a Telegram update that failed and was set aside."""

from db.tables import Incoming
from licensing.errors import Code, Refused
from licensing.roles import Permission
from licensing.work import Work


async def retry(work: Work, number: int) -> None:
    """Queue a failed update again. That is safe, since the failed attempt had no effect."""
    work.require(Permission.SETUP)
    row = await work.session.get(Incoming, number)
    if row is None or row.error is None:
        raise Refused(Code.NOT_FOUND, asked=f"#{number}")
    work.record("update-retried", reason=row.error, update=number)
    row.done_at, row.error, row.received_at = None, None, work.now
