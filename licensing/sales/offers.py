"""Before a payment: what a plan costs this customer, and whether they may pay for it now."""

import secrets
from dataclasses import dataclass

from db.queries import devices as known_devices
from db.queries import licenses, payments
from db.tables import Customer, Offer
from licensing.activation import devices
from licensing.catalog import Plan
from licensing.errors import Code, Refused
from licensing.licenses import redeem
from licensing.licenses.standing import (
    RENEWAL_GRACE,
    describe,
    is_good,
    is_lifetime,
    is_renewable,
    renews,
)
from licensing.sales import plan_changes
from licensing.sales.plan_changes import Credit
from licensing.work import Work

CURRENCY = "XTR"


@dataclass(frozen=True)
class Quote:
    product: str
    name: str
    plan: Plan
    credit: Credit | None
    renews_updates: bool = False  # at the plan's `renewal_stars`

    @property
    def stars(self) -> int:
        """The price in Stars.

        Credit lowers only a lifetime's price; elsewhere it buys extra days.
        """
        if self.renews_updates:
            return self.plan.renewal_stars or 1
        discount = self.credit.stars if self.credit and self.plan.days is None else 0
        return max((self.plan.stars or 0) - discount, 1)


async def quote(work: Work, customer: Customer, product: str, name: str) -> Quote:
    """Price a plan for a customer. Raises `Refused` if the purchase could not be delivered."""
    entry = work.catalog.products.get(product)
    plan = entry.plans.get(name) if entry else None
    if plan is None or plan.stars is None:
        raise Refused(Code.OFFER_CHANGED)
    if customer.banned:
        raise Refused(Code.ACCOUNT_DISABLED)
    if latest := await devices.latest_request(work, customer, product):
        device = await known_devices.by_hash(work.session, product, latest.hash)
        if device:
            devices.require_unblocked(work, device)
    await require_not_owned(work, customer, product, name, plan)
    if plan.renewal_stars and await has_updates_to_renew(work, customer, product, name):
        return Quote(product, name, plan, None, renews_updates=True)
    credit = await plan_changes.available(work, customer, product, name)
    if credit and plan.days is None and credit.stars > plan.stars:
        credit = None  # the excess credit would be lost, so the old license is left to run
    return Quote(product, name, plan, credit)


async def has_updates_to_renew(work: Work, customer: Customer, product: str, name: str) -> bool:
    license = await redeem.extendable(work, customer, product, name)
    return license is not None and is_lifetime(license) and is_renewable(license)


def renews_updates(offer: Offer) -> bool:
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
    renewing = {each.license_id for each in subscribed if renews(each, work.now)}
    for license in owned:
        if not redeem.takes_more(license) and is_good(license, work.now):
            raise Refused(Code.ALREADY_BOUGHT, **describe(work, license), renews=False)
        if plan and plan.subscription and license.id in renewing:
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
    )
    for earlier in await payments.offers_like(work.session, offer):
        subscribed = await payments.renewals(work.session, offer_id=earlier.id)
        if earlier.sold == offer.sold and not subscribed:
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
    now = await quote(work, customer, offer.product, offer.plan)
    announced = now.credit is None or now.credit.license.id == offer.replaces_id
    if subscribed or not announced or now.stars != stars or now.plan != Plan(**offer.sold):
        raise Refused(Code.OFFER_CHANGED)
