"""What docs/security.md says of stored secrets, logs, cookies and the log of checks."""

import logging
import stat

import aiohttp

from db.queries import pruning
from db.tables import Check, Customer
from licensing.sites import api_keys
from licensing.staff import admin_tokens
from tests.harness.databases import everything, one, rows
from tests.harness.office import new_license, until
from tests.harness.pages import EMAIL, PASSWORD, link_in
from tests.harness.panel import panel_link


async def test_no_secret_is_stored_or_logged_in_the_clear(desk, api, log_in, admin, caplog):
    caplog.set_level(logging.INFO)
    license, session = await new_license(desk, "site", "vault"), (await log_in()).data
    assert (await one(desk, Customer, email=EMAIL)).password.startswith("$argon2id$")
    async with desk.work() as work:
        made = [await api_keys.create(work, license=license), await admin_tokens.create(work, "a")]
    await api.post("/api/keys/verify", api_key=made[0])
    await api.get(f"/api/admin/licenses/{license.key}", token=made[1])
    async with aiohttp.request("POST", await panel_link(admin), allow_redirects=False) as reply:
        cookie = reply.cookies["desk_session"]
        assert cookie["httponly"] and cookie["samesite"]
    link = link_in((await admin.says(f"/account reset {EMAIL}")).text).rpartition("/")[2]
    stored = str(await everything(desk))
    for secret in (PASSWORD, session["refresh_token"], *made, cookie.value, link):
        assert secret not in stored + caplog.text
    # pytest attaches itself to uvicorn's access log, which the desk leaves with no handler.
    desks_own = [each.message for each in caplog.records if "access" not in each.name]
    assert license.key not in str(desks_own)
    assert {stat.S_IMODE(key.stat().st_mode) for key in desk.key_folder.path.iterdir()} == {0o600}


async def test_the_log_of_checks_is_bounded(office, desk, api, monkeypatch):
    monkeypatch.setattr(pruning, "MAX_CHECKS", 2)
    for _ in range(5):
        await api.device("validate", key="NO-SUCH-KEY")
    await until(lambda: rows(desk, Check, id=5))
    await office.sweep()
    assert len(await rows(desk, Check)) == 2
