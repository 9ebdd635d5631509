"""A charge arrives. It ends as exactly one grant or one refund, however often it is reported."""

from dataclasses import dataclass
from datetime import timedelta

from db.adding import insert
from db.queries import customers, licenses, payments
from db.tables import (
    Approval,
    Customer,
    EntryKind,
    License,
    Offer,
    Outcome,
    Payment,
    Renewal,
    State,
)
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.errors import Refused
from licensing.licenses import books, grants, purchases, redeem, renewals
from licensing.licenses.standing import describe, is_lifetime
from licensing.licenses.term_edits import StoredTerms
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.sales import lost_invoices, offers, paying_twice, plan_changes, refunds, sold_keys
from licensing.work import Work


@dataclass(frozen=True)
class Charge:
    id: str
    offer_id: str | None
    stars: int
    currency: str = offers.CURRENCY
    subscribes: bool | None = None  # whether it opens a subscription; none if not reported
    recurs: bool = False  # it is known to be one of a subscription's


async def receive(work: Work, *, charge: Charge, payer: Customer) -> None:
    """Handle a charge in Stars: grant its offer, refund it, or ask the admins about a lost offer.

    The offer decides what was bought, never the catalog, which may have changed since.
    """
    known = await payments.by_charge(work.session, charge.id)
    if known and known.outcome != Outcome.UNMATCHED:
        return
    payment = known or await note(work, charge, payer, Outcome.UNMATCHED)
    offer = await payments.offer(work.session, charge.offer_id)
    if offer is None:
        if lost_invoices.could_be_ours(charge.offer_id) and charge.currency == offers.CURRENCY:
            await lost_invoices.ask_admins(
                work,
                payment,
                payer,
                charge.offer_id or "",
                recurs=charge.recurs or bool(charge.subscribes),
            )
        else:
            await _turn_down(work, payment, payer, charge, "offer")
        return
    renewal = await _renewal_behind(work, charge, offer, payer)
    renewed = await licenses.by_id(work.session, renewal.license_id) if renewal else None
    why = await _obstacle(work, charge, offer, payer, renewed)
    if renewal and renewal.stopped:  # the charge crossed the order to stop, or that order failed
        why = why or "stopped"
    if why and not await sold_keys.carried_over(work, charge.id):  # honoured before a restore
        await _turn_down(work, payment, payer, charge, why)
        if renewal and renewed:
            await renewals.stop(work, renewal, renewed)
        return
    license = await _grant(work, payment, offer, payer, renewed)
    if renewal:
        if await renewals.of_license(work, license) not in (None, renewal):
            await renewals.stop(work, renewal, license)  # the payer has subscribed again since
        renewal.due_at, renewal.paused = work.now + renewals.PERIOD, False
    elif Plan(**offer.sold).subscription and charge.subscribes is not False:
        await _subscribe(work, charge, offer, payer, license)
    await renewals.sync_renews(work, license)  # before the files, which last into a renewal's grace
    await file_delivery.deliver_or_ask(work, license=license, customer=payer, extended=True)
    if not renewal:
        await paying_twice.warn(work, license)


async def honour_lost_invoice(work: Work, case: Approval, product: str, plan: str) -> None:
    """Grant all the waiting payments of a lost invoice, on the plan that an admin has named."""
    offer, waiting = await lost_invoices.write_again(work, case, product, plan)
    for payment in waiting:
        if payer := await customers.by_id(work.session, payment.customer_id):
            charge = Charge(payment.charge_id, offer.id, payment.stars)
            await receive(work, charge=charge, payer=payer)


async def note(work: Work, charge: Charge, payer: Customer, outcome: Outcome) -> Payment:
    payment = Payment(
        charge_id=charge.id,
        customer_id=payer.id,
        stars=charge.stars,
        paid_at=work.now,
        outcome=outcome,
    )
    await insert(work.session, payment)
    return payment


async def note_refund(work: Work, *, charge: Charge, payer: Customer) -> None:
    """Settle a refund that Telegram reports.

    If it precedes its charge, the charge grants nothing.
    """
    known = await payments.by_charge(work.session, charge.id)
    await refunds.settle(work, known or await note(work, charge, payer, Outcome.REFUNDING))


async def _renewal_behind(
    work: Work, charge: Charge, offer: Offer, payer: Customer
) -> Renewal | None:
    known = await payments.renewals(work.session, offer_id=offer.id, customer_id=payer.id)
    if charge.subscribes:
        return None
    return min(known, key=lambda renewal: renewal.stopped, default=None)


async def _obstacle(
    work: Work, charge: Charge, offer: Offer, payer: Customer, renewed: License | None
) -> str | None:
    discounted = offer.stars != offer.sold["stars"]
    if (charge.stars, charge.currency) != (offer.stars, offers.CURRENCY):
        return "amount"
    if offers.renews_updates(offer):
        has_it = await offers.has_updates_to_renew(work, payer, offer.product, offer.plan)
        return None if has_it else "license"
    if discounted and (payer.id != offer.customer_id or await _credit_is_gone(work, offer, payer)):
        return "amount"
    if renewed:
        over = renewed.state in (State.REVOKED, State.CANCELLED) or not redeem.takes_more(renewed)
        return "license" if over else None
    try:
        await offers.require_not_owned(work, payer, offer.product, offer.plan)
    except Refused:
        return "owned"
    return None


async def _credit_is_gone(work: Work, offer: Offer, payer: Customer) -> bool:
    """Whether the days that cut an invoice's price have since been refunded or spent."""
    old = await licenses.by_id(work.session, offer.replaces_id)
    if old is None or not payer.owns(old) or old.state != State.ACTIVE:
        return True
    credit = await plan_changes.of_license(work, old)
    since = [
        payment
        for id in (await books.open_book(work, old)).licenses
        for payment in await payments.where(work.session, license_id=id)
        if max(payment.paid_at, payment.refunded_at or payment.paid_at) >= offer.created_at
    ]
    # Days that have merely passed while the charge was on its way are not held against it.
    left, discount = credit.stars if credit else 0, offer.sold["stars"] - offer.stars
    return bool(since) and left < discount - _a_day_of(credit)


def _a_day_of(credit: plan_changes.Credit | None) -> int:
    return max(share.stars // share.days + 1 for share in credit.shares) if credit else 0


async def _grant(
    work: Work, payment: Payment, offer: Offer, payer: Customer, renewed: License | None
) -> License:
    plan = Plan(**offer.sold)
    old = None if renewed else await licenses.by_id(work.session, offer.replaces_id)
    credit = await plan_changes.of_license(work, old) if old and payer.owns(old) else None
    earlier = renewed or await redeem.extendable(work, payer, offer.product, offer.plan)
    if earlier and plan.days is None and not is_lifetime(earlier):
        earlier = None
    license, is_new = renewed, False
    if license is None:
        license, is_new = await sold_keys.license_for(
            work,
            payment.charge_id,
            sale=f"stars {payment.charge_id}",
            product=offer.product,
            name=offer.plan,
            plan=plan,
            owner=payer,
            adds_to=earlier,
        )
    grants.begin(work, license)
    book = await books.open_book(
        work, *filter(None, (None if is_new else license, old if credit else None))
    )
    book.licenses[license.id] = license
    terms = _renewal_terms(book, license, offer) if renewed else plan.terms()
    entry = purchases.enter(book, license, days=plan.days, terms=terms, payment=payment)
    if offers.renews_updates(offer):  # adds no time, in case the license itself is refunded
        entry.span = timedelta()
    await purchases.settle(work, book, f"payment {payment.id}")
    if credit and credit.license is not license:
        payment.credit, payment.extra_days = credit.stars, credit.days_on(plan)
        await plan_changes.spend(work, credit, payment, license)

    payment.outcome, payment.license_id = Outcome.GRANTED, license.id
    payment.days, payment.ends_at = plan.days, license.ends_at
    work.record("paid", license=license, payment=payment.id, stars=payment.stars, days=plan.days)
    announce(work, WebhookEvent.PAID, license, payment=payment)
    receipt = {"key": license.key, "stars": payment.stars, "extra_days": payment.extra_days}
    if license.state != State.REVOKED:  # a payment replayed after a restore can find it revoked
        tell(
            work,
            payer,
            Notice.PAID,
            describe(work, license) | receipt | {"number": str(payment.id)},
        )
    return license


def _renewal_terms(book: books.Book, license: License, offer: Offer) -> StoredTerms:
    """The terms that a subscription renews on: its invoice's, or those an admin has set since."""
    given = [
        entry.terms
        for entry in book.entries
        if (entry.license_id, entry.kind) == (license.id, EntryKind.NEW_TERMS)
        and entry.at >= offer.created_at
    ]
    return given[-1] if given else Plan(**offer.sold).terms()


async def _subscribe(
    work: Work, charge: Charge, offer: Offer, payer: Customer, license: License
) -> None:
    one_too_many = await renewals.of_license(work, license)
    renewal = Renewal(
        offer_id=offer.id,
        customer_id=payer.id,
        license_id=license.id,
        first_charge_id=charge.id,
        due_at=work.now + renewals.PERIOD,
    )
    work.session.add(renewal)
    if one_too_many:
        await renewals.stop(work, renewal, license)


async def _turn_down(
    work: Work, payment: Payment, payer: Customer, charge: Charge, why: str
) -> None:
    await refunds.order(work, payment=payment, reason=f"not honoured: {why}")
    if charge.subscribes:
        facts = {"charge_id": charge.id, "product": None}
        tell(work, payer, Notice.RENEWAL_STOPPED, facts)
    await tell_admins(
        work, Notice.NOT_HONOURED, refunds.describe(payment, payer) | {"why": why}, about=payer.id
    )
