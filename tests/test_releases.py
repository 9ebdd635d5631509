"""What each release stored opens whole, and serves those who hold its keys, files and tokens.

A release is a sealed backup, with sample data and keys that guard nothing. The first two
left some tables empty, so each has a second, "-full" backup that the same released code wrote.
"""

import json
from datetime import timedelta

import pytest
from alembic.script import ScriptDirectory

from db.migrate import alembic_config
from db.queries import customers, events
from db.tables import Approval, Customer, License, Payment
from licensing.admin import license_changes
from licensing.desk import SQLITE_FILE, open_desk
from licensing.formats.license_file import dart_minute
from licensing.keys.file_verification import verify
from licensing.people import accounts, linking
from licensing.privacy import erasure, personal_data
from licensing.transfer import backup_archives
from tests.harness import release_making
from tests.harness.databases import everything, one, rows
from tests.harness.panel import text_of
from tests.harness.release import (
    ALICE,
    EMAIL,
    PASSPHRASE,
    PASSWORD,
    RELEASES,
    empty_tables,
    restored,
    revision_of,
)
from tests.harness.shops import BUYER, SHOP_SETTINGS, Stripe


def held_in(release):
    return json.loads((release / "held.json").read_text())


def on_releases_holding(fact):
    releases = [each for each in sorted(RELEASES.iterdir()) if fact in held_in(each)]
    assert releases
    return pytest.mark.parametrize("release", releases, ids=lambda each: each.name)


def unpacked(release, folder):
    """The release's own SQLite file, not migrated."""
    folder.mkdir()
    backup_archives.unpack(release / "desk.backup", folder, PASSPHRASE)
    return folder / SQLITE_FILE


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


def test_each_released_format_is_kept_with_rows_in_every_table(tmp_path):
    files = [unpacked(each, tmp_path / each.name) for each in RELEASES.iterdir()]
    full = {revision_of(file) for file in files if not empty_tables(file)}
    assert full == {each.name[:4] for each in RELEASES.iterdir()}


async def test_the_next_release_will_fill_every_table_and_hold_what_these_tests_ask_for(tmp_path):
    made = await release_making.make(tmp_path / "releases")
    assert empty_tables(unpacked(made, tmp_path / "unpacked")) == []
    assert held_in(made).keys() >= held_in(RELEASES / "0007").keys()


async def test_a_desk_with_an_empty_table_is_not_kept(folder, tmp_path):
    async with open_desk(folder) as desk:
        with pytest.raises(ValueError, match=r"no rows in .*\bseat\b"):
            await release_making.keep(desk, {}, tmp_path / "releases")
    assert not (tmp_path / "releases").exists()


async def test_a_released_desk_serves_its_customers(release, desk, office, app, admin, api):
    held, alice = held_in(release), office.person(id=ALICE)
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


@on_releases_holding("team_key")
async def test_its_leases_updates_and_card_subscriptions_go_on(release, desk, office, api):
    held = held_in(release)
    renewed = (await api.device("validate", key=held["team_key"])).data
    assert (renewed["lease_minutes"], renewed["updates_until"]) == (10, held["updates_until"])
    await office.start(**SHOP_SETTINGS)
    stripe = Stripe(lambda: office.port, desk.clock)
    await stripe.sends(stripe.invoice("in_2", 60) | {"id": "evt_later"})
    buyer = await one(desk, Customer, email=BUYER)
    assert (await one(desk, License, owner_id=buyer.id)).ends_at == stripe.in_days(60)


@on_releases_holding("replaced")
async def test_its_blocks_replaced_keys_and_unsent_files_go_on(release, office, app, admin, api):
    held = held_in(release)
    assert app.accept((await admin.hears()).file, held["unsent_file_for"]).type == "trial"
    blocked, replaced = held["blocked"], held["replaced"]
    refused = await api.device("validate", blocked["machine"], blocked["key"])
    assert refused.refusal == (403, "DEVICE_BLOCKED")
    refused = await api.device("activate", "another", replaced["former_key"])
    assert refused.refusal[1] == "INVALID_LICENSE"
    assert (await api.device("validate", "desktop", replaced["key"])).data
    assert "Planner (yearly)" in (await office.person(id=replaced["holder"]).says("/licenses")).text


@on_releases_holding("states")
async def test_each_key_answers_with_the_status_and_end_that_it_had(release, api):
    held = held_in(release)
    licenses = dict(held["states"])
    for name, person in held["people"].items():
        licenses |= {f"{name}: {which}": each for which, each in person["licenses"].items()}
    for name, had in licenses.items():
        has = (await api.get(f"/api/v1/planner/status/{had['key']}")).data
        assert (has["status"], has["expires_at"]) == (had["status"], had["expires_at"]), name


def came_by_address(release, name, license):
    """The first release did not record whether a grant in chat named an address or a chat."""
    unrecorded = (release.name, name) == ("0001-full", "granted_after_link")
    return license["side"] == "email" and not unrecorded


@on_releases_holding("people")
async def test_every_owner_payment_and_login_comes_out_right(release, desk, office, api):
    for name, person in held_in(release)["people"].items():
        for what, license in person["licenses"].items():
            owner = await one(
                desk, Customer, id=(await one(desk, License, id=license["id"])).owner_id
            )
            assert not (owner.email and owner.telegram_id)
            reached_by = (owner.account or owner).email, (owner.chat or owner).telegram_id
            assert reached_by == tuple(license["owner"].values()), name
            if "erased" not in name and license["side"] != "both":
                assert (owner.email is not None) == came_by_address(release, what, license), name
        for payment in person.get("payments", {}).values() if "erased" not in name else ():
            paid = await one(desk, Payment, charge_id=payment["charge_id"])
            payer = await one(desk, Customer, id=paid.customer_id)
            assert payer.email == (person["email"] if payment["side"] == "email" else None), name
        for login in person["logins"].values():
            reply = await api.post("/api/auth/refresh", refresh_token=login["refresh_token"])
            assert (reply.status == 200) == login["refreshes"], name


@on_releases_holding("people")
async def test_each_released_person_can_be_exported_parted_and_erased(release, desk):
    people = held_in(release)["people"]
    async with desk.work() as work:
        account = await linking.unlink(
            work, customer=await accounts.with_email(work, people["linked"]["email"])
        )
        owned = {each.id for each in await accounts.owned_licenses(work, account)}
    licenses = people["linked"]["licenses"].items()
    assert owned == {each["id"] for what, each in licenses if came_by_address(release, what, each)}
    for person in (each for name, each in people.items() if name in ("linked", "unlinked")):
        async with desk.work() as work:
            chat = await customers.by_telegram_id(work.session, person["telegram_id"])
            lines = (await personal_data.export(work, chat))[1].decode().splitlines()
            assert [line for line in lines if person["email"] in line] == []
    for record in await rows(desk, Customer, admin=None):
        async with desk.work() as work:
            record = await work.session.get(Customer, record.id)
            assert await personal_data.export(work, record)
            await erasure.erase(work, customer=record)
    dump = str(await everything(desk))
    named = [each.get(name) for each in people.values() for name in ("email", "former_email")]
    assert [address for address in named if address and address in dump] == []


@pytest.mark.parametrize("release", [RELEASES / "0007-full"], ids=["0007-full"])
async def test_why_a_released_license_is_held_is_known(release, desk, office):
    states = held_in(release)["states"]
    await office.start(**SHOP_SETTINGS)
    stripe = Stripe(lambda: office.port, desk.clock)

    async def state_after(name, event_about):
        await stripe.sends(event_about(states[name]["payments"][0]))
        return (await one(desk, License, id=states[name]["id"])).state

    def won(payment):
        return stripe.dispute(payment["charge_id"], "won")

    def renewed(payment):
        return stripe.invoice("in_later", 60, subscription=payment["subscription_id"])

    assert await state_after("suspended_by_dispute", won) == "active"
    assert await state_after("suspended_by_admin_then_dispute_lost", won) == "suspended"
    assert await state_after("cancelled_by_admin_as_refunded", renewed) == "cancelled"
    async with desk.work() as work:
        license = await work.session.get(License, states["suspended_then_revoked"]["id"])
        [undo] = await events.latest(
            work.session, limit=1, actions=["revoked"], license_id=license.id
        )
        await license_changes.undo(work, license=license, event_id=undo.id)
        assert license.state == "suspended"
        license = await work.session.get(License, states["extended_by_admin"]["id"])
        before = license.ends_at
        await license_changes.extend(work, license=license, typed="1d")
        assert license.ends_at == before + timedelta(days=1)


@on_releases_holding("member_key")
async def test_a_members_key_takes_a_seat(release, api):
    key = held_in(release)["member_key"]
    assert (await api.device("activate", "laptop", key)).data["current_devices"] == 2


@on_releases_holding("support")
async def test_support_keeps_its_role_and_the_days_that_it_gave(release, office):
    support = held_in(release)["support"]
    sam = office.person("Sam", id=support["telegram_id"])
    refusal = await sam.says(f"/extend {support['extended']} 30d")
    assert "Days left for this one: 20" in refusal.text


@on_releases_holding("team_key")
async def test_its_admins_are_owners_and_its_conversations_are_read(release, desk, panel):
    assert (await panel.get("/admin/staff"))[0] == 200
    for case in await rows(desk, Approval):
        last_words = case.message.rpartition(":")[2].strip().split("\n")[-1]
        assert last_words in text_of((await panel.get(f"/admin/pending/{case.id}"))[1])
