import html
import re

import aiohttp
import pytest

from db.queries.listings import LISTINGS
from db.tables import Approval, Customer, Device, Event, License, Seat
from licensing.licenses import grants
from tests.harness.app import KEY, hash_of
from tests.harness.databases import one, rows
from tests.harness.office import ADMIN_ID, SECOND_ADMIN_ID, until
from web import panel as panel_routes

HOSTILE = '<img src=x onerror=alert(1)>"&'
ROUTES = [
    (method, re.sub(r"\{\w+\}", "1", route.path))
    for router in panel_routes.ROUTERS
    for route in router.routes
    for method in route.methods
    if route.path != "/admin/sign-in"  # where anybody may ask for a link by mail
]


@pytest.mark.sqlite_only
async def test_every_route_is_closed_without_a_session_or_its_forms_token(panel, api, desk):
    before = len(await rows(desk, Event))
    assert len(ROUTES) > 30
    for method, path in ROUTES:
        for cookies in ({}, {"desk_session": "forged"}):
            async with aiohttp.request(method, api.url + path, cookies=cookies) as response:
                assert response.status == (410 if "sign-in" in path else 401), path
        if method == "POST" and "sign-in" not in path:
            async with panel.session.post(api.url + path, data={"csrf": "é"}) as response:
                assert response.status == 403, path
    assert len(await rows(desk, Event)) == before


@pytest.mark.expects_errors
async def test_a_session_expires_and_ends_with_its_admin(panel, office, admin, clock):
    clock.advance(hours=11)
    assert (await panel.get("/admin"))[0] == 200
    clock.advance(hours=1)
    assert (await panel.get("/admin"))[0] == 401
    await office.start(public_url="https://desk.example.com")
    path = re.search(r"/admin/\S+", (await admin.says("/panel")).text)[0]
    async with aiohttp.request("POST", panel.api.url + path, allow_redirects=False) as response:
        cookie = response.cookies["desk_session"]
    assert (cookie["secure"], cookie["httponly"], cookie["samesite"]) == (True, True, "lax")
    for admins, status in ((ADMIN_ID, 200), (SECOND_ADMIN_ID, 401), (ADMIN_ID, 401)):
        await office.start(admin_ids=[admins])
        sent = {"desk_session": cookie.value}
        async with aiohttp.request("GET", f"{panel.api.url}/admin", cookies=sent) as response:
            assert response.status == status
            assert "default-src 'none'" in response.headers["Content-Security-Policy"]


async def test_a_hostile_name_is_text_on_every_page(panel, office, api, desk):
    mallory = office.person(HOSTILE)
    await mallory.requests("pc")
    await mallory.pays("monthly")
    await api.device("register-device", machine_name=HOSTILE, os_version=HOSTILE)
    await mallory.says("/paysupport")
    await mallory.presses("Write to the team")
    await mallory.says(HOSTILE)
    seen, waiting, shown = set(), ["/admin", "/admin/search?q=<img", "/admin/search?q=<b>%00"], 0
    while waiting:
        if (path := waiting.pop()) not in seen:
            seen.add(path)
            status, page = await panel.get(path)
            assert status == 200, path
            assert ".csv" in path or "<img src=x" not in page, path
            shown += "&lt;img src=x" in page
            waiting += map(html.unescape, re.findall(r'href="(/admin[^"#]*)', page))
    assert {f"/admin/{name}" for name in LISTINGS} <= seen
    assert shown >= 10


async def test_lists_filter_page_and_export(panel, desk, clock):
    async with desk.work() as work:
        for _ in range(51):
            grants.grant(work, product="planner", plan="monthly")
    clock.advance(hours=1)
    async with desk.work() as work:
        newest = grants.grant(work, product="vault", plan="site")

    async def keys(query):
        return KEY.findall((await panel.get(f"/admin/licenses{query}"))[1])

    first, second = await keys(""), await keys("?page=2")
    assert (first[0], len(first), len({*first, *second})) == (newest.key, 50, 52)
    assert (
        await keys("?product=vault&status=unused") == await keys(".csv?plan=site") == [newest.key]
    )
    assert len(await keys(".csv?since=2027-03-01&until=2027-03-01")) == 52
    assert await keys("?since=2027-03-02") == await keys("?status=%00x") == []
    assert (await panel.get("/admin/nothing"))[0] == (await panel.get("/admin/devices/9"))[0] == 404


async def test_the_actions_on_a_license_and_its_payment(panel, alice, desk, telegram):
    await alice.requests()
    paid = await alice.pays("yearly")
    license = await until(lambda: rows(desk, License, plan="yearly"))
    here, seat = f"/admin/licenses/{license[0].id}", await one(desk, Seat, license_id=license[0].id)
    for path, form, news in (
        ("term", {"by": "5d", "way": "shorten"}, "until 2028-02-24"),
        ("state", {"state": "suspended"}, "now suspended"),
        ("state", {"state": "active"}, "now active"),
        ("domains", {"domain": "*.com"}, "Not done"),
        ("domains", {"domain": "A.com"}, "a.com is attached"),
        (f"seats/{seat.id}/free", {}, "seat is free"),
        ("reset-quota", {}, "all its seat moves"),
        ("rekey", {}, "has been replaced"),
    ):
        assert news in await panel.post(f"{here}/{path}", **form)
    await panel.post("/admin/payments/1/refund")
    assert "has been refunded" in (await alice.hears()).text
    assert telegram.refunded == {paid.charge_id}
    assert (await one(desk, Event, action="suspended")).actor.startswith("Admin")
    sheet = await panel.post("/admin/products/vault/keys", plan="site", count="3")
    assert sheet.count("?start=") == 3


async def test_the_actions_on_accounts_devices_and_cases(panel, api, alice, desk):
    assert "/password/" in await panel.post("/admin/customers", email="ann@example.com")
    here = f"/admin/customers/{(await one(desk, Customer, email='ann@example.com')).id}"
    await panel.post("/admin/customers", email="bo@example.com", name="Bo van Öst")
    assert "bo@example.com" in (await panel.get("/admin/search?q=ÖS"))[1]
    assert "Granted" in await panel.post(f"{here}/grant", what="vault/yearly")
    assert "/password/" in await panel.post(f"{here}/reset")
    await panel.post(f"{here}/disable")
    assert "ann@example.com" in (await panel.get("/admin/customers?status=disabled"))[1]

    for machine in ("first", "second"):
        await api.device("demo", machine, hardware_hash="ab" * 32)
    page = (await panel.get(f"/admin/search?q={hash_of('second')[:8]}"))[1]
    assert "the same hardware has had a trial" in page and hash_of("first")[:12] in page
    here = f"/admin/devices/{(await one(desk, Device, hash=hash_of('second'))).id}"
    for action, status in (("block", 403), ("unblock", 403), ("trial", 200)):
        await panel.post(f"{here}/{action}")
        assert (await api.device("demo", "second")).status == status

    await alice.requests(product="studio")
    here = f"/admin/pending/{(await one(desk, Approval)).id}"
    await panel.post(f"{here}/reply", message="One moment")
    assert "Approved" in await panel.post(f"{here}/decide", verdict="approve", plan="site")
    assert "was first" in await panel.post(f"{here}/decide", verdict="decline")
    heard = await alice.hears()
    assert "One moment" in heard.text and heard.files
