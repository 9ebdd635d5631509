"""Volumes, replicas and hosts that show little of themselves, against the real desk."""

import asyncio
import shutil
from dataclasses import replace

import pytest
from license_desk_client import Machine

from db.tables import Login, Seat
from tests.harness.databases import rows
from tests.harness.office import new_license
from tests.sdk.go.rig import MARKS, in_days
from tests.sdk.python.rig import PC, SAME_MODEL, WITHOUT_ROOT

pytestmark = MARKS


async def test_a_copy_of_the_volume_unlocks_no_other_host(server, other, logged_in):
    shutil.copytree(server.folder, other.folder)
    assert (await other.start()).reason == "NO_LICENSE"


async def test_a_login_outlives_one_swapped_part_but_not_two(server, logged_in):
    server.machine = replace(PC, disks=("NEW-DISK",))
    assert (await server.start()).reason == "OK"
    server.machine = replace(server.machine, board="NEW-BOARD")
    assert (await server.start()).reason == "WRONG_MACHINE"
    server.machine = WITHOUT_ROOT
    assert (await server.start()).reason == "NEEDS_ROOT"


@pytest.mark.parametrize(
    ("first", "second", "portable"),
    [(Machine(cpu="one"), Machine(cpu="two"), False), (PC, SAME_MODEL, True)],
    ids=["with no machine id", "portable"],
)
async def test_a_container_that_is_made_again_keeps_its_seat_with_its_volume(
    server, subscription, desk, clock, first, second, portable
):
    server.machine = first
    await server.start(Portable=portable)
    await server.logs_in()
    server.machine = second
    assert (await server.start(Portable=portable)).reason == "OK"
    clock.advance(days=1)
    assert (await server.does("check")).offline_until == in_days(clock, 7)
    await server.logs_in()
    assert len(await rows(desk, Seat)) == 1


async def test_using_a_copy_of_a_portable_login_ends_both(server, other, subscription, clock):
    await server.start(Portable=True)
    await server.logs_in()
    shutil.copytree(server.folder, other.folder)
    await other.start(Portable=True)
    for each, reason in [(server, "OK"), (other, "LOGGED_OUT"), (server, "LOGGED_OUT")]:
        clock.advance(hours=1)
        assert await each.reason("check") == reason


@pytest.mark.parametrize("machine", [PC, Machine()], ids=["known", "with no machine id"])
async def test_with_no_folder_to_write_to_a_login_lasts_until_a_restart(
    server, subscribe, clock, machine
):
    await subscribe("solo")
    server.folder.write_text("Root can write to any folder, but not below a file.")
    server.folder, server.machine = server.folder / "license", machine
    for _ in range(4):  # more often than its one seat could be moved
        assert (await server.start()).reason == "NO_LICENSE"
        await server.logs_in()
        clock.advance(days=1)
        status = await server.does("check")
        assert (status.reason, status.unsaved) == ("OK", True)
        assert status.offline_until == in_days(clock, 7)
    assert server.log.read_text().count("cannot be saved") == 4


async def test_a_key_takes_no_seat_that_a_restart_would_lose(server, desk, relay):
    server.folder.touch()
    server.machine = Machine()
    await server.start()
    code, refusal = await server.http("/license/activate", key=(await new_license(desk)).key)
    assert (code, refusal["error_code"], relay.routes) == (409, "NO_IDENTITY", [])


async def test_replicas_share_a_login_and_refresh_it_once(
    new_server, subscription, desk, relay, clock
):
    replicas = one, two = new_server(), new_server()
    for each in replicas:
        await each.start(background=True)
    await one.logs_in()
    await two.comes_to(reason="OK")
    clock.advance(days=1)
    await asyncio.gather(*(each.comes_to(offline_until=in_days(clock, 7)) for each in replicas))
    assert relay.routes.count("refresh") == 1
    await two.does("log_out")
    await one.comes_to(reason="NO_LICENSE")
    assert await rows(desk, Login) == []


async def test_many_goroutines_and_replicas_spend_each_refresh_token_once(
    server, new_server, logged_in, relay
):
    replica = new_server()
    await replica.start()
    ends = await asyncio.gather(*(each.does("check", goroutines=8) for each in (server, replica)))
    assert [(each.reason, each.error) for each in ends] == [("OK", None)] * 2
    spent = [each.fields["refresh_token"] for each in relay.requests if each.route == "refresh"]
    assert len(spent) == len(set(spent)) == 16


async def test_hosts_that_share_a_volume_keep_a_state_each(server, other, logged_in, desk):
    other.folder = server.folder
    assert (await other.start()).reason == "NO_LICENSE"
    await other.logs_in()
    assert [(await each.start()).reason for each in (server, other)] == ["OK", "OK"]
    assert len(await rows(desk, Seat)) == 2
