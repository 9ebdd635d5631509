"""What each release stored opens whole, and serves those who hold its keys, files and tokens.

A release is a sealed backup, with sample data and keys that guard nothing.
"""

import json

import pytest
from alembic.script import ScriptDirectory

from db.migrate import alembic_config
from licensing.formats.license_file import dart_minute
from licensing.keys.file_verification import verify
from tests.harness.release import ALICE, EMAIL, PASSWORD, RELEASES, restored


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
