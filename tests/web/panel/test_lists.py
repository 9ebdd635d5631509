import re

from db.queries.listings import LISTINGS
from db.tables import Approval
from licensing.licenses import grants
from tests.harness.databases import one
from tests.harness.office import new_license
from tests.harness.panel import ask_support, fill_with_everything, text_of
from web.panel import lists


async def test_a_list_counts_the_rows_that_match(panel, desk, monkeypatch):
    async with desk.work() as work:
        for _ in range(51):
            grants.grant(work, product="planner", plan="monthly")
    await new_license(desk, "site", "vault")
    for query, count in (("", "52 rows"), ("?page=2", "52 rows"), ("?plan=site", "1 row ")):
        assert count in text_of((await panel.get(f"/admin/licenses{query}"))[1])
    monkeypatch.setattr(lists, "_MOST_COUNTED", 10)
    assert "Over 10 rows" in (await panel.get("/admin/licenses"))[1]


async def test_a_list_sorts_either_way_with_blanks_last(panel, desk):
    await panel.post("/admin/customers", email="z@example.com", name="Bea")
    for owner in ("z@example.com", "", "carl@example.com", "ann@example.com"):
        await panel.post("/admin/licenses/new", what="planner/monthly", owner=owner)

    async def owners(query):
        page = (await panel.get(f"/admin/licenses?{query}"))[1]
        return [text_of(cell)[0] for cell in re.findall(r'"Owner" class="text">(.*?)</td>', page)]

    assert await owners("sort=owner") == ["a", "B", "c", "–"]
    assert await owners("sort=-owner") == ["c", "B", "a", "–"]
    assert await owners("sort=-owner&status=active") == ["c", "B", "a"]
    assert sorted(await owners("sort=--terms")) == ["B", "a", "c", "–"]
    page = (await panel.get("/admin/licenses?status=active&page=1&sort=owner"))[1]
    assert 'aria-sort="ascending"><a href="?status=active&amp;sort=-owner">' in page


async def test_every_list_sorts_by_each_heading_that_offers_it(office, api, panel):
    await fill_with_everything(office, api, panel)
    for name, listing in LISTINGS.items():
        page = (await panel.get(f"/admin/{name}"))[1]
        assert set(re.findall(r'href="\?sort=(\w+)', page)) == set(listing.sortable)
        count = f"{page.count('<tr>') - 1} row"
        for by in listing.sortable:
            assert count in (await panel.get(f"/admin/{name}?sort=-{by}"))[1]
    assert "1 row" in (await panel.get("/admin/payments?product=planner"))[1]


async def test_a_date_and_an_address_have_different_labels(office, api, panel):
    await fill_with_everything(office, api, panel)
    for name in ("validations", "logins"):
        page = (await panel.get(f"/admin/{name}"))[1]
        assert "From date" in page and "IP address" in page
        assert not re.search(r">From\s*<", page)
    assert ">Via<" in (await panel.get("/admin/events"))[1]


async def test_the_overview_shows_change_against_the_period_before(panel, clock, desk):
    for count, days_ago in ((2, 8), (3, 0)):
        clock.advance(days=-days_ago)
        async with desk.work() as work:
            for _ in range(count):
                grants.begin(work, grants.grant(work, product="planner", plan="monthly"))
        clock.advance(days=days_ago)
    week, month = [text_of((await panel.get(f"/admin?period={p}"))[1]) for p in ("7d", "30d")]
    assert "New paid licenses 3 +50% was 2" in week
    assert "New paid licenses 5 +5 was 0" in month
    assert "Active customers 5" in week and "New licenses" in week


async def test_a_question_is_counted_answered_and_closed_but_never_approved(panel, alice, desk):
    await alice.says("/start")
    await ask_support(desk, alice, "Is there a <b>discount</b>?")
    assert "Pending 1 Alerts" in text_of((await panel.get("/admin/devices"))[1])
    page = text_of((await panel.get("/admin/pending"))[1])
    assert "Is there a <b>discount</b>? Send Close" in page
    assert "Approve" not in page and "Decline" not in page
    here = f"/admin/pending/{(await one(desk, Approval)).id}"
    await panel.post(f"{here}/reply", message="For schools")
    assert "For schools" in (await alice.hears()).text
    assert re.search(
        r"discount.*Admin.*For schools", text_of((await panel.get("/admin/pending"))[1])
    )
    page = text_of(await panel.post(f"{here}/decide", verdict="decline"))
    assert "Closed." in page and "Pending Alerts" in page
    assert not await alice.hears()
