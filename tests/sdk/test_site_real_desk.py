"""Both kits against the real running desk."""

import pytest

from db.queries import licenses
from db.tables import Event, State
from licensing.admin import license_changes, signing_keys
from licensing.people import accounts, passwords
from tests.harness.databases import one
from tests.harness.office import new_license
from tests.sdk.site_kits import KitError, pem_of

pytestmark = pytest.mark.sqlite_only

HOUR, DAY = 3600, 86400
VALID = ("valid", None)


async def set_state(desk, license, state):
    async with desk.work() as work:
        stored = await licenses.by_id(work.session, license.id)
        await license_changes.set_state(work, license=stored, state=state)


async def test_a_good_license_gives_its_terms(kit, api, license):
    kit.options["url"] = api.url
    assert await kit.validate() == {
        "valid": True,
        "code": None,
        "message": None,
        "purchaseUrl": None,
        "problem": None,
        "inGrace": False,
        "graceEndsAt": None,
        "licenseId": license.id,
        "domain": "a.com",
        "plan": "site",
        "tier": "site",
        "expiresAt": kit.now + 365 * DAY,
        "daysRemaining": 365,
        "updatesUntil": None,
        "features": ["reports"],
        "limits": {},
    }
    assert await kit.validate(then=["hasFeature", "reports"]) is True
    assert (await kit.validate(then=["requiring", "sync"]))["code"] == "FEATURE_NOT_LICENSED"
    assert kit.log == []


async def test_any_spelling_of_a_domain_works_and_is_cached_across_restarts(kit, proxy):
    spellings = {
        "HTTPS://WWW.Example.com:443/": "example.com",
        "Пример.РФ": "xn--e1afmkfd.xn--p1ai",
    }
    for _ in range(2):
        for typed, canonical in spellings.items():
            assert (await kit.validate(typed))["domain"] == canonical
        await kit.stop()
    assert proxy.calls == 2


async def test_each_refusal_keeps_its_code_and_logs_no_key(kit, license, desk, clock):
    assert await kit.state("a.com", "one") == await kit.state("b.com") == VALID
    assert await kit.state("a.com", "two") == ("FINGERPRINT_MISMATCH", None)
    assert await kit.state("not a domain") == ("NOT_VERIFIED", "VALIDATION_FAILED")
    full = await kit.validate("c.com")
    assert (full["code"], full["features"]) == ("DOMAIN_LIMIT", [])
    assert full["purchaseUrl"].startswith("https://shop.example.com/vault")
    await set_state(desk, license, State.SUSPENDED)
    assert (await kit.revalidate("b.com"))["message"] == "The license is suspended."
    await set_state(desk, license, State.ACTIVE)
    assert (await kit.revalidate("b.com"))["valid"]
    clock.advance(days=365)
    assert await kit.state("b.com") == ("LICENSE_EXPIRED", None)
    kit.key = (await new_license(desk)).key
    assert await kit.state() == ("APP_MISMATCH", None)
    kit.key = "AAAA-BBBB-CCCC-DDDD"
    assert await kit.state() == ("INVALID_LICENSE", None)
    assert kit.log[-1] == "License Desk: INVALID_LICENSE: No such license."
    assert license.key not in str(kit.log)


async def test_a_revocation_lands_within_the_hour_and_ends_the_grace(
    kit, proxy, license, desk, clock, office
):
    await kit.validate()
    clock.advance(minutes=45)
    assert (await kit.state(), proxy.calls) == (VALID, 2)
    await set_state(desk, license, State.REVOKED)
    clock.advance(minutes=44, seconds=59)
    assert (await kit.state(), proxy.calls) == (VALID, 2)
    for seconds in (1, 299):
        clock.advance(seconds=seconds)
        assert (await kit.state(), proxy.calls) == (("LICENSE_REVOKED", None), 3)
    await office.stop()
    await kit.stop()
    clock.advance(seconds=1)
    assert await kit.state() == ("LICENSE_REVOKED", "UNREACHABLE")


async def test_an_outage_is_bridged_until_the_grace_ends(kit, office, clock):
    await kit.validate()
    grace_end = kit.now + HOUR + 3 * DAY
    await office.stop()
    clock.advance(minutes=59)
    assert await kit.state() == ("valid", "UNREACHABLE")
    clock.advance(days=3, seconds=59)
    verdict = await kit.validate()
    assert (verdict["inGrace"], verdict["graceEndsAt"]) == (True, grace_end)
    assert (verdict["features"], verdict["daysRemaining"]) == (["reports"], 362)
    clock.advance(seconds=1)
    assert await kit.state() == ("GRACE_EXPIRED", "UNREACHABLE")
    await office.start()
    clock.advance(minutes=1)
    assert await kit.state() == VALID


async def test_the_grace_never_outlasts_the_license(kit, api, office, clock):
    kit.options["url"] = api.url
    end = (await kit.validate())["expiresAt"]
    clock.advance(days=364)
    await kit.validate()
    await office.stop()
    clock.advance(hours=23)
    assert (await kit.validate())["graceEndsAt"] == end
    clock.advance(hours=1)
    assert await kit.state() == ("LICENSE_EXPIRED", "UNREACHABLE")


async def test_a_replayed_reply_does_not_renew_a_token(kit, proxy, clock):
    kit.options["graceSeconds"] = 0
    await kit.validate()
    proxy.replays = True
    assert (await kit.revalidate())["problem"] == "BAD_SIGNATURE"
    clock.advance(hours=1)
    assert await kit.state() == ("GRACE_EXPIRED", "BAD_SIGNATURE")


async def test_a_pinned_key_outlives_a_rotation(kit, desk):
    old = kit.options["publicKey"]
    async with desk.work() as work:
        signing_keys.add_key(work, product="desk")
    await desk.refresh()
    assert await kit.state() == VALID
    new = pem_of(desk.keyring.desk_key.private)
    assert new != old
    kit.options["publicKey"] = [new, old]
    assert await kit.state() == await kit.state("b.com") == VALID


async def test_a_site_changes_its_domain_with_its_own_token(kit, desk, clock):
    for domain in ("a.com", "b.com", "c.com"):
        await kit.validate(domain, "mine")
    kit.key = kit.key.lower().replace("-", " / ")
    assert await kit.state("a.com", "mine") == VALID
    assert await kit.state("c.com", "mine") == ("DOMAIN_LIMIT", None)
    changed = await kit.change("a.com", "c.com", fingerprint="mine", reason="new name")
    assert (sorted(changed["licensedDomains"]), changed["changesLeft"]) == (["b.com", "c.com"], 1)
    assert (await one(desk, Event, action="domain-changed")).reason == "new name"
    assert await kit.state("c.com", "mine") == VALID
    assert await kit.state("a.com", "mine") == ("DOMAIN_LIMIT", None)

    again_at = kit.now + DAY
    clock.advance(hours=2)
    with pytest.raises(KitError) as early:
        await kit.change("c.com", "d.com", fingerprint="mine")
    assert (early.value.code, early.value.retry_at) == ("DOMAIN_CHANGE_COOLDOWN", again_at)
    with pytest.raises(KitError, match="another project"):
        await kit.change("c.com", "d.com")


async def test_an_owned_license_changes_domain_only_with_the_owners_token(kit, desk, api):
    login = {"email": "name@example.com", "password": "correct horse"}
    password_hash = await passwords.hash_password(login["password"])
    async with desk.work() as work:
        owner = await accounts.create(work, email=login["email"])
        owner.password = password_hash
        kit.key = (
            await license_changes.give(work, product="vault", plan="site", customer=owner)
        ).key
    with pytest.raises(KitError) as refused:
        await kit.change("a.com", "b.com")
    assert refused.value.code == "INVALID_TOKEN"
    token = (await api.post("/api/auth/login", **login)).data["access_token"]
    assert (await kit.change("a.com", "b.com", accessToken=token))["licensedDomains"] == ["b.com"]
