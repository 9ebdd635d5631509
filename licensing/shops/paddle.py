"""Reading Paddle Billing's events. They never say whether they come from its sandbox."""

from datetime import UTC, datetime
from typing import Any

from db.tables import Dispute, NoteKind, Sale, SaleKind, ShopNote
from licensing.shops import reports
from licensing.shops.reports import Report, buyer_note, dig, email_of, id_of, ids_of, text_of
from licensing.shops.snapshots import Item, Snapshot, Status

NAME, HEADER, EVENT_ID = "paddle", "paddle-signature", "event_id"

SUBSCRIPTION_EVENTS: tuple[str, ...] = ("subscription.created", "subscription.updated")

_STATUSES: dict[str, Status] = {"trialing": "trialing", "active": "active", "past_due": "overdue"}
_KINDS = {"subscription_update": SaleKind.DELTA, "subscription_charge": SaleKind.EXTRA}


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
        case str(kind) if kind.startswith("subscription.") and data.get("items"):
            return Report(notes=[_snapshot(data, event)])
    return Report()


def _snapshot(subscription: dict[str, Any], event: dict[str, Any]) -> ShopNote:
    snapshot = Snapshot(
        at=_time(event["occurred_at"]),
        status=_STATUSES.get(subscription.get("status", ""), "idle"),
        items=[
            Item(
                shop_ids=_ids_of(item),
                quantity=item["quantity"],
                free=dig(item, "price.unit_price.amount") == "0",
            )
            for item in subscription["items"]
            if item.get("recurring") is not False
        ],
        since=dig(subscription, "current_billing_period.starts_at"),
        until=dig(subscription, "current_billing_period.ends_at"),
        ending=dig(subscription, "scheduled_change.action") in ("cancel", "pause"),
    )
    return snapshot.as_note(subscription, _rank_of(event))


def _transaction(paid: dict[str, Any], occurred_at: str) -> list[Sale]:
    if paid.get("origin") == "subscription_payment_method_change":
        return []
    items = sorted(_bought(paid), key=lambda item: _kind_of(paid, item) == SaleKind.SINGLE)
    sales = [_sale(paid, item, line, occurred_at) for line, item in enumerate(items)]
    total = int(dig(paid, "details.totals.grand_total") or 0)
    shares = [int(dig(_line_of(paid, item), "totals.total") or 0) for item in items]
    for sale, share in zip(sales, shares if sum(shares) == total else [total], strict=False):
        sale.amount = share
    return sales


def _bought(paid: dict[str, Any]) -> list[dict[str, Any]]:
    """A transaction's items, without those that only settle what was given up."""
    items: list[dict[str, Any]] = paid["items"]
    if paid.get("origin") != "subscription_update":  # a renewal also bills earlier changes
        items = [item for item in items if not item.get("proration")] or items
    elif all(_quantity(item) < 0 for item in items):
        return items  # fewer seats
    return [item for item in items if _quantity(item) > 0]


def _sale(paid: dict[str, Any], item: dict[str, Any], line: int, occurred_at: str) -> Sale:
    """The plan is never taken from `custom_data`, which a buyer can edit, but a reference is."""
    kind, totals = _kind_of(paid, item), _line_of(paid, item)
    period = paid.get("billing_period") if kind in (SaleKind.PERIOD, SaleKind.DELTA) else None
    starts_at = dig(period, "starts_at") if kind == SaleKind.PERIOD else None
    automatic = str(paid.get("origin")).startswith("subscription_")
    price = dig(totals, "totals.subtotal") or automatic or dig(paid, "details.totals.grand_total")
    prorated = bool(item.get("proration"))
    return reports.sale(
        paid,
        line=line,
        line_id=id_of(totals),
        kind=kind,
        subscription=id_of(paid.get("subscription_id")),
        shop_ids=_ids_of(item),
        quantity=_quantity(item),
        currency=text_of(dig(paid, "currency_code", "details.totals.currency_code")) or "USD",
        paid_at=_time(occurred_at),
        since=_time(starts_at or occurred_at),
        until=_time(period["ends_at"]) if dig(period, "ends_at") and period else None,
        buyer=id_of(paid.get("customer_id")),
        email=email_of(dig(paid, "customer.email")),
        reference=text_of(dig(paid, "custom_data.client_reference_id")) or None,
        automatic=automatic,
        free=price == "0",
        prorated=prorated,
        added=automatic and prorated and all(_quantity(each) > 0 for each in paid["items"]),
    )


def _ids_of(item: dict[str, Any]) -> list[str]:
    return ids_of(dig(item, "price", "price_id"), dig(item, "price.product_id"))


def _quantity(item: dict[str, Any]) -> int:
    return int(item.get("quantity") or 1)


def _line_of(paid: dict[str, Any], item: dict[str, Any]) -> dict[str, Any] | None:
    """The line that has an item's totals, and the id by which a refund names the item."""
    wanted = (_ids_of(item)[:1], _quantity(item))
    lines = dig(paid, "details.line_items") or []
    return next((e for e in lines if ([e.get("price_id")], _quantity(e)) == wanted), None)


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
        lines = {
            item["item_id"]: [int(dig(item, "totals.total") or 0), item.get("type") == "full"]
            for item in adjustment.get("items") or []
        }
        facts = {"amount": amount, "full": full, "lines": lines}
        return [reports.note(NoteKind.REFUND, about, adjustment, 0, **facts)]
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
