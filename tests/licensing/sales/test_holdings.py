"""In any order of events, a customer holds what their unrefunded purchases and the admins gave.

The model knows nothing of the ledger. It adds up what was paid and given, in Stars and in units.
"""

from contextlib import suppress
from datetime import timedelta

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import invariant, precondition, rule, run_state_machine_as_test

from db.queries import approvals as waiting
from db.tables import ApprovalKind, License, Payment, State
from licensing.activation import seats, validation
from licensing.admin import decisions, license_changes, license_edits
from licensing.errors import Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants, redeem
from licensing.licenses.standing import end_of, is_good, terms_of
from licensing.messages import approvals
from licensing.people import customers
from licensing.sales import offers, payments, refunds
from licensing.sites import api_keys
from tests.harness.machines import DeskMachine

DAY = timedelta(days=1)
PLANS = {"monthly": (30, 300), "yearly": (360, 1800), "lifetime": (None, 9000)}  # days, Stars
RATES = {"monthly": 10, "yearly": 5}  # Stars a day
PHONE = DeviceRequest(product="app", hash="phone")
picks, timed = st.integers(0, 9), st.sampled_from(list(RATES))


class Holdings(DeskMachine):
    def __init__(self, template):
        super().__init__(template)
        self.paid = {}  # by charge, of those not refunded: Stars and units
        self.given = self.given_units = self.waited = self.purchases = 0
        self.rates = {}  # of lifetimes, should a refund turn one into days
        self.attached = []  # a license's key, and an API key that was made on it
        self.edited = []  # the keys of licenses that an admin gave more
        self.edit_the_catalog(2, "a", 100)

    def do(self, operation):
        async def run():
            async with self.desk.work() as work:
                return await operation(work, await customers.with_telegram_id(work, 1))

        return self.run(run())

    def held(self):
        good = [each for each in self.rows(License) if is_good(each, self.clock())]
        return sorted(
            good, key=lambda each: (each.plan, each.created_at, each.ends_at or self.clock())
        )

    def by_key(self, key):
        return self.do(lambda work, _: redeem.by_key(work, key))

    def on_one(self, pick, operation):
        chosen = self.held()[pick % len(self.held())]

        async def with_license(work, customer):
            return await operation(work, customer, await work.session.get(License, chosen.id))

        return chosen, self.do(with_license)

    def rate_of(self, license):
        return RATES.get(license.plan) or self.rates[license.id]

    def worth(self):
        ends = [(each, end_of(each, self.clock())) for each in self.held()]
        return sum((end - self.clock()) / DAY * self.rate_of(e) if end else 9000 for e, end in ends)

    def require_terms(self, license):
        terms = terms_of(license)
        assert terms.seats >= self.sold["seats"] and terms.features[self.sold["feature"]]

    @rule(seats=st.integers(1, 6), feature=st.sampled_from("abc"), units=st.sampled_from([50, 100]))
    def edit_the_catalog(self, seats, feature, units):
        self.sold = {"seats": seats, "feature": feature, "units": units}
        text = '[products.app]\nname = "App"\napp_ids = ["app"]\n'
        for name, (days, stars) in PLANS.items():
            text += (
                f"[products.app.plans.{name}]\nstars = {stars}\nseats = {seats}\napi_keys = 20\n"
            )
            text += f"max_usage = {units}\nfeatures.{feature} = true\n" + f"days = {days}\n" * bool(
                days
            )
        (self.desk.folder / "catalog.toml").write_text(text)
        self.run(self.desk.load())

    @rule(plan=st.sampled_from([*RATES, *PLANS]))
    def buy(self, plan):
        if plan == "lifetime" and any(each.ends_at is None for each in self.held()):
            return
        self.purchases += 1
        name = f"charge-{self.purchases}"

        async def operation(work, customer):
            quote = await offers.quote(work, customer, "app", plan)
            offer = await offers.make(work, customer, quote)
            await payments.receive(
                work, charge=payments.Charge(name, offer.id, offer.stars), payer=customer
            )
            return quote

        quote = self.do(operation)
        [payment] = self.rows(Payment, charge_id=name)
        self.paid[name] = (payment.stars, self.sold["units"])
        if quote.credit:
            self.rates[payment.license_id] = self.rate_of(quote.credit.license)
        self.require_terms(*self.rows(License, id=payment.license_id))

    @rule(plan=timed)
    def redeem_a_key(self, plan):
        async def operation(work, customer):
            key = grants.grant(work, product="app", plan=plan)
            if (await redeem.redeem(work, license=key, customer=customer)).outcome == "which":
                await redeem.choose(work, key=key, customer=customer, extend=True)
            return key.key

        self.require_terms(self.by_key(self.do(operation)))
        self.given += PLANS[plan][1]
        self.given_units += self.sold["units"]

    @precondition(lambda self: self.paid)
    @rule(pick=picks, revoked=st.booleans())
    def refund(self, pick, revoked):
        """If `revoked`, its license is revoked first, and an appeal is approved afterwards."""
        name = list(self.paid)[pick % len(self.paid)]
        [payment] = self.rows(Payment, charge_id=name)

        async def operation(work, customer):
            license = await redeem.by_key(
                work, (await work.session.get(License, payment.license_id)).key
            )
            if revoked and license.state == State.ACTIVE:
                await license_changes.set_state(work, license=license, state=State.REVOKED)
            await refunds.settle(work, await work.session.get(Payment, payment.id))
            await approvals.ask(work, ApprovalKind.APPEAL, customer=customer, license=license)
            for approval in await waiting.waiting(work.session, limit=9):
                case = await decisions.open_case(work, approval.id)
                await decisions.decide(work, case=case, approve=True)

        self.do(operation)
        del self.paid[name]
        # A license that a refund has emptied takes its own key with it.
        self.attached = [(k, a) for k, a in self.attached if is_good(self.by_key(k), self.clock())]

    @precondition(lambda self: self.held())
    @rule(pick=picks)
    def extend(self, pick):
        with suppress(Refused):  # a lifetime
            chosen, _ = self.on_one(
                pick, lambda w, _, it: license_changes.extend(w, license=it, typed="10d")
            )
            self.given += 10 * self.rate_of(chosen)

    @precondition(lambda self: self.held())
    @rule(pick=picks)
    def edit(self, pick):
        async def operation(work, _, license):
            units = terms_of(license).max_usage + 7
            changes = license_edits.Edit(seats=9, features={"vip": True}, max_usage=units)
            await license_edits.edit(work, license=license, changes=changes)

        self.edited.append(self.on_one(pick, operation)[0].key)
        self.given_units += 7

    @precondition(lambda self: self.held() and len(self.attached) < 3)
    @rule(pick=picks)
    def attach_a_phone_and_an_api_key(self, pick):
        async def operation(work, customer, license):
            await seats.activate(work, license=license, request=PHONE, customer=customer)
            return await api_keys.create(work, license=license)

        chosen, secret = self.on_one(pick, operation)
        self.attached.append((chosen.key, secret))

    @rule(days=st.sampled_from([1, 3]))
    def wait(self, days):
        self.clock.advance(days=days)
        self.waited += days

    @invariant()
    def the_days_are_worth_what_was_paid_and_given(self):
        due = sum(stars for stars, _ in self.paid.values()) + self.given
        rounding = 10 * self.purchases  # a change of plan rounds up to a day
        used_at_most = self.waited * (sum(RATES.values()) + max(RATES.values()))
        assert due - used_at_most - rounding <= self.worth() <= due + rounding
        assert due or not self.held()

    @invariant()
    def each_purchase_has_brought_its_units(self):
        due = sum(units for _, units in self.paid.values())
        units = sum(terms_of(each).max_usage for each in self.held())
        assert (0 if self.waited else due) <= units <= due + self.given_units

    @invariant()
    def what_was_attached_still_works(self):
        async def check(work, _):
            for key, secret in self.attached:
                license = await redeem.by_key(work, key)
                if license.state == State.ACTIVE and not is_good(license, work.now):
                    continue  # it has run out
                await validation.validate(work, license=license, request=PHONE)
                await api_keys.use(
                    work, license=await api_keys.license_behind(work, secret), units=0
                )
            for key in self.edited:
                terms = terms_of(license := await redeem.by_key(work, key))
                assert not is_good(license, work.now) or (terms.seats, terms.features["vip"]) == (
                    9,
                    True,
                )

        self.do(check)


def test_a_customer_holds_what_was_paid_for(migrated):
    bounds = settings(max_examples=30, stateful_step_count=25, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Holdings(migrated[0]), settings=bounds)
