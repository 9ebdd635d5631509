"""A plan in words: what it covers, and its button with the price that will be charged."""

from aiogram.filters.callback_data import CallbackData

from db.tables import Purpose
from handlers.replies import Button, button
from licensing.catalog import Catalog, Plan
from licensing.messages.languages import Texts
from licensing.sales.offers import Quote


def covers(texts: Texts, plan: Plan, *, seats: int = 0, domains: int = 0) -> str:
    """A plan's term and what it counts, with any seats and domains that are added to it."""
    parts = [texts("offer-days", days=plan.days)]
    if plan.domains:
        parts.append(texts("offer-sites", count=plan.domains + domains))
    if plan.lease_minutes:
        parts.append(texts("offer-users", count=plan.seats + seats))
    elif plan.kind == "devices" or plan.seats + seats > 1:
        parts.append(texts("offer-seats", seats=plan.seats + seats))
    if plan.max_usage is not None:
        parts.append(texts("offer-units", count=plan.max_usage))
    return texts.plain("offer-comma").join(parts)


def updates(texts: Texts, plan: Plan, *, with_price: bool = True) -> str | None:
    if plan.updates_days is None:
        return None
    facts = {"days": plan.updates_days, "year": plan.updates_days in (365, 366)}
    price = texts("offer-updates-price", **facts, stars=plan.renewal_stars)
    included = texts("offer-updates", **facts)
    return f"{included} {price}" if with_price and plan.renewal_stars else included


def entry(texts: Texts, catalog: Catalog, product: str, name: str) -> str:
    """A plan's lines in a list of plans."""
    plan = catalog.plan(product, name)
    title = texts("offer-plan", plan=catalog.plan_name(product, name))
    renews = texts("offer-renews") if plan.subscription else ""
    description = plan.description and texts("offer-description", description=plan.description)
    more = filter(None, (description, updates(texts, plan)))
    return "\n   ".join([f"{title}{covers(texts, plan)}{renews}", *more])


def priced(
    texts: Texts, catalog: Catalog, quote: Quote, action: CallbackData, *, tail: str = ""
) -> Button:
    """The button that leads to a quote's invoice. `tail` tells one license from another."""
    plan = f"{catalog.plan_name(quote.product, quote.name)}{tail}"
    if quote.purpose == Purpose.RENEWAL and quote.plan.kind == "units" and not quote.plan.days:
        plan = texts.plain("purchase-units", plan=plan)
    elif quote.license or quote.credit:
        plan = texts.plain("purchase-renewal" if quote.license else "purchase-change", plan=plan)
    facts = {"plan": plan, "renews": quote.plan.subscription, "stars": quote.stars}
    return button(texts.plain("button-buy", **facts), action)
