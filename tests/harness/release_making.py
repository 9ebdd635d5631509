"""Making the kept desk of this version: use every part of it, then seal a backup."""

import json
import shutil
import tempfile
from pathlib import Path

from bot.loopback import LocalTelegram
from licensing.admin import license_changes
from licensing.desk import SQLITE_FILE, open_desk
from licensing.licenses import redeem
from licensing.people import accounts, passwords
from licensing.sites import api_keys
from licensing.staff import admin_tokens
from licensing.transfer import backup_archives
from tests.harness.app import DATA, KEY, App, Clock, hash_of
from tests.harness.client import Client
from tests.harness.office import Office, edit_catalog, new_license, until
from tests.harness.release import ALICE, EMAIL, PASSPHRASE, PASSWORD, empty_tables, revision_of
from tests.harness.shops import SHOP_SETTINGS, SUBSCRIBED_IN_SHOPS, Stripe

_TEAM = "[products.planner.plans.team]\nlease_minutes = 10\nupdates_days = 365"


async def make(releases):
    """Write a new folder in `releases`, named after the latest migration, and return it."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        shutil.copy(DATA / "catalog.toml", scratch)
        async with open_desk(scratch, clock=Clock()) as desk:
            return await keep(desk, await _use(desk), releases)


async def keep(desk, held, releases):
    """Seal the desk beside what its customers hold. Refuses a desk that has an empty table."""
    if empty := empty_tables(desk.folder / SQLITE_FILE):
        raise ValueError(f"no rows in {', '.join(empty)}: add a use of each to {__name__}")
    release = releases / revision_of(desk.folder / SQLITE_FILE)
    release.mkdir(parents=True)  # fails rather than replace a released one
    await backup_archives.write(desk.folder, desk.database, release / "desk.backup", PASSPHRASE)
    (release / "held.json").write_text(json.dumps(held, indent=2) + "\n")
    return release


async def _use(desk):
    async with LocalTelegram() as telegram:
        office = Office(desk, telegram)
        await office.start(backup_keep=0, **SHOP_SETTINGS)
        try:
            api = Client(lambda: office.port, desk.keyring.desk_key.private.public_key())
            held = await _use_chat(office) | await _use_api(desk, api)
            held |= await _use_shop(office, api) | await _use_admin_commands(office, api)
            held |= await _use_staff(office)
            return held | await _leave_a_file_unsent(office)
        finally:
            await office.stop()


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
        account.password = await passwords.hash_password(PASSWORD)
        await license_changes.subscribe(work, product="planner", plan="monthly", customer=account)
        held = {
            "api_key": await api_keys.create(work, license=await redeem.by_key(work, site, None)),
            "admin_token": await admin_tokens.create(work, "shop"),
        }
    login = await api.post("/api/auth/login", email=EMAIL, password=PASSWORD)
    order = {"token": held["admin_token"], "headers": {"Idempotency-Key": "1"}}
    await api.post("/api/admin/licenses", product="planner", plan="solo", **order)
    team = f"/api/admin/licenses/{key}/members"
    member = await api.post(team, name="Ben", token=held["admin_token"])
    held["member_key"] = member.data["license_key"]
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


async def _use_admin_commands(office, api):
    """A blocked device, a replaced key, a second holder, an unused link and an erased address."""
    admin, carol, dave = office.admin, office.person("Carol"), office.person("Dave")
    trial = App(office.desk).accept((await carol.requests("laptop")).file, "laptop")
    blocked = (await new_license(office.desk)).key
    assert (await api.device("activate", "stolen", blocked)).data
    await admin.says(f"/block {hash_of('stolen')} stolen")
    former = (await carol.buys_key("yearly", "desktop")).key
    key = KEY.search((await admin.says(f"/rekey {former}")).text)[0]
    await dave.says(key)
    await admin.says("/account create invited@example.com")
    await admin.says("/account create erased@example.com")
    await admin.says("/erase erased@example.com")
    await admin.presses("leave their keys")
    return {
        "trial_id": trial.id,
        "blocked": {"key": blocked, "machine": "stolen"},
        "replaced": {"former_key": former, "key": key, "owner": carol.id, "holder": dave.id},
    }


async def _use_staff(office):
    """A support member who has answered and extended, and an invitation that waits."""
    sam, erin = office.person("Sam"), office.person("Erin")
    await sam.says("/start")
    await office.admin.says(f"/staff add {sam.id} support")
    await office.admin.says("/staff add @invited viewer")
    license = await erin.buys_key("monthly")
    await erin.says("/support I need a few days more")
    await sam.hears()
    await sam.presses("Reply")
    await sam.says("Here they are")
    await sam.says(f"/extend {license.id} 10d")
    return {"support": {"telegram_id": sam.id, "extended": license.id}}


async def _leave_a_file_unsent(office):
    """The file is the admin's, since a later test's Telegram knows no other chat at its start."""
    await office.settle()
    telegram, before = office.telegram, len(office.telegram.calls)
    telegram.fail("sendDocument", 502, times=None)
    office.admin.user.send_file(App(office.desk).request("admin's phone"))
    await until(lambda: any(call.status == 502 for call in telegram.calls[before:]))
    return {"unsent_file_for": "admin's phone"}
