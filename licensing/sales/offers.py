"""Before a payment: what a plan costs this customer, and whether they may pay for it now."""

import math
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from db.queries import devices as known_devices
from db.queries import licenses, payments
from db.tables import Customer, License, Offer, Purpose, State
from licensing.activation import devices
from licensing.catalog import Plan
from licensing.errors import Code, Refused
from licensing.licenses import books, redeem, renewals
from licensing.licenses.ledger import DAY
from licensing.licenses.standing import (
    RENEWAL_GRACE,
    describe,
    end_of,
    has_ended,
    is_good,
    is_lifetime,
    is_renewable,
    is_trial,
    renews,
)
from licensing.sales import plan_changes, renewing
from licensing.sales.plan_changes import Credit
from licensing.work import Work

CURRENCY = "XTR"
MAX_ADDED = 1000  # seats in one purchase
_MAX_STARS, _MAX_STARS_A_MONTH = 1_000_000, 10_000


@dataclass(frozen=True)
class Quote:
    product: str
    name: str
    plan: Plan
    credit: Credit | None
    renews_updates: bool = False  # at the plan's `renewal_stars`
    purpose: Purpose = Purpose.PLAN
    license: License | None = None  # that is renewed, or gets more seats
    added: Mapping[str, int] = field(default_factory=dict)  # seats and domains beyond the plan's
    share: Fraction = Fraction(1)  # of a term, that the added seats are paid for

    @property
    def stars(self) -> int:
        """The price in Stars.

        Credit lowers only a lifetime's price; elsewhere it buys extra days.
        """
        if self.renews_updates:
            return self.plan.renewal_stars or 1
        seats = price_of_seats(self.plan, self.added, self.share)
        if self.purpose == Purpose.SEATS:
            return seats
        discount = self.credit.stars if self.credit and self.plan.days is None else 0
        return max((self.plan.stars or 0) + seats - discount, 1)


async def quote(work: Work, customer: Customer, product: str, name: str) -> Quote:
    """Price a plan for a customer who has named nothing else: a renewal, a change or a first sale.

    Like every quoting function, it raises `Refused` if the purchase could not be delivered.
    """
    plan = await _on_sale(work, customer, product, name)
    await require_not_owned(work, customer, product, name, plan)
    renewed = await _renewed_by(work, customer, product, name, plan)
    credit = await plan_changes.available(work, customer, product, name)
    if credit and plan.days is None and credit.stars > (plan.stars or 0):
        credit = None  # the excess credit would be lost, so the old license is left to run
    if renewed and (credit is None or renewed.plan != name or plan.renewal_stars):
        return await renewal(work, customer, renewed, name)
    return Quote(product, name, plan, credit)


async def separate(
    work: Work, customer: Customer, product: str, name: str, *, gift: bool = False
) -> Quote:
    """Price a license that changes none of the customer's own: another one, or a gift."""
    plan = await _on_sale(work, customer, product, name)
    if gift:  # a gift is paid for once
        plan = plan.model_copy(update={"subscription": False})
    return Quote(product, name, plan, None, purpose=Purpose.GIFT if gift else Purpose.ANOTHER)


async def renewal(
    work: Work, customer: Customer, license: License, name: str, *, keep_seats: bool = True
) -> Quote:
    """Price a license's next term on a plan. Anybody may pay for it."""
    plan = await _on_sale(work, customer, license.product, name)
    if license.state != State.ACTIVE or not renewing.fits(work.catalog, license, name, plan):
        raise Refused(Code.OFFER_CHANGED)
    if plan.subscription and await renewals.of_license(work, license):
        code = Code.ALREADY_BOUGHT if customer.owns(license) else Code.OFFER_CHANGED
        raise Refused(code, **describe(work, license), renews=True)
    quoted = Quote(license.product, name, plan, None, purpose=Purpose.RENEWAL, license=license)
    if is_lifetime(license):
        is_cheaper = plan.renewal_stars and name == license.plan and is_renewable(license)
        return (
            replace(quoted, renews_updates=True, purpose=Purpose.UPDATES) if is_cheaper else quoted
        )
    if keep_seats:
        added = (await books.open_book(work, license)).holdings()[license.id].added_at_the_end
        quoted = replace(quoted, added={k: n for k, n in added.items() if getattr(plan, k)})
    return _chargeable(quoted)


async def more_seats(
    work: Work, customer: Customer, license: License, added: Mapping[str, int]
) -> Quote:
    """Price more "seats" or "domains" on a license, for the time that it has left."""
    plan = await _on_sale(work, customer, license.product, license.plan)
    share = share_left(work, license, plan)
    if not share or await renewals.by_owners_card(work, license):  # a shop sells its own quantities
        raise Refused(Code.OFFER_CHANGED)
    if not all(getattr(plan, kind) and 0 < n <= MAX_ADDED for kind, n in added.items()):
        raise Refused(Code.OFFER_CHANGED)
    once = plan.model_copy(update={"subscription": False})
    quoted = Quote(license.product, license.plan, once, None, False, Purpose.SEATS, license)
    return _chargeable(replace(quoted, added=added, share=share))


def share_left(work: Work, license: License, plan: Plan) -> Fraction:
    """How many of a plan's terms a license has left, in whole days. Zero if it takes no seats."""
    end = end_of(license, work.now)
    if license.state != State.ACTIVE or is_trial(license) or has_ended(end, work.now):
        return Fraction(0)
    if end is None or plan.days is None:
        return Fraction(end is None and plan.days is None)
    return Fraction(math.ceil((end - work.now) / DAY), plan.days)


def price_of_seats(plan: Plan, added: Mapping[str, int], share: Fraction) -> int:
    """Each added seat costs what one of the plan's own does, for this share of a term."""
    plans = sum(Fraction(count, getattr(plan, kind)) for kind, count in added.items())
    return math.ceil((plan.stars or 0) * plans * share)


async def has_updates_to_renew(work: Work, customer: Customer, product: str, name: str) -> bool:
    license = await redeem.extendable(work, customer, product, name)
    return license is not None and is_lifetime(license) and is_renewable(license)


def renews_updates(offer: Offer) -> bool:
    """Whether an offer sells only updates. One that names no license tells so by its price."""
    if offer.purpose != Purpose.PLAN:
        return offer.purpose == Purpose.UPDATES
    cheaper = offer.stars == offer.sold.get("renewal_stars") != offer.sold["stars"]
    return cheaper and offer.replaces_id is None


async def require_not_owned(
    work: Work, customer: Customer, product: str, name: str, plan: Plan | None = None
) -> None:
    """Refuse if the customer has a good license on this plan that a purchase cannot add to.

    Given `plan`, a second subscription to it is refused too.
    """
    held = await licenses.of_customer(work.session, customer.id, product)
    owned = [each for each in held if customer.owns(each) and each.plan == name]
    subscribed = await payments.renewals_of(work.session, [each.id for each in owned])
    charged = {each.license_id for each in subscribed if renews(each, work.now)}
    for license in owned:
        if not redeem.takes_more(license) and is_good(license, work.now):
            raise Refused(Code.ALREADY_BOUGHT, **describe(work, license), renews=False)
        if plan and plan.subscription and license.id in charged:
            raise Refused(Code.ALREADY_BOUGHT, **describe(work, license), renews=True)


async def make(work: Work, customer: Customer, quoted: Quote) -> Offer:
    """Store an offer for a quote, or return an equal earlier one.

    An offer that has started a subscription is not reused, since its id names that subscription.
    """
    offer = Offer(
        id=secrets.token_urlsafe(12),
        customer_id=customer.id,
        product=quoted.product,
        plan=quoted.name,
        sold=quoted.plan.model_dump(exclude_defaults=True, warnings=False),
        stars=quoted.stars,
        replaces_id=quoted.credit.license.id if quoted.credit else None,
        created_at=work.now,
        purpose=quoted.purpose,
        license_id=quoted.license.id if quoted.license else None,
        added=dict(quoted.added),
    )
    for earlier in await payments.offers_like(work.session, offer):
        subscribed = await payments.renewals(work.session, offer_id=earlier.id)
        if (earlier.sold, earlier.added) == (offer.sold, offer.added) and not subscribed:
            return earlier
    work.session.add(offer)
    return offer


async def approve(
    work: Work, *, customer: Customer | None, offer_id: str, stars: int, currency: str
) -> None:
    """Check an offer just before Telegram charges for it, and raise `Refused` if it is not valid.

    This only reads, so it waits for no transaction.
    """
    offer = await payments.offer(work.session, offer_id)
    if not (offer and customer) or offer.customer_id != customer.id:
        raise Refused(Code.OFFER_CHANGED)
    if (stars, currency) != (offer.stars, CURRENCY):
        raise Refused(Code.OFFER_CHANGED)
    subscribed = await payments.renewals(work.session, offer_id=offer.id)
    # Telegram does not say whether renewals come this way too. If so, their price stands.
    if any(not each.stopped and work.now > each.due_at - RENEWAL_GRACE for each in subscribed):
        return
    now = await _quote_again(work, customer, offer)
    announced = now.credit is None or now.credit.license.id == offer.replaces_id
    # Seats get cheaper with each day, and yesterday's invoice for them is still good.
    a_day = price_of_seats(now.plan, now.added, Fraction(1, now.plan.days or 1))
    slack = a_day if offer.purpose == Purpose.SEATS and now.plan.days else 0
    same_price = now.stars <= stars <= now.stars + slack
    if subscribed or not (announced and same_price and now.plan.sells_the_same(Plan(**offer.sold))):
        raise Refused(Code.OFFER_CHANGED)


async def _quote_again(work: Work, customer: Customer, offer: Offer) -> Quote:
    if offer.purpose == Purpose.PLAN:
        return await quote(work, customer, offer.product, offer.plan)
    if offer.purpose in (Purpose.ANOTHER, Purpose.GIFT):
        gift = offer.purpose == Purpose.GIFT
        return await separate(work, customer, offer.product, offer.plan, gift=gift)
    if (license := await licenses.by_id(work.session, offer.license_id)) is None:
        raise Refused(Code.OFFER_CHANGED)
    if offer.purpose == Purpose.SEATS:
        return await more_seats(work, customer, license, offer.added)
    return await renewal(work, customer, license, offer.plan, keep_seats=bool(offer.added))


async def require_welcome(work: Work, customer: Customer, product: str) -> None:
    """Refuse to sell to somebody who is banned, or whose latest device an admin has blocked."""
    if customer.banned:
        raise Refused(Code.ACCOUNT_DISABLED)
    if latest := await devices.latest_request(work, customer, product):
        device = await known_devices.by_hash(work.session, product, latest.hash)
        if device:
            devices.require_unblocked(work, device)


async def _on_sale(work: Work, customer: Customer, product: str, name: str) -> Plan:
    entry = work.catalog.products.get(product)
    plan = entry.plans.get(name) if entry else None
    if plan is None or plan.stars is None:
        raise Refused(Code.OFFER_CHANGED)
    await require_welcome(work, customer, product)
    return plan


async def _renewed_by(
    work: Work, customer: Customer, product: str, name: str, plan: Plan
) -> License | None:
    """The customer's license on this plan or, failing that, on one that has been withdrawn."""
    same = await redeem.extendable(work, customer, product, name)
    held = await licenses.of_customer(work.session, customer.id, product)
    owned = [each for each in held if customer.owns(each) and each.state == State.ACTIVE]
    paid = await payments.paid_for(work.session, [each.id for each in owned])
    withdrawn = [e for e in owned if e.id in paid or renewing.plan_of(work.catalog, e) is None]
    fitting = (e for e in [same, *withdrawn] if e and renewing.fits(work.catalog, e, name, plan))
    return next(fitting, None)


def _chargeable(quoted: Quote) -> Quote:
    if quoted.stars > (_MAX_STARS_A_MONTH if quoted.plan.subscription else _MAX_STARS):
        raise Refused(Code.OFFER_CHANGED)
    return quoted
