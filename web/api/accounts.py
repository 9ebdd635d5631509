"""Logging in to a subscription."""

from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, ConfigDict, Field

from db.preloading import Hint
from db.queries import customers
from db.tables import Customer
from licensing.errors import Code, Refused
from licensing.formats import tokens
from licensing.licenses import leases
from licensing.people import accounts, linking, logins
from licensing.people.logins import SignedIn
from licensing.work import Work
from web import password_guesses, rate_limits
from web.api.shapes import (
    Bearer,
    DeviceDetails,
    Done,
    FromRelease,
    LongText,
    Success,
    Terms,
    Text,
    Time,
    documented,
    done,
    success,
    terms_of,
)
from web.visit import Caller

router = APIRouter(prefix="/api", tags=["Accounts"])

_NOT_LET_IN = (Code.ACCOUNT_DISABLED, Code.SUBSCRIPTION_EXPIRED, Code.DEVICE_BLOCKED)
_OWN_ID_LENGTH = 32
ForProduct = Annotated[str, Query(max_length=24, description="Refuse another product's token.")]


class Credentials(DeviceDetails, FromRelease):
    email: Annotated[Text, Field(examples=["name@example.com"])]
    password: Annotated[LongText, Field(examples=["correct horse battery"])]
    product: Text | None = None
    machine_id: Annotated[str, Field(max_length=128, pattern=r"^[!-~]*$")] | None = None
    replace: bool = Field(False, description="If all seats are in use, move the stalest one here.")


class Refresh(FromRelease):
    refresh_token: LongText


class Subscription(Terms):
    product: str
    plan: str
    starts_at: Time
    lease_minutes: int | None = Field(None, description="Only if its seats float.")


class Session(BaseModel):
    access_token: str
    refresh_token: str
    token_type: str
    offline_until: Time
    subscription: Subscription
    flagged: bool = Field(description="Used from another network than the login's.")


class Claims(BaseModel):
    model_config = ConfigDict(extra="ignore")

    sub: str
    email: str
    aud: str
    subscription_status: str
    expires_at: Time
    offline_until: Time
    iat: int
    exp: int
    flagged: bool


class TelegramLink(BaseModel):
    url: str | None = Field(description="Null if already linked, or if the desk has no bot.")


@router.post(
    "/auth/login",
    **documented(
        Success[Session],
        Code.INVALID_CREDENTIALS,
        *_NOT_LET_IN,
        Code.MAX_ACTIVATIONS,
        Code.TRANSFER_LIMIT,
        Code.UPDATES_EXPIRED,
    ),
)
async def log_in(body: Credentials, visit: Caller) -> Response:
    """Takes a seat. Without a machine_id, the newest such login replaces the oldest."""
    await visit.spend(rate_limits.LOGINS)
    if body.product:
        visit.desk.catalog.product(body.product)
    # People type their password into the wrong field, and that must not reach the log.
    email = body.email.lower() if accounts.is_email(body.email) else None
    with visit.site.checks.attempt("login", visit.address, body.machine_id, email) as attempt:
        checked = await password_guesses.owner_of(visit, body.email, body.password)
        async with visit.work() as work:
            customer = await customers.by_email(work.session, body.email)
            if customer is None or customer.password != checked.password:  # reset meanwhile
                raise Refused(Code.INVALID_CREDENTIALS)
            machine, attempt.customer_id = _machine(body, customer), customer.id
            signed_in = await logins.log_in(
                work,
                customer=customer,
                product=body.product,
                machine=machine,
                replace=body.replace,
                released_at=body.released_at,
            )
            attempt.license_id = signed_in.license.id
        return success(_session(work, signed_in))


@router.post(
    "/auth/refresh",
    **documented(
        Success[Session],
        Code.INVALID_TOKEN,
        Code.DEVICE_BLOCKED,
        Code.MAX_ACTIVATIONS,
        Code.UPDATES_EXPIRED,
    ),
)
async def refresh(body: Refresh, visit: Caller) -> Response:
    """New tokens. The old refresh token works for one more minute; later, it ends the login."""
    async with visit.work() as work:
        signed_in = await logins.refresh(work, body.refresh_token, body.released_at)
    return success(_session(work, signed_in))


@router.post("/auth/validate", **documented(Success[Claims], Code.INVALID_TOKEN, *_NOT_LET_IN))
async def validate_token(token: Bearer, visit: Caller, product: ForProduct = "") -> Response:
    """An access token's claims, as things stand now."""

    async def check(work: Work) -> Claims:
        signed_in = await logins.admit(work, issued, product or None)
        attempt.license_id, attempt.subject = signed_in.license.id, signed_in.login.machine
        attempt.customer_id = signed_in.customer.id
        return Claims(**issued | logins.claims_of(work, signed_in), flagged=signed_in.foreign)

    with visit.site.checks.attempt("token", visit.address, None) as attempt:
        keys, now = visit.desk.keyring.desk_keys, visit.desk.clock()
        issued = tokens.read(keys, tokens.Purpose.ACCESS, token, now)
        return success(await visit.check(check, Hint(login_id=issued["sid"])))


@router.get("/subscription/status", **documented(Success[Subscription], Code.INVALID_TOKEN))
async def subscription_status(token: Bearer, visit: Caller, product: ForProduct = "") -> Response:
    """The subscription, whose status is active, expired or cancelled."""

    async def check(work: Work) -> Subscription:
        return _subscription(work, await logins.authenticate(work, token, product or None))

    return success(await visit.check(check, Hint()))


@router.post("/auth/logout", **documented(Done, Code.INVALID_TOKEN))
async def log_out(token: Bearer, visit: Caller) -> Response:
    """End this login. Its machine keeps the seat until another login needs it."""
    async with visit.work() as work:
        await logins.log_out(work, token)
    return done("Logged out.")


@router.post("/auth/telegram-link", **documented(Success[TelegramLink], Code.INVALID_TOKEN))
async def link_telegram(token: Bearer, visit: Caller) -> Response:
    """A one-time link that joins the account to Telegram, for reminders."""
    async with visit.work() as work:
        url = await linking.telegram_link(work, (await logins.authenticate(work, token)).customer)
    return success(TelegramLink(url=url))


@router.post("/auth/telegram-unlink", **documented(Done, Code.INVALID_TOKEN))
async def unlink_telegram(token: Bearer, visit: Caller) -> Response:
    """Part the account from Telegram. Each side keeps the licenses that it brought."""
    async with visit.work() as work:
        customer = (await logins.authenticate(work, token)).customer
        if customer.chat:
            await linking.unlink(work.by(customer), customer=customer)
    return done("The account is not linked to Telegram.")


def _machine(body: Credentials, customer: Customer) -> dict[str, Any] | None:
    """A short id, such as a container's, names a machine only within its account."""
    if (name := body.machine_id) is None:
        return None
    if len(name) < _OWN_ID_LENGTH:
        body = body.model_copy(update={"machine_name": body.machine_name or name})
        name = f"{name}@{customer.account_id}"
    return body.describing("", name).stored()


def _session(work: Work, signed_in: SignedIn) -> Session:
    access_token, refresh_token = logins.tokens_for(work, signed_in)
    return Session(
        access_token=access_token,
        refresh_token=refresh_token,
        token_type="Bearer",
        offline_until=tokens.timestamp(logins.offline_until(work, signed_in.license)),
        subscription=_subscription(work, signed_in),
        flagged=signed_in.foreign,
    )


def _subscription(work: Work, signed_in: SignedIn) -> Subscription:
    license = signed_in.license
    terms = terms_of(license, work.now)
    terms["status"] = logins.status(license, work.now)
    if leases.floats(license):
        terms["lease_minutes"] = license.terms["lease_minutes"]
    return Subscription(
        **terms,
        product=license.product,
        plan=license.plan,
        starts_at=tokens.timestamp(license.starts_at),
    )
