"""Checks that share their reads and commits, and strangers who send much."""

import asyncio
from unittest import mock

import pytest

from db.queries import devices
from db.tables import Device, License, Seat
from licensing.activation import validation
from licensing.sites import api_keys
from tests.harness.app import hash_of
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license

SITE = {"app_id": "com.example.vault"}


async def test_a_check_that_changes_nothing_waits_for_no_writer(api, desk, log_in):
    key, site = (await new_license(desk)).key, (await new_license(desk, "site", "vault")).key
    token = (await log_in()).data["access_token"]
    await api.device("activate", key=key)

    async def check_all():
        replies = await asyncio.gather(
            api.device("validate", key=key),
            api.device("validate", key=key, license_file=True),
            api.device("register-device"),
            api.post("/api/licenses/validate", license_key=site, domain="a.com", **SITE),
            api.post("/api/auth/validate", token=token),
        )
        assert [reply.status for reply in replies] == [200] * 5

    await check_all()
    async with desk.database.write():
        await asyncio.wait_for(check_all(), 30)


async def test_checks_that_share_a_commit_count_every_unit_and_seat_once(api, desk):
    license = await new_license(desk, "site", "vault")
    async with desk.work() as work:
        secret = await api_keys.create(work, license=license)
    spends = [api.post("/api/keys/verify", api_key=secret, units=3) for _ in range(40)]
    sites = [
        api.post("/api/licenses/validate", license_key=license.key, domain=f"s{n % 10}.com", **SITE)
        for n in range(20)
    ]
    hellos = [api.device("register-device", str(n % 2)) for n in range(10)]
    passed = [reply.status == 200 for reply in await asyncio.gather(*spends, *sites, *hellos)]
    assert (sum(passed[:40]), sum(passed[40:60]), sum(passed[60:])) == (33, 4, 10)
    assert (await one(desk, License)).usage == 99
    assert (len(await rows(desk, Seat)), len(await rows(desk, Device))) == (2, 2)


async def test_a_lease_is_renewed_in_one_go_until_it_has_nothing_to_write(api, desk, clock):
    await edit_catalog(desk, new="[products.planner.plans.shared]\nlease_minutes = 3")
    key = (await new_license(desk, "shared")).key
    await api.device("activate", key=key)
    with mock.patch.object(validation, "validate", wraps=validation.validate) as rules:
        for _ in range(3):
            clock.advance(minutes=1)
            assert (await api.device("validate", key=key)).status == 200
    assert rules.call_count == 2 + 1 + 1
    await api.device("validate", key=key)
    async with desk.database.write():
        assert (await asyncio.wait_for(api.device("validate", key=key), 30)).status == 200


async def test_a_component_that_many_show_costs_little_and_hides_no_twin(api, desk):
    parts = {"disk": "common", "board": "own board", "bios": "own bios"}
    await asyncio.gather(
        *(
            api.device("register-device", str(n), machine_fingerprint={"disk": "common"})
            for n in range(40)
        )
    )
    await api.device("demo", "first", machine_fingerprint=parts)
    assert (await api.device("demo", "twin", machine_fingerprint=parts)).refusal[
        1
    ] == "TRIAL_ABUSE_DETECTED"
    async with desk.look() as work:
        device = await devices.by_hash(work.session, "planner", hash_of("twin"))
        assert (
            len(await devices.marks_of_lookalikes(work.session, device, [hash_of("common")])) <= 20
        )


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("path", "status"), [("/admin/import", b"401"), ("/telegram/webhook", b"403")]
)
async def test_a_large_body_is_not_waited_for_unless_its_sender_may_send_it(office, path, status):
    await office.start(webhook=True, public_url="http://127.0.0.1:9")
    reader, writer = await asyncio.open_connection("127.0.0.1", office.port)
    writer.write(
        f"POST {path} HTTP/1.1\r\nHost: desk\r\nContent-Length: 1000000\r\n\r\nbegun".encode()
    )
    assert (await reader.readline()).split()[1] == status
    writer.close()
