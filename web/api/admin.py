"""The admin API, for a vendor's shop."""

from dataclasses import asdict, replace
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Header, Path, Query, Request, Response
from pydantic import AfterValidator, BaseModel, Field

from db.queries import customers, licenses, seats
from db.tables import License, State
from licensing.admin import license_changes, license_edits, lookup, plan_terms
from licensing.errors import Code
from licensing.formats import tokens
from licensing.licenses import grants, idempotency, redeem, standing
from licensing.messages import links
from licensing.people import accounts, key_mails, linking
from licensing.roles import Permission, needed_by, needs
from licensing.sales import pay_links
from licensing.sites import api_keys, domains
from licensing.staff import admin_tokens
from licensing.work import Work
from web.api.shapes import (
    Bearer,
    Body,
    Key,
    LongText,
    Success,
    Terms,
    Text,
    Time,
    documented,
    success,
    terms_of,
)
from web.visit import Caller, Visit

router = APIRouter(prefix="/api/admin", tags=["Admin"])


async def _admin(token: Bearer, visit: Caller, request: Request) -> Visit:
    async with visit.look() as work:
        actor = await admin_tokens.actor_behind(work, token)
    actor.require(needed_by(request.scope["endpoint"]))
    return replace(visit, actor=actor)


def _email(typed: str) -> str:
    if not accounts.is_email(typed):
        raise ValueError("expected an e-mail address")
    return typed.lower()


Admin = Annotated[Visit, Depends(_admin)]
Email = Annotated[Text, AfterValidator(_email)]
Named = Annotated[Key, Path(description="A key or an id.")]
RetryKey = Annotated[str | None, Header(alias="Idempotency-Key", max_length=255)]


class Grant(Body):
    product: Annotated[Text, Field(examples=["moniplan"])]
    plan: Annotated[Text, Field(examples=["yearly"])]
    email: Email | None = Field(
        None, description="Makes it this account's subscription, and the account if need be."
    )
    idempotency_key: Text | None = None


class Extension(Body):
    term: Annotated[Text, Field(examples=["30d"])]
    reason: LongText | None = None
    idempotency_key: Text | None = None


class Withdrawal(Body):
    reason: LongText | None = None


class Attachment(Body):
    domain: Annotated[LongText, Field(examples=["*.example.com"])]


class Application(Body):
    product: Annotated[Text, Field(examples=["moniplan"])]
    plan: Annotated[Text, Field(examples=["yearly"])]
    confirm: bool = Field(False, description="Without it, nothing changes.")


class Applied(BaseModel):
    running: int
    changing: int
    losing_seats: int
    applied: bool


class Account(Body):
    email: Annotated[Text, AfterValidator(_email), Field(examples=["name@example.com"])]


class Record(Terms):
    license_key: str = Field(description="Masked, unless the token is an owner's.")
    product: str
    plan: str
    starts_at: Time
    email: str | None
    telegram_id: int | None
    machines: list[str]
    max_devices: int
    licensed_domains: list[str]
    usage_count: int
    max_domains: int
    max_usage: int | None
    note: str | None
    redeem_url: str | None
    renew_url: str | None = Field(description="Anybody can pay there for this license's next term.")
    password_url: str | None = Field(None, description="If the account has no password yet.")


class Records(BaseModel):
    licenses: list[Record]


class NewApiKey(BaseModel):
    api_key: str


def _answers(*codes: Code) -> dict[str, Any]:
    return documented(Success[Record], Code.INVALID_TOKEN, Code.FORBIDDEN, *codes)


@router.post(
    "/licenses", **_answers(Code.PRODUCT_NOT_FOUND, Code.PLAN_NOT_FOUND, Code.IDEMPOTENCY_CONFLICT)
)
@needs(Permission.LICENSES)
async def grant(body: Grant, visit: Admin, retry_key: RetryKey = None) -> Response:
    """Make a license. Retried with the same idempotency key, it returns that license again."""
    retry = ("admin", retry_key or body.idempotency_key, (body.product, body.plan, body.email))
    async with visit.work() as work:
        if (license := await idempotency.earlier(work, *retry)) is None:
            license = await _grant(work, body)
            idempotency.keep(work, *retry, license)
        record = await _record(work, license)
        owner = await customers.by_id(work.session, license.owner_id)
        if body.email and owner and owner.account and owner.account.password is None:
            record.password_url = accounts.password_link(work, owner)
    return success(record)


@router.get("/licenses", **documented(Success[Records], Code.INVALID_TOKEN, Code.FORBIDDEN))
@needs(Permission.READ)
async def find(q: Annotated[Text, Query(examples=["name@example.com"])], visit: Admin) -> Response:
    """Up to 50 licenses, by key, id, the beginning of either, e-mail, @username or Telegram id."""
    async with visit.look() as work:
        found = (await lookup.licenses_for(work, q.strip()))[: lookup.LIMIT]
        return success(Records(licenses=[await _record(work, each) for each in found]))


@router.get("/licenses/{license}", **_answers(Code.INVALID_LICENSE))
@needs(Permission.READ)
async def look_up(license: Named, visit: Admin) -> Response:
    """One license."""
    async with visit.look() as work:
        return success(await _record(work, await license_named(work, license)))


@router.patch(
    "/licenses/{license}",
    **_answers(Code.INVALID_LICENSE, Code.PLAN_NOT_FOUND, Code.INVALID_EDIT, Code.WRONG_STATE),
)
@needs(Permission.LICENSES)
async def edit(license: Named, body: license_edits.Edit, visit: Admin) -> Response:
    """Change a license's terms, plan, owner or note. The changes outlast renewals."""
    async with visit.work() as work:
        found = await license_named(work, license)
        await license_edits.edit(work, license=found, changes=body)
        record = await _record(work, found)
    return success(record)


@router.post(
    "/licenses/{license}/extend",
    **_answers(
        *(Code.INVALID_LICENSE, Code.INVALID_TERM, Code.WRONG_STATE),
        *(Code.LICENSE_IS_LIFETIME, Code.IDEMPOTENCY_CONFLICT),
    ),
)
@needs(Permission.ASSIST)
async def extend(
    license: Named, body: Extension, visit: Admin, retry_key: RetryKey = None
) -> Response:
    """Move the end: 30d, 2w, 6m, 1y, -5d, a date, or lifetime."""
    async with visit.work() as work:
        found = await license_named(work, license)
        retry = (f"extend {found.id}", retry_key or body.idempotency_key, body.term)
        if await idempotency.earlier(work, *retry) is None:
            await license_changes.extend(work, license=found, typed=body.term, reason=body.reason)
            idempotency.keep(work, *retry, found)
        record = await _record(work, found)
    return success(record)


@router.post("/licenses/{license}/revoke", **_answers(Code.INVALID_LICENSE))
@needs(Permission.LICENSES)
async def revoke(license: Named, visit: Admin, body: Withdrawal | None = None) -> Response:
    """Revoke a license. Doing it again changes nothing."""
    async with visit.work() as work:
        found, reason = await license_named(work, license), body.reason if body else None
        if found.state != State.REVOKED:
            await license_changes.set_state(work, license=found, state=State.REVOKED, reason=reason)
        record = await _record(work, found)
    return success(record)


@router.post("/licenses/{license}/send-key", **_answers(Code.INVALID_LICENSE, Code.UNREACHABLE))
@needs(Permission.ASSIST)
async def send_key(license: Named, visit: Admin) -> Response:
    """Send the key to the license's owner again, in chat or by mail."""
    async with visit.work() as work:
        await key_mails.send_again(work, found := await license_named(work, license))
        record = await _record(work, found)
    return success(record)


@router.post("/licenses/{license}/domains", **_answers(Code.INVALID_LICENSE, Code.INVALID_DOMAIN))
@needs(Permission.LICENSES)
async def attach_domain(license: Named, body: Attachment, visit: Admin) -> Response:
    """Attach a domain or a wildcard, even beyond the plan's limit."""
    async with visit.work() as work:
        found = await license_named(work, license)
        await domains.attach(work, license=found, typed=body.domain)
        record = await _record(work, found)
    return success(record)


@router.post(
    "/licenses/{license}/api-keys",
    **documented(
        Success[NewApiKey],
        Code.INVALID_TOKEN,
        Code.FORBIDDEN,
        Code.INVALID_LICENSE,
        Code.API_KEY_LIMIT,
    ),
)
@needs(Permission.KEYS)
async def create_api_key(license: Named, visit: Admin) -> Response:
    """Make an API key. It is shown this once."""
    async with visit.work() as work:
        secret = await api_keys.create(work, license=await license_named(work, license))
    return success(NewApiKey(api_key=secret))


@router.post(
    "/plans/apply",
    **documented(
        Success[Applied],
        Code.INVALID_TOKEN,
        Code.FORBIDDEN,
        Code.PRODUCT_NOT_FOUND,
        Code.PLAN_NOT_FOUND,
    ),
)
@needs(Permission.LICENSES)
async def apply_terms(body: Application, visit: Admin) -> Response:
    """Count the running licenses that a plan's present terms would change, or change them."""
    async with visit.look() as work:
        found = await plan_terms.preview(work, body.product, body.plan)
    if body.confirm:
        async with visit.work() as work:
            await plan_terms.apply(work, product=body.product, plan=body.plan)
    return success(Applied(**asdict(found), applied=body.confirm))


@router.patch(
    "/accounts/{email}",
    **documented(
        Success[Account], Code.INVALID_TOKEN, Code.FORBIDDEN, Code.NOT_FOUND, Code.ACCOUNT_EXISTS
    ),
)
@needs(Permission.CUSTOMERS)
async def change_address(email: Annotated[Text, Path()], body: Account, visit: Admin) -> Response:
    """Change an account's e-mail address."""
    async with visit.work() as work:
        customer = await accounts.with_email(work, email)
        await key_mails.mend_address(work, customer=customer, email=body.email)
    return success(body)


@router.post(
    "/accounts/{email}/unlink",
    **documented(
        Success[Account], Code.INVALID_TOKEN, Code.FORBIDDEN, Code.NOT_FOUND, Code.NOT_LINKED
    ),
)
@needs(Permission.CUSTOMERS)
async def unlink(email: Annotated[Text, Path()], visit: Admin) -> Response:
    """Part an account from Telegram. Each side keeps the licenses that it brought."""
    async with visit.work() as work:
        await linking.unlink(work, customer=await accounts.with_email(work, email))
    return success(Account(email=email))


async def _grant(work: Work, body: Grant) -> License:
    work.catalog.plan(body.product, body.plan)
    if body.email is None:
        return grants.grant(work, product=body.product, plan=body.plan)
    customer = await accounts.found_or_made(work, body.email)
    return await license_changes.subscribe(
        work, product=body.product, plan=body.plan, customer=customer
    )


async def license_named(work: Work, typed: str) -> License:
    by_id = await licenses.by_id(work.session, typed.lower())
    return await redeem.by_key(work, by_id.key if by_id else typed)


async def _record(work: Work, license: License) -> Record:
    owner = await customers.by_id(work.session, license.owner_id)
    return Record(
        **terms_of(license, work.now),
        license_key=work.actor.sees_key(license.key),
        product=license.product,
        plan=license.plan,
        starts_at=tokens.timestamp(license.starts_at),
        email=owner.account.email if owner and owner.account else None,
        telegram_id=owner.chat.telegram_id if owner and owner.chat else None,
        machines=[seat.name for seat in await seats.taken(work.session, license.id)],
        max_devices=standing.terms_of(license).seats,
        licensed_domains=[seat.name for seat in await domains.licensed(work, license)],
        usage_count=license.usage,
        max_domains=standing.terms_of(license).domains,
        max_usage=standing.terms_of(license).max_usage,
        note=license.note and work.actor.sees_text(license.note),
        renew_url=await pay_links.to_renew(work, license),
        redeem_url=await links.to_bot(work, license.lookup)
        if work.actor.may(Permission.KEYS)
        else None,
    )
