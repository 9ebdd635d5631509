"""`python -m tests.harness.release` keeps a desk of this version, for later ones to open."""

import asyncio
import json
import shutil
import sqlite3
import tempfile
from contextlib import asynccontextmanager, closing
from pathlib import Path

from bot.loopback import LocalTelegram
from db import copying
from licensing.admin import admin_tokens, license_changes
from licensing.desk import SQLITE_FILE, open_database, open_desk
from licensing.licenses import redeem
from licensing.people import accounts, passwords
from licensing.sites import api_keys
from licensing.transfer import backup_archives
from tests.harness.app import DATA, App, Clock, hash_of
from tests.harness.client import Client
from tests.harness.databases import everything
from tests.harness.office import Office, edit_catalog, new_license
from tests.harness.shops import SHOP_SETTINGS, SUBSCRIBED_IN_SHOPS, Stripe

RELEASES = DATA / "releases"
ALICE, EMAIL, PASSWORD, PASSPHRASE = 5_000_000_001, "sample@example.com", "not a secret", "sample"
_TEAM = "[products.planner.plans.team]\nlease_minutes = 10\nupdates_days = 365"


async def _use_chat(office):
    """Returns what the customers are left holding."""
    alice, bob = office.person("Alice", id=ALICE, username="alice"), office.person("Bob")
    request = App(office.desk).request("phone")
    await alice.sends(request)
    await alice.pays("club")
    file = (await alice.hears()).file
    revoked = await bob.buys_key("solo", "tablet")
    await office.admin.says(f"/revoke {revoked.key} chargeback")
    await bob.presses("Appeal")
    await bob.says("It was a mistake.")
    return {"request": request.hex(), "file": file.hex(), "revoked_key": revoked.key}


async def _use_api(desk, api):
    key, site = (await new_license(desk)).key, (await new_license(desk, "site", "vault")).key
    parts = {name: hash_of(name) for name in ("board", "disk", "mac")}
    activated = await api.device("activate", key=key, machine_fingerprint=parts)
    asked = {"license_key": site, "domain": "example.com", "app_id": "com.example.vault"}
    await api.post("/api/licenses/validate", **asked)
    async with desk.work() as work:
        account = await accounts.create(work, email=EMAIL)
        account.password = await passwords.scramble(PASSWORD)
        await license_changes.subscribe(work, product="planner", plan="monthly", customer=account)
        held = {
            "api_key": await api_keys.create(work, license=await redeem.by_key(work, site, None)),
            "admin_token": await admin_tokens.create(work, "shop"),
        }
    login = await api.post("/api/auth/login", email=EMAIL, password=PASSWORD)
    order = {"token": held["admin_token"], "headers": {"Idempotency-Key": "1"}}
    await api.post("/api/admin/licenses", product="planner", plan="solo", **order)
    held |= {"key": key, "site_key": site, "license_file": activated.data["license_file"]}
    return held | {"refresh_token": login.data["refresh_token"]}


async def _use_shop(office, api):
    """A subscription by card, and a lease on a license with a term of updates."""
    await edit_catalog(office.desk, "[products.planner.plans.monthly]", SUBSCRIBED_IN_SHOPS)
    await edit_catalog(office.desk, new=_TEAM)
    stripe = Stripe(lambda: office.port, office.desk.clock)
    await stripe.sends(stripe.subscribed(), stripe.invoice("in_1", 30))
    key = (await new_license(office.desk, "team")).key
    updates_until = (await api.device("activate", key=key)).data["updates_until"]
    return {"team_key": key, "updates_until": updates_until}


@asynccontextmanager
async def restored(backup, folder, database_url, clock):
    """The desk in a kept backup, having lost no row on the way."""
    shutil.rmtree(folder)
    folder.mkdir()
    backup_archives.unpack(backup, folder, PASSPHRASE)
    with closing(sqlite3.connect(folder / SQLITE_FILE)) as stored:
        tables = [name for [name] in stored.execute("SELECT tbl_name FROM sqlite_master")]
        counts = {t: stored.execute(f"SELECT count(*) FROM {t}").fetchone()[0] for t in tables}
    if database_url:
        async with open_database(folder, None) as old, open_database(folder, database_url) as new:
            await copying.copy(old, new)
    async with open_desk(folder, database_url, clock) as desk:
        found = {name: len(rows) for name, rows in (await everything(desk)).items()}
        assert found.items() | {("alembic_version", 1)} >= counts.items()
        yield desk


async def main(scratch):
    shutil.copy(DATA / "catalog.toml", scratch)
    archive = scratch / "desk.backup"
    async with open_desk(scratch, clock=Clock()) as desk, LocalTelegram() as telegram:
        office = Office(desk, telegram)
        await office.start(backup_keep=0, **SHOP_SETTINGS)
        api = Client(lambda: office.port, desk.keyring.desk_key.private.public_key())
        held = await _use_chat(office) | await _use_api(desk, api)
        held |= await _use_shop(office, api)
        await office.settle()
        await office.stop()
        await backup_archives.write(scratch, desk.database, archive, PASSPHRASE)
    with closing(sqlite3.connect(scratch / SQLITE_FILE)) as database:
        [[version]] = database.execute("SELECT version_num FROM alembic_version")
    (RELEASES / version).mkdir(parents=True)  # fails rather than replace a released one
    shutil.copy(archive, RELEASES / version)
    (RELEASES / version / "held.json").write_text(json.dumps(held, indent=2) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        asyncio.run(main(Path(name)))
