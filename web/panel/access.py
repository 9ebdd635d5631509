"""What every route of the panel passes: the session, the form's token, and a refusal's way back."""

from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar
from urllib.parse import urlsplit

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from fastapi.routing import APIRoute

from db.queries import approvals
from licensing.errors import Code, Refused
from licensing.roles import Permission, Role, needed_by
from licensing.staff import admins, alerts
from licensing.work import Actor
from web import pages
from web.cookies import Jar, form_token, is_token_of
from web.panel import refusals, wording
from web.visit import visit_of

Row = TypeVar("Row")

SESSION_COOKIE = "desk_session"
MAX_FORM = 8 * 1024 * 1024  # an import's file comes back in one field
_JAR = Jar("/admin", "desk_news")


class _Guarded(APIRoute):
    """The checks come before a route's own parsing, so no route can forget them."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def guarded(request: Request) -> Response:
            return await _guard(request, handle, needed_by(self.endpoint))

        return guarded


def panel_router(prefix: str = "") -> APIRouter:
    return APIRouter(prefix=f"/admin{prefix}", route_class=_Guarded)


def show(request: Request, template: str, status: int = 200, /, **context: object) -> Response:
    actor: Actor = request.scope["visit"].actor
    response = open_page(
        request,
        template,
        status,
        news=_JAR.news(request),
        waiting=request.state.waiting,
        csrf=form_token(request.cookies.get(SESSION_COOKIE, "")),
        unseen=request.state.unseen,
        admin=actor.name,
        role=actor.role,
        may=actor.may,
        can=partial(_can, request),
        sees_key=actor.sees_key,
        sees_text=actor.sees_text,
        catalog=request.scope["visit"].desk.catalog,
        **wording.for_templates(pages.texts_for(request), actor) | context,
    )
    if not actor.may(Permission.KEYS):
        # A key may stand in anything that a person or an app has typed.
        response = HTMLResponse(
            actor.sees_text(bytes(response.body).decode()), status, pages.HEADERS
        )
        _JAR.remember_language(request, response)
    _JAR.drop_news(request, response)
    return response


def open_page(request: Request, template: str, status: int = 200, /, **context: object) -> Response:
    """A page of the panel that needs no session. A language named in its address is remembered."""
    response = pages.page(request, f"panel/{template}.html", status, **context)
    _JAR.remember_language(request, response)
    return response


def done(
    request: Request,
    message: str,
    /,
    *,
    to: str | None = None,
    secret: str = "",
    kind: str = "good",
    **facts: object,
) -> Response:
    """As `after`, with one of the panel's messages in the reader's language."""
    text = pages.texts_for(request).plain(message, **facts)
    return after(request, text, to=to, secret=secret, kind=kind)


def after(
    request: Request, text: str, *, to: str | None = None, secret: str = "", kind: str = "good"
) -> Response:
    """Go back to the form's page, or on to another, and say this there once."""
    came_from = urlsplit(request.headers.get("referer", "")).path
    response = RedirectResponse(
        to or (came_from if came_from.startswith("/admin") else "/admin"), 303
    )
    _JAR.leave_news(request, response, kind, text, secret)
    return response


def set_cookie(
    request: Request, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    _JAR.set(request, response, name, value, seconds)


async def is_signed_in(request: Request) -> bool:
    return await _actor_of(request) is not None


async def _actor_of(request: Request) -> Actor | None:
    with suppress(Refused):
        async with (await visit_of(request)).look() as work:
            return await admins.actor_behind(work, request.cookies.get(SESSION_COOKIE, ""))
    return None


def _can(request: Request, path: str, method: str = "GET") -> bool:
    """Whether the reader's role allows a route. Pages leave out the links and forms of others."""
    actor: Actor = request.scope["visit"].actor
    return actor.role == Role.OWNER or next(
        actor.may(needed_by(route.endpoint))
        for route in request.app.routes
        if isinstance(route, _Guarded)
        and method in (route.methods or ())
        and route.path_regex.match(f"/admin/{path}".rstrip("/"))
    )


async def _guard(
    request: Request, handle: Callable[[Request], Awaitable[Response]], needed: Permission
) -> Response:
    visit = await visit_of(request)
    if (actor := await _actor_of(request)) is None:
        return open_page(request, "signed_out", 401, by_mail=visit.desk.channels.mail)
    request.scope["visit"] = visit = replace(visit, actor=actor)
    async with visit.look() as work:
        request.state.waiting = await approvals.count_waiting(work.session)
        request.state.unseen = await alerts.count_unseen(work)
    if not actor.may(needed):
        return show(request, "forbidden", 403)
    if request.method == "GET":
        return await handle(request)
    form = await request.form(max_part_size=MAX_FORM)
    if not is_token_of(request.cookies.get(SESSION_COOKIE), form.get("csrf")):
        return pages.page(request, "trouble.html", 403, message="trouble-form")
    try:
        return await handle(request)
    except Refused as refusal:
        return after(request, refusals.explain(pages.texts_for(request), refusal), kind="bad")


def found(row: Row | None) -> Row:
    if row is None:
        raise Refused(Code.NOT_FOUND, asked="that")
    return row
