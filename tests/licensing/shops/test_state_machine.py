"""Random lives of a subscription, with each step's events shuffled, repeated and held back."""

import json
import random
from datetime import timedelta

import pytest

from db.tables import Approval, License
from licensing.licenses.standing import is_good, terms_of
from licensing.shops import inbox
from tests.harness.databases import rows
from tests.harness.office import edit_catalog
from tests.harness.shops import Paddle, Stripe
from tests.harness.subscriptions import CATALOG, AtPaddle, AtStripe

SEATS = {"basic": 1, "pro": 3, "yearly": 3}
SHOPS = {"stripe": (Stripe, AtStripe), "paddle": (Paddle, AtPaddle)}


class Life:
    """A subscription, and what its buyer should hold."""

    def __init__(self, subscription, clock, chance):
        self.it, self.clock, self.chance = subscription, clock, chance
        self.end, self.disputed, self.just_renewed = None, False, False

    def start(self):
        events = self.it.start(self.chance.choice([None, 7]))
        self.end = self.it.until
        return events

    def steps(self):
        if self.disputed:
            return [self.win]
        if self.it.status == "paused":
            return [self.resume]
        if self.it.status == "canceled":
            return []
        if self.it.status == "trialing" or self.end < self.it.until:
            return [self.renew]
        reversals = [self.refund, self.dispute] if self.just_renewed else []
        return [*[self.renew, self.change] * 4, self.pause, self.cancel, *reversals * 2]

    def renew(self):
        self.clock.advance(seconds=(self.it.until - self.clock()).total_seconds() + 1)
        events = self.it.renew()
        self.end = self.it.until
        return events

    def change(self):
        price = self.chance.choice(list(SEATS))
        quantity = self.chance.choice([n for n in range(1, 6) if n != self.it.quantity])
        billed = not self.it.snapshots or self.chance.random() < 0.5
        events = self.it.change(price, quantity, billed=billed)
        self.end = self.it.until
        return events

    def pause(self):
        return self.it.set("paused")

    def resume(self):
        self.clock.advance(seconds=(self.it.until - self.clock()).total_seconds(), days=5)
        events = self.it.resume()
        self.end = self.it.until
        return events

    def cancel(self):
        return self.it.cancel()

    def refund(self):
        self.end = self.it.since
        return self.it.refund()

    def dispute(self):
        self.disputed = True
        return self.it.dispute(won=False)

    def win(self):
        self.disputed = False
        return self.it.dispute(won=True)


@pytest.mark.parametrize("snapshots", [True, False], ids=["all events", "invoices alone"])
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("name", SHOPS)
async def test_the_license_is_what_the_shop_has_sold(desk, clock, name, seed, snapshots):
    await edit_catalog(desk, new=CATALOG)
    chance, (shop, model) = random.Random(seed), SHOPS[name]
    subscription = model(shop(None, clock), "basic", chance.randint(1, 3), snapshots=snapshots)
    life, held_back, taken = Life(subscription, clock, chance), [], []
    step = life.start
    for _ in range(14):
        events = held_back + step()
        taken.append(f"{step.__name__} {subscription.quantity} {subscription.price}")
        life.just_renewed = step == life.renew
        events += chance.sample(events, len(events) // 2)
        chance.shuffle(events)
        held_back = [events.pop() for _ in events[:2] if chance.random() < 0.2]
        for event in events:
            await inbox.accept(desk, name, json.dumps(event).encode())
        if not held_back:
            [license] = await rows(desk, License)
            now = clock()
            assert is_good(license, now) or life.disputed or life.end <= now, taken
            assert license.state != "active" or not life.disputed, taken
            assert abs(max(license.ends_at, now) - max(life.end, now)) < timedelta(minutes=1), taken
            if life.end > now:
                seats = SEATS[subscription.price] * subscription.quantity
                assert (license.plan, terms_of(license).seats) == (subscription.price, seats), taken
            assert not await rows(desk, Approval, decided_at=None), taken
        if not life.steps():
            break
        step = chance.choice(life.steps())
        clock.advance(hours=chance.randint(1, 30))
