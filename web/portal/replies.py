"""The portal's answers: its pages, its cookies, and the news that follows an action."""

import secrets
from collections.abc import Mapping

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from db.tables import Customer
from web import pages
from web.cookies import Jar, browser_secret, form_token

HOME = "/account"
SESSION_COOKIE, GUEST_COOKIE = "portal_session", "portal_guest"
JAR = Jar(HOME, "portal_news")


def show(request: Request, template: str, customer: Customer, /, **context: object) -> Response:
    """A page for a customer who is signed in. Its `form_id` tells a second tap from a new one."""
    csrf, form_id = form_token(request.cookies[SESSION_COOKIE]), secrets.token_urlsafe(16)
    account = name_of(customer)
    return _page(request, template, 200, csrf=csrf, form_id=form_id, account=account, **context)


def show_guest(
    request: Request, template: str, status: int = 200, /, **context: object
) -> Response:
    """A page for anybody, with a cookie for its forms' token to derive from."""
    guest = browser_secret(request, GUEST_COOKIE)
    response = _page(request, template, status, csrf=form_token(guest), **context)
    JAR.keep_browser(request, response, GUEST_COOKIE, guest)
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
    text = pages.texts_for(request).plain(message, **facts or {})
    response = go_to(getattr(request.state, "back", HOME))
    JAR.leave_news(request, response, kind, text, secret)
    return response


def go_to(path: str) -> Response:
    return RedirectResponse(path, 303, pages.HEADERS)


def name_of(customer: Customer) -> str:
    return (customer.account or customer).email or customer.label


def _page(request: Request, template: str, status: int, /, **context: object) -> Response:
    news = JAR.news(request)
    response = pages.page(request, f"portal/{template}.html", status, news=news, **context)
    JAR.drop_news(request, response)
    JAR.remember_language(request, response)
    return response
