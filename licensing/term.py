"""The one path by which a license's end moves."""

from datetime import datetime, timedelta

from db.tables import License
from licensing.errors import Code, Refused
from licensing.formats.license_file import FOREVER
from licensing.standing import describe, is_lifetime
from licensing.work import Work

Change = timedelta | datetime | None  # by this much, to this moment, or for life


def extend(work: Work, license: License, change: Change, *, reason: str | None = None) -> None:
    """Time is added from the later of now and the end, so that no paid day is lost."""
    before = license.ends_at
    if isinstance(change, timedelta) and is_lifetime(license):
        raise Refused(Code.LICENSE_IS_LIFETIME, **describe(license, work.catalog))
    if license.starts_at is None and change is None:
        license.days = None
    elif isinstance(change, timedelta) and (days := _unused_days(license, change)) > 0:
        license.days = days
    else:
        license.ends_at = _new_end(license, change, work.now)
        license.starts_at = license.starts_at or work.now
    work.record("extended", license=license, reason=reason, before=before, after=license.ends_at)


def _unused_days(license: License, change: timedelta) -> int:
    """A key that nobody has used gets a longer term, and still waits for its first use."""
    if license.starts_at is not None or license.days is None:
        return 0
    return min(license.days + change.days, (FOREVER - license.created_at).days)


def _new_end(license: License, change: Change, now: datetime) -> datetime | None:
    if not isinstance(change, timedelta):
        return change and min(change, FOREVER)
    end = license.ends_at or now
    if change < timedelta():
        return max(end + change, min(end, now))
    return min(max(end, now) + change, FOREVER)
