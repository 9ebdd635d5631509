"""Stars that were paid for an invoice which a restore has lost. Only an admin can name its plan."""

import re

from db.adding import insert
from db.queries import approvals, customers, payments
from db.tables import Approval, ApprovalKind, Customer, Offer, Outcome, Payment
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.roles import Permission
from licensing.sales import plan_changes
from licensing.work import Work

_OFFER_ID = re.compile(r"[\w-]{16}", re.ASCII)


def could_be_ours(payload: str | None) -> bool:
    """Whether an invoice's payload has the form of an offer's id, and not another program's."""
    return _OFFER_ID.fullmatch(payload or "") is not None


async def ask_admins(
    work: Work, payment: Payment, payer: Customer, offer_id: str, *, recurs: bool
) -> None:
    """Ask the admins which plan a payment was for, and tell the payer that it waits.

    One case holds all the charges of one invoice, such as a subscription's renewals.
    """
    cases = await _cases_of(work, payer.id)
    if any(payment.id in each.request["payments"] for each in cases):
        return
    tell(work, payer, Notice.PAYMENT_WAITS, {"stars": payment.stars, "number": str(payment.id)})
    for case in (each for each in cases if each.request["offer_id"] == offer_id):
        case.request = case.request | {"payments": [*case.request["payments"], payment.id]}
        return
    case = Approval(
        matter=ApprovalKind.PAYMENT,
        created_at=work.now,
        customer_id=payer.id,
        request={"offer_id": offer_id, "payments": [payment.id], "recurs": recurs},
    )
    await insert(work.session, case)
    work.record("payment-queued", customer=payer, payment=payment.id)
    await tell_admins(
        work, Notice.APPROVAL, {"approval_id": case.id}, about=payer.id, needs=Permission.MONEY
    )


async def payments_of(work: Work, case: Approval) -> list[Payment]:
    """A case's payments, oldest first."""
    found = [await payments.by_id(work.session, number) for number in case.request["payments"]]
    return [payment for payment in found if payment]


async def still_waiting(work: Work, case: Approval) -> list[Payment]:
    return [each for each in await payments_of(work, case) if each.outcome == Outcome.UNMATCHED]


async def write_again(
    work: Work, case: Approval, product: str, plan: str
) -> tuple[Offer, list[Payment]]:
    """Recreate a lost offer at the price that was paid. Returns it with its waiting payments."""
    entry, [first, *_] = work.catalog.plan(product, plan), await payments_of(work, case)
    sold = entry.model_dump(exclude_defaults=True, warnings=False)
    payer = await customers.by_id(work.session, first.customer_id)
    renews_updates = first.stars == entry.renewal_stars
    # Like any offer, this one replaces the payer's other plan; a lifetime only if discounted.
    replaces = not renews_updates and (entry.days or first.stars < (entry.stars or 0))
    credit = (
        await plan_changes.available(work, payer, product, plan) if payer and replaces else None
    )
    offer = await payments.offer(work.session, case.request["offer_id"]) or Offer(
        id=case.request["offer_id"],
        customer_id=first.customer_id,
        product=product,
        plan=plan,
        sold=sold if renews_updates else sold | {"stars": first.stars},
        replaces_id=credit.license.id if credit else None,
        stars=first.stars,
        created_at=work.now,
    )
    work.session.add(offer)
    return offer, await still_waiting(work, case)


async def close_if_refunded(work: Work, payment: Payment) -> None:
    """Close the payer's cases in which no payment waits any more, and stop their subscriptions."""
    for case in await _cases_of(work, payment.customer_id):
        if not await still_waiting(work, case):
            case.decided_at, case.decided_by = work.now, work.actor.name
            await stop_subscription(work, case)


async def stop_subscription(work: Work, case: Approval) -> None:
    if case.request["recurs"]:
        [first, *_] = await payments_of(work, case)
        payer = await customers.by_id(work.session, first.customer_id)
        tell(work, payer, Notice.RENEWAL_STOPPED, {"charge_id": first.charge_id, "product": None})


async def _cases_of(work: Work, customer_id: int) -> list[Approval]:
    return list(await approvals.waiting_of(work.session, customer_id, ApprovalKind.PAYMENT))
