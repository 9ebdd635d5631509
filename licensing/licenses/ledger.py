"""What a ledger comes to: each license's end, terms and allowance. Nothing here is stored.

The entries are played in order, and a refunded purchase is left out. So whatever is refunded, in
whatever order, the customer holds what they would if they had never made those purchases.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import Any

from db.database import Session
from db.tables import EntryKind, LedgerEntry, License
from licensing.formats.license_file import FOREVER
from licensing.licenses import term_edits
from licensing.licenses.term_edits import Edits, StoredTerms

DAY = timedelta(days=1)
NEVER = datetime.max.replace(tzinfo=UTC)  # the end of a lifetime
_RENEWAL_LAG = timedelta(hours=3)  # Stripe charges a period about an hour after it begins


@dataclass(frozen=True)
class Period:
    """A stretch of a license's time, and the purchase that it came from, if any."""

    since: datetime
    until: datetime
    terms: StoredTerms | None = None
    payment_id: int | None = None
    stars: int = 0  # for `days` days
    days: int = 1
    subscribed: bool = False  # a shop's subscription gave it
    added: Mapping[str, int] = field(default_factory=dict)  # seats and domains beyond its terms

    def unused_at(self, now: datetime) -> tuple[int, int]:
        """The period's unused days, and their value in Stars.

        A day that has begun counts as unused, in the customer's favour.
        """
        days = math.ceil((self.until - max(self.since, now)) / DAY)
        return days, self.stars * days // self.days


@dataclass
class Holding:
    """One license's time, terms and units, as far as the ledger has been played."""

    periods: list[Period] = field(default_factory=list)
    latest_terms: StoredTerms | None = None
    units: int = 0
    paid_until: datetime | None = None  # the furthest end of a shop's paid periods
    updates_until: datetime | None = None
    edits: Edits = field(default_factory=dict)
    allowance_edited: bool = False
    replaced_by: str | None = None
    # The licenses that refunded purchases would have replaced. A purchase that was made before
    # the refund does so instead.
    to_replace: list[str] = field(default_factory=list)

    @property
    def end(self) -> datetime | None:
        """The license's end: `NEVER` for a lifetime, and None if it has no periods."""
        return self.periods[-1].until if self.periods else None

    @property
    def has_had_time(self) -> bool:
        return any(each.until > each.since for each in self.periods)

    def paid_periods(self, now: datetime) -> list[Period]:
        return [each for each in self.periods if each.stars and now < each.until < NEVER]

    def plan_terms(self, now: datetime) -> StoredTerms:
        """The terms that the purchases give, before admins' edits.

        These are the latest purchase's terms, but no less than those of any purchase whose time is
        not used up.
        """
        running = [p.terms for p, end in self._terms_ends() if p.terms is not None and end > now]
        terms = term_edits.best_of(self.latest_terms or {}, running)
        if any("updates_days" not in each for each in running):  # a purchase covers all releases
            terms.pop("updates_days", None)
        return terms | {"max_usage": max(self.units, 0)} if "max_usage" in terms else terms

    def terms(self, now: datetime) -> StoredTerms:
        return term_edits.enlarged(
            term_edits.applied(self.plan_terms(now), self.edits), self.added(now)
        )

    def added(self, now: datetime) -> dict[str, int]:
        """The seats and domains that were bought beyond the terms, for the period that runs now."""
        running = (each.added for each in self.periods if each.until > now)
        return dict(next(running, self.added_at_the_end))

    @property
    def added_at_the_end(self) -> dict[str, int]:
        """The added seats and domains that a renewal would have to pay for, to keep them."""
        return dict(self.periods[-1].added) if self.periods else {}

    def seat_ends_at(self, number: int, now: datetime) -> datetime | None:
        """When fewer than `number` seats are paid for, if the license outlasts that moment."""
        ends = sorted(end for _, end in self._terms_ends()[:-1] if now < end < NEVER)
        return next((end for end in ends if self.terms(end).get("seats", 1) < number), None)

    def added_seats_end_at(self, now: datetime) -> datetime | None:
        """When some of the added seats or domains next end, if the license outlasts them."""
        for each, following in pairwise(self.periods):
            if now < each.until < NEVER and Counter(each.added) - Counter(following.added):
                return each.until
        return None

    def terms_change_at(self, now: datetime) -> datetime | None:
        ends = sorted(end for _, end in self._terms_ends()[:-1] if now < end < NEVER)
        return next((end for end in ends if self.terms(end) != self.terms(now)), None)

    def _terms_ends(self) -> list[tuple[Period, datetime]]:
        """When each period's terms stop counting.

        Where other time follows a subscription's, its seats stay until its renewal can arrive.
        """
        last = next((each for each in reversed(self.periods) if each.subscribed), None)
        waits = last if last and last is not self.periods[-1] else None
        return [(p, p.until + _RENEWAL_LAG if p is waits else p.until) for p in self.periods]

    def add(self, at: datetime, span: timedelta | None, period: Period | None = None) -> None:
        """Add a period from the later of `at` and the end, so that no paid day is lost."""
        since = max(self.end or at, at)
        until = NEVER if span is None or since == NEVER else min(since + span, FOREVER)
        self.periods.append(replace(period or Period(at, at), since=since, until=until))

    def subscribe(self, at: datetime, span: timedelta, period: Period) -> None:
        """Add a subscription's period ahead of all other time that is left, which moves back."""
        if not span:  # a change, or a late event about time that is already there
            self.latest_terms = self.latest_terms if self.periods else period.terms
            if not self.periods:
                self.add(at, span, replace(period, subscribed=True))
            return
        behind = [each for each in self.periods if each.until > at and not each.subscribed]
        with_seats = [each for each in behind if each.added]
        if behind:
            self.cut(max(behind[0].since, at))
        self.add(at, span, replace(period, subscribed=True))
        for each in behind:
            self.add(
                at,
                None if each.until == NEVER else each.until - max(each.since, at),
                replace(each, added={}),
            )
        for each in with_seats:  # added seats keep their dates, and do not move back
            self.add_seats(max(each.since, at), each.until, each.added)
        prepaid = [each.terms for each in behind if each.terms is not None]
        self.latest_terms = prepaid[-1] if prepaid else period.terms

    def span_until(self, at: datetime, until: datetime) -> timedelta:
        """The time that a shop's period adds. A late event never moves the end back."""
        paid_until = max(self.paid_until or at, at)
        self.paid_until = max(until, paid_until)
        return self.paid_until - paid_until

    def add_updates(self, at: datetime, span: timedelta) -> None:
        """Move the end of updates. An extension counts from the later of `at` and that end."""
        end = self.updates_until or at
        self.updates_until = min((max(end, at) if span > timedelta() else end) + span, FOREVER)

    def add_seats(
        self, since: datetime, until: datetime, added: Mapping[str, int], stars: int = 0
    ) -> None:
        """Add seats for a stretch of time.

        Their price joins that of the paid days, so that a change of plan carries it over.
        """
        self._split(since)
        self._split(until)
        days = max(math.ceil((until - since) / DAY), 1)
        for number, each in enumerate(self.periods):
            if since < each.until <= until:
                worth = each.stars and each.stars + stars * each.days // days
                more = dict(Counter(each.added) + Counter(added))
                self.periods[number] = replace(each, stars=worth, added=more)

    def _split(self, at: datetime) -> None:
        """Make two periods of the one that runs at this moment."""
        for number, each in enumerate(self.periods):
            if each.since < at < each.until:
                self.periods[number : number + 1] = replace(each, until=at), replace(each, since=at)
                return

    def cut(self, end: datetime) -> None:
        kept = [each for each in self.periods if each.since < end] or self.periods[:1]
        self.periods = [replace(each, until=min(each.until, end)) for each in kept]


@dataclass(frozen=True)
class Book:
    """A license's ledger, with the ledgers of the licenses that changes of plan tie it to."""

    now: datetime
    licenses: dict[str, License]
    entries: list[LedgerEntry]

    def holdings(self) -> dict[str, Holding]:
        starts = {id: self.start_of(license) for id, license in self.licenses.items()}
        return play(self.entries, starts)

    def start_of(self, license: License) -> datetime:
        """When a license's time starts. A key that nobody has used counts as first used now."""
        return min(license.starts_at or self.now, self.now)

    @property
    def has_refunds(self) -> bool:
        return any(entry.refunded for entry in self.entries)

    def store(self, session: Session) -> None:
        """Add the new entries to the transaction. `purchases.settle` also updates the licenses."""
        session.add_all(self.entries)
        for license in self.licenses.values():
            license.in_ledger = True

    def enter(self, license: License, kind: EntryKind, **fields: Any) -> LedgerEntry:
        fields.setdefault("at", self.now)
        entry = LedgerEntry(license_id=license.id, kind=kind, **fields)
        self.entries.append(entry)
        return entry


def play(entries: Iterable[LedgerEntry], starts: Mapping[str, datetime]) -> dict[str, Holding]:
    """Play the entries in order, and return each license's holding by its id.

    `starts` has each license's first use. An earlier entry counts from that moment.
    """
    holdings: dict[str, Holding] = defaultdict(Holding)
    for entry in entries:
        holding, at = holdings[entry.license_id], max(entry.at, starts[entry.license_id])
        match entry.kind:
            case EntryKind.PURCHASE if entry.refunded:
                _leave_out(holding, entry)
            case EntryKind.PURCHASE:
                _purchase(holdings, entry, at)
            case EntryKind.SEATS if not entry.refunded:
                _more_seats(holding, entry, at)
            case EntryKind.EXTENSION if entry.span is None or entry.span > timedelta():
                holding.add(at, entry.span, Period(at, at, added=holding.added_at_the_end))
            case EntryKind.EXTENSION if holding.end and holding.end < NEVER:
                holding.cut(max(holding.end + (entry.span or timedelta()), at))
            case EntryKind.END:
                holding.cut(max(entry.at + (entry.span or timedelta()), at))
            case EntryKind.NEW_TERMS:
                _new_terms(holding, entry.terms, at)
            case EntryKind.SHOP_TERMS:
                _shop_terms(holding, entry.terms, at)
            case EntryKind.UNBILLED if entry.until:
                holding.subscribe(
                    at, holding.span_until(at, entry.until), Period(at, at, entry.terms)
                )
            case EntryKind.TAKEOVER if holding.end and holding.end < NEVER:
                holding.periods = [replace(each, subscribed=True) for each in holding.periods]
                holding.paid_until = holding.end
            case EntryKind.RESUBSCRIBED:
                holding.periods = [replace(each, subscribed=False) for each in holding.periods]
                holding.paid_until = None
            case EntryKind.UPDATES:
                holding.add_updates(at, entry.span or timedelta())
            case EntryKind.REFUND:
                holding.to_replace = [id for id in holding.to_replace if id != entry.replaces_id]
            case EntryKind.EDIT:
                holding.allowance_edited |= bool(entry.terms["edits"].get("max_usage"))
                holding.units += entry.terms.get("units", 0)
                holding.edits = term_edits.updated(holding.edits, entry.terms["edits"])
    return holdings


def days_for(credit: int, days: int, stars: int) -> int:
    """How many days `credit` Stars buy at a price of `stars` for `days`, rounded up."""
    return -(-credit * days // max(stars, 1))


def _leave_out(holding: Holding, entry: LedgerEntry) -> None:
    if holding.latest_terms is None:
        holding.latest_terms = entry.terms  # days that an admin added need some terms
    if entry.replaces_id:
        holding.to_replace.append(entry.replaces_id)


def _purchase(holdings: dict[str, Holding], entry: LedgerEntry, at: datetime) -> None:
    holding, span, credit = holdings[entry.license_id], entry.span, 0
    holding.replaced_by, units = None, entry.terms.get("max_usage", 0)
    if entry.until:
        span = holding.span_until(at, entry.until)
    if entry.replaces_id or (entry.stars and span):
        credit = _take_over(holdings, entry, at)
    if span and credit:
        span += DAY * days_for(credit, span.days, entry.stars)
    elif span is None and credit < entry.credit:
        # Part of its price has been refunded. The rest buys days of the plan that it replaced.
        span = DAY * days_for(entry.stars + credit, entry.credit_days, entry.credit)
        if holding.end == NEVER:  # a lifetime cannot lose days, so the refund reduces its units
            units = units * (entry.stars + credit) // (entry.stars + entry.credit)
    value = (entry.stars + credit, max(span.days, 1)) if span else (0, 1)
    period = Period(at, at, entry.terms, entry.payment_id, *value, added=entry.added)
    if entry.until and span is not None:
        holding.subscribe(at, span, period)
    else:
        holding.add(at, span, period)
        holding.latest_terms = entry.terms
    holding.units += units
    if "updates_days" in entry.terms and (span or not entry.until):
        holding.add_updates(at, DAY * entry.terms["updates_days"])


def _more_seats(holding: Holding, entry: LedgerEntry, at: datetime) -> None:
    """Add seats to the time that is left or, if they were bought for a span, to that much of it.

    What such a span has beyond the license's end is shared among all the seats, so that they end
    together.
    """
    holding.units += entry.terms.get("max_usage", 0)
    end = max(holding.end or at, at)
    if entry.span and end == at:  # nothing is left to add seats to, so they are a term of their own
        holding.add(at, entry.span, Period(at, at, entry.terms, entry.payment_id))
        holding.latest_terms = entry.terms
        return
    holding.add_seats(
        at, min(at + entry.span, end) if entry.span else end, entry.added, entry.stars
    )
    if entry.span and at + entry.span > end:
        name = "domains" if "domains" in entry.added else "seats"
        in_all = holding.terms(end - timedelta(microseconds=1)).get(name, 1)
        share = (at + entry.span - end) * entry.added[name] / max(in_all, entry.added[name])
        holding.add(at, share, Period(at, at, added=holding.added_at_the_end))


def _take_over(holdings: dict[str, Holding], entry: LedgerEntry, at: datetime) -> int:
    """Take the paid days off the licenses that this purchase replaces. Returns their Stars."""
    new, credit = holdings[entry.license_id], 0
    waiting, new.to_replace = [*new.to_replace, *filter(None, [entry.replaces_id])], []
    while waiting:
        if (old := holdings[waiting.pop()]) is new or (old.end or at) == NEVER:
            continue
        waiting, old.to_replace = waiting + old.to_replace, []
        paid, running = old.paid_periods(at), [each for each in old.periods if each.until > at]
        credit += sum(period.unused_at(at)[1] for period in paid)
        old.cut(at)
        for period in running:
            if period not in paid:  # days from a key or an admin stay where they are
                old.add(at, period.until - max(period.since, at), period)
        if (old.end or at) <= at and "max_usage" in entry.terms:
            new.units, old.units = new.units + old.units, 0
        new.edits = term_edits.raised(old.edits) | new.edits
        old.replaced_by = entry.license_id
    return credit


def _shop_terms(holding: Holding, terms: StoredTerms, at: datetime) -> None:
    """Put the time that a subscription gave, and no other time, on new terms.

    Units come with each paid period, so a change gives some only to a license that had no limit.
    """
    for number, period in enumerate(holding.periods):
        if period.subscribed and period.until > at:
            if "max_usage" not in (period.terms or {}):
                holding.units = max(holding.units, terms.get("max_usage", 0))
            holding.periods[number] = replace(period, terms=terms)
    # An admin's days have the latest terms. They follow a change to less, and no change to more.
    others = [each for each in holding.periods if each.until > at and not each.subscribed]
    had = holding.latest_terms or {}
    is_less = term_edits.best_of(had, [terms]) == term_edits.best_of(had, [])
    if not others or (is_less and all(each.terms is None for each in others)):
        holding.latest_terms = terms


def _new_terms(holding: Holding, terms: StoredTerms, at: datetime) -> None:
    """Change a holding as if the purchases that still run had been made on these terms."""
    for number, period in enumerate(holding.periods):
        if period.terms is not None and period.until > at:
            holding.units += terms.get("max_usage", 0) - period.terms.get("max_usage", 0)
            holding.periods[number] = replace(period, terms=terms)
    if not any(period.terms is not None and period.until > at for period in holding.periods):
        holding.units = max(holding.units, terms.get("max_usage", 0))  # on an admin's days alone
    if "updates_days" in terms and holding.periods and holding.updates_until is None:
        holding.add_updates(at, DAY * terms["updates_days"])
    holding.latest_terms = terms
