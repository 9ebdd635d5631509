"""Turning reminders off and on: in the portal, and from the link in a reminder."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response

from licensing.messages import links
from web.pages import page
from web.portal.access import customer_of, customer_router
from web.portal.replies import HOME, done
from web.visit import Caller

Muted = Annotated[bool, Form()]

router = customer_router()
one_click_router = APIRouter(prefix=f"{HOME}/reminders")


@router.post("/reminders")
async def choose(request: Request, visit: Caller, muted: Muted) -> Response:
    async with visit.work() as work:
        (await customer_of(request, work)).set_muted(muted)
    return done(request, "portal-reminders-state", {"muted": muted})


@one_click_router.get("/{token}")
async def offer(token: str, request: Request, visit: Caller) -> Response:
    """Opening the link changes nothing, since mail scanners open links."""
    async with visit.look() as work:
        customer = await links.customer_behind(work, token)
    return page(request, "portal/reminders.html", muted=not customer.wants_reminders)


@one_click_router.post("/{token}")
async def one_click(token: str, request: Request, visit: Caller, muted: Muted = True) -> Response:
    """RFC 8058: a mail provider posts here with no cookie or form token, and takes no redirect."""
    async with visit.look() as work:  # a wrong token takes no write lock
        changes = (await links.customer_behind(work, token)).wants_reminders == muted
    if changes:
        async with visit.work() as work:
            (await links.customer_behind(work, token)).set_muted(muted)
    return page(request, "portal/reminders.html", muted=muted)
