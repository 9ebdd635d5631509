"""What a customer can buy, in words."""

from handlers.replies import Reply, paragraphs
from licensing.catalog import TRIAL, Catalog
from licensing.languages import Texts


def offer(texts: Texts, catalog: Catalog, slug: str) -> Reply:
    product = catalog.product(slug)
    lines = [
        texts("offer-plan", plan=catalog.plan_name(slug, name), days=plan.days, seats=plan.seats)
        for name, plan in product.plans.items()
        if name != TRIAL
    ]
    plans = "\n".join([texts("offer-plans", product=product.name), *lines[:15]]) if lines else None
    return Reply(paragraphs(plans, texts("offer-key")))
