"""The cookies of a signed-in area: its own, the news after an action, and a form's token."""

import hmac
import json
import secrets
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import quote, unquote

from fastapi import Request, Response

from licensing.messages.languages import language_for
from web.pages import LANGUAGE_COOKIE

_A_YEAR = 365 * 24 * 3600
_MAX_NEWS = 300  # characters, so that any alphabet fits in a cookie


@dataclass(frozen=True)
class Jar:
    """The cookies under one path. Its news is said once, on the page that follows an action."""

    path: str
    news_cookie: str

    def set(
        self, request: Request, response: Response, name: str, value: str, seconds: int | None
    ) -> None:
        secure = request.scope["visit"].desk.site.startswith("https://")
        response.set_cookie(name, value, seconds, path=self.path, secure=secure, httponly=True)

    def keep_browser(self, request: Request, response: Response, name: str, secret: str) -> None:
        """Hand a browser its `browser_secret`, unless it has that already."""
        if not request.cookies.get(name):
            self.set(request, response, name, secret, None)

    def leave_news(
        self, request: Request, response: Response, kind: str, text: str, secret: str
    ) -> None:
        news = json.dumps([kind, text[:_MAX_NEWS], secret], ensure_ascii=False)
        self.set(request, response, self.news_cookie, quote(news, "", errors="replace"), 60)

    def news(self, request: Request) -> dict[str, str] | None:
        with suppress(ValueError, TypeError, KeyError, RecursionError):
            kind, text, secret = json.loads(unquote(request.cookies[self.news_cookie]))
            "".join((kind, text, secret)).encode()  # which fails unless a page can show them
            return {"kind": kind, "text": text, "secret": secret}
        return None

    def drop_news(self, request: Request, response: Response) -> None:
        if self.news_cookie in request.cookies:
            self.set(request, response, self.news_cookie, "", 0)

    def remember_language(self, request: Request, response: Response) -> None:
        """If the address names one."""
        if language := language_for(request.query_params.get("lang")):
            self.set(request, response, LANGUAGE_COOKIE, language, _A_YEAR)


def browser_secret(request: Request, cookie: str) -> str:
    """The secret by which a browser with no session is known: the cookie's, or else a new one."""
    return request.cookies.get(cookie) or secrets.token_urlsafe(24)


def form_token(cookie: str) -> str:
    """Another site can make a browser send the cookie, but cannot read it to derive this."""
    return hmac.new(cookie.encode(errors="replace"), b"csrf", "sha256").hexdigest()


def is_token_of(cookie: str | None, sent: object) -> bool:
    if not cookie:
        return False
    return hmac.compare_digest(str(sent).encode(errors="replace"), form_token(cookie).encode())
