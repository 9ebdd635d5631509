"""Who hears of a payment, besides a buyer who gets a new license."""

from db.tables import Customer, License, Payment, Purpose
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import describe, describe_product, terms_of
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.sales import refunds
from licensing.work import Work


async def tell_of_addition(work: Work, payment: Payment, payer: Customer, license: License) -> None:
    """Tell the owner what the license has gained. Any other payer hears only that it was paid."""
    terms, for_seats = terms_of(license), payment.purpose == Purpose.SEATS
    paid = {"amount": refunds.amount_of(payment), "number": str(payment.id), "for_seats": for_seats}
    is_owner = payer.owns(license)
    if not is_owner:
        plan = {"plan": work.catalog.plan_name(license.product, license.plan), "trial": False}
        tell(
            work,
            payer,
            Notice.PAID_FOR_ANOTHER,
            describe_product(work, license.product) | plan | paid,
        )
    covers = {"seats": terms.seats, "domains": terms.domains, "kind": terms.kind}
    await tell_owner(work, license, Notice.ADDED_TO, by_owner=is_owner, **paid, **covers)


async def tell_owners(work: Work, payment: Payment, license: License, payer: Customer) -> None:
    """Announce a sale to those of the desk's owners who have asked to hear of each."""
    facts = describe(work, license) | refunds.describe(payment, payer)
    await tell_admins(work, Notice.SALE, facts, about=payer.id)
