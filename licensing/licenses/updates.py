"""A term of updates: the license works for good, for the releases made until that term ends."""

from datetime import datetime, timedelta

from db.tables import EntryKind, License
from licensing.errors import Code, Refused
from licensing.licenses import books, purchases
from licensing.licenses.standing import describe, require_good, updates_end
from licensing.work import Work


def covers(license: License, released_at: datetime | None, now: datetime) -> bool:
    return not (released_at and (end := updates_end(license, now)) and released_at > end)


def require_covered(work: Work, license: License, released_at: datetime | None) -> None:
    if not covers(license, released_at, work.now):
        require_good(work, license)  # a license that is not good is the more serious refusal
        raise Refused(Code.UPDATES_EXPIRED, **describe(work, license))


async def extend(work: Work, license: License, span: timedelta, reason: str | None) -> None:
    book = await books.open_book(work, license)
    book.enter(license, EntryKind.UPDATES, span=span)
    license.note_changed()
    await purchases.settle(work, book, reason)
