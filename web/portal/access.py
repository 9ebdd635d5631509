"""What the portal's routes pass: the session, the form's token, and a refusal's way back."""

from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager, suppress
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.routing import APIRoute

from db.tables import Customer, License
from licensing.errors import Code, Refused
from licensing.people import portal
from licensing.work import Work
from web import pages, rate_limits
from web.cookies import is_token_of
from web.portal import refusals, wanted_page
from web.portal.replies import GUEST_COOKIE, HOME, SESSION_COOKIE, done
from web.visit import visit_of

Handler = Callable[[Request], Coroutine[Any, Any, Response]]


class _ForGuests(APIRoute):
    """These forms have a token too, or another site could sign a visitor in to its own account."""

    def get_route_handler(self) -> Handler:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            return await _forgery(request, GUEST_COOKIE) or await handle(request)

        return guarded


class _ForCustomers(APIRoute):
    """The checks come before a route's own parsing, so no route can forget them."""

    def get_route_handler(self) -> Handler:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            if await visitor(request) is None:
                return _to_sign_in(request)
            return await _forgery(request, SESSION_COOKIE) or await _explained(request, handle)

        return guarded


def guest_router() -> APIRouter:
    return APIRouter(prefix=HOME, route_class=_ForGuests)


def customer_router(prefix: str = "") -> APIRouter:
    return APIRouter(prefix=HOME + prefix, route_class=_ForCustomers)


async def visitor(request: Request) -> Customer | None:
    """The customer who is signed in, if one is."""
    with suppress(Refused):
        async with (await visit_of(request)).look() as work:
            return await customer_of(request, work)
    return None


async def customer_of(request: Request, work: Work) -> Customer:
    return await portal.signed_in(work, request.cookies.get(SESSION_COOKIE, ""))


@asynccontextmanager
async def changing(request: Request, license_id: str) -> AsyncIterator[tuple[Work, License]]:
    """A transaction on one of the customer's own licenses, whose page then tells the outcome."""
    visit = await visit_of(request)
    await visit.spend(rate_limits.REQUESTS)
    async with visit.by("the owner", "web").work() as work:
        customer = await customer_of(request, work)
        license = await portal.own_license(work, customer, license_id)
        request.state.back = f"{HOME}/licenses/{license.id}"
        yield work.by(customer), license


def _to_sign_in(request: Request) -> Response:
    """Send a visitor with no session to the sign-in form, which then leads back to their page."""
    if request.url.path == f"{HOME}/sign-out":
        return done(request, "portal-signed-out")
    message = "portal-sign-in-first" if request.method == "GET" else "portal-session-ended"
    response = done(request, message, kind="warn")
    wanted_page.remember(request, response, wanted_page.asked_for(request))
    return response


async def _forgery(request: Request, cookie: str) -> Response | None:
    """The answer to a form that lacks this cookie's token."""
    if request.method == "GET":
        return None
    if is_token_of(request.cookies.get(cookie), (await request.form()).get("csrf")):
        return None
    return pages.page(request, "trouble.html", 403, message="trouble-form")


async def _explained(request: Request, handle: Handler) -> Response:
    try:
        return await handle(request)
    except Refused as refusal:
        if refusal.code == Code.INVALID_TOKEN:  # the session ended after it was checked
            return _to_sign_in(request)
        if refusal.code not in refusals.MESSAGES:
            raise
        kind = "warn" if refusal.facts.get("why") == "approval" else "bad"
        return done(request, refusals.MESSAGES[refusal.code], refusal.facts, kind=kind)
