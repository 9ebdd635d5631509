"""Each route's `Hint` names all that its rules ask for, so a batch's queries do not grow with it.

Each `a_…` function sets up one more customer, and returns the request that their app repeats.
"""

import asyncio
from functools import partial
from unittest import mock

import pytest

from licensing.admin import license_changes
from licensing.people import accounts, passwords
from licensing.sites import api_keys
from tests.harness.effort import effort
from tests.harness.office import new_license, until
from tests.harness.pages import PASSWORD

pytestmark = pytest.mark.sqlite_only


async def as_one_batch(desk, requests):
    """Hold the checks until all of them wait. Returns the replies, and the batch's statements."""
    batches, efforts = desk._checks._reads, []
    work_off = batches._work_off

    async def work_off_when_all_wait():
        await until(lambda: len(batches._waiting) == len(requests))
        with effort(asyncio.current_task()) as counted:
            efforts.append(counted)
            await work_off()

    with mock.patch.object(batches, "_work_off", work_off_when_all_wait):
        replies = await asyncio.wait_for(asyncio.gather(*(send() for send in requests)), 60)
    [counted] = efforts
    return replies, counted.statements


async def owned_license(desk, name):
    password = await passwords.hash_password(PASSWORD)
    async with desk.work() as work:
        owner = await accounts.create(work, email=f"{name}@example.com")
        owner.password = password
        return await license_changes.give(work, product="planner", plan="yearly", customer=owner)


async def seated_license(api, desk, name):
    license = await owned_license(desk, name)
    assert (await api.device("activate", name, license.key)).data
    return license


async def a_validation_by_key(api, desk, name):
    license = await seated_license(api, desk, name)
    return partial(api.device, "validate", name, license.key.lower())


async def a_validation_by_id(api, desk, name):
    license = await seated_license(api, desk, name)
    return partial(api.device, "validate", name, license_id=license.id)


async def a_validation_with_a_file(api, desk, name):
    return partial(await a_validation_by_key(api, desk, name), license_file=True)


async def a_registration_with_a_seat(api, desk, name):
    await seated_license(api, desk, name)
    return partial(api.device, "register-device", name)


async def a_registration_with_no_seat(api, desk, name):
    parts = {part: f"{part} of {name}" for part in ("disk", "board", "bios")}
    return partial(api.device, "register-device", name, machine_fingerprint=parts)


async def a_domains_check(api, desk, name):
    key = (await new_license(desk, "site", "vault")).key
    site = {"license_key": key.lower(), "domain": f"{name}.com", "app_id": "com.example.vault"}
    return partial(api.post, "/api/licenses/validate", **site)


async def a_tokens_check(api, desk, name):
    await owned_license(desk, name)
    login = await api.post("/api/auth/login", email=f"{name}@example.com", password=PASSWORD)
    return partial(api.post, "/api/auth/validate", token=login.data["access_token"])


async def an_api_keys_check(api, desk, name):
    license = await new_license(desk, "site", "vault")
    async with desk.work() as work:
        secret = await api_keys.create(work, license=license)
    return partial(api.post, "/api/keys/verify", api_key=secret, units=0)


@pytest.mark.parametrize(
    "a_request",
    [
        a_validation_by_key,
        a_validation_by_id,
        a_validation_with_a_file,
        a_registration_with_a_seat,
        a_registration_with_no_seat,
        a_domains_check,
        a_tokens_check,
        an_api_keys_check,
    ],
)
async def test_checks_that_arrive_together_share_their_queries(api, desk, admin, a_request):
    await admin.says("/start")  # by when the bot knows its own name, for links
    requests = [await a_request(api, desk, f"customer{n}") for n in range(6)]
    for send in requests:  # The first check may write, as when a domain attaches itself.
        assert (await send()).data
    _, for_two = await as_one_batch(desk, requests[:2])
    replies, for_six = await as_one_batch(desk, requests)
    assert [reply.status for reply in replies] == [200] * 6
    assert for_six == for_two > 0


async def test_each_check_in_a_batch_gets_its_own_answer(api, desk):
    licenses = [await seated_license(api, desk, f"pc{n}") for n in range(6)]
    keys, ids = [each.key for each in licenses], [each.id for each in licenses]
    # Every second key comes from the machine of the key before it.
    requests = [partial(api.device, "validate", f"pc{n // 2 * 2}", k) for n, k in enumerate(keys)]
    replies, _ = await as_one_batch(desk, requests)
    assert [reply.data["license_id"] for reply in replies[::2]] == ids[::2]
    assert [reply.refusal[1] for reply in replies[1::2]] == ["DEVICE_MISMATCH"] * 3
