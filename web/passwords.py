"""The page on which a customer sets their password. Opening its link does not spend it."""

from fastapi import APIRouter, Request, Response

from licensing.errors import Refused
from licensing.people import accounts, linking, passwords
from web import rate_limits
from web.forms import Typed
from web.pages import page
from web.visit import Caller, Visit

router = APIRouter(prefix="/password")


@router.get("/{secret}")
async def ask(secret: str, request: Request, visit: Caller) -> Response:
    return _form(request, await _email_behind(visit, secret), None)


@router.post("/{secret}")
async def take(
    secret: str, request: Request, visit: Caller, password: Typed = "", again: Typed = ""
) -> Response:
    await visit.spend(rate_limits.LOGINS)
    email = await _email_behind(visit, secret)
    if password != again:
        return _form(request, email, "password-differs")
    try:
        password_hash = await passwords.hash_password(password)
    except Refused:
        return _form(request, email, "password-length")
    async with visit.work() as work:
        customer = await accounts.set_password(work, secret=secret, password_hash=password_hash)
        telegram = await linking.telegram_link(work, customer)
    return page(request, "password_set.html", email=email, telegram=telegram)


async def _email_behind(visit: Visit, secret: str) -> str | None:
    async with visit.look() as work:
        return (await accounts.awaiting_password(work, secret)).email


def _form(request: Request, email: str | None, problem: str | None) -> Response:
    lengths = {"least": passwords.MIN_LENGTH, "most": passwords.MAX_LENGTH}
    status = 422 if problem else 200
    return page(request, "password.html", status, email=email, problem=problem, lengths=lengths)
