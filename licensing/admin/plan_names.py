"""From what an admin types to the product and the plan that it may mean."""

from difflib import SequenceMatcher

from licensing.catalog import Catalog

_MAX_LENGTH, _MAX_WORDS = 512, 12


def plan_in(catalog: Catalog, typed: str) -> tuple[str, str, str] | None:
    """The product and plan that `typed` begins with, and the words after them.

    Each may be given by its slug or its display name. The product may be left out if only one has
    such a plan.
    """
    words = typed[:_MAX_LENGTH].split()
    for end in range(min(len(words), _MAX_WORDS), 0, -1):
        for middle in range(end - 1, -1, -1):
            named = catalog.product_called(" ".join(words[:middle]))
            fitting = [
                (slug, plan)
                for slug in ([named] if middle else catalog.products)
                if slug in catalog.products
                and (plan := catalog.plan_called(slug, " ".join(words[middle:end])))
                in catalog.products[slug].plans
            ]
            if len(fitting) == 1:
                return *fitting[0], " ".join(words[end:])
    return None


def plans_like(catalog: Catalog, typed: str) -> list[tuple[str, str]]:
    """Every (product, plan) pair, the ones most similar to `typed` first."""

    def likeness(sold: tuple[str, str]) -> float:
        names = (" ".join(sold), f"{catalog.product_name(sold[0])} {catalog.plan_name(*sold)}")
        return max(
            SequenceMatcher(None, typed[:100].casefold(), n.casefold()).ratio() for n in names
        )

    every = [(slug, plan) for slug, product in catalog.products.items() for plan in product.plans]
    return sorted(every, key=likeness, reverse=True)
