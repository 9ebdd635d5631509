"""The overview, with a new desk's checklist, and the search box."""

from collections.abc import Mapping
from dataclasses import asdict

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from licensing.admin import first_steps, lookup, stats
from licensing.roles import Permission, needs
from web.forms import Asked
from web.panel import kits
from web.panel.access import panel_router, show
from web.panel.cases import waiting
from web.visit import Caller, Visit

router = panel_router()

FIRST_PRODUCT = {
    name: "" if value is None else str(value)
    for name, value in asdict(first_steps.FirstProduct(name="")).items()
}


@router.get("")
@router.get("/")
@needs(Permission.READ)
async def overview(
    request: Request, visit: Caller, period: Asked = "", kit: Asked = ""
) -> Response:
    if not visit.actor.may(Permission.FIGURES):
        return RedirectResponse(
            str(request.url.replace(path="/admin/pending", scheme="", netloc="")), 303
        )
    return await render(request, visit, period=period, kit=kit)


async def render(
    request: Request,
    visit: Visit,
    *,
    period: str = "",
    kit: str = "",
    typed: Mapping[str, str] = FIRST_PRODUCT,
    problem: str | None = None,
) -> Response:
    """`typed` and `problem` are those of the checklist's first form."""
    period = period if period in stats.PERIODS else stats.DEFAULT_PERIOD
    async with visit.look() as work:
        figures = await stats.gather(work, stats.PERIODS[period])
        cases = await waiting(work, limit=5) if visit.actor.may(Permission.ANSWER) else []
        steps = await first_steps.checklist(work)
        is_new = steps.shown and visit.actor.may(Permission.SETUP)
        product = steps.product if is_new else None
        snippet = await kits.snippet_for(work, product, kit) if product else None
    return show(
        request,
        "overview",
        422 if problem else 200,
        period=period,
        periods=stats.PERIODS,
        figures=figures,
        cases=cases,
        scale=stats.round_scale,
        steps=steps if is_new else None,
        snippet=snippet,
        kits=kits.NAMES,
        typed=typed,
        problem=problem,
        takes_token=visit.site.connect_bot is not None,
    )


@router.get("/search")
@needs(Permission.READ)
async def search(request: Request, visit: Caller, q: Asked = "") -> Response:
    async with visit.look() as work:
        found = await lookup.anything(work, q)
    kinds = ("customers", "licenses", "devices")
    places = [f"{kind}/{each.id}" for kind in kinds for each in getattr(found, kind)]
    if len(places) == found.count == 1 and not found.is_cut:
        return RedirectResponse(f"/admin/{places[0]}", 303)
    return show(request, "search", q=q, found=found, now=work.now)
