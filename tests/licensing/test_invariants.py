"""Any sequence of operations, by three customers on three phones, keeps the desk's promises."""

from collections import Counter
from datetime import timedelta

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import invariant, rule, run_state_machine_as_test

from db.queries import seats as known_seats
from db.tables import Customer, License, Login, Outgoing, Payment, Seat, State
from licensing.activation import devices, file_delivery, issuing, moves, requests, seats
from licensing.admin import blocks, license_changes
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import books, grants, redeem
from licensing.licenses.ledger import NEVER
from licensing.licenses.standing import end_of, terms_of
from licensing.people import accounts, customers, linking, logins
from licensing.privacy import erasure, personal_data
from licensing.sales import offers, payments, refunds
from tests.harness.app import hash_of
from tests.harness.machines import DeskMachine

DAY, PRICES = timedelta(days=1), {"monthly": 10, "yearly": 5}  # in Stars a day
people, phones, picks = st.integers(1, 3), st.sampled_from("abc"), st.integers(0, 20)


def age(license):
    return license.created_at


class Desk(DeskMachine):
    def __init__(self, template):
        super().__init__(template)
        self.trials_granted, self.charges, self.last_message = Counter(), 0, 0

    def do(self, operation, person=1, phone="a", pick=0):
        """Run `operation(work, customer, request, license)`. A refusal is an answer too."""
        ids = [each.id for each in sorted(self.rows(License, merged_into=None), key=age)]

        async def run():
            async with self.desk.work() as work:
                customer = await customers.with_telegram_id(work, person)
                key_id = work.keyring.current("planner").id
                request = DeviceRequest(
                    product="planner", hash=hash_of(phone), app_id="a", key_id=key_id
                )
                license = await work.session.get(License, ids[pick % len(ids)]) if ids else None
                await operation(work, customer, request, license)

        self.clock.advance(seconds=1)
        before = self.entitlements()
        try:
            self.runner.run(run())
        except Refused:  # which commits, and so must have changed nothing that was paid for
            assert self.entitlements() == before

    def entitlements(self):
        fields = ("id", "state", "ends_at", "terms", "owner_id")
        licenses = [[getattr(each, name) for name in fields] for each in self.rows(License)]
        return sorted(licenses, key=str), [each.outcome for each in self.rows(Payment)]

    def paid_days(self):
        """Each customer's days to come, by plan."""
        left = Counter()
        for each in self.rows(License, merged_into=None):
            if each.plan != "trial" and each.state == State.ACTIVE and each.ends_at:
                left[each.owner_id, each.plan] += (
                    max(each.ends_at - self.clock(), timedelta()) / DAY
                )
        return left

    @rule(person=people, phone=phones)
    def request(self, person, phone):
        async def operation(work, customer, request, _):
            activation = await requests.answer(work, request=request, customer=customer)
            await file_delivery.send(work, activation, customer)

        self.do(operation, person, phone)

    @rule(person=people, plan=st.sampled_from(["monthly", "solo"]))
    def redeem_a_new_key(self, person, plan):
        async def operation(work, customer, *_):
            key = grants.grant(work, product="planner", plan=plan)
            if (await redeem.redeem(work, license=key, customer=customer)).outcome == "which":
                await redeem.choose(work, key=key, customer=customer, extend=True)

        before = self.paid_days().total()
        self.do(operation, person)
        assert self.paid_days().total() - before > {"monthly": 30, "solo": 365}[plan] - 0.01

    @rule(person=people, plan=st.sampled_from(list(PRICES)), twice=st.booleans())
    def pay(self, person, plan, twice):
        async def operation(work, customer, *_):
            offer = await offers.make(
                work, customer, await offers.quote(work, customer, "planner", plan)
            )
            for _ in range(1 + twice):
                charge = payments.Charge(f"charge-{self.charges}", offer.id, offer.stars)
                await payments.receive(work, charge=charge, payer=customer)

        def worth():
            return sum(days * PRICES.get(key[1], 0) for key, days in self.paid_days().items())

        self.charges += 1
        before = worth()
        self.do(operation, person)
        for payment in self.rows(Payment, charge_id=f"charge-{self.charges}"):
            # Each change of plan rounds up by less than a day, and the next may undo that gift.
            assert abs(worth() - before - payment.stars) <= 10 * (self.charges + 1)

    @rule(pick=picks)
    def refund(self, pick):
        async def operation(work, *_):
            await refunds.settle(work, await work.session.get(Payment, chosen.id))

        if paid := self.rows(Payment):
            chosen, before = paid[pick % len(paid)], self.paid_days()
            self.do(operation)
            lost = (before - self.paid_days()).items()
            given = chosen.stars + chosen.credit  # which goes back to the plan that it came from
            assert sum(days * PRICES.get(plan, 0) for (_, plan), days in lost) <= given + 11

    @rule(person=people, phone=phones, pick=picks)
    def show_somebodys_key(self, person, phone, pick):
        async def operation(work, customer, request, license):
            if license:
                activation = await seats.activate(work, license=license, request=request)
                await issuing.issue(work, activation)
                assert license.state == State.ACTIVE

        self.do(operation, person, phone, pick)

    @rule(phone=phones, pick=picks)
    def move(self, phone, pick):
        async def operation(work, _, request, license):
            for seat in (await known_seats.taken(work.session, license.id))[:1] if license else ():
                await moves.move(work, license=license, seat=seat, request=request, customer=None)

        self.do(operation, phone=phone, pick=pick)

    @rule(pick=picks, state=st.sampled_from([State.REVOKED, State.SUSPENDED, State.ACTIVE]))
    def set_state(self, pick, state):
        async def operation(work, _, __, license):
            if license:
                await license_changes.set_state(work, license=license, state=state)

        self.do(operation, pick=pick)

    @rule(pick=picks)
    def extend(self, pick):
        async def operation(work, _, __, license):
            if license:
                await license_changes.extend(work, license=license, typed="10d")

        self.do(operation, pick=pick)

    @rule(phone=phones)
    def grant_a_trial(self, phone):
        async def operation(work, _, request, __):
            device = await devices.sight(work, request)
            await blocks.allow_trial(work, device=device)
            self.trials_granted[device.id] += 1

        self.do(operation, phone=phone)

    @rule(person=people, plan=st.sampled_from(["monthly", "solo"]))
    def grant_to_an_address(self, person, plan):
        async def operation(work, *_):
            account = await accounts.found_or_made(work, f"{person}@example.com")
            await license_changes.subscribe(work, product="planner", plan=plan, customer=account)

        self.do(operation)

    @rule(person=people, address=people, unlink=st.booleans())
    def link_or_unlink(self, person, address, unlink):
        async def operation(work, customer, *_):
            if unlink:
                await linking.unlink(work, customer=customer)
            elif not customer.account:
                account = await accounts.found_or_made(work, f"{address}@example.com")
                if not account.chat and not customer.linked_id:
                    await linking.link(work, customer, account)

        before = self.entitlements()
        self.do(operation, person)
        assert self.entitlements() == before

    @rule(person=people, phone=phones)
    def log_in(self, person, phone):
        async def operation(work, *_):
            account = await accounts.found_or_made(work, f"{person}@example.com")
            machine = {"hash": hash_of(phone)}
            await logins.log_in(work, customer=account, product="planner", machine=machine)

        self.do(operation)

    @rule(person=people)
    def erase_and_return(self, person):
        async def erase(work, customer, *_):
            await erasure.erase(work, customer=customer)

        async def export(work, customer, *_):
            assert b"@example.com" not in (await personal_data.export(work, customer))[1]

        before = self.entitlements()
        self.do(erase, person)
        self.do(export, person)
        assert self.entitlements() == before

    @invariant()
    def each_row_is_what_its_ledger_and_its_holds_come_to(self):
        async def compare():
            async with self.desk.look() as work:
                for license in current:
                    license = await work.session.get(License, license.id)
                    holding = (await books.open_book(work, license)).holdings()[license.id]
                    end, stored = holding.end or work.now, end_of(license, work.now) or NEVER
                    assert max(end, work.now) == max(stored, work.now)
                    is_due = license.review_at and license.review_at <= work.now
                    assert is_due or holding.terms(work.now) == license.terms
                    assert (license.state == State.ACTIVE) == (
                        not license.holds and not license.refunded
                    )

        current = self.rows(License, merged_into=None)
        self.runner.run(compare())

    @invariant()
    def a_login_is_on_a_license_of_its_own_person(self):
        records = {each.id: each for each in self.rows(Customer)}
        assert all(
            records[each.linked_id].linked_id == each.id
            for each in records.values()
            if each.linked_id
        )
        owners = {each.id: each.owner_id for each in self.rows(License)}
        licenses = {seat.id: seat.license_id for seat in self.rows(Seat)}
        for login in self.rows(Login):
            assert owners[licenses[login.seat_id]] in records[login.customer_id].ids

    @rule(days=st.sampled_from([1, 8, 20, 400]))
    def wait(self, days):
        self.clock.advance(days=days)

    @invariant()
    def the_promises_hold(self):
        licenses = {each.id: each for each in self.rows(License)}
        taken = Counter(seat.license_id for seat in self.rows(Seat, freed_at=None))
        assert all(count <= terms_of(licenses[id]).seats for id, count in taken.items())
        trials = Counter(each.trial_device_id for each in licenses.values() if each.plan == "trial")
        assert all(count <= 1 + self.trials_granted[device] for device, count in trials.items())
        for message in self.rows(Outgoing, notice="file"):
            if message.id > self.last_message:
                self.last_message = message.id
                assert licenses[message.data["license_id"]].state == State.ACTIVE


def test_no_sequence_of_operations_breaks_a_promise(migrated):
    bounds = settings(max_examples=20, stateful_step_count=40, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Desk(migrated[0]), settings=bounds)
