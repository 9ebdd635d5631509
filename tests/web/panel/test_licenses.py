import re

import pytest

from db.tables import Check, Customer, License, Seat
from tests.harness.app import hash_of
from tests.harness.databases import one, rows
from tests.harness.office import new_license, until
from tests.harness.panel import text_of

NEW = "/admin/licenses/new"


async def offered(panel, license):
    page = (await panel.get(f"/admin/licenses/{license.id}"))[1].split("</h1>")[1]
    return set(re.findall(r"<button[^>]*>([^<]+)</button>", page)) - {"Save changes"}


async def test_a_new_license_with_no_owner_waits_for_its_first_use(panel, desk):
    assert f'href="{NEW}"' in (await panel.get("/admin/licenses"))[1]
    page = await panel.post(NEW, what="planner/monthly")
    license = await one(desk, License)
    assert f"Here is the new key: {license.key}" in text_of(page)
    assert (license.owner_id, license.starts_at) == (None, None)


async def test_a_new_license_for_a_new_address_makes_the_account(panel, desk):
    assert "/password/" in await panel.post(NEW, what="planner/monthly", owner=" Ann@Example.com")
    ann = await one(desk, Customer, email="ann@example.com")
    page = await panel.post(NEW, what="planner/monthly", owner="ann@example.com")
    assert "their license is extended" in page and "/password/" not in page
    assert (await one(desk, License)).owner_id == ann.id


async def test_a_new_license_for_somebody_in_chat_reaches_them(panel, alice):
    await alice.requests()
    assert "Granted." in await panel.post(NEW, what="planner/yearly", owner="@alice")
    assert (await alice.hears()).files


@pytest.mark.parametrize(
    ("what", "owner", "cause"),
    [
        ("planner/monthly", "@nobody", "nothing matches '@nobody'"),
        ("planner/monthly", "ann@example", "is not an e-mail address"),
        ("planner/gone", "ann@example.com", "no plan 'gone'"),
    ],
)
async def test_a_refused_license_keeps_what_was_typed_and_makes_nothing(
    panel, desk, what, owner, cause
):
    page = await panel.post(NEW, what=what, owner=owner)
    assert cause in text_of(page) and f'value="{owner}"' in page
    assert not await rows(desk, License)
    assert not [each for each in await rows(desk, Customer) if each.email]


async def test_a_license_offers_only_the_actions_that_apply(panel, desk, clock):
    license, term = await new_license(desk, "monthly"), {"Extend", "Shorten", "Replace the key"}
    assert await offered(panel, license) == {*term, "Suspend", "Revoke"}
    for state, actions in (("suspended", {*term, "Resume", "Revoke"}), ("revoked", {"Resume"})):
        await panel.post(f"/admin/licenses/{license.id}/state", state=state)
        assert await offered(panel, license) == actions

    site = await new_license(desk, "site", "vault")
    assert "Attach" in await offered(panel, site)
    await panel.post(f"/admin/licenses/{site.id}/term", by="lifetime")
    await panel.post(f"/admin/licenses/{site.id}/domains", domain="example.com")
    plain = {"Set end date", "Suspend", "Revoke", "Attach", "Replace the key"}
    assert await offered(panel, site) == {*plain, "Release seat"}
    async with desk.work() as work:
        seat = await work.session.get(Seat, 1)
        seat.freed_at, seat.moved = work.now, True
    assert await offered(panel, site) == {*plain, "Reset the quota of moves"}


async def test_each_seat_says_when_and_from_where_it_was_last_seen(panel, api, desk, clock):
    license = await new_license(desk)
    asked = {"license_key": license.key, "machine_id": hash_of("pc")}
    for route, address in (("activate", "192.0.2.1"), ("validate", "192.0.2.2")):
        clock.advance(hours=2)
        sent = {"X-Forwarded-For": address}
        assert (await api.post(f"/api/v1/planner/{route}", headers=sent, **asked)).status == 200
    await until(lambda: rows(desk, Check, address="192.0.2.2"))
    page, now = text_of((await panel.get(f"/admin/licenses/{license.id}"))[1]), f"{clock():%F %R}"
    assert f"Last seen: {now} from 192.0.2.2 Replace the key" in page
    assert re.search(rf"{now} 192\.0\.2\.2[^A-Z]* Release seat", page)
