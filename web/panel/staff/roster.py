"""The staff's page."""

from typing import Annotated

from fastapi import Form, Request, Response

from db.queries import customers
from licensing.roles import Permission, Role, needs
from licensing.staff import roster
from web.forms import Typed
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/staff")


@router.get("")
@needs(Permission.STAFF)
async def everybody(request: Request, visit: Caller) -> Response:
    async with visit.look() as work:
        entries = await roster.entries(work)
        reader = await customers.by_id(work.session, work.actor.customer_id)
    return show(request, "staff", entries=entries, roles=list(Role), reader=reader)


@router.post("")
@needs(Permission.STAFF)
async def add(
    request: Request, visit: Caller, account: Typed, role: Annotated[Role, Form()]
) -> Response:
    async with visit.work() as work:
        added = await roster.add(work, account=account, role=role)
    news = "news-staff-link" if added.link else "news-staff-added"
    return done(request, news, to="/admin/staff", secret=added.link or "", person=added.label)


@router.post("/remove")
@needs(Permission.STAFF)
async def remove(request: Request, visit: Caller, account: Typed) -> Response:
    async with visit.work() as work:
        label = await roster.remove(work, account=account)
    return done(request, "news-staff-removed", to="/admin/staff", person=label)


@router.post("/sales")
@needs(Permission.MONEY)
async def hear_of_sales(request: Request, visit: Caller, wanted: Typed = "") -> Response:
    async with visit.work() as work:
        await roster.hear_of_sales(work, wanted=bool(wanted))
    return done(request, "news-saved", to="/admin/staff")
