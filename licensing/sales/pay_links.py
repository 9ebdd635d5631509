"""Links at which anybody can pay toward one license, and reading them back from a shop's sale.

A link's `client_reference_id` is the license's id for a renewal, `seats_` and that id for more
seats (`keep_` if they follow on), or `new` for a license of its own. It is no secret, since paying
gives no access.
"""

from collections.abc import Mapping
from urllib.parse import parse_qsl, urlencode, urlsplit

from db.queries import licenses
from db.tables import License, Purpose
from licensing.catalog import Plan
from licensing.licenses import renewals
from licensing.licenses.standing import has_ended, is_lifetime, is_trial
from licensing.messages import links
from licensing.sales import renewing
from licensing.work import Work

PARAMETER = "client_reference_id"
RENEW, SEATS = "renew", "seats"  # how the payloads of the links into the bot begin
KEEP, _ANOTHER = "keep", "new"


async def to_buy(
    work: Work, product: str, plan: str | None = None, machine_id: str | None = None
) -> str | None:
    """Where a newcomer buys: the product's own shop, else the plan's payment link, else the bot.

    With no plan named, a payment link serves only if the product has no plan for Stars.
    """
    entry = work.catalog.products.get(product)
    plans = entry.plans if entry and not entry.shop_url else {}
    listed = [each for each in plans.values() if not each.hidden]
    wanted = [plans[plan]] if plan in plans else [] if any(e.stars for e in listed) else listed
    link = next((each.checkout_url for each in wanted if each.checkout_url), None)
    return link or await links.to_shop(work, product, plan, machine_id)


async def to_renew(work: Work, license: License) -> str | None:
    """Where this license is renewed, or gets more units. None if there is nowhere to pay."""
    plans = renewing.plans_for(work.catalog, license)
    own = renewing.plan_of(work.catalog, license)
    days = own.days if own else license.days
    for name in sorted(plans, key=lambda name: (name != license.plan, plans[name].days != days)):
        if url := _renewal_checkout(license, name, plans[name]):
            return _with_reference(url, license.id)
    return await _elsewhere(work, license, plans, license.id, RENEW) if plans else None


async def to_renew_or_buy(work: Work, license: License) -> str | None:
    """Where a license is renewed or, for a trial and the like, where its product is sold."""
    return await to_renew(work, license) or await to_buy(work, license.product)


async def to_add_seats(work: Work, license: License, *, follow_on: bool = False) -> str | None:
    """Where this license gets more devices or sites. None if there is nowhere to pay.

    With `follow_on`, a card pays for seats that begin when the present added ones end.
    """
    plan = renewing.plan_of(work.catalog, license)
    if not (plan and renewing.takes_payments(license)) or has_ended(license.ends_at, work.now):
        return None
    if await renewals.by_owners_card(work, license) and (url := links.to_billing(work, license)):
        return url  # a subscription's quantity is changed there
    reference = f"{KEEP if follow_on else SEATS}_{license.id}"
    if plan.checkout_url:
        return _with_reference(plan.checkout_url, reference)
    return await _elsewhere(work, license, {license.plan: plan}, reference, SEATS)


async def after_refusal(work: Work, facts: Mapping[str, object], *, is_full: bool) -> str | None:
    """Where paying lifts a refusal with these facts: more seats, a renewal, or a first purchase."""
    license = await licenses.by_id(work.session, str(facts.get("license_id") or "") or None)
    if license is None or is_trial(license):
        return await to_buy(work, str(facts["product_slug"]))
    if not is_full or has_ended(license.ends_at, work.now):
        return await to_renew_or_buy(work, license)
    return await to_add_seats(work, license) or await to_buy(work, license.product)


async def named_by(work: Work, reference: str | None) -> tuple[Purpose, License | None]:
    """What a sale's reference says that it is for. One that is not the desk's says nothing."""
    if reference == _ANOTHER:
        return Purpose.ANOTHER, None
    id = (reference or "").lower().removeprefix(f"{SEATS}_").removeprefix(f"{KEEP}_")
    license = await licenses.current(work.session, await licenses.by_id(work.session, id or None))
    if license is None:
        return Purpose.PLAN, None
    return Purpose.RENEWAL if id == (reference or "").lower() else Purpose.SEATS, license


def _renewal_checkout(license: License, name: str, plan: Plan) -> str | None:
    """Updates that have a price of their own are not renewed at the price of a whole license."""
    if name == license.plan and is_lifetime(license) and plan.renewal_checkout_url:
        return plan.renewal_checkout_url
    return plan.checkout_url


async def _elsewhere(
    work: Work, license: License, plans: dict[str, Plan], reference: str, payload: str
) -> str | None:
    """The product's own shop or, failing that, the bot, if one of the plans is sold there."""
    if work.catalog.product(license.product).shop_url:
        plan = None if renewing.is_withdrawn(work.catalog, license) else license.plan
        return _with_reference(await links.to_shop(work, license.product, plan) or "", reference)
    if any(plan.stars for plan in plans.values()):
        return await links.to_bot(work, f"{payload}_{license.id}")
    return None


def _with_reference(url: str, reference: str) -> str:
    parts = urlsplit(url)
    kept = [pair for pair in parse_qsl(parts.query, True) if pair[0] != PARAMETER]
    return parts._replace(query=urlencode([*kept, (PARAMETER, reference)])).geturl()
