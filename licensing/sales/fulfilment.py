"""Giving what an offer promised for a charge in Stars, and telling the payer and the owner."""

from datetime import timedelta

from db.queries import licenses
from db.tables import Customer, EntryKind, License, Offer, Outcome, Payment, Purpose, State
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.licenses import books, grants, purchases, redeem
from licensing.licenses.standing import describe, is_lifetime, terms_of
from licensing.licenses.term_edits import StoredTerms
from licensing.messages import links
from licensing.messages.notices import Notice, tell
from licensing.messages.webhooks import WebhookEvent, announce
from licensing.sales import offers, plan_changes, receipts, sold_keys
from licensing.work import Work


async def grant(
    work: Work, payment: Payment, offer: Offer, payer: Customer, renewed: License | None
) -> License:
    """Enter a charge in the ledger. `renewed` is the license of the subscription that made it."""
    plan, named = Plan(**offer.sold), await licenses.by_id(work.session, offer.license_id)
    if offer.purpose == Purpose.SEATS and named:
        license = await _add_seats(work, payment, offer, named)
    else:
        license = await _add_term(work, payment, offer, payer, renewed, named)
        payment.days = plan.days
    payment.outcome, payment.purpose = Outcome.GRANTED, offer.purpose
    payment.license_id, payment.ends_at = license.id, license.ends_at
    work.record("paid", license=license, payment=payment.id, stars=payment.stars, days=payment.days)
    announce(work, WebhookEvent.PAID, license, payment=payment)
    await receipts.tell_owners(work, payment, license, payer)
    if license.state != State.REVOKED:  # a payment replayed after a restore can find it revoked
        await _send_receipt(work, payment, payer, license)
    return license


async def send_files(work: Work, offer: Offer, payer: Customer, license: License) -> None:
    """Send the files that a purchase makes due. No device gets a seat by paying for another's."""
    if not payer.owns(license):
        await file_delivery.send_all_fresh(work, license)
    elif offer.purpose == Purpose.PLAN:
        await file_delivery.deliver_or_ask(work, license=license, customer=payer, extended=True)
    else:
        await file_delivery.refresh_or_ask(work, license=license, customer=payer)


async def _add_seats(work: Work, payment: Payment, offer: Offer, license: License) -> License:
    grants.begin(work, license)
    book = await books.open_book(work, license)
    purchases.enter_seats(book, license, offer.added, payment)
    await purchases.settle(work, book, f"payment {payment.id}")
    return license


async def _add_term(
    work: Work,
    payment: Payment,
    offer: Offer,
    payer: Customer,
    renewed: License | None,
    named: License | None,
) -> License:
    plan, is_gift = Plan(**offer.sold), offer.purpose == Purpose.GIFT
    old = None if renewed else await licenses.by_id(work.session, offer.replaces_id)
    credit = await plan_changes.of_license(work, old) if old and payer.owns(old) else None
    license, is_new = renewed or named, False
    if license is None:
        license, is_new = await sold_keys.license_for(
            work,
            payment.charge_id,
            sale=f"stars {payment.charge_id}",
            product=offer.product,
            name=offer.plan,
            plan=plan,
            owner=None if is_gift else payer,
            adds_to=await _joined_by(work, offer, payer),
        )
    if not is_gift:  # a gift's term waits for whoever redeems it
        grants.begin(work, license)
    if named and not renewed:
        purchases.move_to_successor(license, offer.plan, payment)
    book = await books.open_book(
        work, *filter(None, (None if is_new else license, old if credit else None))
    )
    book.licenses[license.id] = license
    terms = _renewal_terms(book, license, offer) if renewed else plan.terms()
    entry = purchases.enter(book, license, days=plan.days, terms=terms, payment=payment)
    entry.added = offer.added
    if offers.renews_updates(offer):  # adds no time, in case the license itself is refunded
        entry.span = timedelta()
    await purchases.settle(work, book, f"payment {payment.id}")
    if credit and credit.license is not license:
        payment.credit, payment.extra_days = credit.stars, credit.days_on(plan)
        await plan_changes.spend(work, credit, payment, license)
    return license


async def _joined_by(work: Work, offer: Offer, payer: Customer) -> License | None:
    """The payer's license that an offer of a plan adds to, if it names no other purpose."""
    if offer.purpose != Purpose.PLAN:
        return None
    earlier = await redeem.extendable(work, payer, offer.product, offer.plan)
    return earlier if earlier and ("days" in offer.sold or is_lifetime(earlier)) else None


def _renewal_terms(book: books.Book, license: License, offer: Offer) -> StoredTerms:
    """The terms that a subscription renews on: its invoice's, or those an admin has set since."""
    given = [
        entry.terms
        for entry in book.entries
        if (entry.license_id, entry.kind) == (license.id, EntryKind.NEW_TERMS)
        and entry.at >= offer.created_at
    ]
    return given[-1] if given else Plan(**offer.sold).terms()


async def _send_receipt(work: Work, payment: Payment, payer: Customer, license: License) -> None:
    paid = {"stars": payment.stars, "number": str(payment.id), "extra_days": payment.extra_days}
    facts = describe(work, license) | paid
    if payment.purpose == Purpose.GIFT and license.owner_id is None:
        link = await links.to_bot(work, license.key)
        tell(work, payer, Notice.GIFT_BOUGHT, facts | {"key": license.key, "link": link})
    elif payment.purpose == Purpose.SEATS or not payer.owns(license):
        await receipts.tell_of_addition(work, payment, payer, license)
    else:
        first_use = terms_of(license).kind if license.created_at == work.now else None
        tell(work, payer, Notice.PAID, facts | {"key": license.key, "first_use": first_use})
