"""Reading Stripe's events, in their shapes from before and since API version 2025-03-31."""

from datetime import UTC, datetime
from typing import Any

from db.tables import Dispute, NoteKind, SaleKind, ShopNote
from licensing.shops import reports
from licensing.shops.reports import Report, buyer_note, dig, email_of, id_of, text_of

NAME, HEADER, EVENT_ID = "stripe", "stripe-signature", "id"

# A closed dispute outranks an open one, and a lost one can still be won late.
_RANKS = {Dispute.OPEN: 1, Dispute.LOST: 2, Dispute.WON: 3}
_VERDICTS = {"lost": Dispute.LOST} | dict.fromkeys(
    ("won", "warning_closed", "prevented"), Dispute.WON
)


def is_signed(body: bytes, header: str, secret: str, now: float) -> bool:
    return reports.signature_fits(
        body, secret, now, header.split(","), time_name="t", separator=".", signature_name="v1"
    )


def read(event: dict[str, Any]) -> Report:
    if event.get("object") == "v2.core.event":
        raise ValueError("it is a thin event, which has no details. Have Stripe send snapshots")
    report = _read(event.get("type"), dig(event, "data.object") or {})
    for sale in report.sales:
        sale.test = event.get("livemode") is False
        sale.paid_at = datetime.fromtimestamp(event["created"], UTC) if "created" in event else None
    return report


def _read(kind: object, thing: dict[str, Any]) -> Report:
    match kind:
        case "checkout.session.completed" | "checkout.session.async_payment_succeeded":
            return _checkout(thing)
        case "invoice.paid" | "invoice.payment_succeeded":
            return _invoice(thing)
        case "invoice_payment.paid":
            paid_by = dig(thing, "payment.payment_intent", "payment.charge")
            return Report(notes=_aliases(id_of(thing["invoice"]), paid_by))
        case "customer.subscription.deleted":
            return Report(notes=[reports.note(NoteKind.ENDED, thing)])
        case "charge.refunded":
            return _refund(thing)
        case "charge.dispute.created" | "charge.dispute.updated" | "charge.dispute.closed":
            state = _VERDICTS.get(thing["status"], Dispute.OPEN)
            about = dig(thing, "payment_intent", "charge")
            return Report(
                notes=[reports.note(NoteKind.DISPUTE, about, thing, _RANKS[state], state=state)]
            )
    return Report()


def _checkout(session: dict[str, Any]) -> Report:
    """It names no price, so its link and its metadata, which only the vendor sets, must do."""
    ids = [id_of(each) for each in (session.get("payment_link"), *_metadata(session))]
    email, name = (dig(session, f"customer_details.{each}") for each in ("email", "name"))
    subscription = id_of(session.get("subscription"))
    buyer = buyer_note(
        subscription or session, email, name, session.get("locale"), shop_ids=[*filter(None, ids)]
    )
    if session.get("mode") == "subscription":  # its invoices are the sales
        return Report(notes=[buyer] if subscription else [])
    if session.get("mode") != "payment" or session.get("payment_status") == "unpaid":
        return Report()
    sale = reports.sale(
        session,
        amount=int(session.get("amount_total") or 0),
        currency=text_of(session.get("currency")).upper() or "USD",
        email=buyer.email,
        **buyer.data,
    )
    return Report([sale], _aliases(sale.charge, session.get("payment_intent")))


def _invoice(invoice: dict[str, Any]) -> Report:
    details = dig(invoice, "parent.subscription_details", "subscription_details")
    subscription = id_of(dig(details, "subscription") or invoice.get("subscription"))
    if subscription is None:  # a checkout's receipt, or a bill that is none of the desk's business
        return Report()
    lines = dig(invoice, "lines.data") or []
    whole = [line for line in lines if not _is_proration(line)]
    # With prorations alone, the plan or the quantity has changed. A credit is for the old one.
    bought = whole or [line for line in lines if (line.get("amount") or 0) > 0][-1:]
    bought = sorted(bought, key=lambda line: not _is_recurring(line))
    sales = [
        reports.sale(
            invoice,
            line=number,
            kind=_kind_of(line),
            subscription=subscription,
            shop_ids=[*filter(None, map(id_of, (*_price_of(line), *_metadata(details))))],
            quantity=int(line.get("quantity") or 1),
            amount=0 if number else int(invoice.get("amount_paid") or 0),
            currency=text_of(invoice.get("currency")).upper() or "USD",
            since=_time(line, "start"),
            until=_time(line, "end"),
            email=email_of(invoice.get("customer_email")),
            name=text_of(invoice.get("customer_name")),
            automatic=invoice.get("billing_reason") != "subscription_create",
        )
        for number, line in enumerate(bought)
    ]
    payments = dig(invoice, "payments.data") or []
    names = [invoice.get("payment_intent"), invoice.get("charge")]
    names += [dig(each, "payment.payment_intent") for each in payments]
    return Report(sales, _aliases(id_of(invoice), *names))


def _refund(charge: dict[str, Any]) -> Report:
    """Each event has the sum of all the charge's refunds so far."""
    about, amount = charge.get("payment_intent") or charge, int(charge["amount_refunded"])
    full = charge.get("refunded") is True
    note = reports.note(NoteKind.REFUND, about, charge, amount, amount=amount, full=full)
    return Report(notes=[note, *_aliases(id_of(charge.get("invoice")), about)])


def _aliases(charge: str | None, *names: object) -> list[ShopNote]:
    known = {*filter(None, map(id_of, names))} if charge else set()
    return [reports.note(NoteKind.ALIAS, charge, name) for name in sorted(known)]


def _kind_of(line: dict[str, Any]) -> SaleKind:
    if _is_proration(line):
        return SaleKind.CHANGE
    return SaleKind.PERIOD if _is_recurring(line) else SaleKind.SINGLE


def _time(line: dict[str, Any], edge: str) -> datetime | None:
    stamp = None if _kind_of(line) == SaleKind.SINGLE else dig(line, f"period.{edge}")
    return datetime.fromtimestamp(stamp, UTC) if stamp else None


def _is_proration(line: dict[str, Any]) -> bool:
    parents = ("parent.subscription_item_details", "parent.invoice_item_details")
    return bool(dig(line, "proration", *(f"{each}.proration" for each in parents)))


def _is_recurring(line: dict[str, Any]) -> bool:
    """Else it was bought once, together with the subscription."""
    return dig(line, "parent.type", "type") not in ("invoice_item_details", "invoiceitem")


def _price_of(line: dict[str, Any]) -> list[Any]:
    details = "pricing.price_details"
    return [
        dig(line, f"{details}.price", "price"),
        dig(line, f"{details}.product", "price.product"),
    ]


def _metadata(thing: object) -> list[object]:
    return list((dig(thing, "metadata") or {}).values())
