"""A license's domains and API keys, as its owner changes them in the portal."""

from fastapi import Request, Response

from licensing.formats import domain_name
from licensing.sites import api_keys, domains
from web.forms import Number, Typed
from web.portal.access import changing, customer_router
from web.portal.replies import SESSION_COOKIE, done

router = customer_router("/licenses/{license_id}")


@router.post("/domains")
async def add_domain(license_id: str, request: Request, domain: Typed = "") -> Response:
    async with changing(request, license_id) as (work, license):
        added = await domains.add(work, license=license, typed=domain)
    return done(request, "portal-domain-set", {"domain": domain_name.readable(added)})


@router.post("/domains/change")
async def change_domain(
    license_id: str, request: Request, old: Typed = "", domain: Typed = ""
) -> Response:
    async with changing(request, license_id) as (work, license):
        new = await domains.just_changed(work, license=license, old=old, typed=domain)
        new = new or await domains.change(work, license=license, old=old, typed=domain)
    return done(request, "portal-domain-set", {"domain": domain_name.readable(new)})


@router.post("/api-keys")
async def make_api_key(license_id: str, request: Request, form_id: Typed = "") -> Response:
    async with changing(request, license_id) as (work, license):
        if form_id:
            session = request.cookies[SESSION_COOKIE]
            secret = await api_keys.create_once(
                work, license=license, form_id=form_id, session=session
            )
        else:
            secret = await api_keys.create(work, license=license)
    return done(request, "portal-api-key-made", secret=secret)


@router.post("/api-keys/{key_id}/delete")
async def delete_api_key(
    license_id: str, key_id: Number, request: Request, digest: Typed = ""
) -> Response:
    async with changing(request, license_id) as (work, license):
        await api_keys.delete(work, license=license, key_id=key_id, digest=digest)
    return done(request, "portal-api-key-deleted")
