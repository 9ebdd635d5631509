"""Where logins, links, replaced keys and made-up components meet."""

import re
from contextlib import suppress
from dataclasses import replace

import pytest
from license_desk_client import Refused

from db.tables import License
from licensing.formats.license_key import canonical
from licensing.licenses import grants
from tests.harness.app import KEY, hash_of
from tests.harness.databases import one
from tests.harness.office import new_license
from tests.harness.pages import EMAIL, PASSWORD, file_on
from tests.sdk.python.rig import PC, STICK, WITHOUT_ROOT, Computer, pem_of

MADE_UP = {name: hash_of(name) for name in ("board", "bios")}


@pytest.fixture
def computer(tmp_path, clock, desk, api):
    def computer(name, machine=PC, product="planner"):
        made = Computer(tmp_path / name, clock, pem_of(desk.keyring.desk_key.private), url=api.url)
        made.machine, made.product = machine, product
        return made

    return computer


@pytest.fixture
def link(api, log_in):
    async def link(person):
        """The person says yes to the e-mail account's link. Returns the account's token."""
        token = (await log_in(machine_id="laptop")).data["access_token"]
        url = (await api.post("/api/auth/telegram-link", token=token)).data["url"]
        await person.says(f"/start {url.partition('=')[2]}")
        await person.presses("Yes")
        return token

    return link


async def site_check(api, key, domain, **more):
    asked = {"license_key": key, "domain": domain, "app_id": "com.example.vault"}
    return (await api.post("/api/licenses/validate", **asked, **more)).status


async def test_made_up_components_log_no_second_computer_in_on_one_seat(log_in, admin, computer):
    await admin.says(f"/edit {EMAIL} seats 1")
    pcs = [
        computer(
            str(n), replace(WITHOUT_ROOT, disks=(f"DISK-{n}",), macs=(f"3C:52:82:11:22:0{n}",))
        )
        for n in range(4)
    ]
    for pc in pcs:
        await log_in(machine_id=pc.machine.id, machine_fingerprint=MADE_UP)
        with suppress(Refused):
            await pc.does("log_in", EMAIL, PASSWORD)
    assert sum([bool(await pc.does("check")) for pc in pcs]) <= 1


async def test_made_up_components_let_no_second_hash_pass_checks(desk, api):
    key = (await new_license(desk, "solo")).key
    for name in "ab":
        await api.device("activate", name, key, machine_fingerprint=MADE_UP)
    assert [(await api.device("validate", name, key)).status for name in "ab"].count(200) <= 1


async def test_a_phone_and_a_logged_in_computer_share_no_seat(
    desk, api, app, log_in, admin, computer, bring
):
    await admin.says(f"/edit {EMAIL} seats 1")
    key, pc = (await one(desk, License, plan="monthly")).key, computer("pc")
    await log_in(machine_id=hash_of("phone"), machine_fingerprint=PC.components())
    await pc.does("log_in", EMAIL, PASSWORD)
    app.accept(file_on(await bring(app.request("phone"), key=key)))
    desk.clock.advance(days=1)  # when a login is next refreshed
    phone_passes = (await api.device("validate", "phone", key)).status == 200
    assert not (phone_passes and await pc.does("check"))


async def test_unlinking_ends_the_other_sides_seat_even_if_it_fetched_a_file(
    api, alice, log_in, link
):
    hers = await alice.buys_key("yearly", "phone")
    await link(alice)
    theirs = {"machine_id": PC.id, "machine_fingerprint": PC.components()}
    assert (await log_in(**theirs)).data["subscription"]["license_id"] == hers.id
    by_id = theirs | {"license_id": hers.id, "license_file": True}
    await api.device("validate", **by_id)
    await alice.says("/licenses")
    await alice.presses("Unlink")
    await alice.presses("Yes, unlink")
    assert (await api.device("validate", **by_id)).status == 403


async def test_unlinking_takes_nothing_that_was_paid_for_in_chat(api, alice, link):
    token = await link(alice)
    await alice.pays("monthly")
    await alice.hears()
    await api.post("/api/auth/telegram-unlink", token=token)
    assert "monthly" in (await alice.says("/licenses")).text


async def test_a_former_owner_gets_no_license_back_by_unlinking(
    desk, api, alice, admin, account, link
):
    await alice.says("/start")
    await admin.says(f"/account grant {EMAIL} vault yearly")
    sold = await one(desk, License, product="vault")
    await admin.says(f"/edit {sold.id} owner @alice")
    assert "Vault" in (await alice.says("/licenses")).text
    await api.post("/api/auth/telegram-unlink", token=await link(alice))
    assert "Vault" in (await alice.says("/licenses")).text


async def test_a_key_and_a_hash_free_no_seat_that_its_owner_took_in_chat(api, alice, computer):
    key, pc = (await alice.buys_key("solo")).key, computer("pc")
    pc.drop((await alice.sends(pc.kit().write_hardware_id().read_bytes())).file)
    await api.device("deactivate", key=key, machine_id=PC.id)
    assert await pc.does("check")


async def test_a_change_to_a_dongle_plan_leaves_the_customer_a_way_in(desk, admin, computer):
    license, pc = await new_license(desk, "yearly", "vault"), computer("pc", product="vault")
    assert await pc.does("activate", license.key)
    await admin.says(f"/edit {license.id} plan dongle")
    assert (await one(desk, License, id=license.id)).plan == "dongle"
    pc.drives = [STICK]
    assert await pc.does("activate", license.key, drive=STICK)


async def test_a_second_rekey_does_not_revive_the_first_leaked_key(desk, api, admin):
    first = (await new_license(desk, "site", "vault")).key
    await site_check(api, first, "owner.com")
    second = KEY.search((await admin.says(f"/rekey {first}")).text)[0]
    assert [await site_check(api, key, "owner.com") for key in (second, first)] == [200, 404]
    await admin.says(f"/rekey {second}")
    assert await site_check(api, first, "owner.com") == 404


async def test_guesses_beside_ones_own_key_are_counted(office, bob, desk):
    await office.start(rate_limits=True)
    async with desk.work() as work:
        target = grants.grant(work, product="planner", plan="solo")
        target.key, target.lookup = "ORDER-100040", canonical("ORDER-100040")
    own = canonical((await bob.buys_key("yearly")).key)
    for n in range(100001, 100041):  # dots make the guess the longer word, which is tried first
        answer = await bob.says(f"ORDER..........{n} {own[0]}.{own[1:]}")
    assert "now yours" not in answer.text


async def test_the_pages_key_field_has_room_for_a_pasted_mail(bring):
    """A browser cuts what is pasted to `maxlength`, and says nothing."""
    room = re.search(r'name="key"[^>]*maxlength="(\d+)"', await bring(b""))
    assert room is None or int(room[1]) >= 1000
