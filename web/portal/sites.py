"""A license's domains and API keys, as its owner changes them in the portal."""

from fastapi import Request, Response

from licensing.sites import api_keys, domains
from web.forms import Number, Typed
from web.portal.access import changing, customer_router
from web.portal.replies import done

router = customer_router("/licenses/{license_id}")


@router.post("/domains")
async def add_domain(license_id: str, request: Request, domain: Typed = "") -> Response:
    async with changing(request, license_id) as (work, license):
        added = await domains.add(work, license=license, typed=domain)
    return done(request, "portal-domain-set", {"domain": added})


@router.post("/domains/change")
async def change_domain(
    license_id: str, request: Request, old: Typed = "", domain: Typed = ""
) -> Response:
    async with changing(request, license_id) as (work, license):
        new = await domains.change(work, license=license, old=old, typed=domain)
    return done(request, "portal-domain-set", {"domain": new})


@router.post("/api-keys")
async def make_api_key(license_id: str, request: Request) -> Response:
    async with changing(request, license_id) as (work, license):
        secret = await api_keys.create(work, license=license)
    return done(request, "portal-api-key-made", secret=secret)


@router.post("/api-keys/{key_id}/delete")
async def delete_api_key(license_id: str, key_id: Number, request: Request) -> Response:
    async with changing(request, license_id) as (work, license):
        await api_keys.delete(work, license=license, key_id=key_id)
    return done(request, "portal-api-key-deleted")
