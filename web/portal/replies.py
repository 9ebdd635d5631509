"""The portal's answers: its pages, its cookies, and the news that follows an action."""

import hmac
import json
import secrets
from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import quote, unquote

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from db.tables import Customer
from licensing.messages.languages import language_for
from web import pages

HOME = "/account"
SESSION_COOKIE, GUEST_COOKIE, _NEWS_COOKIE = "portal_session", "portal_guest", "portal_news"
_A_YEAR = 365 * 24 * 3600
_MAX_NEWS = 300  # characters, so that any alphabet fits in a cookie


def show(request: Request, template: str, customer: Customer, /, **context: object) -> Response:
    """A page for a customer who is signed in."""
    csrf = form_token(request.cookies[SESSION_COOKIE])
    return _page(request, template, 200, csrf=csrf, account=name_of(customer), **context)


def show_guest(
    request: Request, template: str, status: int = 200, /, **context: object
) -> Response:
    """A page for anybody, with a cookie for its forms' token to derive from."""
    guest = request.cookies.get(GUEST_COOKIE) or secrets.token_urlsafe(24)
    response = _page(request, template, status, csrf=form_token(guest), **context)
    if not request.cookies.get(GUEST_COOKIE):
        set_cookie(request, response, GUEST_COOKIE, guest)
    return response


def done(
    request: Request,
    message: str,
    facts: Mapping[str, object] | None = None,
    *,
    kind: str = "good",
    secret: str = "",
) -> Response:
    """Go back to the license that was changed, or else home, and say this there once."""
    text = pages.texts_for(request).plain(message, **facts or {})[:_MAX_NEWS]
    response = go_to(getattr(request.state, "back", HOME))
    news = json.dumps([kind, text, secret], ensure_ascii=False)
    set_cookie(request, response, _NEWS_COOKIE, quote(news, safe=""), 60)
    return response


def go_to(path: str) -> Response:
    return RedirectResponse(path, 303, pages.HEADERS)


def name_of(customer: Customer) -> str:
    return customer.email or customer.label


def form_token(cookie: str) -> str:
    """Another site can make a browser send the cookie, but cannot read it to derive this."""
    return hmac.new(cookie.encode(errors="replace"), b"csrf", "sha256").hexdigest()


def set_cookie(
    request: Request, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    secure = request.scope["visit"].desk.site.startswith("https://")
    response.set_cookie(name, value, seconds, path=HOME, secure=secure, httponly=True)


def _page(request: Request, template: str, status: int, /, **context: object) -> Response:
    news = None
    with suppress(ValueError, TypeError, KeyError, RecursionError):
        kind, text, secret = json.loads(unquote(request.cookies[_NEWS_COOKIE]))
        news = {"kind": kind, "text": text, "secret": secret}
    response = pages.page(request, f"portal/{template}.html", status, news=news, **context)
    if _NEWS_COOKIE in request.cookies:
        set_cookie(request, response, _NEWS_COOKIE, "", 0)
    if language := language_for(request.query_params.get("lang")):
        set_cookie(request, response, pages.LANGUAGE_COOKIE, language, _A_YEAR)
    return response
