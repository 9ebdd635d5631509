"""The portal's two pages: a customer's licenses, and one of them in full."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar

from fastapi import Query, Request, Response

from db.queries import credentials, seats
from db.tables import License, Seat
from licensing.activation import moves
from licensing.errors import Refused
from licensing.licenses import held_seats, leases, renewals, standing
from licensing.messages import links
from licensing.people import accounts, members, portal
from licensing.sales import pay_links
from licensing.sites import api_keys, domains
from licensing.work import Work
from web.pages import texts_for
from web.portal import payments, sign_in, teams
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
        owned = standing.ending_first(await accounts.owned_licenses(work, customer), work.now)
        shown = _page_of(owned, page)
        summaries = [await _summary(work, license) for license in shown.rows]
        paid = await payments.rows_for(work, customer)
        memberships = await teams.memberships(work, customer)
    return show(
        request,
        "home",
        customer,
        licenses=summaries,
        payments=paid,
        memberships=memberships,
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
            "team": await teams.section(work, license, texts_for(request).language),
            "more_seats": await _more_seats(work, license),
            "moves_left": await moves.left(work, license),
            "domains": await domains.licensed(work, license),
            "changes_left": await domains.changes_left(work, license),
            "next_change_at": await _next_change_at(work, license),
            "api_keys": await credentials.api_keys_of(work.session, license.id),
            "most_api_keys": api_keys.allowance(license),
        }
    return show(request, "license", customer, page=shown, max_name=held_seats.MAX_NAME, **context)


async def _summary(work: Work, license: License) -> dict[str, object]:
    renewal, trial = await renewals.of_license(work, license), standing.is_trial(license)
    product = work.catalog.products.get(license.product)
    shop = await (
        pay_links.to_buy(work, license.product) if trial else pay_links.to_renew(work, license)
    )
    return {
        "facts": standing.describe(work, license),
        "good": standing.is_good(license, work.now),
        "key": None if trial else license.key,
        "billing": links.to_billing(work, license) if renewal and renewal.shop else None,
        "due_at": renewal.due_at if renewal else None,
        "shop": None if renewal else shop,
        "metered": not trial and standing.terms_of(license).max_usage is not None,
        "renewable": standing.is_renewable(license),
        "support": product.support if product else None,
        "privacy": product.privacy_url if product else None,
    }


async def _next_change_at(work: Work, license: License) -> object:
    """When a domain can next be changed, if that is not now."""
    try:
        await domains.require_change_allowed(work, license)
    except Refused as refusal:
        return refusal.facts["again_at"]
    return None


async def _more_seats(work: Work, license: License) -> str | None:
    counts_seats = standing.terms_of(license).kind != "units"
    return await pay_links.to_add_seats(work, license) if counts_seats else None


async def _devices(work: Work, license: License, taken: Sequence[Seat]) -> list[dict[str, object]]:
    seen = await held_seats.last_seen(work, license, taken)
    names = await members.names_on(work, license)
    return [
        {
            "id": seat.id,
            "name": held_seats.name_of(seat),
            "member": names.get(seat.member_id),
            "withheld": seat.withheld,
            "nickname": seat.nickname or "",
            "seen_at": seen[seat.id],
            "has_file": portal.has_file(license, seat) and not seat.withheld,
            "costs_a_move": portal.release_is_a_move(license, seat),
        }
        for seat in taken
    ]


def _page_of(rows: Sequence[Row], number: int) -> Page[Row]:
    last = max(math.ceil(len(rows) / _A_PAGE), 1)
    number = min(number, last)
    return Page(rows[(number - 1) * _A_PAGE :][:_A_PAGE], number, last)
