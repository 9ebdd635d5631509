"""Invoices in Stars: the limits on their fields, and the links that stand for them."""

import secrets
from dataclasses import dataclass

from bot.loopback.wire import Json, bad_request

SUBSCRIPTION_PERIOD = 30 * 24 * 60 * 60
MAX_SUBSCRIPTION_STARS = 10_000


@dataclass(frozen=True, slots=True)
class Invoice:
    title: str
    description: str
    payload: str
    stars: int
    subscription_period: int | None = None


def read_invoice(params: Json) -> Invoice:
    title, description = params.get("title", ""), params.get("description", "")
    payload, period = params.get("payload", ""), params.get("subscription_period")
    if not 1 <= len(title) <= 32:
        raise bad_request("INVOICE_TITLE_INVALID")
    if not 1 <= len(description) <= 255:
        raise bad_request("INVOICE_DESCRIPTION_INVALID")
    if not 1 <= len(payload.encode()) <= 128:
        raise bad_request("INVOICE_PAYLOAD_INVALID")
    if params.get("currency") != "XTR" or params.get("provider_token"):
        raise bad_request("PAYMENT_PROVIDER_INVALID")
    stars = _read_price(params.get("prices", []))
    if period is not None and period != SUBSCRIPTION_PERIOD:
        raise bad_request("SUBSCRIPTION_PERIOD_INVALID")
    if period is not None and stars > MAX_SUBSCRIPTION_STARS:
        raise bad_request("SUBSCRIPTION_AMOUNT_INVALID")
    return Invoice(title, description, payload, stars, period)


def _read_price(prices: list[object]) -> int:
    match prices:
        case [{"label": str(), "amount": int(stars)}]:
            if stars < 1:
                raise bad_request("CURRENCY_TOTAL_AMOUNT_INVALID")
            return stars
    raise bad_request("STARS_INVOICE_INVALID")


class InvoiceLinks:
    def __init__(self) -> None:
        self._invoices: dict[str, Invoice] = {}

    def create_invoice_link(self, params: Json) -> str:
        link = f"https://t.me/${secrets.token_urlsafe(18)}"
        self._invoices[link] = read_invoice(params)
        return link

    def behind(self, urls: list[str]) -> Invoice | None:
        """The invoice of the first address that is an invoice link."""
        return next((self._invoices[url] for url in urls if url in self._invoices), None)
