"""The lists, with their filters, sorting, pages and CSV."""

from collections.abc import AsyncIterator
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from fastapi import Request, Response
from fastapi.responses import StreamingResponse

from db.queries import listings
from db.tables import Outcome, State
from licensing.admin import history
from licensing.catalog import Catalog
from licensing.errors import Code, Refused
from licensing.roles import Permission, needs
from licensing.transfer import exports
from web.api.shapes import NOT_GOOD
from web.forms import Asked, Page
from web.pages import attachment, texts_for
from web.panel.access import panel_router, show
from web.visit import Caller

router = panel_router()

_A_PAGE = 50
_MOST_COUNTED = 100_000  # counting a larger log would make every page wait
_FAILED_CHECKS = (
    *(Code.DEVICE_MISMATCH, Code.DEVICE_BLOCKED, Code.DOMAIN_LIMIT, Code.APP_MISMATCH),
    *(Code.FINGERPRINT_MISMATCH, Code.USAGE_EXCEEDED, Code.INVALID_API_KEY, Code.INVALID_TOKEN),
    *(Code.SUBSCRIPTION_EXPIRED, Code.RATE_LIMIT_EXCEEDED),
)


@router.get("/{name}.csv")
@needs(Permission.DATA)
async def export(name: str, request: Request, visit: Caller) -> Response:
    desk, delimiter = visit.desk, texts_for(request).list_separator
    filters = _filters(request, _choices(name, desk.catalog))
    async with visit.work() as work:
        work.record("exported", listing=name)

    async def parts() -> AsyncIterator[bytes]:
        yield exports.opening(desk, name, delimiter)
        async for part in exports.pages(desk, name, delimiter, filters):
            yield part

    return StreamingResponse(parts(), 200, attachment(f"{name}.csv"), "text/csv")


@router.get("/payments")
@needs(Permission.FIGURES)
async def payments(request: Request, visit: Caller, page: Page = 1, sort: Asked = "") -> Response:
    return await listing("payments", request, visit, page, sort)


@router.get("/{name}")
@needs(Permission.READ)
async def listing(
    name: str,
    request: Request,
    visit: Caller,
    page: Page = 1,
    sort: Asked = "",
) -> Response:
    choices = _choices(name, visit.desk.catalog)
    filters, offset = _filters(request, choices), (page - 1) * _A_PAGE
    hidden = set() if visit.actor.may(Permission.KEYS) else {"key"}  # an order tells of the keys
    sort = sort if sort.removeprefix("-") in {*listings.LISTINGS[name].sortable} - hidden else ""
    async with visit.look() as work:
        rows = await listings.newest(
            work.session, name, work.now, filters, offset=offset, limit=_A_PAGE + 1, sort=sort
        )
        count = await listings.count(work.session, name, work.now, filters, most=_MOST_COUNTED + 1)
    return show(
        request,
        f"lists/{name}",
        name=name,
        choices=choices,
        filtered=len(filters),
        sort=sort,
        plan_names=_plan_names(visit.desk.catalog),
        count=min(count, _MOST_COUNTED),
        uncounted=count > _MOST_COUNTED,
        rows=rows[:_A_PAGE],
        page=page,
        more=len(rows) > _A_PAGE,
    )


def _choices(name: str, catalog: Catalog) -> dict[str, list[str]]:
    """A list's filters, each with its values. One with none is typed."""
    products, plans = list(catalog.products), list(_plan_names(catalog))
    refusals = (Code.INVALID_CREDENTIALS, Code.ACCOUNT_DISABLED, Code.SUBSCRIPTION_EXPIRED)
    choices: dict[str, dict[str, list[str]]] = {
        "licenses": {"product": products, "plan": plans, "status": ["unused", "expired", *State]},
        "customers": {"status": ["ok", "banned", "disabled"]},
        "devices": {"product": products, "status": ["ok", "suspicious", "blocked"]},
        "payments": {"product": products, "plan": plans, "outcome": list(Outcome)},
        "logins": {"outcome": ["OK", *refusals, Code.MAX_ACTIVATIONS], "email": [], "address": []},
        "validations": {
            "kind": ["device", "domain", "api-key", "token"],
            "outcome": ["OK", *NOT_GOOD, *_FAILED_CHECKS],
            "subject": [],
            "address": [],
        },
        "events": {
            "door": ["chat", "panel", "cli", "api", "admin-api", "web", "shop", "desk"],
            "action": list(history.ACTIONS),
        },
    }
    if name not in choices:
        raise Refused(Code.NOT_FOUND)
    return choices[name]


def _plan_names(catalog: Catalog) -> dict[str, str]:
    """By short name. One that products call by different names is shown as it is."""
    names: dict[str, str] = {}
    for slug, product in catalog.products.items():
        for plan in product.plans:
            name = catalog.plan_name(slug, plan)
            names[plan] = name if names.get(plan, name) == name else plan
    return names


def _filters(request: Request, choices: dict[str, list[str]]) -> listings.Filters:
    asked = {name: value.replace("\0", "").strip() for name, value in request.query_params.items()}
    filters: dict[str, object] = {name: asked[name] for name in choices if asked.get(name)}
    for name, days in (("since", 0), ("until", 1)):  # both days are included
        with suppress(KeyError, ValueError, OverflowError):
            day = datetime.strptime(asked[name], "%Y-%m-%d").replace(tzinfo=UTC)
            filters[name] = day + timedelta(days=days)
    return filters
