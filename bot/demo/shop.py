"""A stand-in for Stripe, which reports one sale to the desk on this machine."""

import hmac
import json
import time

import aiohttp

SECRET, LINK = "whsec_demo", "plink_demo"


async def report_sale(port: int, email: str) -> None:
    session = {
        "id": "cs_demo",
        "mode": "payment",
        "payment_status": "paid",
        "payment_link": LINK,
        "amount_total": 4900,
        "currency": "usd",
        "customer_details": {"email": email},
    }
    event = {"id": "evt_demo", "type": "checkout.session.completed", "data": {"object": session}}
    body, now = json.dumps(event).encode(), int(time.time())
    mac = hmac.new(SECRET.encode(), b"%d.%s" % (now, body), "sha256").hexdigest()
    url = f"http://127.0.0.1:{port}/shops/stripe"
    headers = {"Stripe-Signature": f"t={now},v1={mac}"}
    async with aiohttp.request("POST", url, data=body, headers=headers) as answer:
        answer.raise_for_status()
