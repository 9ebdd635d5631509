"""The web application, put together."""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.openapi.utils import get_openapi
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from licensing.errors import Code, Refused
from web import activation, api, panel, passwords, portal, reference
from web.api.trust import VERSION
from web.gate import Gate, Guard
from web.panel.access import MAX_FORM, is_signed_in
from web.visit import Site

_TITLE = "License Desk"
_PAGES = (activation.router, passwords.router, reference.router, *portal.ROUTERS, *panel.ROUTERS)
_ROOMIER = {"/": activation.MAX_BODY, "/admin/import": MAX_FORM}


def create_app(
    site: Site,
    extra: Iterable[APIRouter],
    roomier: Mapping[str, int],
    guards: Mapping[str, Guard] | None = None,
) -> FastAPI:
    """`extra` are the running program's own routes, with their `roomier` bodies and `guards`."""
    app = FastAPI(
        title=_TITLE,
        version=VERSION,
        docs_url=None,  # FastAPI's own pages load their scripts from other hosts
        redoc_url=None,
        redirect_slashes=False,
        exception_handlers={RequestValidationError: _bad_fields, HTTPException: _bad_request},
    )
    # `include_router` would build every route a second time, during the first requests.
    app.routes.extend(
        route for router in (*api.ROUTERS, *extra, *_PAGES) for route in router.routes
    )
    app.openapi = _schema  # type: ignore[method-assign]
    app.mount("/static", StaticFiles(directory=Path(__file__).with_name("static")))
    guards = {"/admin/import": is_signed_in, **(guards or {})}
    app.add_middleware(Gate, site=site, roomier={**_ROOMIER, **roomier}, guards=guards)
    return app


@cache
def _schema() -> dict[str, Any]:
    """Of the API alone."""
    routes = [route for router in api.ROUTERS for route in router.routes]
    return get_openapi(title=_TITLE, version=VERSION, routes=routes)


async def _bad_fields(_: Request, error: RequestValidationError) -> Response:
    """What was sent is never quoted: it can be a password, or text that cannot be encoded."""
    errors: dict[str, list[str]] = {}
    for each in error.errors():
        where = each["loc"]
        field = where[1] if len(where) > 1 and isinstance(where[1], str) else where[0]
        errors.setdefault(field, []).append(each["msg"].removeprefix("Value error, "))
    raise Refused(Code.VALIDATION_FAILED, errors=errors)


async def _bad_request(_: Request, error: HTTPException) -> Response:
    if error.status_code == 404:
        raise Refused(Code.NOT_FOUND)
    if error.status_code == 405:
        raise Refused(Code.METHOD_NOT_ALLOWED, allowed=(error.headers or {}).get("Allow", "GET"))
    raise Refused(Code.VALIDATION_FAILED, errors={"body": ["The body cannot be read"]})
