"""The page that a visitor wanted when they were asked to sign in, and the way back to it."""

import re
from contextlib import suppress
from urllib.parse import quote, unquote

from fastapi import Request, Response

from licensing.errors import Refused
from licensing.people import portal
from licensing.work import Work
from web.portal.replies import HOME, JAR

_COOKIE = "portal_wanted"
_AN_HOUR, _A_MINUTE = 3600, 60
_HELP = f"{HOME}/help"
_PAGE = re.compile(rf"{HOME}/licenses/([\w-]{{1,64}})(\?page=[1-9][0-9]{{0,5}})?", re.ASCII)


def asked_for(request: Request) -> str | None:
    """The page that this request is for, or that holds the form that it sends."""
    if (license_id := request.path_params.get("license_id")) is None:
        return _checked(request.url.path)
    path = f"{HOME}/licenses/{license_id}"
    return _checked(f"{path}?page={request.query_params.get('page')}") or _checked(path)


def recall(request: Request) -> str | None:
    """The page that a mailed link names, or else the page that this browser wanted."""
    kept = unquote(request.cookies.get(_COOKIE, ""))
    return _checked(request.query_params.get("to", "")) or _checked(kept)


def remember(request: Request, response: Response, path: str | None) -> None:
    if path:
        JAR.set(request, response, _COOKIE, quote(path, ""), _AN_HOUR)


def forget(request: Request, response: Response, *, at_once: bool) -> None:
    """Drop the wanted page, either now or once a second tap can no longer need it."""
    if path := recall(request):
        JAR.set(request, response, _COOKIE, quote(path, ""), 0 if at_once else _A_MINUTE)


async def destination(request: Request, work: Work, session: str) -> str:
    """Where a new session begins: on the wanted page if that is the customer's, or else at home."""
    if wanted := _PAGE.fullmatch(recall(request) or ""):
        with suppress(Refused):
            await portal.own_license(work, await portal.signed_in(work, session), wanted[1])
            return wanted[0]
    return _HELP if recall(request) == _HELP else HOME


def _checked(path: str) -> str | None:
    return path if path == _HELP or _PAGE.fullmatch(path) else None
