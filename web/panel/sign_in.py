"""Signing in by a one-time link, and out."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from licensing.messages import links
from licensing.messages.links import TokenPurpose
from licensing.staff import admins
from web import rate_limits
from web.panel.access import SESSION_COOKIE, open_page, panel_router, set_cookie
from web.visit import Caller

open_router: APIRouter = APIRouter(prefix="/admin/sign-in")
router: APIRouter = panel_router()


@open_router.get("/{secret}")
async def offer(secret: str, request: Request, visit: Caller) -> Response:
    """Only its button spends the link, since chat apps open links to preview them."""
    async with visit.look() as work:
        await links.check_ticket(work, TokenPurpose.PANEL, secret)
    return open_page(request, "sign_in")


@open_router.post("/{secret}")
async def sign_in(secret: str, request: Request, visit: Caller) -> Response:
    await visit.spend(rate_limits.LOGINS)
    async with visit.work() as work:
        session = await admins.sign_in(work, secret)
    response = RedirectResponse("/admin", 303)
    set_cookie(request, response, SESSION_COOKIE, session)
    return response


@router.post("/sign-out")
async def sign_out(request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await links.spend_ticket(work, TokenPurpose.SESSION, request.cookies[SESSION_COOKIE])
    response = RedirectResponse("/admin", 303)
    response.delete_cookie(SESSION_COOKIE, "/admin")
    return response
