"""Which plans a license can be renewed on, in Stars or by card."""

from db.tables import License, State
from licensing.catalog import TRIAL, Catalog, Plan
from licensing.licenses.redeem import takes_more
from licensing.licenses.standing import is_lifetime, is_trial, terms_of


def takes_payments(license: License) -> bool:
    """Whether money that is paid toward a license can still give its owner anything."""
    return license.state in (State.ACTIVE, State.SUSPENDED) and not is_trial(license)


def plans_for(catalog: Catalog, license: License) -> dict[str, Plan]:
    """The plans to offer for a renewal: the license's own or, once that is withdrawn, its like."""
    product = catalog.products.get(license.product)
    return {
        name: plan
        for name, plan in (product.plans if product else {}).items()
        if fits(catalog, license, name, plan) and (name == license.plan or not plan.hidden)
    }


def fits(catalog: Catalog, license: License, name: str, plan: Plan) -> bool:
    """Whether a purchase of this plan can be the license's next term, under the same key."""
    if not (takes_payments(license) and takes_more(license)) or name == TRIAL:
        return False
    if name == license.plan:
        return plan.days is not None or is_lifetime(license)
    is_alike = plan.kind == terms_of(license).kind and (plan.days is None) == is_lifetime(license)
    return is_alike and plan.is_renewable and is_withdrawn(catalog, license)


def is_withdrawn(catalog: Catalog, license: License) -> bool:
    """Whether the license's plan has left the catalog, or has no price or link any more."""
    plan = plan_of(catalog, license)
    return plan is None or not (plan.stars or plan.price or plan.checkout_url or plan.shop_ids)


def plan_of(catalog: Catalog, license: License) -> Plan | None:
    product = catalog.products.get(license.product)
    return product.plans.get(license.plan) if product else None
