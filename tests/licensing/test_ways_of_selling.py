"""Any sequence of leases, and of payments for updates, gives what was paid for and no more."""

import json
from contextlib import suppress
from datetime import timedelta

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import initialize, invariant, rule, run_state_machine_as_test

from db.tables import License, Seat, State
from licensing.activation import issuing, moves, seats, validation
from licensing.admin import license_changes
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import leases
from licensing.shops import inbox
from licensing.work import Actor
from tests.harness.app import hash_of
from tests.harness.machines import DeskMachine
from tests.harness.office import edit_catalog
from tests.harness.shops import Stripe

LEASE, UPDATES = timedelta(minutes=10), timedelta(days=30)
PLAN = """[products.planner.plans.team]
seats = 2
lease_minutes = 10
updates_days = 30
shop_ids = ["plink_year"]
"""
machines = st.sampled_from("abcd")


class Team(DeskMachine):
    @initialize()
    def buy(self):
        self.run(edit_catalog(self.desk, new=PLAN))
        self.stripe, self.paid, self.leased, self.good = Stripe(None, self.clock), {}, {}, True
        self.pay()

    def send(self, event):
        self.run(inbox.accept(self.desk, "stripe", json.dumps(event).encode()))

    def do(self, operation, machine="a", door="api"):
        """Whether it was allowed."""

        async def run():
            async with self.desk.work(Actor("an app", door)) as work:
                license = await work.session.get(License, self.rows_now[0].id)
                request = DeviceRequest(product="planner", hash=hash_of(machine))
                if activation := await operation(work, license=license, request=request):
                    assert (await issuing.issue(work, activation)).ends_at == work.now + LEASE
                return True

        self.rows_now = self.rows(License)
        self.leased = {name: end for name, end in self.leased.items() if end > self.clock()}
        with suppress(Refused):
            return self.run(run())
        return False

    @rule(machine=machines, how=st.sampled_from([seats.activate, moves.take_over]))
    def activate(self, machine, how):
        allowed = self.do(how, machine)
        assert allowed == (self.good and (machine in self.leased or len(self.leased) < 2))
        self.leased |= {machine: self.clock() + LEASE} if allowed else {}

    @rule(machine=machines)
    def validate(self, machine):
        allowed = self.do(validation.validate, machine)
        assert allowed == (self.good and machine in self.leased)
        self.leased |= {machine: self.clock() + LEASE} if allowed else {}

    @rule(machine=machines)
    def deactivate(self, machine):
        allowed = self.do(moves.release, machine)
        assert allowed or machine not in self.leased
        self.leased.pop(machine, None)

    @rule(machine=machines, door=st.sampled_from(["chat", "web", "cli", "panel"]))
    def ask_offline(self, machine, door):
        assert not self.do(seats.activate, machine, door)

    @rule()
    def suspend_or_resume(self):
        async def operation(work, license, request):
            state = State.SUSPENDED if self.good else State.ACTIVE
            await license_changes.set_state(work, license=license, state=state)

        assert self.do(operation)
        self.good = not self.good

    @rule()
    def pay(self):
        if self.good:  # or it would be a second license
            self.paid[charge := f"cs_{len(self.paid)}"] = self.clock()
            self.send(self.stripe.checkout(charge))

    @rule(pick=st.integers(1, 5))
    def refund_a_renewal(self, pick):
        if f"cs_{pick}" in self.paid:
            self.paid[f"cs_{pick}"] = None
            self.send(self.stripe.refund(f"cs_{pick}"))

    @rule(minutes=st.sampled_from([1, 6, 10, 60_000]), sweeps=st.booleans())
    def wait(self, minutes, sweeps):
        async def sweep():
            async with self.desk.work() as work:
                await leases.reclaim_due(work, 100)

        self.clock.advance(minutes=minutes)
        if sweeps:
            self.run(sweep())

    @invariant()
    def the_promises_hold(self):
        [license], every = self.rows(License), self.rows(Seat)
        assert len(every) <= 4
        assert not any(seat.moved for seat in every)
        end = license.starts_at
        for at in filter(None, self.paid.values()):
            end = max(end, at) + UPDATES
        assert (license.ends_at, license.updates_until) == (None, end)


def test_leases_and_updates_keep_their_promises(migrated):
    bounds = settings(max_examples=15, stateful_step_count=30, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Team(migrated[0]), settings=bounds)
