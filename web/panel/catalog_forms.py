"""Making, changing and removing products and plans, and naming the vendor."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from fastapi import Request, Response
from pydantic import TypeAdapter, ValidationError

from db.queries import licenses
from licensing.admin import catalog_edits
from licensing.admin.catalog_edits import as_typed
from licensing.catalog import Plan, Product, Slug
from licensing.errors import Code, Refused, expectation_in, invalid_edit
from licensing.roles import Permission, needs
from web.forms import Typed, tidy
from web.pages import texts_for
from web.panel import refusals
from web.panel.access import done, panel_router, show
from web.visit import Caller

# No short name begins with "_", so "_new" is never a product's or a plan's.
router = panel_router()

_NEW_PRODUCT = as_typed(Product(name="-")) | {"name": ""}
_NEW_PLAN = as_typed(Plan())
_SLUG = TypeAdapter[str](Slug)


@dataclass(frozen=True)
class Entry:
    """A product's or a plan's form."""

    typed: Mapping[str, str]
    seen: Mapping[str, str] | None = None  # what it first showed; none for a new one
    problem: str | None = None
    at_fault: str | None = None  # a field
    meanwhile: Mapping[str, str] = field(default_factory=dict)  # what somebody else has saved


@router.post("/vendor")
@needs(Permission.SETUP)
async def name_vendor(request: Request, visit: Caller, name: Typed = "") -> Response:
    await catalog_edits.set_vendor(visit.desk, visit.actor, name)
    return done(request, "news-saved", to="/admin/products")


@router.get("/products/_new")
@needs(Permission.SETUP)
async def new_product(request: Request) -> Response:
    return show(request, "product_form", slug=None, entry=Entry(_NEW_PRODUCT))


@router.post("/products/_new")
@needs(Permission.SETUP)
async def add_product(request: Request, visit: Caller) -> Response:
    entry = await _new_entry(request, _NEW_PRODUCT)
    try:
        slug, typed = _short_name(entry), _beyond(_NEW_PRODUCT, entry)
        await catalog_edits.save_product(visit.desk, visit.actor, slug, typed)
    except Refused as refusal:
        entry = _refused(request, entry, refusal)
        return show(request, "product_form", 422, slug=None, entry=entry)
    return done(request, "news-product-added", to=f"/admin/products/{slug}")


@router.get("/products/{slug}/edit")
@needs(Permission.SETUP)
async def edit_product(slug: str, request: Request, visit: Caller) -> Response:
    shown = as_typed(visit.desk.catalog.product(slug))
    return show(request, "product_form", slug=slug, entry=Entry(shown, shown))


@router.post("/products/{slug}/edit")
@needs(Permission.SETUP)
async def save_product(slug: str, request: Request, visit: Caller) -> Response:
    entry = await _changed_entry(request, visit.desk.catalog.product(slug))
    try:
        await catalog_edits.save_product(visit.desk, visit.actor, slug, entry.typed, entry.seen)
    except Refused as refusal:
        await visit.desk.refresh()
        entry = _refused(request, entry, refusal, visit.desk.catalog.product(slug))
        return show(request, "product_form", 422, slug=slug, entry=entry)
    return done(request, "news-saved", to=f"/admin/products/{slug}")


@router.post("/products/{slug}/remove")
@needs(Permission.SETUP)
async def remove_product(slug: str, request: Request, visit: Caller) -> Response:
    name = visit.desk.catalog.product_name(slug)
    await catalog_edits.remove_product(visit.desk, visit.actor, slug)
    return done(request, "news-removed", to="/admin/products", name=name)


@router.get("/products/{slug}/plans/_new")
@needs(Permission.SETUP)
async def new_plan(slug: str, request: Request, visit: Caller) -> Response:
    visit.desk.catalog.product(slug)
    return show(request, "plan_form", slug=slug, plan=None, entry=Entry(_NEW_PLAN))


@router.post("/products/{slug}/plans/_new")
@needs(Permission.SETUP)
async def add_plan(slug: str, request: Request, visit: Caller) -> Response:
    entry = await _new_entry(request, _NEW_PLAN)
    try:
        plan, typed = _short_name(entry), _beyond(_NEW_PLAN, entry)
        await catalog_edits.save_plan(visit.desk, visit.actor, slug, plan, typed)
    except Refused as refusal:
        entry = _refused(request, entry, refusal)
        return show(request, "plan_form", 422, slug=slug, plan=None, entry=entry)
    return done(request, "news-saved", to=f"/admin/products/{slug}")


@router.get("/products/{slug}/plans/{plan}")
@needs(Permission.SETUP)
async def edit_plan(slug: str, plan: str, request: Request, visit: Caller) -> Response:
    shown = as_typed(visit.desk.catalog.plan(slug, plan))
    return show(request, "plan_form", slug=slug, plan=plan, entry=Entry(shown, shown))


@router.post("/products/{slug}/plans/{plan}")
@needs(Permission.SETUP)
async def save_plan(slug: str, plan: str, request: Request, visit: Caller) -> Response:
    """If its terms have changed and it has running licenses, it goes on to offer them the same."""
    before = visit.desk.catalog.plan(slug, plan)
    entry = await _changed_entry(request, before)
    try:
        await catalog_edits.save_plan(visit.desk, visit.actor, slug, plan, entry.typed, entry.seen)
    except Refused as refusal:
        await visit.desk.refresh()
        entry = _refused(request, entry, refusal, visit.desk.catalog.plan(slug, plan))
        return show(request, "plan_form", 422, slug=slug, plan=plan, entry=entry)
    async with visit.look() as work:
        running = await licenses.running_on(work.session, slug, plan, work.now, after="", limit=1)
    if running and work.catalog.plan(slug, plan).terms() != before.terms():
        return done(request, "news-plan-saved", to=f"/admin/products/{slug}/plans/{plan}/apply")
    return done(request, "news-saved", to=f"/admin/products/{slug}")


@router.post("/products/{slug}/plans/{plan}/remove")
@needs(Permission.SETUP)
async def remove_plan(slug: str, plan: str, request: Request, visit: Caller) -> Response:
    name = visit.desk.catalog.plan_name(slug, plan)
    await catalog_edits.remove_plan(visit.desk, visit.actor, slug, plan)
    return done(request, "news-removed", to=f"/admin/products/{slug}", name=name)


async def _sent(request: Request) -> dict[str, str]:
    return {name: tidy(str(text)) for name, text in (await request.form()).items()}


async def _new_entry(request: Request, defaults: Mapping[str, str]) -> Entry:
    sent = await _sent(request)
    return Entry({name: sent.get(name, "") for name in (*defaults, "short_name")})


async def _changed_entry(request: Request, present: Product | Plan) -> Entry:
    """A browser sends nothing for an empty checkbox, so a field counts if its `seen_` twin came."""
    sent, now = await _sent(request), as_typed(present)
    return Entry(
        {name: sent.get(name, "" if f"seen_{name}" in sent else now[name]) for name in now},
        {name: sent.get(f"seen_{name}", now[name]) for name in now},
    )


def _beyond(defaults: Mapping[str, str], entry: Entry) -> dict[str, str]:
    """Defaults are left out, so that the file stays short."""
    return {name: entry.typed[name] for name in defaults if entry.typed[name] != defaults[name]}


def _short_name(entry: Entry) -> str:
    name = entry.typed["short_name"].lower() or catalog_edits.slug_for(entry.typed["name"])
    try:
        return _SLUG.validate_python(name)
    except ValidationError as error:
        why = expectation_in(error.errors()[0])
        cause = why if name else "give one, in Latin letters"
        raise invalid_edit("short name", cause) from None


def _refused(
    request: Request, entry: Entry, refusal: Refused, present: Product | Plan | None = None
) -> Entry:
    """What was typed stays. After a clash the form shows the other value, and may overwrite it."""
    name = str(refusal.facts.get("field", "")).replace(" ", "_")
    entry = replace(entry, problem=refusals.explain(texts_for(request), refusal), at_fault=name)
    if refusal.code == Code.EDITED_MEANWHILE and present and entry.seen and name in entry.seen:
        meanwhile = {name: as_typed(present)[name]}
        return replace(entry, seen={**entry.seen, **meanwhile}, meanwhile=meanwhile)
    return entry
