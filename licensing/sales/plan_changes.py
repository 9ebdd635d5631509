"""A change of plan: the Stars paid for days not yet used go toward the new plan."""

from dataclasses import dataclass

from db.queries import licenses, payments
from db.tables import Customer, License, Payment
from licensing.activation import file_delivery
from licensing.catalog import Plan
from licensing.licenses import books, ledger, purchases, renewals
from licensing.licenses.owners import tell_owner
from licensing.licenses.standing import is_good, longest_first, terms_of
from licensing.messages.notices import Notice
from licensing.sales import ending_seats
from licensing.work import Work


@dataclass(frozen=True)
class Share:
    """What is left of one payment."""

    payment: Payment
    days: int
    stars: int


@dataclass(frozen=True)
class Credit:
    license: License
    shares: list[Share]

    @property
    def stars(self) -> int:
        return sum(share.stars for share in self.shares)

    def days_on(self, plan: Plan) -> int:
        """How many days this credit buys of a plan that has a term."""
        return ledger.days_for(self.stars, plan.days or 0, plan.stars or 1)


async def available(work: Work, customer: Customer, product: str, plan: str) -> Credit | None:
    """The credit for unused days that the customer paid for in Stars on another plan, if any."""
    held = await licenses.of_customer(work.session, customer.id, product)
    # A lifetime whose price was partly refunded has an end, and counts toward a whole one.
    for_life = work.catalog.plan(product, plan).days is None
    paid = await payments.paid_in_stars(work.session, [each.id for each in held])
    for license in longest_first([each for each in held if each.id in paid], work.now):
        other = customer.owns(license) and (license.plan != plan or for_life)
        if other and (credit := await of_license(work, license)):
            return credit
    return None


async def of_license(work: Work, license: License) -> Credit | None:
    if license.ends_at is None or not is_good(license, work.now):
        return None
    holding = (await books.open_book(work, license)).holdings()[license.id]
    shares = [
        Share(payment, *period.unused_at(work.now))
        for period in holding.paid_periods(work.now)
        if (payment := await payments.by_id(work.session, period.payment_id))
    ]
    return Credit(license, shares) if shares else None


async def spend(work: Work, credit: Credit, payment: Payment, successor: License) -> None:
    """Have a payment's purchase replace the old license. Days from a key or an admin stay on it."""
    book = await books.open_book(work, successor, credit.license)
    [entry] = [each for each in book.entries if each.payment_id == payment.id]
    entry.replaces_id, entry.credit = credit.license.id, credit.stars
    entry.credit_days = sum(share.days for share in credit.shares)
    await renewals.stop_all(work, credit.license)
    await purchases.settle(work, book, f"change of plan by payment {payment.id}")


async def give_back(work: Work, payment: Payment, successor: License) -> list[License]:
    """Undo a payment's purchase. Returns the licenses that go on with another end or terms."""
    changed = await purchases.take_back(work, payment, successor)
    return [license for license in changed if is_good(license, work.now)]


async def review_due(work: Work, limit: int) -> int:
    """Settle the licenses whose better terms, or last days on an old plan, have run out."""
    due = await licenses.due_for_review(work.session, work.now, limit)
    for license in due:
        changed = await purchases.settle(work, await books.open_book(work, license))
        if successor := await licenses.by_id(work.session, license.merged_into):
            await file_delivery.send_all_fresh(work, successor)
        elif license in changed:
            await tell_owner(work, license, Notice.TERMS_CHANGED, seats=terms_of(license).seats)
            await file_delivery.send_all_fresh(work, license)
        await ending_seats.warn(work, license)
    return len(due)
