"""Signing in to the portal by a link or a password, asking for a link, and signing out."""

from contextlib import suppress

from fastapi import BackgroundTasks, Request, Response
from limits import parse

from licensing.errors import Code, Refused
from licensing.messages import links
from licensing.messages.links import TokenPurpose
from licensing.people import accounts, portal
from licensing.work import Work
from web import pages, password_guesses, rate_limits
from web.forms import Typed
from web.portal import wanted_page
from web.portal.access import customer_router, guest_router
from web.portal.replies import (
    GUEST_COOKIE,
    HOME,
    JAR,
    SESSION_COOKIE,
    done,
    go_to,
    name_of,
    show_guest,
)
from web.visit import Caller, Visit

open_router = guest_router()
router = customer_router()

LINK_REQUESTS = rate_limits.RateLimit("link-requests", parse("10 per 10 minutes"))
_A_WEEK = 7 * 24 * 3600


async def form(
    request: Request, visit: Visit, status: int = 200, problem: str | None = None, email: str = ""
) -> Response:
    """The page that offers each way in."""
    async with visit.look() as work:
        ways = {"by_mail": work.channels.mail, "bot": await links.to_bot(work)}
    return show_guest(request, "sign_in", status, problem=problem, email=email, **ways)


@open_router.get("/sign-in")
@open_router.get("/mail-link")
async def back_to_the_form() -> Response:
    return go_to(HOME)


@open_router.post("/sign-in")
async def by_password(
    request: Request, visit: Caller, email: Typed = "", password: Typed = ""
) -> Response:
    await visit.spend(rate_limits.LOGINS)
    # People type their password into the wrong field, and that must not reach the log.
    address = email.lower() if accounts.is_email(email) else None
    try:
        with visit.site.checks.attempt("login", visit.address, None, address):
            checked = await password_guesses.owner_of(visit, email, password)
            language = pages.texts_for(request).language
            async with visit.work() as work:
                session = await portal.sign_in_by_password(work, checked=checked, language=language)
                await _end_session(request, work)
                to = await wanted_page.destination(request, work, session)
    except Refused as refusal:
        if refusal.code != Code.INVALID_CREDENTIALS:
            raise
        return await form(request, visit, 422, "portal-wrong-password", address or "")
    return _enter(request, session, to)


@open_router.get("/sign-in/{secret}")
async def offer(secret: str, request: Request, visit: Caller) -> Response:
    """Only its button spends the link, since mail scanners and chat apps open links."""
    try:
        async with visit.look() as work:
            customer = await portal.awaiting_sign_in(work, secret)
    except Refused:
        response = await form(request, visit, 410, "trouble-link")
    else:
        response = show_guest(request, "link", whose=name_of(customer))
    wanted_page.remember(request, response, wanted_page.recall(request))
    return response


@open_router.post("/sign-in/{secret}")
async def by_link(secret: str, request: Request, visit: Caller) -> Response:
    await visit.spend(rate_limits.LOGINS)
    language, browser = pages.texts_for(request).language, request.cookies[GUEST_COOKIE]
    try:
        async with visit.work() as work:
            session = await portal.sign_in_by_link(
                work, secret=secret, language=language, browser=browser
            )
            if session != request.cookies.get(SESSION_COOKIE):
                await _end_session(request, work)
            to = await wanted_page.destination(request, work, session)
    except Refused:
        return await form(request, visit, 410, "trouble-link")
    return _enter(request, session, to)


@open_router.post("/mail-link")
async def ask_for_sign_in_link(
    request: Request, visit: Caller, later: BackgroundTasks, email: Typed = ""
) -> Response:
    await _require_mail(visit)
    await visit.spend(LINK_REQUESTS)
    if not accounts.is_email(email):
        return await form(request, visit, 422, "portal-not-an-address")
    later.add_task(_mail, request, visit, email, TokenPurpose.PORTAL)
    return go_to(f"{HOME}/check-mail")


@open_router.get("/forgot")
async def forgot(request: Request, visit: Caller) -> Response:
    await _require_mail(visit)
    return show_guest(request, "forgot", problem=None)


@open_router.post("/forgot")
async def ask_for_password_link(
    request: Request, visit: Caller, later: BackgroundTasks, email: Typed = ""
) -> Response:
    await _require_mail(visit)
    await visit.spend(LINK_REQUESTS)
    if not accounts.is_email(email):
        return show_guest(request, "forgot", 422, problem="portal-not-an-address")
    later.add_task(_mail, request, visit, email, TokenPurpose.PASSWORD)
    return go_to(f"{HOME}/check-mail")


@open_router.get("/check-mail")
async def check_mail(request: Request, visit: Caller) -> Response:
    await _require_mail(visit)
    return show_guest(request, "check_mail")


@router.post("/sign-out")
async def sign_out(request: Request, visit: Caller) -> Response:
    async with visit.work() as work:
        await _end_session(request, work)
    response = done(request, "portal-signed-out")
    JAR.set(request, response, SESSION_COOKIE, "", 0)
    wanted_page.forget(request, response, at_once=True)
    return response


async def _mail(request: Request, visit: Visit, email: str, purpose: TokenPurpose) -> None:
    """Runs once the answer has gone, so that its timing says nothing about the address."""
    async with visit.work() as work:
        await portal.mail_link(
            work,
            email=email,
            purpose=purpose,
            language=pages.texts_for(request).language,
            browser=request.cookies[GUEST_COOKIE],
            leads_to=wanted_page.recall(request),
        )


async def _require_mail(visit: Visit) -> None:
    async with visit.look() as work:
        if not work.channels.mail:
            raise Refused(Code.NOT_FOUND)


async def _end_session(request: Request, work: Work) -> None:
    """The one that this browser holds, if any."""
    with suppress(Refused):
        session = request.cookies.get(SESSION_COOKIE, "")
        await links.spend_ticket(work, TokenPurpose.PORTAL_SESSION, session)


def _enter(request: Request, session: str, to: str) -> Response:
    response = go_to(to)
    wanted_page.forget(request, response, at_once=False)
    JAR.set(request, response, SESSION_COOKIE, session, _A_WEEK)
    return response
