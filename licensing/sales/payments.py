"""A charge arrives. It ends as exactly one grant or one refund, however often it is reported."""

from dataclasses import dataclass
from datetime import timedelta

from db.adding import insert
from db.queries import licenses, payments
from db.tables import Customer, License, Offer, Outcome, Payment, Renewal, State
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.errors import Refused
from licensing.licenses import end_dates, grants, redeem, renewals
from licensing.licenses.standing import describe, is_lifetime
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.sales import offers, plan_changes, refunds
from licensing.work import Work


@dataclass(frozen=True)
class Charge:
    id: str
    offer_id: str | None
    stars: int
    currency: str = offers.CURRENCY
    subscribes: bool | None = None  # whether it opens a subscription; none if not reported


async def receive(work: Work, *, charge: Charge, payer: Customer) -> None:
    """Goes by the offer, never by the catalog, which may have changed since."""
    known = await payments.by_charge(work.session, charge.id)
    if known and known.outcome != Outcome.UNMATCHED:
        return
    payment = known or await note(work, charge, payer, Outcome.UNMATCHED)
    offer = await payments.offer(work.session, charge.offer_id)
    if offer is None:
        await _turn_down(work, payment, payer, charge, "offer")
        return
    renewal = await _renewal_behind(work, charge, offer, payer)
    renewed = await licenses.by_id(work.session, renewal.license_id) if renewal else None
    if why := await _obstacle(work, charge, offer, payer, renewed):
        await _turn_down(work, payment, payer, charge, why)
    else:
        license = await _grant(work, payment, offer, payer, renewed)
        if renewal is None and Plan(**offer.sold).subscription and charge.subscribes is not False:
            await _subscribe(work, charge, offer, payer, license)
    if renewal and renewed:
        renewal.due_at, renewal.paused = work.now + renewals.PERIOD, False
        if renewal.stopped or why:  # it crossed with the order to stop, or that order failed
            await renewals.stop(work, renewal, renewed)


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
    """Telegram reports a refund. Reported ahead of its charge, it keeps that from granting."""
    known = await payments.by_charge(work.session, charge.id)
    await refunds.settle(work, known or await note(work, charge, payer, Outcome.REFUNDING))


async def _renewal_behind(
    work: Work, charge: Charge, offer: Offer, payer: Customer
) -> Renewal | None:
    known = await payments.renewals(work.session, offer_id=offer.id, customer_id=payer.id)
    return known[0] if known and not charge.subscribes else None


async def _obstacle(
    work: Work, charge: Charge, offer: Offer, payer: Customer, renewed: License | None
) -> str | None:
    discounted = offer.stars != offer.sold["stars"]
    if (charge.stars, charge.currency) != (offer.stars, offers.CURRENCY):
        return "amount"
    if discounted and payer.id != offer.customer_id:
        return "amount"
    if renewed:
        over = renewed.state in (State.REVOKED, State.CANCELLED) or is_lifetime(renewed)
        return "license" if over else None
    try:
        await offers.require_not_owned(work, payer, offer.product, offer.plan)
    except Refused:
        return "owned"
    return None


async def _grant(
    work: Work, payment: Payment, offer: Offer, payer: Customer, renewed: License | None
) -> License:
    plan = Plan(**offer.sold)
    earlier = renewed
    if earlier is None and plan.days:
        earlier = await redeem.extendable(work, payer, offer.product, offer.plan)
    license = earlier or grants.create(work, offer.product, offer.plan, plan, payer)
    grants.begin(work, license)
    old = await licenses.by_id(work.session, offer.replaces_id)
    changes_plan = old and old.owner_id == payer.id and renewed is None
    credit = await plan_changes.of_license(work, old) if old and changes_plan else None
    if credit:
        payment.credit, payment.extra_days = credit.stars, credit.days_on(plan)
    if days := payment.extra_days + ((plan.days or 0) if earlier else 0):
        end_dates.extend(work, license, timedelta(days=days), reason=f"payment {payment.id}")
    payment.outcome, payment.license_id = Outcome.GRANTED, license.id
    payment.days, payment.ends_at = plan.days, license.ends_at
    work.record("paid", license=license, payment=payment.id, stars=payment.stars, days=plan.days)
    receipt = {"key": license.key, "stars": payment.stars, "extra_days": payment.extra_days}
    tell(work, payer, Notice.PAID, describe(work, license) | receipt | {"number": str(payment.id)})
    if credit:
        await plan_changes.spend(work, credit, payment, license)
    await file_delivery.deliver_or_ask(work, license=license, customer=payer, extended=True)
    return license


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
    await tell_admins(work, Notice.NOT_HONOURED, refunds.describe(payment, payer) | {"why": why})
