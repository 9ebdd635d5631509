import html
import re

import aiohttp
import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from db.tables import Check, Event
from tests.harness.app import KEY, hash_of
from tests.harness.databases import rows
from tests.harness.office import until
from tests.harness.pages import EMAIL, PASSWORD, link_in, submit


async def check(api, session, **options):
    return await api.post("/api/auth/validate", token=session["access_token"], **options)


async def refresh(api, session):
    return await api.post("/api/auth/refresh", refresh_token=session["refresh_token"])


async def test_a_password_link_survives_a_preview_and_a_typo_but_works_once(admin, api):
    link = link_in((await admin.says(f"/account create {EMAIL}")).text)
    assert "already an account" in (await admin.says(f"/account create {EMAIL}")).text
    assert "not an e-mail" in (await admin.says("/account create ann")).text
    async with aiohttp.request("GET", link) as preview:
        assert EMAIL in await preview.text()
    assert "differ" in (await submit(link, again="other"))[1]
    assert "from 8 to 256" in (await submit(link, "short"))[1]
    assert [(await submit(link))[0] for _ in range(2)] == [200, 410]
    reply = await api.post("/api/auth/login", email=EMAIL, password=PASSWORD)
    assert reply.refusal == (403, "SUBSCRIPTION_EXPIRED")


async def test_a_login_gives_tokens_and_is_logged(api, log_in, desk):
    unknown, wrong = await log_in(email="who@example.com"), await log_in(password="wrong one")
    assert (unknown.refusal, unknown.json) == ((401, "INVALID_CREDENTIALS"), wrong.json)
    session = (await log_in(email=" ANN@example.com", machine_id=hash_of("pc"))).data
    assert session["offline_until"] == "2027-03-08T12:00:00Z"
    claims = api.claims(session["access_token"])
    assert (claims["email"], claims["exp"] - claims["iat"]) == (EMAIL, 86400)
    assert (await check(api, session)).data["subscription_status"] == "active"
    status = (await api.get("/api/subscription/status", token=session["access_token"])).data
    assert (status["plan"], status["days_remaining"]) == ("monthly", 30)
    [logged] = await until(lambda: rows(desk, Check, kind="login", outcome="OK"))
    assert (logged.address, logged.subject, logged.note) == ("127.0.0.1", hash_of("pc"), EMAIL)
    await api.post("/api/auth/logout", token=session["access_token"])
    assert (await refresh(api, session)).refusal == (401, "INVALID_TOKEN")


async def test_logins_take_seats_and_the_nameless_replace_each_other(api, log_in):
    sessions = [(await log_in()).data for _ in range(3)]
    assert [(await check(api, each)).status for each in sessions] == [401, 200, 200]
    for each in sessions[1:]:
        await api.post("/api/auth/logout", token=each["access_token"])
    for machine, status in (("a", 200), ("a", 200), ("b", 200), ("c", 403)):
        assert (await log_in(machine_id=hash_of(machine))).status == status
    assert (await log_in()).refusal == (403, "MAX_ACTIVATIONS")


async def test_a_retried_refresh_is_honest_for_a_minute(api, log_in, clock):
    first = (await log_in()).data
    await refresh(api, first)
    clock.advance(seconds=59)
    retried = (await refresh(api, first)).data
    latest = (await refresh(api, retried)).data
    clock.advance(seconds=61)
    assert (await refresh(api, retried)).refusal == (401, "INVALID_TOKEN")
    assert (await refresh(api, latest)).status == (await check(api, latest)).status == 401


async def test_a_late_renewal_needs_no_new_login(api, log_in, admin, clock):
    session = (await log_in(machine_id=hash_of("pc"))).data
    await admin.says(f"/account shorten {EMAIL} 27d")
    assert (await refresh(api, session)).data["offline_until"] == "2027-03-04T12:00:00Z"
    session = (await refresh(api, session)).data
    clock.advance(days=5)
    session = (await refresh(api, session)).data
    assert session["subscription"]["status"] == "expired"
    assert (await check(api, session)).refusal == (403, "SUBSCRIPTION_EXPIRED")
    await admin.says(f"/account extend {EMAIL} 30d")
    assert (await check(api, session)).status == 200
    await admin.says(f"/account cancel {EMAIL}")
    status = await api.get("/api/subscription/status", token=session["access_token"])
    assert status.data["status"] == "cancelled"
    await admin.says(f"/account grant {EMAIL} planner yearly")
    assert (await refresh(api, session)).data["subscription"]["plan"] == "yearly"


async def test_disabling_and_resetting_end_every_login(api, log_in, admin):
    session = (await log_in()).data
    await admin.says(f"/find {EMAIL}")
    await admin.presses("Disable")
    assert (await check(api, session)).refusal == (await log_in()).refusal
    assert (await log_in()).refusal == (403, "ACCOUNT_DISABLED")
    await admin.says(f"/account enable {EMAIL}")
    assert (await check(api, session)).status == 401
    session = (await log_in()).data
    link = link_in((await admin.says(f"/account reset {EMAIL}")).text)
    assert (await refresh(api, session)).status == (await log_in()).status == 401
    await submit(link, "another one")
    assert (await log_in(password="another one")).status == 200


async def test_only_the_desks_own_fresh_access_token_passes(api, log_in, desk, clock):
    session = (await log_in()).data
    good = session["access_token"]
    claims, header = api.claims(good), jwt.get_unverified_header(good)
    named = {"kid": header["kid"], "typ": header["typ"]}
    for bad in (
        jwt.encode(claims, Ed25519PrivateKey.generate(), "EdDSA", named),
        jwt.encode(claims, None, "none", named),
        jwt.encode(claims, api.key.public_bytes_raw(), "HS256", named),
        session["refresh_token"],
        (await api.device("demo")).data["license_file"],
        good[:-4],
        "x",
        None,
    ):
        assert (await api.post("/api/auth/validate", token=bad)).refusal == (401, "INVALID_TOKEN")
    assert (await refresh(api, {"refresh_token": good})).status == 401
    assert (await api.post("/api/auth/validate?product=vault", token=good)).status == 401
    assert (await api.post("/api/auth/validate?product=planner", token=good)).status == 200
    clock.advance(hours=24)
    assert (await check(api, session)).status == 401


async def test_another_network_is_flagged_or_refused(api, log_in, admin, desk):
    session = (await log_in()).data
    for _ in range(2):
        assert (await check(api, session, via="192.0.2.1")).data["flagged"]
    assert len(await rows(desk, Event, action="login-flagged")) == 1
    await admin.says(f"/account grant {EMAIL} vault yearly")
    strict = (await log_in(product="vault")).data
    assert (await check(api, strict, via="192.0.2.1")).status == 401
    assert (await check(api, strict)).status == 200


async def test_linking_telegram_brings_reminders_and_keeps_the_login(
    account, log_in, api, alice, bob, office, clock
):
    session = (await log_in()).data
    stale = re.search(r'start=([^"]+)', html.unescape(account))[1]
    url = (await api.post("/api/auth/telegram-link", token=session["access_token"])).data["url"]
    assert "has run out" in (await bob.says(f"/start {stale}")).text
    await alice.says(f"/start {url.partition('=')[2]}")
    assert "now linked" in (await alice.presses("Yes")).text
    assert "has run out" in (await bob.says(f"/start {url.partition('=')[2]}")).text
    assert (await check(api, session)).data["sub"] == api.claims(session["access_token"])["sub"]
    clock.advance(days=27)
    await office.sweep()
    assert "ends in 3 days" in (await alice.hears()).text


async def test_guessing_is_throttled_by_account_across_addresses(office, log_in):
    await office.start(rate_limits=True)
    tries = [await log_in(password="wrong one", via=f"192.0.2.{n}") for n in range(11)]
    assert [each.status for each in tries] == [401] * 10 + [429]


async def test_the_owner_changes_a_domain_with_their_access_token(api, log_in, admin):
    key = KEY.search((await admin.says(f"/grant vault site {EMAIL}")).text)[0]
    site = {"license_key": key, "domain": "a.com", "app_id": "com.example.vault"}
    sites_token = (await api.post("/api/licenses/validate", **site)).data["token"]
    others, owners = [(await log_in(product=p)).data["access_token"] for p in ("planner", "vault")]
    for token, status in ((sites_token, 401), (others, 401), (owners, 200)):
        change = {"old_domain": "a.com", "new_domain": "b.com", "token": token}
        assert (await api.post(f"/api/licenses/{key}/change-domain", **change)).status == status


@pytest.mark.sqlite_only
async def test_accounts_from_the_command_line(shell):
    assert (await shell.ok("account", "create", EMAIL)).startswith("http://127.0.0.1:")
    assert "already an account" in await shell.fails("account", "create", EMAIL.upper())
    granted = await shell.ok("account", "grant", EMAIL, "planner", "monthly")
    assert await shell.ok("account", "extend", EMAIL, "5d") != granted
    assert await shell.ok("account", "shorten", EMAIL, "5d") == granted
    assert "cancelled" in await shell.ok("account", "cancel", EMAIL)
    await shell.ok("account", "disable", EMAIL)
    assert "disabled, no password" in await shell.ok("account", "show", EMAIL)
