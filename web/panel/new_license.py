"""Making one license, for nobody yet or for an owner."""

from fastapi import Request, Response

from db.queries import licenses
from db.tables import Customer
from licensing.admin import license_changes, lookup
from licensing.catalog import TRIAL
from licensing.errors import Code, Refused
from licensing.licenses import grants
from licensing.people import accounts
from licensing.roles import Permission, needs
from licensing.work import Work
from web.forms import Typed
from web.pages import texts_for
from web.panel import refusals
from web.panel.access import done, panel_router, show
from web.visit import Caller

router = panel_router("/licenses/new")


@router.get("")
@needs(Permission.LICENSES)
async def ask(request: Request, visit: Caller) -> Response:
    products = visit.desk.catalog.products
    paid = (f"{slug}/{plan}" for slug in products for plan in products[slug].plans if plan != TRIAL)
    return show(request, "new_license", what=next(paid, ""), owner="", problem=None)


@router.post("")
@needs(Permission.LICENSES)
async def create(request: Request, visit: Caller, what: Typed, owner: Typed = "") -> Response:
    product, _, plan = what.partition("/")
    try:
        async with visit.work() as work:
            work.catalog.plan(product, plan)  # a refusal must leave no new account behind
            if owner:
                id, news, secret = await _for_owner(work, product, plan, owner)
            else:
                license = grants.grant(work, product=product, plan=plan)
                id, news, secret = license.id, "news-new-key", license.key
    except Refused as refusal:
        problem = refusals.explain(texts_for(request), refusal)
        return show(request, "new_license", 422, what=what, owner=owner, problem=problem)
    return done(request, news, to=f"/admin/licenses/{id}", secret=secret)


async def _for_owner(work: Work, product: str, plan: str, named: str) -> tuple[str, str, str]:
    """The license's id, the news, and what the admin is to pass on."""
    known = await lookup.customers_for(work, named)
    customer = known[0] if known else await _new_account(work, named)
    held = {each.id for each in await licenses.of_customer(work.session, customer.id)}
    license = await license_changes.subscribe(work, product=product, plan=plan, customer=customer)
    if not known:
        return license.id, "news-granted-account", accounts.password_link(work, customer)
    return license.id, "news-granted-again" if license.id in held else "news-granted", ""


async def _new_account(work: Work, named: str) -> Customer:
    if "@" not in named[1:]:  # a @username or a Telegram id, which only the bot can introduce
        raise Refused(Code.NOT_FOUND, asked=named[:80])
    return await accounts.create(work, email=named)
