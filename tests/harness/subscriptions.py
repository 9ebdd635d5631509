"""A model of one subscription in each shop, which emits the events that the shop would.

The shapes follow payloads recorded from both shops. Stripe's change within one interval makes no
invoice unless the vendor asks for one; its change of interval credits the old price and starts a
new period. Paddle bills a change as a signed difference.
"""

import itertools
from datetime import timedelta

from tests.harness.shops import BUYER

CATALOG = """
[products.app]
name = "App"
billing_url = "https://example.com/billing"
[products.app.plans.basic]
days = 30
seats = 1
shop_ids = ["basic", "plink_basic"]
[products.app.plans.pro]
days = 30
seats = 3
shop_ids = ["pro", "app-pro"]
[products.app.plans.yearly]
days = 365
seats = 3
shop_ids = ["yearly"]
[products.app.plans.byproduct]
days = 30
shop_ids = ["prod_one"]
[products.app.plans.life]
shop_ids = ["plink_life", "life"]
[products.app.plans.updates]
updates_days = 365
shop_ids = ["updates"]
[products.tool]
name = "Tool"
[products.tool.plans.monthly]
days = 30
shop_ids = ["tool"]
"""
DAYS = {"yearly": 365, "updates": 365, "one-year": 365}

_numbers = itertools.count(1)


class Subscription:
    """Each method changes the subscription, and returns the events of that change."""

    def __init__(self, shop, price="basic", quantity=1, *, snapshots=True, email=BUYER):
        self.shop, self.id, self.email = shop, f"sub_{next(_numbers)}", email
        self.price, self.quantity, self.snapshots = price, quantity, snapshots
        self.status, self.ending, self.charges = "active", False, []
        self.since = self.until = self.now

    @property
    def now(self):
        return self.shop.in_days(0)

    def start(self, trial_days=None):
        self._begin_period(trial_days)
        self.status = "trialing" if trial_days else "active"
        first = self.bill([self.line(amount=0 if trial_days else 1000)], first=True)
        return [*self.buyer(), *self.snapshot("created"), *first]

    def begin_period(self):
        """The next period begins, and its charge is not yet paid."""
        self.since, self.status = self.until, "active"
        self.until = self.since + timedelta(days=DAYS.get(self.price, 30))
        return self.snapshot()

    def pay(self):
        was, self.status = self.status, "active"
        return self.bill([self.line()]) + (self.snapshot() if was != "active" else [])

    def renew(self):
        return self.begin_period() + self.pay()

    def change(self, price=None, quantity=None, *, billed=False):
        old = self.price, self.quantity
        self.price, self.quantity = price or self.price, quantity or self.quantity
        if DAYS.get(self.price, 30) != DAYS.get(old[0], 30):
            credit = self.line(*old, amount=-500, prorated=True)
            self._begin_period()
            return self.snapshot() + self.bill([credit, self.line()], change=True)
        return self.snapshot() + (self.bill(self.prorations(*old), change=True) if billed else [])

    def set(self, status=None, ending=None):
        self.status = status or self.status
        self.ending = self.ending if ending is None else ending
        return self.snapshot()

    def resume(self):
        self._begin_period()
        self.status = "active"
        return self.snapshot() + self.bill([self.line()], change=True)

    def cancel(self):
        self.status = "canceled"
        return [self.shop.ended(self.id)]

    def product_of(self, price):
        return "prod_one" if price.startswith("one-") else f"prod_{price}"

    def snapshot(self, kind="updated"):
        return [self.own_event(kind)] if self.snapshots else []

    def _begin_period(self, days=None):
        self.since = self.now
        self.until = self.now + timedelta(days=days or DAYS.get(self.price, 30))

    def _new_charge(self):
        self.charges.append(f"charge_{next(_numbers)}")
        return self.charges[-1]


class AtStripe(Subscription):
    def buyer(self):
        return []

    def line(self, price=None, quantity=None, *, amount=1000, prorated=False, item="si", **period):
        price, edges = price or self.price, {"start": self.now if prorated else self.since}
        edges |= {"end": self.until} | period
        details = {"proration": prorated, "subscription_item": item and f"{item}_{self.id}"}
        return {
            "amount": amount,
            "quantity": self.quantity if quantity is None else quantity,
            "period": {edge: int(at.timestamp()) for edge, at in edges.items()},
            "parent": {"type": "subscription_item_details", "subscription_item_details": details},
            "pricing": {"price_details": {"price": price, "product": self.product_of(price)}},
        }

    def prorations(self, price, quantity):
        return [self.line(price, quantity, amount=-300, prorated=True), self.line(prorated=True)]

    def bill(self, lines, *, first=False, change=False, has_more=False, metadata=None):
        charge, reason = self._new_charge(), "create" if first else "update" if change else "cycle"
        invoice = self.shop.event(
            "invoice.paid",
            id=charge,
            billing_reason=f"subscription_{reason}",
            amount_paid=max(sum(line["amount"] for line in lines), 0),
            currency="usd",
            customer_email=self.email,
            parent={"subscription_details": {"subscription": self.id, "metadata": metadata or {}}},
            lines={"data": lines, "has_more": has_more},
        )
        return [invoice, self.shop.invoice_payment(charge)]

    def own_event(self, kind):
        price = {"id": self.price, "product": self.product_of(self.price)}
        item = {
            "id": f"si_{self.id}",
            "price": price | {"unit_amount": 0 if self.price == "free" else 1000},
            "quantity": self.quantity,
            "current_period_start": int(self.since.timestamp()),
            "current_period_end": int(self.until.timestamp()),
        }
        paused = self.status == "paused"
        return self.shop.event(
            f"customer.subscription.{kind}",
            id=self.id,
            status="active" if paused else self.status,
            pause_collection={"behavior": "void"} if paused else None,
            cancel_at_period_end=self.ending,
            items={"data": [item], "has_more": False},
        )

    def refund(self):
        return [self.shop.refund(self.charges[-1], 1000)]

    def dispute(self, *, won):
        return [self.shop.dispute(self.charges[-1], "won" if won else "needs_response")]


class AtPaddle(Subscription):
    def buyer(self):
        return [self.shop.customer(self.email, f"ctm_{self.id}")]

    def line(self, price=None, quantity=None, *, amount=1000, prorated=False):
        price = price or self.price
        cost = {"amount": "0" if price == "free" else "1000"}
        about = {"id": price, "product_id": self.product_of(price), "unit_price": cost}
        return {
            "price": about | {"billing_cycle": {"interval": "month", "frequency": 1}},
            "quantity": (quantity or self.quantity) * (-1 if amount < 0 else 1),
            "proration": {"rate": "0.5"} if prorated else None,
            "total": amount,
        }

    def prorations(self, price, quantity):
        if price != self.price:
            return [
                self.line(prorated=True),
                self.line(price, quantity, amount=-300, prorated=True),
            ]
        more = self.quantity - quantity
        return [self.line(price, abs(more), amount=100 * more, prorated=True)]

    def bill(self, lines, *, first=False, change=False):
        charge = self._new_charge()
        line_items = [
            {
                "id": f"{charge}_{number}",
                "price_id": line["price"]["id"],
                "quantity": line["quantity"],
                "totals": dict.fromkeys(("subtotal", "total"), str(line.pop("total"))),
            }
            for number, line in enumerate(lines)
        ]
        total = max(sum(int(each["totals"]["total"]) for each in line_items), 0)
        paid = self.shop.transaction(
            charge,
            origin="web" if first else "subscription_" + ("update" if change else "recurring"),
            customer_id=f"ctm_{self.id}",
            subscription_id=self.id,
            billing_period=self._period(),
            items=lines,
            details={"totals": {"grand_total": str(total)}, "line_items": line_items},
        )
        return [paid]

    def own_event(self, kind):
        return self.shop.event(
            f"subscription.{kind}",
            id=self.id,
            status=self.status,
            items=[self.line() | {"recurring": True}],
            current_billing_period=None if self.status == "paused" else self._period(),
            scheduled_change={"action": "cancel"} if self.ending else None,
        )

    def refund(self):
        charge = self.charges[-1]
        return [self.shop.adjustment(of=charge, total=1000, id=f"adj_{charge}")]

    def dispute(self, *, won):
        action, charge = "chargeback_reverse" if won else "chargeback", self.charges[-1]
        return [self.shop.adjustment(action, of=charge, id=f"{action}_{charge}")]

    def _period(self):
        return {"starts_at": f"{self.since:%FT%TZ}", "ends_at": f"{self.until:%FT%TZ}"}
