"""A listing as CSV, a page at a time, so that its size costs no memory and holds no lock."""

from collections.abc import AsyncIterator

from db.queries import listings
from licensing.desk import Desk
from licensing.formats import spreadsheet

_PAGE = 500


def opening(desk: Desk, name: str, delimiter: str = ",") -> bytes:
    return spreadsheet.opening(listings.headings(name, desk.clock()), delimiter)


async def pages(
    desk: Desk, name: str, delimiter: str = ",", filters: listings.Filters | None = None
) -> AsyncIterator[bytes]:
    now, after = desk.clock(), None
    while True:
        async with desk.database.read() as session:
            rows = await listings.page(session, name, now, filters or {}, after=after, limit=_PAGE)
        if not rows:
            return
        after = rows[-1]
        yield spreadsheet.lines((row.values() for row in rows), delimiter)
