"""The first steps on a new desk: adding the vendor's first product, and the setup checklist."""

from dataclasses import dataclass

from db.queries import memos, statistics
from licensing.admin import catalog_edits, catalog_file
from licensing.catalog import PASETO, TRIAL, Catalog
from licensing.desk import Desk
from licensing.keys.keyring import DESK
from licensing.messages import links
from licensing.roles import Permission
from licensing.staff import admins
from licensing.work import Actor, Work

SAMPLE = "moniplan"

_HIDDEN = "checklist-hidden"
_TEST_LICENSES = 5


@dataclass(frozen=True)
class FirstProduct:
    name: str
    kit: str = "python"  # one of `snippets.KITS`
    app_id: str = ""
    features: str = ""  # as they are typed
    trial_days: int | None = 7  # none for no trial
    days: int | None = 365  # none for life
    seats: int = 1  # devices or, for Node and PHP, sites
    stars: int | None = None
    slug: str = ""


@dataclass(frozen=True)
class Checklist:
    product: str | None  # the vendor's own, once described
    tried: bool  # a device or a site has had a license for it
    bot: str | None  # its link, once connected
    admin: bool
    sample: str | None  # the sample product, while it is there
    shown: bool

    @property
    def described(self) -> bool:
        return self.product is not None


async def describe(desk: Desk, actor: Actor, first: FirstProduct) -> str:
    """Add a product with a paid plan, and a trial if it has one. Returns its short name."""
    actor.require(Permission.SETUP)
    slug = first.slug or catalog_edits.slug_for(first.name) or "app"
    slug = "desk-app" if slug == DESK and not first.slug else slug
    for_sites = first.kit in ("node", "php")
    product = {
        "name": first.name,
        "app_ids": first.app_id,
        "license_format": PASETO if first.kit == "flutter" else "",
        "on_request": "" if first.trial_days else "paid",
    }
    terms = {"features": first.features, "domains" if for_sites else "seats": first.seats}
    name = {None: "lifetime", 30: "monthly", 365: "yearly"}.get(first.days, "standard")
    trial = terms | {"days": first.trial_days, "domains" if for_sites else "seats": 1}
    plans = {TRIAL: trial} if first.trial_days else {}
    plans[name] = terms | {"days": first.days, "stars": first.stars}
    async with catalog_file.editing(desk, actor, slug) as draft:
        catalog_edits.put_product(draft, slug, product, None)
        for plan, values in plans.items():
            typed = {field: "" if v is None else str(v) for field, v in values.items()}
            catalog_edits.put_plan(draft, slug, plan, {"name": plan.capitalize()} | typed)
    return slug


async def checklist(work: Work) -> Checklist:
    session, sample = work.session, sample_in(work.catalog)
    product = next((slug for slug in work.catalog.products if slug != sample), None)
    tried = product is not None and await statistics.has_seats(session, product)
    bot, admin = await links.to_bot(work), bool(await admins.owners(work))
    over = await memos.recall(session, _HIDDEN) or await statistics.has_sold(
        session, _TEST_LICENSES
    )
    finished = tried and bot and admin and not sample
    return Checklist(product, tried, bot, admin, sample, not (over or finished))


async def hide(work: Work) -> None:
    work.require(Permission.SETUP)
    await memos.note(work.session, _HIDDEN, "yes")


def sample_in(catalog: Catalog) -> str | None:
    """The sample product's slug, or None if the vendor has removed or renamed that product."""
    return SAMPLE if catalog.product_name(SAMPLE) == "MoniPlan" else None
