"""Catching up with Telegram's own list of payments, since it drops updates after a day."""

import logging
from dataclasses import replace
from typing import Any

from bot.chat.bot_api import Telegram, TelegramError
from db.queries import memos
from db.queries import payments as known
from db.tables import Outcome
from handlers.replies import Call
from licensing.desk import Desk
from licensing.messages.notices import Notice, tell_admins
from licensing.people import customers
from licensing.sales import lost_invoices, payments
from licensing.sales.payments import Charge
from licensing.work import Work

Transaction = dict[str, Any]

_PAGE = 100
log = logging.getLogger(__name__)


async def reconcile(desk: Desk, telegram: Telegram) -> None:
    memo = f"transactions-read:{telegram.bot.id}"
    async with desk.look() as work:
        offset = int(await memos.recall(work.session, memo) or 0)
    try:
        listed = await _list_from(telegram, offset)
    except TelegramError as error:
        log.warning("Payments will be reconciled next time: %s", error)
        return
    if not listed:
        return
    # Refunds go first, so that a charge which has already been returned yields no file.
    ordered, unmatched = sorted(listed, key=lambda entry: "receiver" not in entry), 0
    for start in range(0, len(ordered), _PAGE):
        async with desk.work() as work:
            for entry in ordered[start : start + _PAGE]:
                unmatched += not await _apply(work, entry)
    async with desk.work() as work:
        await memos.note(work.session, memo, str(offset + len(listed)))
        if unmatched:
            await tell_admins(work, Notice.UNMATCHED, {"count": unmatched})


async def _list_from(telegram: Telegram, offset: int) -> list[Transaction]:
    listed: list[Transaction] = []
    while True:
        params = {"offset": offset + len(listed), "limit": _PAGE}
        page = (await telegram.call(Call("getStarTransactions", params)))["transactions"]
        listed += page
        if len(page) < _PAGE:
            return listed


async def _apply(work: Work, entry: Transaction) -> bool:
    """False for a new payment that matches no offer."""
    partner = entry.get("source") or entry.get("receiver") or {}
    if partner.get("transaction_type") != "invoice_payment":
        return True  # a withdrawal, a gift, or some other kind
    settled = await known.by_charge(work.session, entry["id"])
    if settled and (settled.refunded_at or ("source" in entry and settled.license_id)):
        return True  # and if its payer has been erased, they stay so
    payer = await customers.with_telegram_id(work, partner["user"]["id"])
    charge = Charge(
        entry["id"],
        partner.get("invoice_payload"),
        abs(entry["amount"]),
        recurs="subscription_period" in partner,
    )
    offer = await known.offer(work.session, charge.offer_id)
    if "receiver" in entry:
        if offer or await known.by_charge(work.session, charge.id):
            await payments.note_refund(work, charge=charge, payer=payer)
        else:
            await payments.note(work, charge, payer, Outcome.REFUNDED)
    elif offer or lost_invoices.could_be_ours(charge.offer_id):
        # The listed amount may be what is left after an affiliate's commission.
        stars = offer.stars if offer and "affiliate" in partner else charge.stars
        await payments.receive(work, charge=replace(charge, stars=stars), payer=payer)
    elif await known.by_charge(work.session, charge.id) is None:
        # It may be a sale from before this desk, so refunding it is for an admin to decide.
        await payments.note(work, charge, payer, Outcome.UNMATCHED)
        return False
    return True
