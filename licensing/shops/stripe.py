"""Reading Stripe's events, in their shapes from before and since API version 2025-03-31."""

from datetime import UTC, datetime
from typing import Any

from db.tables import Dispute, NoteKind, SaleKind, ShopNote
from licensing.shops import reports
from licensing.shops.reports import Report, buyer_note, dig, email_of, id_of, ids_of, text_of
from licensing.shops.snapshots import Item, Snapshot, Status

NAME, HEADER, EVENT_ID = "stripe", "stripe-signature", "id"
SUBSCRIPTION_EVENTS: tuple[str, ...] = (
    "customer.subscription.created",
    "customer.subscription.updated",
)

_STATUSES: dict[str, Status] = {"trialing": "trialing", "active": "active", "past_due": "overdue"}
_AMOUNTS = 10**9  # a refund's rank is its time and, within one second, its amount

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
    report = _read(event.get("type"), dig(event, "data.object") or {}, event.get("created") or 0)
    for sale in report.sales:
        sale.test = event.get("livemode") is False
        sale.paid_at = datetime.fromtimestamp(event["created"], UTC) if "created" in event else None
    return report


def _read(kind: object, thing: dict[str, Any], created: int) -> Report:
    match kind:
        case "checkout.session.completed" | "checkout.session.async_payment_succeeded":
            return _checkout(thing)
        case "invoice.paid" | "invoice.payment_succeeded":
            return _invoice(thing)
        case "invoice_payment.paid":
            paid_by = dig(thing, "payment.payment_intent", "payment.charge")
            return Report(notes=_aliases(id_of(thing["invoice"]), paid_by))
        case "customer.subscription.created":
            return Report(notes=_snapshot(thing, created, 0))
        case "customer.subscription.updated":
            return Report(notes=_snapshot(thing, created, 1))
        case "customer.subscription.deleted":
            return Report(notes=[reports.note(NoteKind.ENDED, thing)])
        case "charge.refunded":
            return _refund(thing, created)
        case "refund.failed" | "refund.updated" | "charge.refund.updated":
            if kind == "refund.failed" or thing.get("status") in ("failed", "canceled"):
                about, facts = dig(thing, "payment_intent", "charge"), {"amount": thing["amount"]}
                failure = reports.note(NoteKind.REFUND_FAILED, about, thing, at=created, **facts)
                return Report(notes=[failure])
        case "charge.dispute.created" | "charge.dispute.updated" | "charge.dispute.closed":
            return Report(notes=_dispute(thing))
    return Report()


def _snapshot(subscription: dict[str, Any], created: int, order: int) -> list[ShopNote]:
    """`order` ranks the types of event that share a second."""
    items = dig(subscription, "items.data") or []
    if not items or str(subscription.get("status")).startswith("incomplete"):
        return []
    period = items[0] if "current_period_end" in items[0] else subscription
    until, cancel_at = period.get("current_period_end"), subscription.get("cancel_at")
    status = _STATUSES.get(subscription.get("status", ""), "idle")
    snapshot = Snapshot(
        at=datetime.fromtimestamp(created, UTC),
        status="idle" if subscription.get("pause_collection") else status,
        items=[
            Item(
                id=id_of(item),
                shop_ids=ids_of(item.get("price"), dig(item, "price.product")),
                quantity=1 if item.get("quantity") is None else item["quantity"],
                free=dig(item, "price.unit_amount") == 0,
            )
            for item in items
        ],
        complete=not dig(subscription, "items.has_more"),
        since=period.get("current_period_start"),
        until=until,
        ending=bool(
            subscription.get("cancel_at_period_end") or 0 < (cancel_at or 0) <= (until or 0)
        ),
    )
    return [snapshot.as_note(subscription, 2 * created + order)]


def _dispute(dispute: dict[str, Any]) -> list[ShopNote]:
    about, status = dig(dispute, "payment_intent", "charge"), dispute["status"]
    is_inquiry, state = status.startswith("warning_"), _VERDICTS.get(status, Dispute.OPEN)
    notes = [reports.note(NoteKind.INQUIRY, about, dispute)] if is_inquiry else []
    if not is_inquiry or state == Dispute.WON:  # 0.2.0 stored an inquiry as an open dispute
        facts = {"state": state, "inquiry": is_inquiry}
        notes.append(reports.note(NoteKind.DISPUTE, about, dispute, _RANKS[state], **facts))
    return notes


def _checkout(session: dict[str, Any]) -> Report:
    """A checkout names no price. Its link and its metadata, which only the vendor sets, serve."""
    ids = ids_of(session.get("payment_link"), *_metadata(session))
    email, name = (dig(session, f"customer_details.{each}") for each in ("email", "name"))
    subscription = id_of(session.get("subscription"))
    link = {"shop_ids": ids, "reference": text_of(session.get("client_reference_id")) or None}
    buyer = buyer_note(subscription or session, email, name, session.get("locale"), 0, **link)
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
    lines, reason = dig(invoice, "lines.data") or [], invoice.get("billing_reason")
    recurring = _periods(lines) or _latest_prorations(lines)
    fees = [line for line in lines if _kind_of(line) == SaleKind.SINGLE]
    automatic = reason != "subscription_create"
    credits_nothing = not any((line.get("amount") or 0) < 0 for line in lines)
    sales = []
    for number, line in enumerate(recurring + fees):
        added = automatic and credits_nothing and _is_proration(line) and bool(_item_of(line))
        # A subscription's metadata names a plan only if it is clear which item that is.
        metadata = _metadata(details) if recurring == [line] and not added else []
        sale = reports.sale(
            invoice,
            line=number,
            kind=_kind_of(line),
            subscription=subscription,
            item=_item_of(line),
            shop_ids=ids_of(*_price_of(line), *metadata),
            quantity=int(line.get("quantity") or 1),
            amount=0 if number else int(invoice.get("amount_paid") or 0),
            currency=text_of(invoice.get("currency")).upper() or "USD",
            since=_time(line, "start"),
            until=_time(line, "end"),
            email=email_of(invoice.get("customer_email")),
            name=text_of(invoice.get("customer_name")),
            automatic=automatic,
            free=line.get("amount") == 0,
            prorated=_is_proration(line),
            added=added,
        )
        if sale.prorated and reason == "subscription_cycle" and dig(invoice, "lines.has_more"):
            # An event has room for ten lines, and prorations have pushed the new period's out.
            sale.kind, sale.prorated = SaleKind.PERIOD, False
            sale.since, sale.until = sale.until, None
        sales.append(sale)
    payments = dig(invoice, "payments.data") or []
    names = [invoice.get("payment_intent"), invoice.get("charge")]
    names += [dig(each, "payment.payment_intent") for each in payments]
    return Report(sales, _aliases(id_of(invoice), *names))


def _periods(lines: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The lines that buy a whole period. Metered usage is billed for the period before."""
    whole = [line for line in lines if _kind_of(line) == SaleKind.PERIOD]
    begins = max((dig(line, "period.start") or 0 for line in whole), default=0)
    return [
        line
        for line in whole
        if line.get("quantity") != 0
        and dig(line, "price.recurring.usage_type") != "metered"
        and (dig(line, "period.end") or begins + 1) > begins
    ]


def _latest_prorations(lines: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each item's last change. A change that a later one undid has a credit of its own."""

    def what(line: dict[str, Any]) -> tuple[str | None, object]:
        return id_of(_price_of(line)[0]), line.get("quantity")

    def start(line: dict[str, Any]) -> int:
        return int(dig(line, "period.start") or 0)

    prorations = sorted(filter(_is_proration, lines), key=start)
    credited = {what(line): start(line) for line in prorations if (line.get("amount") or 0) < 0}
    latest = {
        _item_of(line) or what(line)[0]: line
        for line in prorations
        if (line.get("amount") or 0) > 0 and credited.get(what(line), 0) <= start(line)
    }
    return list(latest.values())


def _refund(charge: dict[str, Any], created: int) -> Report:
    """Each event has the sum of the charge's refunds that had not failed by then."""
    about, amount = charge.get("payment_intent") or charge, int(charge["amount_refunded"])
    facts = {"amount": amount, "full": charge.get("refunded") is True, "at": created}
    rank = created * _AMOUNTS + min(amount, _AMOUNTS - 1)
    note = reports.note(NoteKind.REFUND, about, charge, rank, **facts)
    return Report(notes=[note, *_aliases(id_of(charge.get("invoice")), about)])


def _aliases(charge: str | None, *names: object) -> list[ShopNote]:
    known = set(ids_of(*names)) if charge else set()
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
    """False for a fee, or anything else that is bought once with the subscription."""
    return dig(line, "parent.type", "type") not in ("invoice_item_details", "invoiceitem")


def _item_of(line: dict[str, Any]) -> str | None:
    return id_of(
        dig(line, "parent.subscription_item_details.subscription_item", "subscription_item")
    )


def _price_of(line: dict[str, Any]) -> list[Any]:
    details = "pricing.price_details"
    return [
        dig(line, f"{details}.price", "price"),
        dig(line, f"{details}.product", "price.product"),
    ]


def _metadata(thing: object) -> list[object]:
    return list((dig(thing, "metadata") or {}).values())
