"""The portal's two pages: a customer's licenses, and one of them in full."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar

from fastapi import Query, Request, Response

from db.queries import credentials, seats
from db.tables import License, Seat
from licensing.activation import moves
from licensing.licenses import held_seats, leases, renewals, standing
from licensing.messages import links
from licensing.people import accounts, portal
from licensing.sites import api_keys, domains
from licensing.work import Work
from web.portal import sign_in
from web.portal.access import customer_of, customer_router, guest_router, visitor
from web.portal.replies import show
from web.visit import Caller

Row = TypeVar("Row")
PageNumber = Annotated[int, Query(ge=1)]

open_router = guest_router()
router = customer_router("/licenses")

_A_PAGE = 25


@dataclass(frozen=True)
class Page(Generic[Row]):
    rows: Sequence[Row]
    number: int
    last: int


@open_router.get("")
async def home(request: Request, visit: Caller, page: PageNumber = 1) -> Response:
    if (customer := await visitor(request)) is None:
        return await sign_in.form(request, visit)
    async with visit.look() as work:
        owned = standing.longest_first(await accounts.owned_licenses(work, customer), work.now)
        owned.sort(key=lambda license: not standing.is_good(license, work.now))
        shown = _page_of(owned, page)
        summaries = [await _summary(work, license) for license in shown.rows]
    return show(
        request,
        "home",
        customer,
        licenses=summaries,
        page=shown,
        muted=not customer.wants_reminders,
    )


@router.get("/{license_id}")
async def details(
    license_id: str, request: Request, visit: Caller, page: PageNumber = 1
) -> Response:
    async with visit.look() as work:
        customer = await customer_of(request, work)
        license = await portal.own_license(work, customer, license_id)
        taken = await seats.taken(work.session, license.id)
        shown = _page_of(taken, page)
        context = {
            "license": await _summary(work, license),
            "terms": standing.terms_of(license),
            "usage": license.usage,
            "leased": leases.floats(license),
            "seats_used": len(taken),
            "devices": await _devices(work, license, shown.rows),
            "moves_left": await moves.left(work, license),
            "domains": await domains.licensed(work, license),
            "changes_left": await domains.changes_left(work, license),
            "api_keys": await credentials.api_keys_of(work.session, license.id),
            "most_api_keys": api_keys.allowance(license),
        }
    return show(request, "license", customer, page=shown, max_name=held_seats.MAX_NAME, **context)


async def _summary(work: Work, license: License) -> dict[str, object]:
    renewal, trial = await renewals.of_license(work, license), standing.is_trial(license)
    renewable = standing.is_renewable(license) and not renewal
    plan = None if trial or not _is_on_sale(work, license) else license.plan
    return {
        "facts": standing.describe(work, license),
        "good": standing.is_good(license, work.now),
        "key": None if trial else license.key,
        "billing": links.to_billing(work, license) if renewal and renewal.shop else None,
        "due_at": renewal.due_at if renewal else None,
        "shop": await links.to_shop(work, license.product, plan) if renewable else None,
    }


def _is_on_sale(work: Work, license: License) -> bool:
    product = work.catalog.products.get(license.product)
    plan = product.plans.get(license.plan) if product else None
    return plan is not None and bool(plan.stars or plan.price)


async def _devices(work: Work, license: License, taken: Sequence[Seat]) -> list[dict[str, object]]:
    seen = await held_seats.last_seen(work, license, taken)
    return [
        {
            "id": seat.id,
            "label": held_seats.label_of(seat),
            "nickname": seat.nickname or "",
            "seen_at": seen[seat.id],
            "has_file": portal.has_file(license, seat),
            "costs_a_move": portal.release_is_a_move(license, seat),
        }
        for seat in taken
    ]


def _page_of(rows: Sequence[Row], number: int) -> Page[Row]:
    last = max(math.ceil(len(rows) / _A_PAGE), 1)
    number = min(number, last)
    return Page(rows[(number - 1) * _A_PAGE :][:_A_PAGE], number, last)
