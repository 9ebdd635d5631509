"""A product's page: its plans, its snippet, its public keys, its links, and new keys."""

from typing import Annotated

from fastapi import Form, Request, Response

from licensing.admin import first_steps, plan_terms
from licensing.admin.signing_keys import public_pem, public_text
from licensing.keys.keyring import DESK, DESK_ES256
from licensing.licenses import grants
from licensing.messages import links
from licensing.roles import Permission, needs
from web.forms import Asked, Typed
from web.pages import attachment, texts_for
from web.panel import kits
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/products")


@router.get("")
@needs(Permission.READ)
async def products(request: Request, visit: Caller) -> Response:
    sample = first_steps.sample_in(visit.desk.catalog)
    return show(request, "products", fault=visit.desk.fault, sample=sample)


@router.get("/{slug}")
@needs(Permission.READ)
async def details(slug: str, request: Request, visit: Caller, kit: Asked = "") -> Response:
    async with visit.look() as work:
        return show(
            request,
            "product",
            slug=slug,
            product=work.catalog.product(slug),
            snippet=await kits.snippet_for(work, slug, kit),
            product_key=public_text(work, slug),
            desk_key=public_pem(work, DESK),
            es256_key=public_pem(work, DESK_ES256),
            bot=await links.to_bot(work),
            buying=links.buying,
            site=work.site,
            most=grants.MAX_ON_A_SHEET,
        )


@router.post("/{slug}/keys")
@needs(Permission.LICENSES)
async def make_keys(
    slug: str,
    request: Request,
    visit: Caller,
    plan: Typed,
    count: Annotated[int, Form(ge=1, le=grants.MAX_ON_A_SHEET)] = 1,
) -> Response:
    async with visit.work() as work:
        made = [grants.grant(work, product=slug, plan=plan) for _ in range(count)]
        bot = await links.to_bot(work)
    if count == 1:
        to = f"/admin/licenses/{made[0].id}"
        return done(request, "news-new-key", to=to, secret=made[0].key)
    name, content = grants.key_sheet(made, bot, texts_for(request).list_separator)
    return Response(content, 200, attachment(name), "text/csv")


@router.get("/{slug}/plans/{plan}/apply")
@needs(Permission.LICENSES)
async def preview_terms(slug: str, plan: str, request: Request, visit: Caller) -> Response:
    async with visit.look() as work:
        preview = await plan_terms.preview(work, slug, plan)
    return show(request, "apply_terms", slug=slug, plan=plan, preview=preview)


@router.post("/{slug}/plans/{plan}/apply")
@needs(Permission.LICENSES)
async def apply_terms(
    slug: str, plan: str, request: Request, visit: Caller, version: Typed
) -> Response:
    async with visit.work() as work:
        finished = await plan_terms.apply(work, product=slug, plan=plan, version=version)
    news = "news-terms-applied" if finished else "news-terms-begun"
    return done(request, news, to=f"/admin/products/{slug}")
