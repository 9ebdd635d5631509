"""Dates as spreadsheets write them. Where day and month could be either, the caller must know."""

import calendar
import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from typing import Literal

from babel.dates import get_month_names

from licensing.formats.text import normalized

Order = Literal["day-first", "month-first"]

_EXCEL_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
_TIME = re.compile(
    r"(?:t|,? |, ?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?"
    r" ?([ap]m)? ?(?:z|utc|gmt)?([+-]\d\d:?(?:\d\d)?)?$"
)
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[日.]?|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)")


class Ambiguous(ValueError):
    """The text reads as two different dates, depending on whether day or month comes first."""


def order_shown_by(typed: str) -> Order | None:
    """What this date proves about its file: 25/03/2027 can only be day first."""
    if found := _YEAR_LAST.fullmatch(_TIME.sub("", _plain(typed))):
        first, second = int(found[1]), int(found[3])
        if (first > 12) != (second > 12):
            return "day-first" if first > 12 else "month-first"
    return None


def read_date(typed: str, order: Order | None, default_time: time) -> datetime:
    """Parse a date, which is taken as UTC unless it names its zone. Raises `ValueError`."""
    text = _plain(typed)
    if re.fullmatch(r"\d{10}(\d{3})?", text):
        return datetime.fromtimestamp(int(text[:10]), UTC)
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):  # what Excel shows when a cell loses its format
        moment = _EXCEL_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
        return datetime.combine(moment, moment.time() if len(text) > 5 else default_time, UTC)
    day = _day(_TIME.sub("", text), order)
    if (clock := _TIME.search(text)) is None:
        return datetime.combine(day, default_time, UTC)
    hour = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
    time_of_day = time.fromisoformat(f"{hour:02}:{clock[2]}:{clock[3] or '00'}{clock[5] or 'Z'}")
    if time_of_day == time(tzinfo=UTC) and not (clock[5] or text.endswith("z")):
        return datetime.combine(day, default_time, UTC)  # spreadsheets add 00:00 to bare dates
    with suppress(OverflowError):
        return datetime.combine(day, time_of_day).astimezone(UTC)
    return datetime.combine(day, default_time, UTC)


def months_on(start: datetime, months: int) -> datetime:
    """The same day of a later month, or that month's last."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    day = min(start.day, calendar.monthrange(year, month + 1)[1])
    return start.replace(year, month + 1, day)


def _day(text: str, order: Order | None) -> date:
    if found := _YEAR_FIRST.fullmatch(text):
        return date(*(int(part) for part in found.groups() if part))
    if found := _YEAR_LAST.fullmatch(text):
        first, second = int(found[1]), int(found[3])
        # No country puts the month first between dots.
        order = order or order_shown_by(text) or ("day-first" if found[2] == "." else None)
        if order is None and first != second and max(first, second) <= 12:
            raise Ambiguous(text)
        day, month = (second, first) if order == "month-first" else (first, second)
        return date(_year(found[4]), month, day)
    months = [_months()[word] for word in re.findall(r"[^\W\d]+", text) if word in _months()]
    numbers = re.findall(r"\d+", text)
    if len(months) != 1 or len(numbers) != 2 or max(map(len, numbers)) > 4:
        raise ValueError(text)
    day_text, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return date(_year(year), months[0], int(day_text))


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) <= 2 else 0)


def _plain(typed: str) -> str:
    text = " ".join(normalized(typed).lower().split())
    return re.sub("[‐‑–—−]", "-", text)


@cache
def _months() -> dict[str, int]:
    return {"sept": 9} | {
        name.lower().rstrip("."): number
        for locale in ("ru", "en")
        for width in ("wide", "abbreviated")
        for number, name in get_month_names(width, locale=locale).items()
    }
