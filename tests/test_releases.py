"""What each release stored opens whole, and serves those who hold its keys, files and tokens.

A release is a sealed backup, with sample data and keys that guard nothing.
"""

import json

import pytest
from alembic.script import ScriptDirectory

from db.migrate import alembic_config
from db.tables import Customer, License
from licensing.formats.license_file import dart_minute
from licensing.keys.file_verification import verify
from tests.harness.databases import one
from tests.harness.release import ALICE, EMAIL, PASSWORD, RELEASES, restored
from tests.harness.shops import BUYER, SHOP_SETTINGS, Stripe


@pytest.fixture(params=sorted(each.name for each in RELEASES.iterdir()))
def release(request):
    return RELEASES / request.param


@pytest.fixture
async def desk(release, folder, database_url, clock):
    async with restored(release / "desk.backup", folder, database_url, clock) as desk:
        yield desk


def test_the_present_format_is_kept_too():
    assert (
        RELEASES / ScriptDirectory.from_config(alembic_config(None)).get_current_head()
    ).is_dir()


async def test_a_released_desk_serves_its_customers(release, desk, office, app, admin, api):
    held, alice = json.loads((release / "held.json").read_text()), office.person(id=ALICE)
    issued = app.accept(bytes.fromhex(held["file"]))
    again = app.accept((await alice.sends(bytes.fromhex(held["request"]))).file)
    paid_until = issued.metadata.get("paidUntil") or dart_minute(issued.expires_at)
    assert (again.id, again.metadata) == (issued.id, issued.metadata | {"paidUntil": paid_until})
    assert "240 ⭐" in (await alice.says("/paysupport")).text
    await admin.says("/pending")
    assert "It was a mistake." in (await admin.presses("Appeal")).text

    checked = (await api.device("validate", key=held["key"])).data
    assert verify(desk.keyring, held["license_file"].encode()).license_id == checked["license_id"]
    refused = await api.device("validate", key=held["revoked_key"])
    assert refused.refusal == (403, "LICENSE_REVOKED")
    site = {"license_key": held["site_key"], "domain": "localhost", "app_id": "com.example.vault"}
    sites = (await api.post("/api/licenses/validate", **site)).data["licensed_domains"]
    assert sites == ["example.com"]
    assert (await api.post("/api/keys/verify", api_key=held["api_key"])).data["usage_count"] == 1
    assert (await api.post("/api/auth/refresh", refresh_token=held["refresh_token"])).data
    assert (await api.post("/api/auth/login", email=EMAIL, password=PASSWORD)).data
    assert (await api.get(f"/api/admin/licenses/{held['key']}", token=held["admin_token"])).data


@pytest.mark.parametrize(
    "release", [e for e in sorted(RELEASES.iterdir()) if e.name >= "0007"], ids=lambda e: e.name
)
async def test_its_leases_updates_and_card_subscriptions_go_on(release, desk, office, api):
    held = json.loads((release / "held.json").read_text())
    renewed = (await api.device("validate", key=held["team_key"])).data
    assert (renewed["lease_minutes"], renewed["updates_until"]) == (10, held["updates_until"])
    await office.start(**SHOP_SETTINGS)
    stripe = Stripe(lambda: office.port, desk.clock)
    await stripe.sends(stripe.invoice("in_2", 60) | {"id": "evt_later"})
    buyer = await one(desk, Customer, email=BUYER)
    assert (await one(desk, License, owner_id=buyer.id)).ends_at == stripe.in_days(60)
