"""Changing a license's end date, and reading terms such as `30d`."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from db.tables import EntryKind, License
from licensing.errors import Code, Refused
from licensing.formats.dates import months_on
from licensing.formats.license_file import FOREVER
from licensing.licenses import books, purchases
from licensing.licenses.standing import describe, end_of, is_lifetime
from licensing.work import Work

Change = timedelta | datetime | None  # by this much, to this moment, or for life

_SPAN = re.compile(r"([-+]?\d{1,5}) ?(d|days?|w|weeks?|m|months?|y|years?)?", re.ASCII)
_LOCAL_SPAN = re.compile(r"([-+]?[0-9]{1,5}) ?([^\d\s.]+)\.?")
_UNITS = {
    word: unit
    for unit, words in {
        "d": "д дн день дня дней วัน 天 日",
        "w": "н нед неделя неделю недели недель สัปดาห์ 週 周",
        "m": "м мес месяц месяца месяцев เดือน 月 個月",
        "y": "г год года лет ปี 年",
    }.items()
    for word in words.split()
}
_FOR_LIFE = ("lifetime", "навсегда", "бессрочно", "ตลอดชีพ", "永久")
_DATE_FORMS = ("%Y-%m-%d", "%d.%m.%Y")


def parse_change(typed: str, license: License, now: datetime) -> Change:
    """Read `30`, `30d`, `2w`, `6m`, `1y`, `-5d`, a last day, or `lifetime`."""
    text = re.sub("[–—−]", "-", typed.strip().lower())  # phones turn a minus into a dash
    if (local := _LOCAL_SPAN.fullmatch(text)) and local[2] in _UNITS:
        text = local[1] + _UNITS[local[2]]
    if text in _FOR_LIFE:
        return None
    if (span := _SPAN.fullmatch(text)) and (count := int(span[1])):
        unit = (span[2] or "d")[0]
        start = max(end_of(license, now) or now, now)
        with suppress(ValueError):  # a year that no calendar has
            if unit in "my":
                return months_on(start, count * (12 if unit == "y" else 1)) - start
            return timedelta(days=count * (7 if unit == "w" else 1))
    for form in _DATE_FORMS:
        with suppress(ValueError):
            end = datetime.strptime(text, form).replace(hour=23, minute=59, tzinfo=UTC)
            if end > now:
                return end
    raise Refused(Code.INVALID_TERM, asked=typed[:40])


def backward(typed: str) -> str:
    """Turn `5d` into `-5d`, for a command that says "shorten". A date stays as it is."""
    is_span = any(form.fullmatch(typed.strip().lower()) for form in (_SPAN, _LOCAL_SPAN))
    return f"-{typed.strip().lstrip('+-')}" if is_span else typed


async def change_end(
    work: Work, license: License, change: Change, *, reason: str | None = None
) -> None:
    """Enter an admin's change in the ledger. Time is added from the later of now and the end."""
    if isinstance(change, timedelta) and is_lifetime(license):
        raise Refused(Code.LICENSE_IS_LIFETIME, **describe(work, license))
    book, before = await books.open_book(work, license), license.ends_at
    end = book.holdings()[license.id].end or work.now
    if isinstance(change, datetime):
        span = min(change, FOREVER) - (work.now if change < end else max(end, work.now))
        book.enter(license, EntryKind.END if change < end else EntryKind.EXTENSION, span=span)
    else:
        book.enter(license, EntryKind.EXTENSION, span=change)
    # A key that nobody has used gets a longer term, and still waits for its first use.
    if isinstance(change, datetime) or (change and end - work.now <= -change):
        license.starts_at = license.starts_at or work.now
    license.note_changed()
    await purchases.settle(work, book, reason)
    if license.ends_at == before:  # else `settle` has recorded the change
        work.record("extended", license=license, reason=reason, before=before, after=before)
