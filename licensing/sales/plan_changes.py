"""A change of plan: the Stars paid for days not yet used go toward the new plan."""

import math
from dataclasses import dataclass
from datetime import timedelta

from db.queries import credentials, licenses, payments
from db.queries import seats as known_seats
from db.tables import Customer, License, Outcome, Payment, SeatKind, State
from licensing.activation import seats
from licensing.catalog import Plan
from licensing.licenses import end_dates, renewals
from licensing.licenses.standing import is_good, longest_first
from licensing.work import Work

_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Share:
    payment: Payment
    days: int
    stars: int


@dataclass(frozen=True)
class Credit:
    license: License
    shares: list[Share]

    @property
    def stars(self) -> int:
        return sum(share.stars for share in self.shares)

    def days_on(self, plan: Plan) -> int:
        """What it buys of a plan that has a term."""
        return math.ceil(self.stars * (plan.days or 0) / (plan.stars or 1))


async def available(work: Work, customer: Customer, product: str, plan: str) -> Credit | None:
    """From the customer's license on another plan, if Stars paid for days that it has left."""
    held = await licenses.of_customer(work.session, customer.id, product)
    for license in longest_first(held, work.now):
        other = license.owner_id == customer.id and license.plan != plan
        if other and (credit := await of_license(work, license)):
            return credit
    return None


async def of_license(work: Work, license: License) -> Credit | None:
    """A day that has begun counts as unused, in the customer's favour."""
    if license.ends_at is None or not is_good(license, work.now):
        return None
    left, shares = math.ceil((license.ends_at - work.now) / _DAY), []
    for payment in await payments.where(work.session, license_id=license.id):
        if payment.outcome != Outcome.GRANTED or payment.carried_to or not payment.ends_at:
            continue
        span = (payment.days or 0) + payment.extra_days
        days = min(span, left, math.ceil((payment.ends_at - work.now) / _DAY))
        if days > 0:
            shares.append(Share(payment, days, (payment.stars + payment.credit) * days // span))
            left -= days
    return Credit(license, shares) if shares else None


async def spend(work: Work, credit: Credit, payment: Payment, successor: License) -> None:
    """Take the days off the old license. Days that came from a key or an admin stay on it."""
    old = credit.license
    for share in credit.shares:
        share.payment.carried_to = payment.id
        share.payment.carried_days, share.payment.carried_stars = share.days, share.stars
    days = sum(share.days for share in credit.shares)
    end_dates.extend(work, old, -days * _DAY, reason=f"carried over to {successor.id}")
    if not is_good(old, work.now):
        # Its key leads on and its seats follow, so that an app that checks online keeps running.
        for each in (*await licenses.merged_into(work.session, old.id), old):
            each.state, each.merged_into = State.CANCELLED, successor.id
        await _hand_seats_over(work, old, successor)
    await renewals.stop_all(work, old)


async def give_back(work: Work, payment: Payment, successor: License) -> list[License]:
    """Undo `spend`. Returns the licenses that have their days again."""
    restored = {}
    for earlier in reversed(await payments.where(work.session, carried_to=payment.id)):
        old = await licenses.by_id(work.session, earlier.license_id)
        if old is None or earlier.outcome == Outcome.REFUNDED:
            continue
        if old.merged_into:
            old.state, old.merged_into = successor.state, None
            for key in await licenses.merged_into(work.session, successor.id):
                key.merged_into = old.id
            await _hand_seats_over(work, successor, old)
        if old.ends_at:
            end_dates.extend(
                work, old, earlier.carried_days * _DAY, reason="the new plan was refunded"
            )
        earlier.carried_to, earlier.ends_at = None, old.ends_at
        restored[old.id] = old
    return list(restored.values())


async def _hand_seats_over(work: Work, old: License, new: License) -> None:
    """As many as there is room for, the newest first. API keys go along."""
    for key in await credentials.api_keys_of(work.session, old.id):
        key.license_id = new.id
    for kind in SeatKind:
        room = seats.capacity(new, kind) - len(await known_seats.taken(work.session, new.id, kind))
        taken = await known_seats.taken(work.session, old.id, kind)
        for number, seat in enumerate(reversed(taken)):
            if number < room:
                seat.license_id = new.id
            else:
                seats.free(work, old, seat, moved=False)
