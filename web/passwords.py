"""The page on which a customer sets their password. Opening its link does not spend it."""

from fastapi import APIRouter, Request, Response

from licensing.errors import Code, Refused
from licensing.people import accounts, linking, passwords
from web import rate_limits
from web.cookies import Jar, browser_secret
from web.forms import Typed
from web.pages import page
from web.visit import Caller, Visit

router = APIRouter(prefix="/password")

_JAR = Jar("/password", "password_news")
_BROWSER_COOKIE = "password_guest"


@router.get("/{secret}")
async def ask(secret: str, request: Request, visit: Caller) -> Response:
    try:
        response = _form(request, await _email_behind(visit, secret), None)
    except Refused:
        return _spent(request, visit)
    _JAR.keep_browser(request, response, _BROWSER_COOKIE, browser_secret(request, _BROWSER_COOKIE))
    return response


@router.post("/{secret}")
async def take(
    secret: str, request: Request, visit: Caller, password: Typed = "", again: Typed = ""
) -> Response:
    await visit.spend(rate_limits.LOGINS)
    browser = browser_secret(request, _BROWSER_COOKIE)
    try:
        response = await _set(request, visit, secret, browser, password, again)
    except Refused as refusal:
        if refusal.code != Code.INVALID_TOKEN:
            raise
        return await _second_tap(request, visit, secret, browser, password)
    _JAR.keep_browser(request, response, _BROWSER_COOKIE, browser)
    return response


async def _set(
    request: Request, visit: Visit, secret: str, browser: str, password: str, again: str
) -> Response:
    email = await _email_behind(visit, secret)
    if password != again:
        return _form(request, email, "password-differs")
    try:
        password_hash = await passwords.hash_password(password)
    except Refused:
        return _form(request, email, "password-length")
    async with visit.work() as work:
        customer = await accounts.set_password(
            work, secret=secret, password_hash=password_hash, browser=browser
        )
        # A browser may show either tap's page, so both links must work.
        telegram = await linking.telegram_link(work, customer, voids_others=False)
    return page(request, "password_set.html", email=email, telegram=telegram)


async def _second_tap(
    request: Request, visit: Visit, secret: str, browser: str, password: str
) -> Response:
    """Answer a spent link: with success only if this browser has just set this very password."""
    async with visit.look() as work:
        customer = await accounts.just_set_password(work, secret=secret, browser=browser)
    if customer is None or not await passwords.matches(password, customer.password):
        return _spent(request, visit)
    async with visit.work() as work:
        current = await accounts.just_set_password(work, secret=secret, browser=browser)
        if current is None or current.password != customer.password:
            return _spent(request, visit)
        # A browser may show either tap's page, so both links must work.
        telegram = await linking.telegram_link(work, current, voids_others=False)
    return page(request, "password_set.html", email=current.email, telegram=telegram)


def _spent(request: Request, visit: Visit) -> Response:
    return page(request, "password_spent.html", 410, by_mail=visit.desk.channels.mail)


async def _email_behind(visit: Visit, secret: str) -> str | None:
    async with visit.look() as work:
        return (await accounts.awaiting_password(work, secret)).email


def _form(request: Request, email: str | None, problem: str | None) -> Response:
    lengths = {"least": passwords.MIN_LENGTH, "most": passwords.MAX_LENGTH}
    status = 422 if problem else 200
    return page(request, "password.html", status, email=email, problem=problem, lengths=lengths)
