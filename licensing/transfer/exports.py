"""A listing as CSV, a page at a time, so that its size costs no memory and holds no lock."""

import json
from collections import defaultdict
from collections.abc import AsyncIterator, Iterable, Mapping
from datetime import timedelta
from typing import Any

from db.database import Session
from db.queries import licenses, listings, seats
from db.tables import License, SeatKind
from licensing.catalog import MAX_DAYS
from licensing.desk import Desk
from licensing.formats import spreadsheet
from licensing.sales import money

_PAGE = 500
# What a license's row needs to be imported again.
_MORE = ("days", "terms", "usage", "machines", "domains", "other_keys", "note")


def opening(desk: Desk, name: str, delimiter: str = ",") -> bytes:
    return spreadsheet.opening(
        [*listings.headings(name, desk.clock()), *(_MORE if name == "licenses" else ())], delimiter
    )


async def pages(
    desk: Desk, name: str, delimiter: str = ",", filters: listings.Filters | None = None
) -> AsyncIterator[bytes]:
    now, after = desk.clock(), None
    while True:
        async with desk.database.read() as session:
            rows = await listings.page(session, name, now, filters or {}, after=after, limit=_PAGE)
            more = (
                await _more_of(session, [row["id"] for row in rows]) if name == "licenses" else {}
            )
        if not rows:
            return
        after = rows[-1]
        yield spreadsheet.lines(
            ([*_cells(row), *more.get(row["id"], ())] for row in rows), delimiter
        )


def _cells(row: Mapping[Any, Any]) -> Iterable[object]:
    """A row's cells. A payment gets a currency and amounts in whole units, for a sheet to sum."""
    if "currency" not in row:
        return row.values()
    currency, in_stars = row["currency"], (row["stars"], row["stars"] if row["refunded_at"] else 0)
    paid, back = (
        (money.in_units(row[each], currency) for each in ("amount", "amount_refunded"))
        if currency
        else in_stars
    )
    return {**row, "currency": currency or "XTR", "amount": paid, "amount_refunded": back}.values()


async def _more_of(session: Session, ids: list[str]) -> dict[str, tuple[object, ...]]:
    attached = defaultdict(list)
    for seat in await seats.TAKEN.of_each(session, ids):
        if seat.device_id or seat.kind == SeatKind.DOMAIN:
            attached[seat.license_id, seat.kind].append(seat.request.get("hash", seat.name))
    for spent in await licenses.all_merged_into(session, ids):
        attached[spent.merged_into or "", "keys"].append(spent.key)
    return {
        each.id: (
            None if each.starts_at else each.days,
            json.dumps(_terms_of(each), ensure_ascii=False),
            each.usage,
            *(" ".join(attached[each.id, kind]) for kind in SeatKind),
            "|".join(attached[each.id, "keys"]),
            each.note,
        )
        for each in await licenses.by_ids(session, ids)
    }


def _terms_of(license: License) -> dict[str, Any]:
    """The license's terms for export, with `updates_days` covering all the updates bought.

    An import counts those days from the license's start.
    """
    if license.updates_until is None or license.starts_at is None:
        return license.terms
    days = -((license.starts_at - license.updates_until) // timedelta(days=1))
    return license.terms | {"updates_days": min(max(days, 1), MAX_DAYS)}
