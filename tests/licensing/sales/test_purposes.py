"""In any order of purchases and refunds, each license holds the seat-days that were paid toward it.

A seat costs 2 Stars a day, however it is bought. The model knows nothing of the ledger.
"""

from contextlib import suppress

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import initialize, invariant, precondition, rule, run_state_machine_as_test

from db.queries import credentials, licenses
from db.tables import License, Payment, Seat
from licensing.activation import issuing, seats, validation
from licensing.admin import license_changes
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import books, redeem
from licensing.licenses.ledger import DAY
from licensing.licenses.standing import is_good, terms_of
from licensing.people import customers, members
from licensing.sales import offers, payments, plan_changes, refunds
from tests.harness.machines import DeskMachine

CATALOG = '[products.app]\nname = "App"\n[products.app.plans.{}]\ndays = 30\nseats = 2\nstars = 120'
OWNER, STRANGER = 1, 2
picks, payers = st.integers(0, 9), st.sampled_from([OWNER, STRANGER])


class Purposes(DeskMachine):
    @initialize()
    def open_the_desk(self):
        self.plan, self.charges, self.used = 0, 0, {}
        self.paid = {}  # by charge, of those not refunded: the license's id, Stars, and purpose
        self.spoilt = set()  # licenses that lost a term, whose added seats may have gone with it
        self.present, self.left = {}, {}  # by member's id: their key and their machine
        self.withdraw_the_plan()
        self.buy_another(gift=False)

    def do(self, operation, who=OWNER):
        async def run():
            async with self.desk.work() as work:
                return await operation(work, await customers.with_telegram_id(work, who))

        return self.run(run())

    def on_one(self, pick, operation, who=OWNER):
        async def with_license(work, customer):
            id = list(self.used)[pick % len(self.used)]
            return await operation(work, customer, await licenses.by_id(work.session, id))

        with suppress(Refused):
            return self.do(with_license, who)

    async def pay(self, work, customer, quote):
        self.charges += 1
        offer, name = await offers.make(work, customer, quote), f"charge-{self.charges}"
        await offers.approve(
            work, customer=customer, offer_id=offer.id, stars=quote.stars, currency="XTR"
        )
        await payments.receive(
            work, charge=payments.Charge(name, offer.id, quote.stars), payer=customer
        )
        payment = await work.session.get(Payment, self.charges)
        assert payment.outcome == "granted"
        assert quote.license is None or payment.license_id == quote.license.id
        self.paid[payment.id] = (payment.license_id, payment.stars, payment.purpose)
        self.used.setdefault(payment.license_id, 0)
        return await licenses.by_id(work.session, payment.license_id)

    @rule()
    def withdraw_the_plan(self):
        self.plan += 1
        (self.desk.folder / "catalog.toml").write_text(CATALOG.format(f"v{self.plan}"))
        self.run(self.desk.load())

    @rule(gift=st.booleans())
    def buy_another(self, gift):
        async def operation(work, buyer):
            quote = await offers.separate(work, buyer, "app", f"v{self.plan}", gift=gift)
            license, owner = (
                await self.pay(work, buyer, quote),
                await customers.with_telegram_id(work, OWNER),
            )
            if gift:
                await redeem.redeem(work, license=license, customer=owner, ask=True)
                phone = DeviceRequest(product="app", hash="phone")
                await seats.activate(work, license=license, request=phone)

        self.do(operation, STRANGER if gift else OWNER)

    @rule(pick=picks, who=payers, keep=st.booleans())
    def renew(self, pick, who, keep):
        async def operation(work, payer, license):
            quote = await offers.renewal(work, payer, license, f"v{self.plan}", keep_seats=keep)
            await self.pay(work, payer, quote)

        self.on_one(pick, operation, who)

    @rule(pick=picks, who=payers, count=st.integers(1, 4))
    def add_seats(self, pick, who, count):
        async def operation(work, payer, license):
            before = terms_of(license).seats
            await self.pay(
                work, payer, await offers.more_seats(work, payer, license, {"seats": count})
            )
            assert terms_of(license).seats == before + count

        self.on_one(pick, operation, who)

    @precondition(lambda self: self.paid)
    @rule(pick=picks)
    def refund(self, pick):
        number = list(self.paid)[pick % len(self.paid)]
        license_id, _, purpose = self.paid.pop(number)

        async def operation(work, _):
            await refunds.settle(work, await work.session.get(Payment, number))

        self.do(operation)
        if purpose != "seats" or self.used[license_id]:
            self.spoilt.add(license_id)

    @rule(pick=picks)
    def a_member_joins(self, pick):
        async def operation(work, _, license):
            member = await members.add(work, license=license, name="Ben")
            work, license = await members.by_key(work, member.key)
            machine = DeviceRequest(product="app", hash=f"pc-{member.id}")
            await issuing.issue(work, await seats.activate(work, license=license, request=machine))
            self.present[member.id] = (member.key, machine)

        self.on_one(pick, operation)

    @precondition(lambda self: self.present)
    @rule(pick=picks)
    def a_member_leaves(self, pick):
        number = list(self.present)[pick % len(self.present)]

        async def operation(work, _):
            member = await credentials.member(work.session, number)
            license = await licenses.by_id(work.session, member.license_id)
            await members.remove(work, license=license, member=member)
            self.left[number] = (*self.present.pop(number), license.id)

        self.do(operation)

    @rule(pick=picks)
    def replace_the_key(self, pick):
        self.on_one(
            pick, lambda work, _, license: license_changes.replace_key(work, license=license)
        )

    @rule(days=st.sampled_from([1, 7, 20]))
    def wait(self, days):
        for _ in range(days):
            for license in self.rows(License):
                self.used[license.id] += (
                    2 * terms_of(license).seats * is_good(license, self.clock())
                )
            self.clock.advance(days=1)
            self.do(lambda work, _: plan_changes.review_due(work, 100))

    @invariant()
    def each_license_holds_what_was_paid_toward_it(self):
        async def worth(work, id):
            license = await licenses.by_id(work.session, id)
            holding = (await books.open_book(work, license)).holdings()[id]
            days = (license.ends_at - work.now).days if is_good(license, work.now) else 0
            return sum(
                2 * holding.terms(work.now + DAY * day).get("seats", 1) for day in range(days)
            )

        for id, used in self.used.items():
            due = sum(stars for to, stars, _ in self.paid.values() if to == id)
            left = self.do(lambda work, _, id=id: worth(work, id))
            assert left <= due if id in self.spoilt else left + used == due

    @invariant()
    def a_stranger_gains_nothing_and_a_leaver_passes_no_check(self):
        async def check(work, stranger):
            assert not await licenses.of_customer(work.session, stranger.id)
            for key, _ in self.present.values():
                await members.by_key(work, key)
            for key, machine, id in self.left.values():
                assert not await members.key_in(work, key)
                with suppress(Refused):
                    license = await licenses.by_id(work.session, id)
                    await validation.validate(work, license=license, request=machine)
                    raise AssertionError("a leaver has passed a check")

        self.do(check, STRANGER)
        assert not self.rows(Seat, moved=True)
        for license in self.rows(License):
            taken = self.rows(Seat, license_id=license.id, freed_at=None)
            assert len(taken) <= terms_of(license).seats


def test_each_purchase_goes_where_it_was_meant_to(migrated):
    bounds = settings(max_examples=12, stateful_step_count=20, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Purposes(migrated[0]), settings=bounds)
