"""A charge arrives. It ends as exactly one grant or one refund, however often it is reported."""

from dataclasses import dataclass

from db.adding import insert
from db.queries import customers, licenses, payments
from db.tables import (
    Approval,
    Customer,
    License,
    Offer,
    Outcome,
    Payment,
    Purpose,
    Renewal,
    State,
)
from licensing.catalog import Plan
from licensing.errors import Refused
from licensing.licenses import books, redeem, renewals
from licensing.licenses.standing import is_lifetime
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.sales import (
    ending_seats,
    fulfilment,
    lost_invoices,
    offers,
    paying_twice,
    plan_changes,
    refunds,
    renewing,
    sold_keys,
)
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
    license = await fulfilment.grant(work, payment, offer, payer, renewed)
    if renewal:
        if await renewals.of_license(work, license) not in (None, renewal):
            await renewals.stop(work, renewal, license)  # the payer has subscribed again since
        renewal.due_at, renewal.paused = work.now + renewals.PERIOD, False
    elif Plan(**offer.sold).subscription and charge.subscribes is not False:
        await _subscribe(work, charge, offer, payer, license)
    await renewals.sync_renews(work, license)  # before the files, which last into a renewal's grace
    await fulfilment.send_files(work, offer, payer, license)
    await ending_seats.warn(work, license)
    if not renewal and offer.purpose not in (Purpose.ANOTHER, Purpose.SEATS):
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
    discounted = offer.purpose == Purpose.PLAN and offer.stars != offer.sold["stars"]
    if (charge.stars, charge.currency) != (offer.stars, offers.CURRENCY):
        return "amount"
    if offer.purpose != Purpose.PLAN and not renewed:
        return None if await _is_deliverable(work, offer) else "license"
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


async def _is_deliverable(work: Work, offer: Offer) -> bool:
    """Whether the license that an offer names, if any, can still take what was priced for it."""
    if offer.license_id is None:
        return True
    license, plan = await licenses.by_id(work.session, offer.license_id), Plan(**offer.sold)
    if license is None:
        return False
    if offer.purpose != Purpose.SEATS:
        is_whole = offer.purpose != Purpose.UPDATES or is_lifetime(license)
        return is_whole and renewing.fits(work.catalog, license, offer.plan, plan)
    share = offers.share_left(work, license, plan)
    is_paid = 0 < offers.price_of_seats(plan, offer.added, share) <= offer.stars
    return is_paid and license.plan == offer.plan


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
