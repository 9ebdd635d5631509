import asyncio
from datetime import timedelta

import jwt

from db.queries import pruning
from db.tables import Check, Device, License
from licensing.admin import signing_keys
from tests.harness.app import START, hash_of
from tests.harness.client import unpadded
from tests.harness.databases import one, rows
from tests.harness.office import new_license, until

NOTHING = "E3B0C44298FC1C149AFBF4C8996FB92427AE41E4649B934CA495991B7852B855"


async def test_a_key_from_activation_to_revocation(api, admin, desk, clock):
    license = await new_license(desk)
    key, status = license.key, f"/api/v1/planner/status/{license.key.lower()}"
    assert (await api.get(status)).data["activations"] == 0
    assert (await api.device("validate", key=key)).refusal == (403, "DEVICE_MISMATCH")
    clock.advance(days=1)
    await api.device("activate", key=key, machine_name=" Office ", unknown=[1])
    data = (await api.device("activate", key=key, machine_id=hash_of("pc").upper())).data
    assert api.claims(data.pop("license_file"))["binding"]["hash"] == hash_of("pc")
    terms = {
        "license_id": license.id,
        "license_type": "yearly",
        "type": "yearly",
        "tier": "pro",
        "status": "active",
        "expires_at": "2028-03-01T12:00:00Z",
        "days_remaining": 365,
        "features": ["exportData"],
        "limits": {"projects": 20},
    }
    assert data == terms | {"product_name": "Planner", "max_devices": 3, "current_devices": 1}
    clock.advance(hours=1)
    assert (await api.device("validate", key=key)).data == terms
    by_id = await api.device("validate", license_id=license.id, license_file=True)
    assert api.claims(by_id.data["license_file"])["sub"] == license.id

    for command, code in (
        (f"/block {hash_of('pc')}", "DEVICE_BLOCKED"),
        (f"/extend {key} -1y", "LICENSE_EXPIRED"),
        (f"/suspend {key}", "LICENSE_SUSPENDED"),
        (f"/revoke {key}", "LICENSE_REVOKED"),
    ):
        await admin.says(command)
        for route in ("validate", "activate"):
            assert (await api.device(route, key=key)).refusal == (403, code)
    assert (await api.get(status)).data["is_valid"] is False
    listed = (await api.get("/api/v1/planner/revocations")).data["token"]
    assert api.claims(listed)["revoked"] == [license.id]


async def test_an_unknown_key_product_or_route(api, desk):
    key = (await new_license(desk, "lifetime")).key
    data = (await api.device("activate", key=key)).data
    assert (data["expires_at"], data["days_remaining"]) == (None, 999999)
    for route in ("activate", "validate", "deactivate"):
        assert (await api.device(route, key="nope")).refusal == (404, "INVALID_LICENSE")
        assert (await api.device(route, key=key, product="vault")).refusal[1] == "INVALID_LICENSE"
        assert (await api.device(route, key=key, product="x")).refusal == (404, "PRODUCT_NOT_FOUND")
    assert (await api.get("/api/v1/vault/status/" + key)).refusal == (404, "INVALID_LICENSE")
    assert (await api.get("/api/nothing")).refusal == (404, "NOT_FOUND")
    assert (await api.get("/api/v1/planner/activate")).refusal == (405, "METHOD_NOT_ALLOWED")


async def test_fifty_at_once_get_three_seats_and_one_trial(api, desk):
    key = (await new_license(desk)).key
    replies = await asyncio.gather(*(api.device("activate", f"{n}", key) for n in range(50)))
    assert [r.refusal[1] for r in replies if r.status != 200] == ["MAX_ACTIVATIONS"] * 47
    checked = await asyncio.gather(*(api.device("validate", f"{n}", key) for n in range(50)))
    assert [each.status for each in checked] == [each.status for each in replies]
    replies = await asyncio.gather(*(api.device("demo", "one") for _ in range(50)))
    assert len({reply.data["license_key"] for reply in replies}) == 1
    replies = await asyncio.gather(*(api.device("demo", f"t{n}") for n in range(50)))
    assert sum(reply.status == 200 for reply in replies) == 1  # the network's second


async def test_deactivating_counts_as_a_move(api, desk, admin):
    key = (await new_license(desk)).key
    assert (await api.device("deactivate", key=key)).refusal == (403, "DEVICE_MISMATCH")
    for _ in range(3):
        await api.device("activate", key=key)
        assert (await api.device("deactivate", key=key)).data is None
        assert (await api.device("validate", key=key)).refusal[1] == "DEVICE_MISMATCH"
    await api.device("activate", key=key)
    refused = await api.device("deactivate", key=key)
    assert refused.refusal == (403, "TRANSFER_LIMIT")
    assert refused.json["retry_at"] == "2027-03-31T12:00:00Z"
    await admin.says(f"/find {key}")
    await admin.presses("Reset the quota")
    assert (await api.device("deactivate", key=key)).status == 200


async def test_a_trial_from_hello_to_its_end(api, desk, clock):
    async def standing():
        data = (await api.device("register-device")).data
        return data["device_status"], data["is_new"], data["can_start_trial"], data["trial"]

    assert await standing() == ("pending", True, True, None)
    assert (await api.device("demo/check")).refusal == (404, "NO_TRIAL")
    assert not await rows(desk, License)
    trial = (await api.device("demo")).data
    assert (trial["license_type"], trial["days_remaining"]) == ("demo", 7)
    assert (await api.device("validate", key=trial["license_key"])).status == 200
    assert (await api.device("deactivate", key=trial["license_key"])).refusal[1] == "TRANSFER_LIMIT"
    running = {"is_active": True, "days_remaining": 7, "expires_at": "2027-03-08T12:00:00Z"}
    assert await standing() == ("trial", False, False, running)
    clock.advance(days=9)
    over = await api.device("demo")
    assert over.refusal == (403, "TRIAL_EXPIRED")
    assert over.json["purchase_url"].endswith("?start=buy_planner")
    check = (await api.device("demo/check")).data
    assert (check["is_valid"], check["is_expired"], check["days_remaining"]) == (False, True, 0)
    assert (await standing())[0] == "expired"
    await api.device("activate", key=(await new_license(desk)).key)
    data = (await api.device("register-device")).data
    assert (data["device_status"], data["license_type"]) == ("licensed", "yearly")
    assert "license_id" not in data
    for product in ("vault", "studio"):
        assert (await api.device("demo", product=product)).refusal == (403, "TRIAL_NOT_AVAILABLE")


async def test_a_hash_yields_neither_the_key_nor_the_name_of_an_owned_trial(api, alice, app):
    await alice.requests("pc")
    data = (await api.device("demo")).data
    assert "license_key" not in data
    assert api.claims(data["license_file"])["name"] is None
    await alice.says("/licenses")
    assert app.accept((await alice.presses("Send the file")).file, "pc").is_trial


async def test_the_same_hardware_is_refused_then_blocked(api, admin, clock, desk):
    await api.device("demo", "first", hardware_hash="AB" * 32, via="192.0.2.1")
    await api.device("register-device", "second", hardware_hash="ab" * 32)
    for _ in range(3):
        refused = await api.device("demo", "second", hardware_hash="cd" * 32, via="192.0.2.2")
        assert refused.refusal == (403, "TRIAL_ABUSE_DETECTED")
        clock.advance(hours=2)
    assert "Device blocked" in (await admin.hears()).text
    assert (await api.device("demo", "second")).refusal == (403, "DEVICE_BLOCKED")
    assert (await api.device("register-device", "second")).data["is_suspicious"]
    assert (await api.device("activate", "second", (await new_license(desk)).key)).status == 200
    for number in (3, 4):
        assert (await api.device("demo", f"{number}", hardware_hash=NOTHING)).status == 200


async def test_a_network_is_a_slash_64_and_a_spoofed_header_is_ignored(api, office):
    async def trials(*addresses):
        return [(await api.device("demo", via, via=via)).status for via in addresses]

    assert await trials("2001:db8::1", "2001:db8::2", "2001:db8::3") == [200, 200, 403]
    assert await trials(*(f"198.51.100.{n}, 192.0.2.9" for n in range(3))) == [200, 200, 403]
    await office.start(trusted_proxies="")
    assert await trials("192.0.2.1", "192.0.2.2", "192.0.2.3") == [200, 200, 403]


async def test_the_challenge_and_the_key_set(api):
    asked = {"challenge": "c" * 32, "timestamp": int(START.timestamp()) - 300}
    reply = await api.post("/api/v1/planner/verify-server", **asked)
    [published] = (await api.get("/.well-known/jwks.json")).json["keys"]
    assert published["kid"] == reply.headers["X-License-Key-Id"]
    signed = f"license-desk-challenge\nplanner\n{'c' * 32}\n{reply.json['timestamp']}"
    jwt.PyJWK(published).key.verify(unpadded(reply.json["signature"]), signed.encode())
    asked["timestamp"] -= 1
    late = await api.post("/api/v1/planner/verify-server", **asked)
    assert late.refusal == (400, "TIMESTAMP_INVALID")


async def test_prices_and_where_to_buy(api, office):
    await office.admin.says("/start")
    plans = (await api.get("/api/v1/planner/pricing")).data["plans"]
    assert "trial" not in plans
    assert [plans["monthly"][k] for k in ("duration", "price", "currency")] == [30, 300, "XTR"]
    yearly = (await api.get("/api/v1/vault/pricing")).data["plans"]["yearly"]
    assert (yearly["price"], yearly["currency"]) == (49.5, "EUR")
    for product, expected in (
        ("planner", "https://t.me/license_desk_bot?start=buy_planner--yearly"),
        ("vault", "https://shop.example.com/vault?ref=app&plan=yearly&machine_id=a%26b"),
    ):
        reply = await api.get(f"/api/v1/{product}/purchase-url?plan=yearly&machine_id=a%26b")
        assert reply.data == {"url": expected, "plan": "yearly"}
    assert (await api.get("/api/v1/vault/purchase-url?plan=x")).refusal == (404, "PLAN_NOT_FOUND")


async def test_checks_are_logged_and_strangers_leave_nothing_for_long(
    api, office, desk, clock, monkeypatch
):
    monkeypatch.setattr(pruning, "MAX_CHECKS", 2)
    key = (await new_license(desk)).key
    await api.device("activate", key=key)
    await api.device("register-device", "stranger", hardware_hash="ab" * 32)
    for tried in ("wrong", "wrong", key):
        await api.device("validate", key=tried, via="192.0.2.7")
    await until(lambda: rows(desk, Check, outcome="OK"))
    await office.sweep()
    logged = [(row.outcome, row.address) for row in await rows(desk, Check)]
    assert logged == [("INVALID_LICENSE", "192.0.2.7"), ("OK", "192.0.2.7")]
    clock.now += timedelta(days=31)
    await office.sweep()
    assert not await rows(desk, Check)
    assert (await one(desk, Device)).hash == hash_of("pc")


async def test_a_rotation_locks_no_installed_app_out(api, desk, alice):
    pinned = desk.keyring.desk_key.id
    async with desk.work() as work:
        newest = signing_keys.add_key(work, product="desk")
    trial = await api.device("demo", headers={"X-License-Key-Id": pinned})
    assert api.claims(trial.data["license_file"])["trial"]
    pasted = await alice.says(f"Product: planner\nKeyId: {pinned}\nCombinedHash: {hash_of('x')}")
    assert api.claims(pasted.file.strip())["trial"]
    api.key = desk.keyring.desk_key.private.public_key()
    published = (await api.get("/.well-known/jwks.json")).json["keys"]
    assert [key["kid"] for key in published] == [newest, pinned]
