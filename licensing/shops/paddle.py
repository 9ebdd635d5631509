"""Reading Paddle Billing's events. They never say whether they come from its sandbox."""

from datetime import UTC, datetime
from typing import Any

from db.tables import Dispute, NoteKind, Sale, SaleKind, ShopNote
from licensing.shops import reports
from licensing.shops.reports import Report, buyer_note, dig, email_of, id_of, text_of

NAME, HEADER, EVENT_ID = "paddle", "paddle-signature", "event_id"

_KINDS = {"subscription_update": SaleKind.CHANGE, "subscription_charge": SaleKind.EXTRA}


def is_signed(body: bytes, header: str, secret: str, now: float) -> bool:
    return reports.signature_fits(
        body, secret, now, header.split(";"), time_name="ts", separator=":", signature_name="h1"
    )


def read(event: dict[str, Any]) -> Report:
    data = event.get("data") or {}
    match event.get("event_type"):
        case "transaction.completed":
            return Report(_transaction(data, event["occurred_at"]))
        case "customer.created" | "customer.updated" | "customer.imported":
            email, name, locale = (data.get(each) for each in ("email", "name", "locale"))
            joined = _time(data["created_at"]).isoformat() if data.get("created_at") else None
            rank = _rank_of(event)
            return Report(notes=[buyer_note(data, email, name, locale, rank, joined_at=joined)])
        case "adjustment.created" | "adjustment.updated":
            return Report(notes=_adjustment(data, _rank_of(event)))
        case "subscription.canceled":
            return Report(notes=[reports.note(NoteKind.ENDED, data)])
    return Report()


def _transaction(paid: dict[str, Any], occurred_at: str) -> list[Sale]:
    if paid.get("origin") == "subscription_payment_method_change":
        return []
    # A change lists what was given up too, with a negative quantity.
    items = [item for item in paid["items"] if int(item.get("quantity") or 1) > 0]
    items.sort(key=lambda item: _kind_of(paid, item) == SaleKind.SINGLE)
    return [_sale(paid, item, line, occurred_at) for line, item in enumerate(items)]


def _sale(paid: dict[str, Any], item: dict[str, Any], line: int, occurred_at: str) -> Sale:
    """The plan is never taken from `custom_data`, which a buyer can edit."""
    kind = _kind_of(paid, item)
    ids = (dig(item, "price", "price_id"), dig(item, "price.product_id"))
    recurs = kind in (SaleKind.PERIOD, SaleKind.CHANGE)
    ends_at = dig(paid, "billing_period.ends_at") if recurs else None
    return reports.sale(
        paid,
        line=line,
        kind=kind,
        subscription=id_of(paid.get("subscription_id")),
        shop_ids=[*filter(None, map(id_of, ids))],
        quantity=int(item.get("quantity") or 1),
        amount=0 if line else int(dig(paid, "details.totals.grand_total") or 0),
        currency=text_of(dig(paid, "currency_code", "details.totals.currency_code")) or "USD",
        paid_at=_time(occurred_at),
        since=_time(occurred_at),
        until=_time(ends_at) if ends_at else None,
        buyer=id_of(paid.get("customer_id")),
        email=email_of(dig(paid, "customer.email")),
        automatic=str(paid.get("origin")).startswith("subscription_"),
    )


def _kind_of(paid: dict[str, Any], item: dict[str, Any]) -> SaleKind:
    if not (paid.get("subscription_id") and paid.get("billing_period")):
        return _KINDS.get(paid.get("origin", ""), SaleKind.SINGLE)
    mixed = any(dig(each, "price.billing_cycle") for each in paid["items"])
    once = mixed and not dig(item, "price.billing_cycle")
    return _KINDS.get(paid.get("origin", ""), SaleKind.SINGLE if once else SaleKind.PERIOD)


def _adjustment(adjustment: dict[str, Any], rank: int) -> list[ShopNote]:
    action, status, about = (adjustment[each] for each in ("action", "status", "transaction_id"))
    if action == "refund" and status == "approved":
        amount, full = int(dig(adjustment, "totals.total") or 0), adjustment.get("type") == "full"
        return [reports.note(NoteKind.REFUND, about, adjustment, amount=amount, full=full)]
    if action.startswith("chargeback") and status in ("approved", "reversed"):
        # Paddle fights a chargeback itself, and says more only if it wins.
        won = action.endswith("_reverse") or status == "reversed"
        state = Dispute.WON if won else Dispute.OPEN
        return [reports.note(NoteKind.DISPUTE, about, rank=2 * rank + won, state=state)]
    return []


def _rank_of(event: dict[str, Any]) -> int:
    return round(_time(event["occurred_at"]).timestamp() * 1_000_000)


def _time(written: str) -> datetime:
    return datetime.fromisoformat(written).astimezone(UTC)
