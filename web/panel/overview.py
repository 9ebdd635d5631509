"""The overview, and the search box."""

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from licensing.admin import lookup, stats
from web.forms import Asked
from web.panel.access import panel_router, show
from web.panel.cases import waiting
from web.visit import Caller

router = panel_router()


@router.get("")
@router.get("/")
async def overview(request: Request, visit: Caller, period: Asked = "") -> Response:
    period = period if period in stats.PERIODS else stats.DEFAULT_PERIOD
    async with visit.look() as work:
        figures = await stats.gather(work, stats.PERIODS[period])
        cases = await waiting(work, limit=5)
    return show(
        request, "overview", period=period, figures=figures, cases=cases, scale=stats.round_scale
    )


@router.get("/search")
async def search(request: Request, visit: Caller, q: Asked = "") -> Response:
    async with visit.look() as work:
        found = await lookup.anything(work, q)
    places = [f"{kind}/{each.id}" for kind, rows in vars(found).items() for each in rows]
    if len(places) == 1:
        return RedirectResponse(f"/admin/{places[0]}", 303)
    return show(request, "search", q=q, found=found, now=work.now)
