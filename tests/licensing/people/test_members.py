"""A team: each member's key takes seats from one license, and ends when the member leaves."""

import json

import pytest

from db.tables import Approval, Customer, License, Member, Seat
from handlers.buttons import RemoveMember, ShowMember, ShowTeam
from licensing.privacy import erasure, personal_data
from licensing.staff import admin_tokens
from tests.harness.app import KEY
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.harness.pages import file_on, take_offered_move


@pytest.fixture
async def team(alice):
    """Alice's, for 3 seats."""
    return await alice.buys_key("yearly")


@pytest.fixture
async def staff(api, desk):
    async with desk.work() as work:
        token = await admin_tokens.create(work, "shop")

    class Staff:
        async def add(self, license, name="Ben", **more):
            path = f"/api/admin/licenses/{license.key}/members"
            return await api.post(path, name=name, token=token, **more)

        async def remove(self, license, member):
            path = f"/api/admin/licenses/{license.key}/members/{member['id']}"
            return await api.call("DELETE", path, token=token)

    return Staff()


async def invite(owner, typed):
    await owner.says("/licenses")
    await owner.presses("Team")
    await owner.presses("Add a member")
    return KEY.search((await owner.says(typed)).text)[0]


async def test_a_leaver_loses_their_key_and_seats_at_every_entrance(
    alice, bob, api, app, bring, team
):
    key = await invite(alice, "Ben <b>")
    said = await bob.says(key)
    said += await bob.requests("phone")
    assert app.accept(said.file).id == team.id
    said += await bob.says("/licenses")
    page = await bring(app.request("tablet"), key=key)
    activated = await api.device("activate", "pc", key, machine_name="Ben's PC")
    assert team.key not in f"{said.text} {said.buttons} {page} {activated.json}"
    assert (await api.get(f"/api/v1/planner/status/{key}")).data["activations"] == 3
    assert "Ben's PC, last seen March 1, 2027 (Ben <b>)" in (await alice.says("/licenses")).text

    await alice.presses("Team"), await alice.presses("Ben"), await alice.presses("Remove")
    assert "their key has ended" in (await alice.presses("Yes, remove")).text
    assert "no longer on the team" in (await bob.hears()).text
    for route in ("activate", "validate"):
        assert (await api.device(route, "pc", key)).refusal == (404, "INVALID_LICENSE")
    assert (await api.device("validate", license_id=team.id)).refusal[1] == "DEVICE_MISMATCH"
    assert app.accept((await bob.requests("phone")).file).is_trial
    assert "isn't one for this app" in (await bring(app.request("tablet"), key=key)).replace(
        "&#39;", "'"
    )
    for phone in "abc":
        assert (await alice.requests(phone)).files
    assert (await api.device("activate", "d", team.key)).json["error_code"] == "MAX_ACTIVATIONS"


async def test_only_the_owner_sees_and_changes_the_team(alice, bob, team):
    await bob.says(await invite(alice, "Ben"))
    for forged in (
        ShowTeam(license_id=team.id),
        ShowMember(member_id=1),
        RemoveMember(member_id=1, sure=True),
        f"claim:{team.id}",
    ):
        assert "no longer works" in (await bob.forges(forged)).text


async def test_a_members_key_makes_nobody_the_owner_and_moves_only_its_own_seats(
    bob, api, app, bring, desk, staff
):
    license = await new_license(desk, "monthly")
    ben, eve = [(await staff.add(license, name)).data["license_key"] for name in ("Ben", "Eve")]
    await bob.says(eve)
    assert (await one(desk, License)).owner_id is None
    assert (await api.device("activate", "ben", ben)).data
    assert (await api.device("deactivate", "ben", eve)).refusal[1] == "DEVICE_MISMATCH"
    assert (await bob.requests("old")).files
    assert (await bob.requests("new")).buttons == ["Replace Device 2"]
    app.accept(
        file_on(await take_offered_move(api, await bring(app.request("new"), key=eve))), "new"
    )
    assert (await api.device("validate", "ben", ben)).data


async def test_removals_cost_no_moves_and_leave_no_more_files_than_the_bound(
    office, admin, api, clock, desk, staff
):
    await edit_catalog(desk, "file_days = 30", "file_days = 30\nmoves = 0")
    license = await new_license(desk, "leashed")
    for name, stays in (("first", 0), ("second", 1)):
        member = (await staff.add(license, name)).data
        assert (await api.device("activate", name, member["license_key"])).data
        assert len((await staff.remove(license, member)).data["seats"]) == stays
        assert (await api.device("validate", name, license_id=license.id)).status == 403
    third = (await staff.add(license)).data["license_key"]
    assert (await api.device("activate", "third", third)).refusal[1] == "MAX_ACTIVATIONS"
    assert len(await rows(desk, Approval)) == 1
    clock.advance(days=30, minutes=1)
    await office.sweep()
    assert (await api.device("activate", "third", third)).data


async def test_a_withheld_seat_is_freed_by_an_admin_or_taken_over_on_its_machine(
    admin, api, desk, staff
):
    license = await new_license(desk, "solo")
    for machine in ("first", "second", "second"):
        member = (await staff.add(license)).data
        assert (await api.device("activate", machine, member["license_key"])).data
        assert (await api.device("validate", machine, member["license_key"])).data
        await staff.remove(license, member)
    await admin.presses("Approve")
    assert (await api.device("activate", "third", license.key)).data


async def test_members_follow_a_new_key_and_a_change_of_plan(alice, bob, admin, api, app, desk):
    await alice.pays("monthly")
    key = await invite(alice, "Ben")
    await bob.says(key)
    assert (await api.device("activate", key=key)).data
    await admin.says(f"/rekey {(await one(desk, License)).key}")
    await alice.pays("Switch to yearly")
    await alice.hears()
    assert (await api.device("validate", key=key)).data["license_type"] == "yearly"
    assert not app.accept((await bob.requests()).file).is_trial
    await alice.forges(RemoveMember(member_id=1, sure=True))
    assert "Devices: 0 of 3" in (await alice.says("/licenses")).text


async def test_a_members_site_and_lease_end_with_them(api, desk, staff):
    await edit_catalog(desk, "max_usage = 100", "lease_minutes = 60")
    license = await new_license(desk, "site", "vault")
    member = (await staff.add(license)).data
    site = {"license_key": member["license_key"], "domain": "a.com", "app_id": "com.example.vault"}
    assert (await api.post("/api/licenses/validate", **site)).data["licensed_domains"] == ["a.com"]
    assert (await api.device("activate", "pc", member["license_key"], "vault")).data
    assert (await staff.remove(license, member)).data["seats"] == []
    assert (await api.post("/api/licenses/validate", **site)).status == 404
    assert (await api.device("activate", "other", license.key, "vault")).data


async def test_a_member_with_an_address_gets_their_key_and_files_by_mail(
    office, mailbox, alice, admin, app, bring, team
):
    await alice.says("/licenses"), await alice.presses("Team"), await alice.presses("Add a member")
    assert "is not an e-mail address" in (await alice.says("Ben ben@example")).text
    await alice.says("Ben Lee <Ben@Example.com>")
    letter = await mailbox.next()
    assert letter.to == "ben@example.com" and team.key not in letter.text
    await bring(app.request(), key=KEY.search(letter.text)[0])
    await admin.says(f"/extend {team.key} 30d")
    fresh = await mailbox.next()
    assert fresh.to == "ben@example.com" and app.accept(fresh.files[0]).id == team.id
    await alice.forges(RemoveMember(member_id=1, sure=True))
    assert "no longer on the team" in (await mailbox.next()).text


async def test_an_owner_cannot_mail_the_world_and_a_trial_has_no_team(alice, desk, staff, team):
    for number in range(30):
        await staff.add(team, str(number))
    await alice.says("/licenses"), await alice.presses("Team"), await alice.presses("Add a member")
    assert "add the others tomorrow" in (await alice.says("Ben")).text
    assert (await staff.add(await new_license(desk, "trial"))).refusal == (403, "MEMBER_LIMIT")
    assert (await staff.remove(await new_license(desk), {"id": 1})).refusal == (404, "NOT_FOUND")


async def test_an_erased_member_is_nameless_and_keeps_their_seat(api, desk, staff, team):
    key = (await staff.add(team, "Ben Lee", email="ben@example.com")).data["license_key"]
    ben = await one(desk, Customer, email="ben@example.com")
    async with desk.work() as work:
        ben = await work.session.get(Customer, ben.id)
        _, export = await personal_data.export(work, ben)
        await erasure.erase(work, customer=ben)
    assert json.loads(export)["member"][0]["name"] == "Ben Lee" and team.key.encode() not in export
    assert (await one(desk, Member)).name == "#1"
    assert (await api.device("activate", key=key)).data
    assert (await staff.add(team, email="ben@example.com")).data["email"] is None


@pytest.mark.parametrize(
    ("terms", "quota"), [("seats = 2", 3), ("seats = 8", 8), ("seats = 8\nmoves = 3", 3)]
)
async def test_the_default_quota_of_moves_grows_with_the_seats(api, desk, terms, quota):
    await edit_catalog(desk, new=f"[products.planner.plans.team]\n{terms}")
    key = (await new_license(desk, "team")).key
    for number in range(9):
        reply = await api.device("activate", str(number), key)
    assert reply.json["moves_left"] == quota


async def test_a_handed_on_machine_survives_its_former_users_removal(api, desk, staff, team):
    ben, eve = [(await staff.add(team, n)).data for n in ("Ben", "Eve")]
    for each in (ben, eve):
        assert (await api.device("activate", "pc", each["license_key"])).data
    await staff.remove(team, ben)
    assert (await api.device("validate", "pc", eve["license_key"])).status == 200


async def test_a_leaver_gets_no_files_of_a_shared_machine(
    office, alice, bob, admin, app, bring, desk, staff, team
):
    eve, ben = [(await staff.add(team, n)).data for n in ("Eve", "Ben")]
    await bring(app.request("pc"), key=eve["license_key"])
    await bob.says(ben["license_key"])
    assert (await bob.requests("pc")).files
    await staff.remove(team, ben)
    await bob.hears()
    await admin.says(f"/extend {team.key} 365d")
    assert not (await bob.hears()).files


async def test_a_removed_member_of_a_switched_and_refunded_plan_is_out(
    alice, bob, admin, api, desk
):
    await alice.pays("monthly")
    key = await invite(alice, "Ben")
    await api.device("activate", "pc", key)
    payment = await alice.pays("Switch to yearly")
    await alice.hears()
    await admin.says(f"/refund {payment.charge_id}")
    assert (await api.device("validate", "pc", key)).data["license_type"] == "monthly"
    await alice.forges(RemoveMember(member_id=1, sure=True))
    assert not await rows(desk, Seat, freed_at=None)


async def test_a_move_that_an_admin_approves_stays_the_members(alice, bob, admin, desk):
    await edit_catalog(desk, "stars = 300", "stars = 300\nmoves = 0")
    await alice.buys_key("monthly", "own")
    await bob.says(await invite(alice, "Ben"))
    await bob.requests("old"), await bob.requests("new")
    await bob.presses("Replace"), await bob.presses("Ask the team")
    await admin.presses("Approve")
    assert (await bob.hears()).files
    await alice.forges(RemoveMember(member_id=1, sure=True))
    assert "Devices: 1 of 2" in (await alice.says("/licenses")).text
