"""The clock, and moments as the desk writes them."""

from __future__ import annotations

from datetime import date, datetime, timedelta, timezone
from typing import Callable

Clock = Callable[[], datetime]

DAY = timedelta(days=1)
SKEW = timedelta(minutes=5)  # by which this clock may differ from the desk's
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def system_clock() -> datetime:
    return datetime.now(timezone.utc)


def from_seconds(seconds: float) -> datetime:
    return _EPOCH + timedelta(seconds=seconds)  # `fromtimestamp` stops at the year 3001 on Windows


def from_text(text: str) -> datetime:
    return datetime.fromisoformat(text.replace("Z", "+00:00"))  # "Z" is read only from Python 3.11


def in_utc(moment: date | str) -> datetime:
    """A bare date is the start of that day, and a time with no zone is in UTC."""
    read = from_text(moment if isinstance(moment, str) else moment.isoformat())
    return read.astimezone(timezone.utc) if read.tzinfo else read.replace(tzinfo=timezone.utc)


def optional(text: str | None) -> datetime | None:
    return from_text(text) if text else None
