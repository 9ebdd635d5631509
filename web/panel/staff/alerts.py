"""The alerts that nobody has seen, and the notices that have not arrived."""

from typing import Annotated

from fastapi import Form, Request, Response
from markupsafe import Markup
from pydantic import Field

from licensing.roles import Permission, needs
from licensing.staff import alerts
from web.forms import Page
from web.pages import texts_for
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/alerts")

Ids = Annotated[list[Annotated[int, Field(ge=1, lt=2**63)]], Form()]

_A_PAGE = 50


@router.get("")
@needs(Permission.ANSWER)
async def unseen(request: Request, visit: Caller, page: Page = 1) -> Response:
    async with visit.look() as work:
        rows = await alerts.unseen(work, offset=(page - 1) * _A_PAGE, limit=_A_PAGE + 1)
        undelivered = await alerts.undelivered(work, _A_PAGE)
    language = texts_for(request).language
    worded = [
        (
            each,
            Markup(visit.site.alert_text(language, each.notice, each.facts)),
        )  # facts are escaped
        for each in rows[:_A_PAGE]
    ]
    more = len(rows) > _A_PAGE
    return show(request, "alerts", alerts=worded, undelivered=undelivered, page=page, more=more)


@router.post("/seen")
@needs(Permission.ANSWER)
async def mark_seen(request: Request, visit: Caller, id: Ids) -> Response:
    """The form names the alerts that it showed, so a newer one stays."""
    async with visit.work() as work:
        await alerts.mark_seen(work, id[:_A_PAGE])
    return done(request, "news-seen", to="/admin/alerts")
