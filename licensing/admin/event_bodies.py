"""What an event for the vendor's webhook says."""

import json
from datetime import datetime

from db.queries import customers, licenses, payments
from db.tables import Customer, License, Outgoing, Payment
from licensing.licenses.standing import is_trial, status, terms_of, updates_end
from licensing.messages.webhooks import WebhookEvent
from licensing.work import Work


async def body_of(work: Work, event: Outgoing) -> str | None:
    """A webhook event's JSON body. None for an expiry event whose license is no longer expired."""
    license = await licenses.by_id(work.session, event.data["license_id"])
    payment = await payments.by_id(work.session, event.data["payment_id"])
    if event.notice == WebhookEvent.EXPIRED and license and status(license, work.now) != "expired":
        return None
    whose = payment.customer_id if payment else license.owner_id if license else None
    customer = await customers.by_id(work.session, whose)
    event.customer_id = whose
    data = {
        "license": license and _license(work, license),
        "customer": customer and _customer(customer),
        **({"payment": _payment(payment)} if payment else {}),
        **event.data["extra"],
    }
    whole = {"type": event.notice, "timestamp": event.created_at, "data": data}
    return json.dumps(whole, ensure_ascii=False, default=datetime.isoformat)


def _license(work: Work, license: License) -> dict[str, object]:
    terms = terms_of(license)
    return {
        "id": license.id,
        "key": license.key,
        "product": license.product,
        "plan": license.plan,
        "status": status(license, work.now),
        "trial": is_trial(license),
        "starts_at": license.starts_at,
        "ends_at": license.ends_at,
        "updates_until": updates_end(license, work.now),
        "renews": license.renews,
        **terms.model_dump(include={"seats", "domains", "features", "limits"}, warnings=False),
    }


def _customer(customer: Customer) -> dict[str, object]:
    """A customer's fields in an event. Linked records always appear under the Telegram one."""
    known, email = customer.chat or customer, (customer.account or customer).email
    return {"id": known.id, "email": email, "name": known.name, "telegram_id": known.telegram_id}


def _payment(payment: Payment) -> dict[str, object]:
    refunded = payment.stars if payment.refunded_at else 0
    return {
        "id": payment.id,
        "charge_id": payment.charge_id,
        "shop": payment.shop or "telegram",
        "currency": payment.currency or "XTR",
        "amount": payment.amount or payment.stars,
        "amount_refunded": payment.amount_refunded or refunded,
        "dispute": payment.dispute,
        "paid_at": payment.paid_at,
    }
