"""Whether a license has run out has one answer, in Python and in SQL."""

from datetime import timedelta
from itertools import product

import pytest
from sqlalchemy import select

from db.queries.statistics import status_at
from db.tables import License
from licensing.admin import catalog_edits
from licensing.errors import Refused
from licensing.licenses import grants, standing
from licensing.work import ITSELF
from tests.harness.office import edit_catalog


async def test_sql_and_python_agree_around_every_end(desk, clock):
    async with desk.work() as work:
        for grace, renews, hours in product(
            (0, 1, 3, 365), (False, True), (-1, 0, 23, 24, 71, 72, 8759, 8760)
        ):
            license = grants.grant(work, product="planner", plan="monthly")
            license.starts_at, license.ends_at = work.now, work.now - timedelta(hours=hours)
            license.terms, license.renews = {"grace_days": grace} if grace else {}, renews
    async with desk.look() as work:
        found = (await work.session.execute(select(License, status_at(work.now)))).all()
    assert [status for _, status in found] == [standing.status(each, clock()) for each, _ in found]
    assert {status for _, status in found} == {"active", "expired"}


async def test_a_license_in_its_grace_is_good_everywhere(desk, alice, admin, api, clock):
    plan = "[products.planner.plans.solo]"
    await edit_catalog(desk, plan, f"{plan}\ngrace_days = 5")
    key = (await alice.buys_key("solo")).key
    clock.advance(days=367)
    assert (await api.device("activate", key=key)).data
    assert ",active," in (await admin.says("/export licenses")).file.decode()
    assert "ended" not in (await admin.says("/stats")).text
    with pytest.raises(Refused, match="INVALID_EDIT"):
        await catalog_edits.remove_product(desk, ITSELF, "planner")
