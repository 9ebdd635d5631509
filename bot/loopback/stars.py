"""Payments in Stars: checkout, charges, renewals, refunds and the list of transactions."""

import asyncio
import secrets
from dataclasses import dataclass, field, replace

from bot.loopback.callbacks import QUERY_TOO_OLD, new_query_id
from bot.loopback.chats import Chat
from bot.loopback.invoices import Invoice
from bot.loopback.updates import Updates
from bot.loopback.wire import Clock, Json, bad_request, without_none


@dataclass(frozen=True, slots=True)
class Payment:
    """A checkout, or a charge that followed it.

    `update` is what the bot was sent: the pre-checkout query, or for a charge its
    successful_payment (None if withheld). A checkout left unanswered is not ok and has no error.
    """

    invoice: Invoice
    amount: int
    currency: str
    ok: bool = False
    error: str | None = None
    charge_id: str | None = None
    first_charge_id: str | None = None
    update: Json | None = field(default=None, repr=False)


@dataclass(frozen=True, slots=True)
class _Charge:
    payment: Payment
    buyer: Json
    chat: Chat

    def summary(self) -> Json:
        return {
            "currency": self.payment.currency,
            "total_amount": self.payment.amount,
            "invoice_payload": self.payment.invoice.payload,
            "telegram_payment_charge_id": self.payment.charge_id,
        }


class Stars:
    def __init__(self, bot: Json, updates: Updates, clock: Clock) -> None:
        self.refunded: set[str] = set()
        self.cancelled_subscriptions: set[str] = set()
        self._bot = bot
        self._updates = updates
        self._clock = clock
        self._checkouts: dict[str, asyncio.Future[str | None]] = {}
        self._charges: dict[str, _Charge] = {}
        self._paid_until: dict[str, int] = {}  # by a subscription's first charge id
        self._transactions: list[Json] = []

    async def checkout(self, buyer: Json, payment: Payment, timeout: float) -> Payment:
        query_id = new_query_id()
        answer = self._checkouts[query_id] = asyncio.get_running_loop().create_future()
        query = {
            "id": query_id,
            "from": buyer,
            "currency": payment.currency,
            "total_amount": payment.amount,
            "invoice_payload": payment.invoice.payload,
        }
        payment = replace(payment, update=self._updates.push({"pre_checkout_query": query}))
        try:
            error = await asyncio.wait_for(answer, timeout)
        except TimeoutError:
            return payment
        finally:
            del self._checkouts[query_id]
        return replace(payment, ok=error is None, error=error)

    def charge(
        self, buyer: Json, chat: Chat, payment: Payment, *, renewal: bool, deliver_update: bool
    ) -> Payment:
        charge_id = f"stx{secrets.token_urlsafe(72)}"  # too long for callback_data, on purpose
        first = payment.first_charge_id if renewal else charge_id
        period = payment.invoice.subscription_period
        if first is None or (renewal and period is None):
            raise ValueError("Only a subscription that has been paid can be renewed")
        paid = replace(
            payment, ok=True, error=None, charge_id=charge_id, first_charge_id=first, update=None
        )
        charge = self._charges[charge_id] = _Charge(paid, buyer, chat)
        self._record(charge, "source")
        receipt = charge.summary() | {"provider_payment_charge_id": ""}
        if period is not None:
            self._paid_until[first] = max(self._paid_until.get(first, 0), self._now()) + period
            receipt |= without_none(
                subscription_expiration_date=self._paid_until[first],
                is_recurring=True,
                is_first_recurring=None if renewal else True,
            )
        if not deliver_update:
            return paid
        message = chat.compose(buyer, {"successful_payment": receipt})
        return replace(paid, update=self._updates.push({"message": message}))

    def charge_back(self, charge_id: str, *, deliver_update: bool) -> Json | None:
        if charge_id in self.refunded:
            raise ValueError(f"Charge {charge_id} has already been refunded")
        charge = self._charges[charge_id]
        self._refund(charge_id)
        return self._announce_refund(charge, charge.buyer) if deliver_update else None

    def answer_pre_checkout_query(self, params: Json) -> bool:
        error = None if params.get("ok") else params.get("error_message", "")
        if error == "":
            raise bad_request('parameter "error_message" is required')
        answer = self._checkouts.get(params.get("pre_checkout_query_id", ""))
        if answer is None or answer.done():
            raise bad_request(QUERY_TOO_OLD)
        answer.set_result(error)
        return True

    def refund_star_payment(self, params: Json) -> bool:
        charge_id = self._charge_id(params)
        if charge_id in self.refunded:
            raise bad_request("CHARGE_ALREADY_REFUNDED")
        self._refund(charge_id)
        self._announce_refund(self._charges[charge_id], self._bot)
        return True

    def edit_user_star_subscription(self, params: Json) -> bool:
        charge_id = self._charge_id(params)
        if charge_id not in self._paid_until:
            raise bad_request("CHARGE_NOT_FOUND")
        if params.get("is_canceled"):
            self.cancelled_subscriptions.add(charge_id)
        else:
            self.cancelled_subscriptions.discard(charge_id)
        return True

    def get_star_transactions(self, params: Json) -> Json:
        offset = max(params.get("offset", 0), 0)
        limit = min(max(params.get("limit", 100), 1), 100)
        return {"transactions": self._transactions[offset : offset + limit]}

    def _charge_id(self, params: Json) -> str:
        """The charge a call names, which must belong to the user it names."""
        charge_id: str = params.get("telegram_payment_charge_id", "")
        if not charge_id:
            raise bad_request("CHARGE_ID_EMPTY")
        charge = self._charges.get(charge_id)
        if charge is None or charge.buyer["id"] != params.get("user_id"):
            raise bad_request("CHARGE_NOT_FOUND")
        return charge_id

    def _refund(self, charge_id: str) -> None:
        self.refunded.add(charge_id)
        self._record(self._charges[charge_id], "receiver")

    def _announce_refund(self, charge: _Charge, sender: Json) -> Json:
        message = charge.chat.compose(sender, {"refunded_payment": charge.summary()})
        return self._updates.push({"message": message})

    def _record(self, charge: _Charge, direction: str) -> None:
        payment = charge.payment
        partner = without_none(
            type="user",
            transaction_type="invoice_payment",
            user=charge.buyer,
            invoice_payload=payment.invoice.payload,
            subscription_period=payment.invoice.subscription_period,
        )
        entry = {"id": payment.charge_id, "amount": payment.amount, "date": self._now()}
        self._transactions.append(entry | {direction: partner})

    def _now(self) -> int:
        return int(self._clock())
