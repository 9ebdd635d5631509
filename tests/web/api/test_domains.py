import asyncio
import re

import pytest

from db.tables import ApiKey, Event
from tests.harness.databases import rows
from tests.harness.office import new_license


@pytest.fixture
async def key(desk):
    return (await new_license(desk, "site", "vault")).key


@pytest.fixture
def site(api, key):
    async def site(domain, **fields):
        fields = {"license_key": key, "domain": domain, "app_id": "com.example.vault"} | fields
        return await api.post("/api/licenses/validate", **fields)

    return site


async def test_domains_attach_up_to_the_limit_and_local_ones_are_free(api, site):
    for spelling in ("HTTPS://WWW.Example.com:443/shop", "example.com.", "Пример.РФ"):
        data = (await site(spelling)).data
    assert data["licensed_domains"] == ["example.com", "xn--e1afmkfd.xn--p1ai"]
    claims = api.claims(data["token"], "vault")
    assert (claims["domain"], claims["exp"] - claims["iat"]) == ("xn--e1afmkfd.xn--p1ai", 3600)
    for local in ("localhost:3000", "127.0.0.2", "[::1]:80", "a.localhost", "x.test", "y.local"):
        assert len((await site(local)).data["licensed_domains"]) == 2
    refused = await site("localhost.evil.com")
    assert refused.refusal == (403, "DOMAIN_LIMIT")
    assert refused.json["purchase_url"].startswith("https://shop.example.com")
    assert (await site("example.com", app_id="com.example.planner")).refusal == (
        403,
        "APP_MISMATCH",
    )
    assert list((await site("*.example.com")).json["errors"]) == ["domain"]


async def test_a_token_does_not_outlive_its_license(api, site, clock):
    await site("a.com")
    clock.advance(days=364, hours=23, minutes=50)
    claims = api.claims((await site("a.com")).data["token"], "vault")
    assert claims["exp"] - claims["iat"] == 600
    clock.advance(minutes=10)
    assert (await site("localhost")).refusal == (403, "LICENSE_EXPIRED")


async def test_changes_have_a_cooldown_and_a_quota(api, site, key, clock, admin, desk):
    async def change(old, new, proof=None):
        token = (await site(proof or old)).data["token"]
        asked = {"old_domain": old, "new_domain": new, "reason": "moving", "token": token}
        return await api.post(f"/api/licenses/{key}/change-domain", **asked)

    assert (await change("a.com", "b.com", proof="localhost")).refusal == (401, "INVALID_TOKEN")
    assert (await change("localhost", "b.com")).refusal == (403, "DOMAIN_NOT_LICENSED")
    assert (await change("a.com", "b.com")).data == {
        "licensed_domains": ["b.com"],
        "changes_left": 1,
    }
    assert (await change("b.com", "c.com")).refusal == (403, "DOMAIN_CHANGE_COOLDOWN")
    clock.advance(days=1)
    assert (await change("b.com", "c.com")).data["changes_left"] == 0
    clock.advance(days=1)
    assert (await change("c.com", "d.com")).refusal == (403, "DOMAIN_CHANGE_QUOTA")
    await admin.says("/find c.com")
    await admin.presses("Reset the quota")
    assert (await change("c.com", "d.com")).data["changes_left"] == 1
    event = (await rows(desk, Event, action="domain-changed"))[0]
    assert (event.address, event.reason) == ("127.0.0.1", "moving")
    assert "aiohttp" in event.details["user_agent"]


async def test_a_fingerprint_is_kept_per_domain_and_admins_attach_wildcards(site, admin, key):
    assert (await site("a.com", project_fingerprint="one")).status == 200
    for other in ("two", None):
        refused = await site("a.com", project_fingerprint=other)
        assert refused.refusal == (403, "FINGERPRINT_MISMATCH")
    for typed, answer in (("*.co.uk", "can't use"), ("*.b.com", "attached"), ("a.com", "attached")):
        await admin.says(f"/find {key}")
        await admin.presses("Attach a domain")
        assert answer in (await admin.says(typed)).text
    for domain in ("a.com", "x.y.b.com", "b.com"):
        assert (await site(domain, project_fingerprint="two")).status == 200
    assert (await site("notb.com")).refusal[1] == "DOMAIN_LIMIT"


async def test_fifty_at_once_get_two_domains_and_exact_usage(site):
    replies = await asyncio.gather(*(site(f"site{n}.com") for n in range(50)))
    assert sum(reply.status == 200 for reply in replies) == 2
    replies = await asyncio.gather(*(site("localhost", units=3) for _ in range(50)))
    assert [r.refusal for r in replies if r.status != 200] == [(403, "USAGE_EXCEEDED")] * 17
    assert (await site("localhost")).data["usage_count"] == 99


async def test_many_networks_in_a_day_alert_the_admins_once(site, admin):
    for number in range(5):
        await site("a.com", via=f"192.0.2.{number}", ip="10.0.0.1")
    [alert] = await admin.hears()
    assert "from 3 networks today" in alert.text


async def test_the_owner_manages_domains_in_chat(alice, bob, site, key):
    await alice.says(key)
    await alice.says("/licenses")
    [overview] = await alice.presses("Domains")
    assert "no longer works" in (await bob.forges(overview.buttons[0].data)).text
    await alice.presses("Add a domain")
    assert "can't use" in (await alice.says("<b>not one")).text
    assert "Domains: 1 of 2" in (await alice.says("https://a.com/")).text
    await alice.presses("Change a.com")
    assert "Changes left: 1" in (await alice.says("b.com")).text
    await alice.presses("Change b.com")
    assert "again in 24 hours" in (await alice.says("c.com")).text
    assert (await site("d.com")).data["licensed_domains"] == ["b.com", "d.com"]
    assert "d.com now uses" in (await alice.hears()).text


async def test_api_keys_are_made_in_chat_and_metered(alice, api, key):
    async def verify(**fields):
        return await api.post("/api/keys/verify", api_key=secret, **fields)

    await alice.says(key)
    await alice.says("/licenses")
    await alice.presses("API keys")
    secret = re.search(r"ldk_\w+", (await alice.presses("Make an API key")).text)[0]
    assert (await verify()).data["usage_count"] == 1
    retries = await asyncio.gather(*(verify(units=99, idempotency_key="job") for _ in range(10)))
    assert {(r.data["usage_count"], r.data["max_usage"]) for r in retries} == {(100, 100)}
    assert (await verify(units=5, idempotency_key="job")).refusal == (409, "IDEMPOTENCY_CONFLICT")
    assert (await verify()).refusal == (403, "USAGE_EXCEEDED")
    await alice.presses("Delete")
    assert "Usage: 100 of 100" in (await alice.presses("Yes")).text
    assert (await verify()).refusal == (401, "INVALID_API_KEY")


async def test_an_owner_needs_a_dot_in_a_domain_but_a_running_site_does_not(api, site, key):
    token = (await site("intranet")).data["token"]
    change = {"token": token, "old_domain": "intranet", "new_domain": "example"}
    refused = await api.post(f"/api/licenses/{key}/change-domain", **change)
    assert refused.refusal == (422, "INVALID_DOMAIN")
    assert (await site("intranet")).data["licensed_domains"] == ["intranet"]


async def test_chat_takes_a_domain_with_no_dot_only_if_it_is_free(alice, key):
    await alice.says(key)
    await alice.says("/licenses")
    await alice.presses("Domains")
    await alice.presses("Add a domain")
    assert "can't use" in (await alice.says("example")).text
    assert "Domains: 0 of 2" in (await alice.says("localhost")).text


async def test_chat_shows_a_domain_in_its_script_and_says_what_a_change_costs(alice, site, key):
    await alice.says(key)
    await site("пример.рф")
    assert "пример.рф now uses" in (await alice.hears()).text
    await alice.says("/licenses")
    assert "пример.рф" in (await alice.presses("Domains")).text
    prompt = (await alice.presses("Change пример.рф")).text
    for words in ("пример.рф will stop working", "Changes left: 2 of 2", "wait 24 hours"):
        assert words in prompt
    await alice.says("b.com")
    assert "again in 24 hours" in (await alice.presses("Change b.com")).text


async def test_an_old_button_deletes_no_other_api_key_and_two_presses_make_one(alice, desk, key):
    await alice.says(key)
    await alice.says("/licenses")
    make = (await alice.presses("API keys"))[0].buttons[0].data
    for _ in range(2):
        await alice.forges(make)
    [first] = await rows(desk, ApiKey)
    yes = (await alice.presses("Delete"))[0].buttons[0].data
    await alice.presses("Yes")
    await alice.presses("Make an API key")
    [second] = await rows(desk, ApiKey)
    assert second.digest != first.digest
    await alice.forges(yes)
    released = await alice.forges(f"delkey:{first.license_id}:{first.id}:1")
    assert "deleted nothing" in released.text and len(await rows(desk, ApiKey)) == 1
