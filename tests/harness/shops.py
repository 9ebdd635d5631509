"""Events shaped like Stripe's and Paddle's, and their delivery to a desk."""

import hmac
import itertools
import json
import time
from datetime import timedelta

import aiohttp

SHOP_SETTINGS = {
    "stripe_webhook_secret": "whsec_for_tests",
    "paddle_webhook_secret": "pdl_ntfset_for_tests",
}
SOLD_IN_SHOPS = (
    '[products.planner.plans.yearly]\nshop_ids = ["plink_year", "price_year", "pri_year"]'
)
SUBSCRIBED_IN_SHOPS = (
    '[products.planner.plans.monthly]\nshop_ids = ["plink_month", "price_month", "pri_month"]'
)
BUYER = "ann@example.com"

_numbers = itertools.count(1)


class Shop:
    def __init__(self, port, clock):
        self.port, self.clock = port, clock

    async def post(self, event, headers=None):
        body = event if isinstance(event, bytes) else json.dumps(event).encode()
        url = f"http://127.0.0.1:{self.port()}/shops/{self.name}"
        headers = self.signed(body) if headers is None else headers
        async with aiohttp.request("POST", url, data=body, headers=headers) as answer:
            return answer.status

    async def sends(self, *events):
        for event in events:
            assert await self.post(event) == 200

    def in_days(self, days):
        return (self.clock() + timedelta(days=days)).replace(microsecond=0)


class Stripe(Shop):
    name = "stripe"

    def signed(self, body, at=None, secret=SHOP_SETTINGS["stripe_webhook_secret"]):
        from stripe import WebhookSignature

        stamp = int(at or time.time())
        header = WebhookSignature.generate_signature_header(body.decode(), secret, timestamp=stamp)
        return {"Stripe-Signature": header}

    async def sells(self, email=BUYER, **fields):
        await self.sends(self.checkout(f"cs_{next(_numbers)}", email=email, **fields))

    def event(self, kind, livemode=True, **fields):
        return {
            "id": f"evt_{next(_numbers)}",
            "object": "event",
            "type": kind,
            "livemode": livemode,
            "created": int(self.clock().timestamp()),
            "data": {"object": fields},
        }

    def checkout(self, id="cs_1", email=BUYER, name="Ann Lee", **fields):
        usual = {
            "kind": "checkout.session.completed",
            "mode": "payment",
            "payment_status": "paid",
            "payment_link": "plink_year",
            "payment_intent": f"pi_{id}",
            "amount_total": 4900,
            "currency": "usd",
            "customer_email": "prefilled@example.com",
            "customer_details": {"email": email, "name": name},
            "metadata": {},
        }
        return self.event(id=id, **usual | fields)

    def subscribed(self, subscription="sub_1", **fields):
        usual = {"mode": "subscription", "payment_link": "plink_month", "payment_intent": None}
        return self.checkout(f"cs_{subscription}", subscription=subscription, **usual | fields)

    def invoice(
        self,
        id,
        days,
        price="price_month",
        *,
        subscription="sub_1",
        quantity=1,
        reason="subscription_cycle",
        proration=False,
        old_shape=False,
        **fields,
    ):
        period = {
            "start": int(self.clock().timestamp()),
            "end": int(self.in_days(days).timestamp()),
        }
        line = {"amount": 900, "quantity": quantity, "period": period}
        invoice = {"amount_paid": 900, "currency": "eur", "customer_email": BUYER, "period_end": 1}
        if old_shape:
            line |= {"price": {"id": price, "product": "prod_1"}, "proration": proration}
            invoice |= {"subscription": subscription, "payment_intent": f"pi_{id}"}
        else:
            line["pricing"] = {"price_details": {"price": price, "product": "prod_1"}}
            line["parent"] = {"subscription_item_details": {"proration": proration}}
            invoice["parent"] = {"subscription_details": {"subscription": subscription}}
        invoice |= {"billing_reason": reason, "lines": {"data": [line]}}
        return self.event("invoice.paid", id=id, **invoice | fields)

    def invoice_payment(self, invoice):
        payment = {"type": "payment_intent", "payment_intent": f"pi_{invoice}"}
        return self.event("invoice_payment.paid", id="inpay_1", invoice=invoice, payment=payment)

    def refund(self, of="cs_1", amount=4900, full=True):
        paid = {"id": f"ch_{of}", "payment_intent": f"pi_{of}"}
        return self.event("charge.refunded", **paid, refunded=full, amount_refunded=amount)

    def dispute(self, of="cs_1", status="needs_response"):
        kind = "charge.dispute." + ("created" if status == "needs_response" else "closed")
        return self.event(kind, id=f"dp_{of}", payment_intent=f"pi_{of}", status=status)

    def ended(self, subscription="sub_1"):
        return self.event("customer.subscription.deleted", id=subscription)


class Paddle(Shop):
    name = "paddle"

    def signed(self, body, at=None, secret=SHOP_SETTINGS["paddle_webhook_secret"]):
        """Paddle's package only verifies, and a test holds this against it."""
        stamp = int(at or time.time())
        mac = hmac.new(secret.encode(), b"%d:%s" % (stamp, body), "sha256").hexdigest()
        return {"Paddle-Signature": f"ts={stamp};h1={mac}"}

    def event(self, kind, **fields):
        number = next(_numbers)
        return {
            "event_id": f"evt_{number}",
            "notification_id": f"ntf_{number}",
            "event_type": kind,
            "occurred_at": f"{self.clock() + timedelta(microseconds=number):%FT%T.%fZ}",
            "data": fields,
        }

    def customer(self, email=BUYER, id="ctm_1", kind="customer.created", locale="en"):
        times = dict.fromkeys(("created_at", "updated_at"), f"{self.clock():%FT%TZ}")
        known = {"name": "Ann Lee", "marketing_consent": False, "status": "active", **times}
        return self.event(kind, id=id, email=email, locale=locale, **known)

    def transaction(self, id="txn_1", *prices, days=None, quantity=1, origin="web", **fields):
        usual = {
            "status": "completed",
            "customer_id": "ctm_1",
            "currency_code": "USD",
            "subscription_id": "sub_1" if days else None,
            "billing_period": days and {"ends_at": f"{self.in_days(days):%FT%TZ}"},
            "details": {"totals": {"grand_total": "4900"}},
            "items": [
                {"price": {"id": price, "product_id": "pro_1"}, "quantity": quantity}
                for price in prices or ["pri_month" if days else "pri_year"]
            ],
        }
        return self.event("transaction.completed", id=id, origin=origin, **usual | fields)

    def adjustment(self, action="refund", status="approved", of="txn_1", total=4900, id="adj_1"):
        kind = "adjustment." + ("created" if status == "pending_approval" else "updated")
        about = {"transaction_id": of, "action": action, "status": status, "type": None}
        return self.event(kind, id=id, totals={"total": str(total)}, **about)

    def ended(self, subscription="sub_1"):
        return self.event("subscription.canceled", id=subscription, current_billing_period=None)
