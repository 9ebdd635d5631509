"""Signing in by a one-time link, and out."""

from contextlib import suppress

from fastapi import APIRouter, BackgroundTasks, Request, Response
from fastapi.responses import RedirectResponse

from licensing.errors import Refused
from licensing.messages import links
from licensing.messages.links import TokenPurpose
from licensing.roles import Permission, needs
from licensing.staff import admins
from web import rate_limits
from web.cookies import browser_secret
from web.forms import Typed
from web.pages import texts_for
from web.panel.access import SESSION_COOKIE, open_page, panel_router, set_cookie
from web.visit import Caller

open_router: APIRouter = APIRouter(prefix="/admin/sign-in")
router: APIRouter = panel_router()

_BROWSER_COOKIE = "desk_guest"


@open_router.get("")
async def back_to_the_form() -> Response:
    return RedirectResponse("/admin", 303)


@open_router.post("")
async def ask_for_link(
    request: Request, visit: Caller, later: BackgroundTasks, email: Typed = ""
) -> Response:
    """The mail is queued after the answer, whose timing thus says nothing of the address."""

    async def mail() -> None:
        async with visit.work() as work:
            await admins.mail_panel_link(work, email=email, language=texts_for(request).language)

    await visit.spend(rate_limits.LOGINS)
    later.add_task(mail)
    return open_page(request, "check_mail")


@open_router.get("/{secret}")
async def offer(secret: str, request: Request, visit: Caller) -> Response:
    """Only its button spends the link, since chat apps open links to preview them."""
    try:
        async with visit.look() as work:
            await links.check_ticket(work, TokenPurpose.PANEL, secret)
    except Refused:
        return open_page(request, "spent_link", 410)
    response = open_page(request, "sign_in")
    set_cookie(request, response, _BROWSER_COOKIE, browser_secret(request, _BROWSER_COOKIE))
    return response


@open_router.post("/{secret}")
async def sign_in(secret: str, request: Request, visit: Caller) -> Response:
    await visit.spend(rate_limits.LOGINS)
    browser = browser_secret(request, _BROWSER_COOKIE)
    try:
        async with visit.work() as work:
            session = await admins.sign_in(work, secret, browser=browser)
    except Refused:
        return open_page(request, "spent_link", 410)
    response = RedirectResponse("/admin", 303)
    set_cookie(request, response, _BROWSER_COOKIE, browser)
    set_cookie(request, response, SESSION_COOKIE, session)
    return response


@router.post("/sign-out")
@needs(Permission.READ)
async def sign_out(request: Request, visit: Caller) -> Response:
    with suppress(Refused):  # the other half of a double tap may have ended the session
        async with visit.work() as work:
            await links.spend_ticket(work, TokenPurpose.SESSION, request.cookies[SESSION_COOKIE])
    response = RedirectResponse("/admin", 303)
    response.delete_cookie(SESSION_COOKIE, "/admin")
    return response
