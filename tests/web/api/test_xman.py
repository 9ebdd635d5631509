"""What XMAN Studio's open-source clients need."""

import pytest

from db.tables import Check
from tests.harness.databases import rows
from tests.harness.office import edit_catalog, new_license, until

THEIRS = "product/planner"


@pytest.mark.parametrize("product", ["planner", THEIRS])
async def test_both_prefixes_have_their_routes_and_fields(api, desk, clock, admin, product):
    key, now = (await new_license(desk)).key, int(clock().timestamp())
    replies = {
        "ping": await api.get(f"/api/v1/{product}/ping"),
        "register": await api.device("device/register", product=product),
        "demo": await api.device("demo", product=product),
        "check": await api.device("demo/check", product=product),
        "activate": await api.device("activate", key=key, product=product, device_name="DESK-PC"),
        "validate": await api.device("validate", key=key, product=product),
        "status": await api.get(f"/api/v1/{product}/status/{key}"),
        "proof": await api.post(
            f"/api/v1/{product}/verify-server", challenge="c" * 32, timestamp=now - 9
        ),
    }
    assert all(each.status == 200 and each.json["message"] for each in replies.values())
    assert replies["register"].data["is_new"] and replies["validate"].json["is_valid"] is True
    types = [replies[name].data["type"] for name in ("demo", "check", "activate", "validate")]
    assert types == ["demo", "demo", "yearly", "yearly"]
    assert (replies["status"].data["max_devices"], replies["status"].data["current_devices"]) == (
        3,
        1,
    )
    assert (replies["proof"].json["server_time"], replies["proof"].json["timestamp"]) == (
        now,
        now - 9,
    )
    assert "DESK-PC" in (await admin.says(f"/find {key}")).text
    assert (await api.device("check-machine", product=product)).refusal == (404, "NOT_FOUND")


@pytest.mark.sqlite_only
async def test_a_product_called_product_goes_on_working(api, desk):
    for slug in ("product", "demo", "status"):
        table = f'name = "{slug}"\napp_ids = ["a"]\nplans.trial.type = "{slug}"'
        await edit_catalog(desk, new=f"[products.{slug}]\n{table}")
    for prefix in ("product", "product/product", "product/demo", "product/status"):
        key = (await api.device("demo", product=prefix)).data["license_key"]
        for reply in (
            await api.device("demo/check", product=prefix),
            await api.device("validate", key=key, product=prefix),
            await api.get(f"/api/v1/{prefix}/status/{key}"),
        ):
            assert reply.data["tier"] == prefix.rpartition("/")[2]


@pytest.mark.parametrize("code", ["LICENSE_REVOKED", "LICENSE_SUSPENDED", "LICENSE_EXPIRED"])
async def test_a_seated_license_that_is_not_good_is_200_under_their_prefix(
    api, desk, admin, clock, code
):
    key = (await new_license(desk)).key
    await api.device("activate", key=key)
    if command := {"LICENSE_REVOKED": "/revoke", "LICENSE_SUSPENDED": "/suspend"}.get(code):
        await admin.says(f"{command} {key}")
    else:
        clock.advance(days=366)
    theirs = await api.device("validate", key=key, product=THEIRS)
    assert (theirs.refusal, theirs.json["is_valid"]) == ((200, code), False)
    assert (await api.device("validate", key=key)).refusal == (403, code)
    assert (await api.device("validate", "other", key, THEIRS)).refusal == (403, code)


async def test_force_rebind_moves_the_stalest_seat_within_the_quota(api, desk, alice, clock):
    await edit_catalog(desk, "seats = 3", "seats = 3\nmoves = 2")
    key = (await alice.buys_key()).key
    for machine in "abc":
        await api.device("activate", machine, key)
        clock.advance(hours=1)
    await api.device("validate", "a", key)
    await until(lambda: rows(desk, Check))
    assert (await api.device("activate", "d", key, force_rebind=True)).refusal[
        1
    ] == "MAX_ACTIVATIONS"
    full = await api.device("activate", "d", key, THEIRS, force_rebind="false")
    assert full.refusal == (403, "ALREADY_ACTIVATED_OTHER_DEVICE")
    await alice.hears()
    for machine, force in (("d", True), ("d", True), ("e", "true")):
        assert (await api.device("activate", machine, key, THEIRS, force_rebind=force)).data
    assert "Device 2, added 1 Mar no longer has a seat" in (await alice.hears()).text
    spent = await api.device("activate", "f", key, THEIRS, force_rebind=True)
    assert spent.refusal == (403, "TRANSFER_LIMIT")
    assert [m for m in "abcdef" if (await api.device("validate", m, key)).status == 200] == [*"ade"]


@pytest.mark.sqlite_only
async def test_their_pricing_leaves_out_plans_with_no_price(api):
    for product, priced in ((THEIRS, {}), ("product/vault", {"yearly": 49.5})):
        plans = (await api.get(f"/api/v1/{product}/pricing")).data["plans"]
        assert {name: plan["price"] for name, plan in plans.items()} == priced


@pytest.mark.sqlite_only
async def test_one_seat_has_all_its_moves_and_the_machine_it_left_is_locked(api, desk, clock):
    key = (await new_license(desk, "solo")).key
    for machine in "abcd":
        assert (await api.device("activate", machine, key, THEIRS, force_rebind=True)).data
        clock.advance(days=1)
    left = await api.device("validate", "a", key, THEIRS)
    assert (left.status, left.json["is_valid"], left.json["code"]) == (
        200,
        False,
        "DEVICE_MISMATCH",
    )
    assert left.json["error"] == left.json["message"]
