import asyncio
import re

import pytest

from db.tables import AdminToken, Event, License
from licensing.staff import admin_tokens
from tests.harness.databases import one, rows

LICENSES = "/api/admin/licenses"


@pytest.fixture
async def token(desk):
    async with desk.work() as work:
        return await admin_tokens.create(work, "shop")


async def test_a_retried_grant_yields_one_license(api, token, desk):
    async def grant(plan):
        retry = {"Idempotency-Key": "order-1"}
        return await api.post(LICENSES, token=token, headers=retry, product="planner", plan=plan)

    assert (await grant("none")).refusal == (404, "PLAN_NOT_FOUND")
    replies = await asyncio.gather(*(grant("yearly") for _ in range(20)))
    assert {reply.data["license_key"] for reply in replies} == {(await one(desk, License)).key}
    assert (await grant("monthly")).refusal == (409, "IDEMPOTENCY_CONFLICT")
    assert (await one(desk, Event, action="granted")).actor == "shop"


async def test_a_shop_grants_finds_extends_and_revokes(api, token):
    order = {"token": token, "product": "vault", "plan": "site", "email": "Ann@example.com"}
    made = (await api.post(LICENSES, **order)).data
    assert "/password/" in made["password_url"]
    assert (await api.post(LICENSES, **order)).data["days_remaining"] == 730
    [found] = (await api.get(f"{LICENSES}?q=ann@example.com", token=token)).data["licenses"]
    its = f"{LICENSES}/{found['license_id']}"
    for _ in range(2):
        extended = await api.post(f"{its}/extend", token=token, term="1w", idempotency_key="k")
        assert extended.data["days_remaining"] == 737
    assert (await api.post(f"{its}/extend", token=token, term="?")).refusal == (422, "INVALID_TERM")
    attached = await api.post(f"{its}/domains", token=token, domain="*.a.com")
    assert attached.data["licensed_domains"] == ["*.a.com"]
    keys = [await api.post(f"{its}/api-keys", token=token) for _ in range(4)]
    assert keys[-1].refusal == (403, "API_KEY_LIMIT")
    for _ in range(2):
        assert (await api.post(f"{its}/revoke", token=token)).data["status"] == "revoked"
    assert (await api.post("/api/keys/verify", **keys[0].data)).refusal[1] == "LICENSE_REVOKED"
    assert (await api.post(f"{its}/extend", token=token, term="1")).refusal == (409, "WRONG_STATE")
    by_key = await api.get(f"{LICENSES}/{made['license_key']}", token=token)
    assert by_key.data["email"] == "ann@example.com"


async def test_every_admin_route_needs_a_live_token(api, token, desk):
    assert token not in str(await rows(desk, AdminToken))
    async with desk.work() as work:
        await admin_tokens.revoke(work, "shop")
    paths = (await api.schema())["paths"]
    routes = [(m.upper(), p) for p in paths if p.startswith("/api/admin") for m in paths[p]]
    assert len(routes) >= 10
    for method, path in routes:
        for bad in (None, token):
            reply = await api.call(method, re.sub(r"{\w+}", "x", path), token=bad)
            assert reply.refusal == (401, "INVALID_TOKEN")
