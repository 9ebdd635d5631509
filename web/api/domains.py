"""Licenses for web sites, and API keys."""

from typing import Annotated, Any

from fastapi import APIRouter, Header, Path, Response
from pydantic import BaseModel, Field

from db.preloading import Hint
from db.tables import License
from licensing.errors import Code, Refused
from licensing.formats import license_key, tokens
from licensing.licenses import redeem, standing, updates
from licensing.messages import links
from licensing.people import logins, members
from licensing.sales import pay_links
from licensing.sites import api_keys, domains
from licensing.work import Work
from web.api.shapes import (
    NOT_GOOD,
    Bearer,
    Body,
    Domain,
    FromRelease,
    Key,
    LongText,
    Success,
    Terms,
    Text,
    documented,
    success,
    terms_of,
)
from web.visit import Caller

router = APIRouter(prefix="/api", tags=["Domains and API keys"])

Units = Annotated[int, Field(ge=0, le=1_000_000_000)]


class SiteCheck(FromRelease):
    license_key: Key
    domain: Domain
    app_id: Annotated[Text, Field(examples=["com.moniplan.app"])]
    project_fingerprint: LongText | None = None
    ip: Text | None = Field(None, description="Logged, never trusted.")
    version: Text | None = None
    units: Units = 0
    idempotency_key: Text | None = None


class DomainChange(Body):
    old_domain: Domain
    new_domain: Domain
    reason: LongText | None = None


class KeyCheck(Body):
    api_key: Annotated[Text, Field(examples=["ldk_" + "0" * 48])]
    units: Units = 1
    idempotency_key: Text | None = None


class Metered(Terms):
    usage_count: int
    max_usage: int | None


class SiteLicense(Metered):
    token: str
    domain: str = Field(description="The domain, in the form that it is compared in.")
    licensed_domains: list[str]
    purchase_url: str | None = Field(description="Where to buy more updates, if they end.")


class Changed(BaseModel):
    licensed_domains: list[str]
    changes_left: int


@router.post(
    "/licenses/validate",
    **documented(
        Success[SiteLicense],
        *NOT_GOOD,
        *(Code.APP_MISMATCH, Code.DOMAIN_LIMIT, Code.FINGERPRINT_MISMATCH, Code.USAGE_EXCEEDED),
        Code.UPDATES_EXPIRED,
    ),
)
async def validate_site(body: SiteCheck, visit: Caller) -> Response:
    """Check a domain. A new one attaches itself while the plan has room."""
    key, claimed = body.license_key, " ".join(filter(None, (body.ip, body.version)))[:100] or None

    async def check(work: Work) -> SiteLicense:
        license, by_present_key = await domains.named_by(work, key, body.domain)
        attempt.license_id = license.id
        updates.require_covered(work, license, body.released_at)
        await domains.validate(
            await members.acting(work, license, key),
            license=license,
            domain=body.domain,
            app_id=body.app_id,
            fingerprint=body.project_fingerprint,
            units=body.units,
            retry_key=body.idempotency_key,
            by_present_key=by_present_key,
        )
        terms, names = terms_of(license, work.now), await _names(work, license)
        token = domains.token_for(work, license, body.domain, terms | {"app_id": body.app_id})
        shop = await pay_links.to_renew_or_buy(work, license) if license.updates_until else None
        return SiteLicense(
            **terms,
            **_usage(license),
            token=token,
            domain=body.domain,
            licensed_domains=names,
            purchase_url=shop,
        )

    with visit.site.checks.attempt("domain", visit.address, body.domain, claimed) as attempt:
        attempt.key, hint = key, Hint(key=license_key.canonical(key))
        async with visit.backing_off(key, body.domain), visit.guessing(key):
            return success(await visit.check(check, hint, writes=body.units > 0))


@router.post(
    "/licenses/{key}/change-domain",
    **documented(
        Success[Changed],
        *NOT_GOOD,
        *(Code.INVALID_TOKEN, Code.DOMAIN_NOT_LICENSED, Code.INVALID_DOMAIN),
        *(Code.DOMAIN_CHANGE_QUOTA, Code.DOMAIN_CHANGE_COOLDOWN),
    ),
)
async def change_domain(
    key: Annotated[Key, Path()],
    body: DomainChange,
    token: Bearer,
    visit: Caller,
    user_agent: Annotated[str, Header(include_in_schema=False)] = "",
) -> Response:
    """Bearer: the owner's access token or, if there is no owner, the token for old_domain."""
    async with visit.guessing(key), visit.work() as work:
        license = await redeem.by_key(work, key)
        await _require_say(work, license, token, body.old_domain)
        await domains.change(
            work,
            license=license,
            old=body.old_domain,
            typed=body.new_domain,
            reason=body.reason,
            user_agent=user_agent[:200],
        )
        left = await domains.changes_left(work, license)
        changed = Changed(licensed_domains=await _names(work, license), changes_left=left)
    return success(changed)


@router.post(
    "/keys/verify",
    **documented(
        Success[Metered],
        *(Code.INVALID_API_KEY, *NOT_GOOD[1:], Code.USAGE_EXCEEDED, Code.IDEMPOTENCY_CONFLICT),
    ),
)
async def verify_api_key(body: KeyCheck, visit: Caller) -> Response:
    """Check an API key, and count units against its license."""

    async def check(work: Work) -> Metered:
        license = await api_keys.license_behind(work, body.api_key)
        attempt.license_id = license.id
        await api_keys.use(work, license=license, units=body.units, retry_key=body.idempotency_key)
        return Metered(**terms_of(license, work.now), **_usage(license))

    with visit.site.checks.attempt("api-key", visit.address, None) as attempt:
        attempt.key, hint = body.api_key, Hint(api_key=links.digest_of(body.api_key))
        async with visit.guessing(body.api_key):
            return success(await visit.check(check, hint, writes=body.units > 0))


async def _require_say(work: Work, license: License, token: str, old_domain: str) -> None:
    """The key alone gets a site's token, so that is not enough where there is an owner."""
    if license.owner_id:
        signed_in = await logins.authenticate(work, token, license.product)
        allowed = signed_in.customer.owns(license)
    else:
        claims = tokens.read(work.keyring.desk_keys, tokens.Purpose.DOMAIN, token, work.now)
        allowed = (claims["sub"], claims["domain"]) == (license.id, old_domain)
    if not allowed:
        raise Refused(Code.INVALID_TOKEN)


async def _names(work: Work, license: License) -> list[str]:
    return [seat.name for seat in await domains.licensed(work, license)]


def _usage(license: License) -> dict[str, Any]:
    return {"usage_count": license.usage, "max_usage": standing.terms_of(license).max_usage}
