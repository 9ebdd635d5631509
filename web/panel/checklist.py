"""What the steps of a new desk's checklist do. The overview shows it."""

import re
from collections.abc import Mapping
from urllib.parse import urlencode

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from licensing.admin import catalog_edits, first_steps, snippets
from licensing.admin.first_steps import FirstProduct
from licensing.catalog import TRIAL
from licensing.errors import Refused, SetupError, invalid_edit
from licensing.licenses import grants
from licensing.roles import Permission, needs
from licensing.staff import admins
from web.forms import Typed, tidy
from web.pages import texts_for
from web.panel import overview, refusals
from web.panel.access import done, found, panel_router
from web.visit import Caller

router = panel_router("/start")


@router.get("")
@needs(Permission.SETUP)
async def back_to_overview(request: Request) -> Response:
    """Where a refused form's page leads, once it is reloaded or its language changes."""
    return RedirectResponse(f"/admin?{request.url.query}", 303)


@router.post("")
@needs(Permission.SETUP)
async def describe(request: Request, visit: Caller) -> Response:
    form = await request.form()
    typed = {name: tidy(str(form.get(name, ""))) for name in overview.FIRST_PRODUCT}
    try:
        first = _first_product(typed)
        await first_steps.describe(visit.desk, visit.actor, first)
    except Refused as refusal:
        problem = refusals.explain(texts_for(request), refusal)
        return await overview.render(request, visit, typed=typed, problem=problem)
    return done(request, "news-described", to=_overview(first.kit), name=first.name)


@router.post("/key")
@needs(Permission.LICENSES)
async def make_test_key(request: Request, visit: Caller, kit: Typed = "") -> Response:
    async with visit.work() as work:
        slug = found((await first_steps.checklist(work)).product)
        plans = sorted(work.catalog.product(slug).plans, key=lambda name: name == TRIAL)
        if not plans:
            return done(request, "none-plans", to=f"/admin/products/{slug}", kind="warn")
        license = grants.grant(work, product=slug, plan=plans[0])
    return done(request, "news-test-key", to=_overview(kit), secret=license.key)


@router.post("/bot")
@needs(Permission.SETUP)
async def connect_bot(request: Request, visit: Caller, token: Typed) -> Response:
    try:
        if visit.site.connect_bot is None:
            raise SetupError("a bot is connected already")
        username = await visit.site.connect_bot(token)
    except SetupError as error:
        cause = refusals.translated(texts_for(request), str(error))
        return done(request, "not-done", to="/admin?step=bot", kind="bad", cause=cause)
    return done(request, "news-bot", to="/admin?step=admin", username=username)


@router.post("/admin")
@needs(Permission.STAFF)
async def invite_admin(request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        link = await admins.invitation(work)
    if link is None:
        return done(request, "news-no-invitation", to="/admin", kind="warn")
    return done(request, "news-invitation", to="/admin?step=admin", secret=link)


@router.post("/sample")
@needs(Permission.SETUP)
async def remove_sample(request: Request, visit: Caller) -> Response:
    slug = found(first_steps.sample_in(visit.desk.catalog))
    name = visit.desk.catalog.product_name(slug)
    await catalog_edits.remove_product(visit.desk, visit.actor, slug)
    return done(request, "news-removed", to="/admin", name=name)


@router.post("/hide")
@needs(Permission.SETUP)
async def hide(request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await first_steps.hide(work)
    return done(request, "news-hidden", to="/admin")


def _first_product(typed: Mapping[str, str]) -> FirstProduct:
    seats = _number(typed, "seats")
    return FirstProduct(
        name=typed["name"],
        kit=typed["kit"] if typed["kit"] in snippets.KITS else FirstProduct.kit,
        app_id=typed["app_id"],
        features=typed["features"],
        trial_days=_number(typed, "trial_days"),
        days=_number(typed, "days"),
        seats=FirstProduct.seats if seats is None else seats,
        stars=_number(typed, "stars"),
    )


def _number(typed: Mapping[str, str], field: str) -> int | None:
    if not re.fullmatch("[0-9]{0,17}", typed[field]):
        raise invalid_edit(field, "expected a valid integer")
    return int(typed[field]) if typed[field] else None


def _overview(kit: str) -> str:
    return f"/admin?{urlencode({'kit': kit})}"
