"""Statistics for /stats, the panel and the command line."""

import itertools
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from db.queries import approvals, customers, statistics
from licensing.roles import Permission
from licensing.sales.money import in_units
from licensing.work import Work

PERIODS = {"7d": 7, "30d": 30, "1y": 365}
DEFAULT_PERIOD = "30d"

_SOON = timedelta(days=7)
_ENDING_SHOWN = 5


@dataclass(frozen=True)
class Ending:
    license_id: str
    product: str
    plan: str
    owner: str | None
    ends_at: datetime | None


@dataclass(frozen=True)
class Bar:
    """The licenses that began on one day or, over a year, in one month."""

    start: date
    trials: int
    paid: int
    stars: int = 0  # paid then, and not refunded


@dataclass(frozen=True)
class Totals:
    trials: int = 0
    paid: int = 0
    revenue_stars: int = 0


@dataclass(frozen=True)
class Takings:
    """Card revenue and refunds in one currency, in its main unit (dollars, not cents)."""

    revenue: Decimal
    refunded: Decimal  # includes what is in dispute


@dataclass(frozen=True)
class Stats:
    days: int
    licenses: dict[str, dict[str, dict[str, int]]]  # now: by product, plan and status
    trials: int  # begun in the period, like the two that follow
    paid: int
    converted_trials: int
    revenue_stars: int  # paid in the period, and not refunded
    refunded_stars: int
    trial_to_paid_percent: int
    refusals: dict[str, int]  # by rule
    active_devices: int
    active_online: int  # licenses that passed a check in the period
    ending_in_a_week: int
    ending_first: list[Ending]
    waiting: int
    bars: list[Bar]
    active_customers: int = 0  # now
    before: Totals = Totals()  # the period before this one
    by_card: dict[str, Takings] = field(default_factory=dict)  # by currency


async def gather(work: Work, days: int) -> Stats:
    work.require(Permission.FIGURES)
    session, since = work.session, start_of(work.now, days)
    licenses: dict[str, dict[str, dict[str, int]]] = {}
    for product, plan, status, count in await statistics.licenses_by_plan(session, work.now):
        licenses.setdefault(product, {}).setdefault(plan, {})[status] = count
    refusals: Counter[str] = Counter()
    for rules, count in await statistics.refusals_by_rules(session, since):
        refusals.update(dict.fromkeys(rules.split(","), count))
    series = await bars(work, days)
    trials = sum(bar.trials for bar in series)
    converted = await statistics.converted_trials(session, since)
    ending, first = await statistics.ending(session, work.now, work.now + _SOON, _ENDING_SHOWN)
    owners = [await customers.by_id(session, license.owner_id) for license in first]
    return Stats(
        days=days,
        licenses=licenses,
        trials=trials,
        paid=sum(bar.paid for bar in series),
        converted_trials=converted,
        revenue_stars=sum(bar.stars for bar in series),
        refunded_stars=await statistics.refunded_stars(session, since),
        trial_to_paid_percent=round(100 * converted / trials) if trials else 0,
        refusals=dict(refusals),
        active_devices=await statistics.devices_in_use(session, work.now),
        active_online=await statistics.checked_online(session, since),
        ending_in_a_week=ending,
        ending_first=[
            Ending(each.id, each.product, each.plan, owner.label if owner else None, each.ends_at)
            for each, owner in zip(first, owners, strict=True)
        ],
        waiting=await approvals.count_waiting(session),
        bars=series,
        active_customers=await statistics.active_customers(session, work.now),
        before=await _totals_before(work, days),
        by_card={
            currency: Takings(in_units(paid - back, currency), in_units(back, currency))
            for currency, paid, back in await statistics.by_card(session, since)
        },
    )


async def bars(work: Work, days: int) -> list[Bar]:
    work.require(Permission.FIGURES)
    since = start_of(work.now, days)
    counts: Counter[tuple[date, bool]] = Counter()
    for day, is_trial, count in await statistics.starts_by_day(work.session, since):
        counts[bar_of(day, days), is_trial] += count
    stars: Counter[date] = Counter()
    for day, amount in await statistics.stars_by_day(work.session, since):
        stars[bar_of(day, days)] += amount
    starts = {bar_of(since.date() + timedelta(days=n), days) for n in range(days)}
    return [
        Bar(start, counts[start, True], counts[start, False], stars[start])
        for start in sorted(starts)
    ]


async def _totals_before(work: Work, days: int) -> Totals:
    since, until = start_of(work.now, 2 * days), start_of(work.now, days)
    starts = await statistics.starts_by_day(work.session, since, until)
    trials, paid = (
        sum(n for _, is_trial, n in starts if is_trial is kind) for kind in (True, False)
    )
    stars = await statistics.stars_by_day(work.session, since)
    return Totals(trials, paid, sum(amount for day, amount in stars if day < until.date()))


def start_of(now: datetime, days: int) -> datetime:
    """The start of a period of `days` whole UTC days, of which today is the last."""
    return datetime.combine(now.date() - timedelta(days=days - 1), time(), now.tzinfo)


def bar_of(day: date, days: int) -> date:
    return day.replace(day=1) if days > 31 else day


def round_scale(highest: int) -> range:
    """Up to six round marks for a chart's axis, from zero to at least `highest`."""
    steps = (digit * 10**power for power in itertools.count() for digit in (1, 2, 5))
    step = next(step for step in steps if 5 * step >= highest)
    return range(0, max(highest, 1) + step, step)
