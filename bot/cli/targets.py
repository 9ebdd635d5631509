"""The one license, device or customer that an argument names."""

from typing import Annotated

import typer

from db.tables import License
from licensing.admin import lookup
from licensing.errors import SetupError
from licensing.work import Work

LicenseArgument = Annotated[
    str, typer.Argument(help="A key, an id, the beginning of either, a @username or a Telegram id.")
]


Term = Annotated[str, typer.Argument(help="30, 30d, 2w, 6m, 1y, -5d, 2030-12-31 or lifetime.")]


async def one_license(work: Work, typed: str) -> License:
    return only(await lookup.licenses_for(work, typed), typed, "license")


def only(matches: list[lookup.Row], typed: str, kind: str) -> lookup.Row:
    if not matches:
        raise SetupError(f"no {kind} matches {typed!r}")
    if len(matches) > 1:
        names = ", ".join(str(getattr(match, "hash", match.id)) for match in matches[:5])
        raise SetupError(f"{typed!r} matches {len(matches)} {kind}s; name one of: {names}")
    return matches[0]


def sold(work: Work, product: str, plan: str) -> tuple[str, str]:
    """The short names of a product and a plan, given either name of each."""
    slug = work.catalog.product_called(product)
    work.catalog.plan(slug, name := work.catalog.plan_called(slug, plan))
    return slug, name
