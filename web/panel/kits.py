"""Choosing which kit's snippet a page shows."""

from licensing.admin import snippets
from licensing.catalog import PASETO, Product
from licensing.work import Work

NAMES = {
    "flutter": "Flutter",
    "python": "Python",
    "node": "Node",
    "php": "PHP",
    "dotnet": ".NET",
    "go": "Go",
}


async def snippet_for(work: Work, slug: str, asked: str) -> dict[str, object]:
    """The kit that was asked for, or else the likeliest, with its code."""
    kit = asked if asked in snippets.KITS else _likeliest(work.catalog.product(slug))
    return {"kit": kit, "kits": NAMES, "code": await snippets.snippet(work, slug, kit)}


def _likeliest(product: Product) -> str:
    if product.license_format == PASETO or product.app_ids:
        return "flutter"
    return "node" if any(plan.domains for plan in product.plans.values()) else "python"
