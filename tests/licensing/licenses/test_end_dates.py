"""An admin's change is an entry in the ledger, and the license's row is only its copy."""

from datetime import timedelta

import pytest

from db.tables import LedgerEntry, License
from licensing.admin import license_changes
from licensing.licenses import books, grants
from licensing.licenses.ledger import NEVER
from licensing.licenses.standing import end_of
from tests.harness.databases import one, rows
from tests.harness.office import new_license

DAY = timedelta(days=1)


async def extend(desk, *changes):
    for typed in changes:
        async with desk.work() as work:
            license = await work.session.get(License, (await one(desk, License)).id)
            await license_changes.extend(work, license=license, typed=typed)
            ledger_end = (await books.open_book(work, license)).holdings()[license.id].end
            assert ledger_end == (end_of(license, work.now) or NEVER)
    return license


@pytest.mark.parametrize("used", [True, False])
@pytest.mark.parametrize(
    ("changes", "days"),
    [
        (["10d"], 40),
        (["-10d"], 20),
        (["-99d"], 0),
        (["-99d", "5d"], 5),
        (["2027-03-10"], 9),
        (["2027-05-01"], 61),
        (["lifetime", "2027-03-10", "1d"], 10),
    ],
)
async def test_each_change_is_one_entry(desk, clock, used, changes, days):
    made = await new_license(desk, "monthly")
    async with desk.work() as work:
        if used:
            grants.begin(work, await work.session.get(License, made.id))
    license = await extend(desk, *changes)
    assert ((end_of(license, clock()) - clock()) // DAY, license.state) == (days, "active")
    assert len(await rows(desk, LedgerEntry)) == 1 + len(changes)


async def test_the_ledger_outranks_the_row(desk, clock):
    made = await new_license(desk, "monthly")
    async with desk.work() as work:
        grants.begin(work, license := await work.session.get(License, made.id))
        license.ends_at += 1000 * DAY
    assert (await extend(desk, "1d")).ends_at == clock() + 31 * DAY
