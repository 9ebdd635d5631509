"""Whether a license is good now. Every entrance asks here."""

from datetime import datetime, timedelta
from functools import lru_cache

import pydantic_core

from db.tables import License, Renewal, State
from licensing.catalog import TRIAL, Terms
from licensing.errors import Code, Refused
from licensing.work import Work

RENEWAL_GRACE = timedelta(days=1)
_OBJECTIONS: dict[str, Code] = {
    State.REVOKED: Code.LICENSE_REVOKED,
    State.SUSPENDED: Code.LICENSE_SUSPENDED,
    State.CANCELLED: Code.LICENSE_EXPIRED,
}


def objection(license: License, now: datetime) -> Code | None:
    """Why the license is not good, or None if it is. A key that was never used is good."""
    if license.state != State.ACTIVE:
        return _OBJECTIONS[license.state]
    return Code.LICENSE_EXPIRED if has_ended(works_until(license), now) else None


def works_until(license: License) -> datetime | None:
    """A license's end plus any grace: the plan's, or a day for a renewal's charge to arrive."""
    grace = timedelta(days=license.terms.get("grace_days", 0))
    return license.ends_at and license.ends_at + max(grace, RENEWAL_GRACE * license.renews)


def in_grace(license: License, now: datetime) -> bool:
    return has_ended(license.ends_at, now) and is_good(license, now)


def has_ended(end: datetime | None, now: datetime) -> bool:
    return end is not None and end <= now


def is_good(license: License, now: datetime) -> bool:
    return objection(license, now) is None


def require_good(work: Work, license: License) -> None:
    if code := objection(license, work.now):
        raise Refused(code, **describe(work, license))


def status(license: License, now: datetime) -> str:
    """The stored state, or "expired"."""
    ran_out = license.state == State.ACTIVE and not is_good(license, now)
    return "expired" if ran_out else str(license.state)


def renews(renewal: Renewal, now: datetime) -> bool:
    """Whether another charge is expected from a subscription.

    Telegram need not say that a subscription has lapsed, so an overdue one counts as over.
    """
    return not (renewal.stopped or renewal.paused) and now < renewal.due_at + RENEWAL_GRACE


def is_trial(license: License) -> bool:
    return license.plan == TRIAL


def is_lifetime(license: License) -> bool:
    return (license.ends_at if license.starts_at else license.days) is None


def end_of(license: License, now: datetime) -> datetime | None:
    """A license's end, or the end it would get if it were first used now."""
    if license.starts_at is None and license.days is not None:
        return now + timedelta(days=license.days)
    return license.ends_at


def updates_end(license: License, now: datetime) -> datetime | None:
    """The latest release time that a license covers, or None if it covers every release."""
    days = license.terms.get("updates_days")
    if days is None:
        return None
    return license.updates_until or (license.starts_at or now) + timedelta(days=days)


def is_renewable(license: License) -> bool:
    """Whether paying again would give the license more time, or more updates."""
    return not is_lifetime(license) or "updates_days" in license.terms


def longest_first(licenses: list[License], now: datetime) -> list[License]:
    forever = datetime.max.replace(tzinfo=now.tzinfo)

    def ends(license: License) -> tuple[datetime, datetime]:
        return end_of(license, now) or forever, updates_end(license, now) or forever

    return sorted(licenses, key=ends, reverse=True)


def ending_first(licenses: list[License], now: datetime) -> list[License]:
    """Licenses as their owner must attend to them: those that end soon or have just ended lead.

    Those that ended over a month ago, or are not active, come last.
    """

    def urgency(license: License) -> tuple[bool, datetime]:
        end = (
            end_of(license, now)
            or updates_end(license, now)
            or datetime.max.replace(tzinfo=now.tzinfo)
        )
        is_past = is_trial(license) or has_ended(end, now - timedelta(days=30))
        return license.state != State.ACTIVE or (is_past and not is_good(license, now)), end

    return sorted(licenses, key=urgency)


def terms_of(license: License) -> Terms:
    return _terms(pydantic_core.to_json(license.terms))


@lru_cache(maxsize=1024)
def _terms(stored: bytes) -> Terms:
    """Parse stored terms, cached: licenses share their plan's, and a check reads them often."""
    return Terms.model_validate_json(stored)


def validity(license: License) -> str:
    """A license's term in English words, for an operator."""
    if license.ends_at:
        return f"until {license.ends_at:%Y-%m-%d %H:%M} UTC"
    if is_lifetime(license) and license.updates_until:
        return f"for life, with updates until {license.updates_until:%Y-%m-%d %H:%M} UTC"
    return "for life" if is_lifetime(license) else f"{license.days} days from first use"


def describe(work: Work, license: License) -> dict[str, object]:
    """The facts that messages about a license are worded from. The key is not among them."""
    return {
        **describe_product(work, license.product),
        "license_id": license.id,
        "plan": work.catalog.plan_name(license.product, license.plan),
        "trial": is_trial(license),
        "status": status(license, work.now),
        "ends_at": license.ends_at,
        "grace_ends_at": works_until(license) if in_grace(license, work.now) else None,
        "updates_end_at": updates_end(license, work.now),
        "unused_days": None if license.starts_at else license.days,
    }


def describe_product(work: Work, product: str) -> dict[str, object]:
    return {"product": work.catalog.product_name(product), "product_slug": product}
