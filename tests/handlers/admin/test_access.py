import logging
import re

import pytest

from db.tables import Approval, Customer, Device, Event, License
from handlers.admin.approvals import Decide
from handlers.admin.verbs import Act, Pick
from handlers.menus import ADMIN_COMMANDS
from tests.harness.app import hash_of
from tests.harness.databases import one, rows
from tests.harness.office import SECOND_ADMIN_ID, until


async def snapshot(desk):
    tables = (License, Device, Approval, Event)
    return [[row.model_dump() for row in await rows(desk, table)] for table in tables]


async def test_a_non_admin_a_forged_press_and_a_group_change_nothing(alice, bob, admin, desk):
    license = await alice.buys_key("yearly", "phone")
    await bob.requests(product="studio")
    before = await snapshot(desk)
    for name in ADMIN_COMMANDS:
        assert "don't know that command" in (await bob.says(f"/{name} {license.key} 30d")).text
    for forged in (
        Act(verb="revoke", target=license.id),
        Decide(approval_id=1, approve=True, plan="site"),
        Pick(nonce="0", index=0),
    ):
        assert "no longer works" in (await bob.forges(forged)).text
    for text in (f"/revoke {license.key}", f"/block {hash_of('phone')}"):
        await admin.does(admin.user.send_in_group, text)
    assert await snapshot(desk) == before


async def test_an_admins_own_nonsense_presses_are_harmless(admin):
    for data in (
        "do:revoke:7",
        "do:block:abc",
        "do:block:" + "9" * 30,
        "do:nothing:1",
        "undo:x:1",
        "case:" + "9" * 30,
        "pick:a:0",
    ):
        assert "no longer works" in (await admin.forges(data)).text


@pytest.mark.expects_errors
@pytest.mark.menus
async def test_rights_are_checked_again_at_each_press(office, alice, admin, desk, telegram):
    license = await alice.buys_key()
    await admin.says(f"/find {license.key}")
    assert "revoke" in telegram.commands[admin.id, ""]
    await office.start(admin_ids=[SECOND_ADMIN_ID])  # who has never pressed Start
    assert "no longer works" in (await admin.presses("Revoke")).text
    assert (await one(desk, License)).state == "active"
    assert (admin.id, "") not in telegram.commands


async def test_with_no_admin_the_logged_link_makes_one_once(office, alice, bob, desk, caplog):
    caplog.set_level(logging.INFO)
    for starts in (1, 2):
        await office.start(admin_ids=[])
        await until(lambda starts=starts: caplog.text.count("?start=") == starts)
    older, link = re.findall(r"https://t.me/license_desk_bot\?start=(\S+)", caplog.text)
    assert "now this desk's admin" in (await alice.says(f"/start {link}")).text
    for payload in (link, older, "admin_guess"):
        assert "has been used" in (await bob.says(f"/start {payload}")).text
    await office.start(admin_ids=[])
    assert "Admin commands" in (await alice.says("/help")).text
    assert (await one(desk, Customer, admin="link")).telegram_id == alice.id


@pytest.mark.sqlite_only
async def test_wrong_arguments_get_an_example(admin):
    bare = set(ADMIN_COMMANDS) - {"pending", "stats", "export", "reload", "panel", "stuck"}
    for text in (*(f"/{name}" for name in bare), "/stats 5", "/export x", "/revoke nothing"):
        assert f"{text.split()[0]} " in (await admin.says(text)).text.partition("For example")[2]
