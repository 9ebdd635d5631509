"""Machines behind one address do not share a rate limit."""

import pytest

from licensing.activation import seats
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import redeem
from tests.harness.app import hash_of
from tests.harness.office import edit_catalog, new_license

OFFICE = "192.0.2.1"

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
async def key(desk, office):
    """Of a license on which the machines 0 to 69 have seats."""
    await edit_catalog(desk, new="[products.planner.plans.site]\nseats = 80\ndomains = 1")
    key = (await new_license(desk, "site")).key
    async with desk.work() as work:
        for number in range(70):
            asked = DeviceRequest(product="planner", hash=hash_of(str(number)))
            await seats.activate(work, license=await redeem.by_key(work, key), request=asked)
    await office.start(rate_limits=True)
    return key


async def use_up_the_limit(api):
    replies = [await api.get("/api/v1/planner/ping", via=OFFICE) for _ in range(61)]
    assert replies[-1].status == 429


async def test_a_whole_office_starts_in_one_minute(api, key):
    for route in ("validate", "register-device"):
        replies = [await api.device(route, str(n), key, via=OFFICE) for n in range(70)]
        assert {each.status for each in replies} == {200}
    assert (await api.device("validate", "0", key, "product/planner", via=OFFICE)).data
    assert (await api.device("activate", "a new colleague", key, via=OFFICE)).data
    assert (await api.device("register-device", "a stranger", via=OFFICE)).status == 429
    assert (await api.device("validate", "0", "a wrong key", via=OFFICE)).status == 429


async def test_a_machine_that_runs_wild_is_limited_alone(api, key):
    replies = [await api.device("validate", "0", key, via=OFFICE) for _ in range(65)]
    assert [each.status for each in replies] == [200] * 60 + [429] * 5
    assert (await api.device("validate", "1", key, via=OFFICE)).data
    assert (await api.device("validate", "0", key, via="192.0.2.2")).data


async def test_a_revocation_is_heard_through_a_busy_address(api, admin, key):
    await use_up_the_limit(api)
    await admin.says(f"/revoke {key}")
    assert (await api.device("validate", "0", key, via=OFFICE)).refusal == (403, "LICENSE_REVOKED")


async def test_a_neighbours_wrong_keys_stop_no_seated_machine_and_guessing_stays_slow(api, key):
    for number in range(10):
        await api.device("validate", "guesser", f"wrong{number}", via=OFFICE)
    assert (await api.device("validate", "0", key, via=OFFICE)).data
    other_office = "192.0.2.2"
    for number in range(20):
        await api.device("validate", "1", f"wrong{number}", via=other_office)
    assert (await api.device("validate", "1", key, via=other_office)).status == 429


async def test_logins_sites_and_trials_have_limits_of_their_own_too(api, log_in, key):
    session = (await log_in(via=OFFICE)).data
    site = {"license_key": key, "domain": "example.com", "app_id": "com.example.planner"}
    assert (await api.post("/api/licenses/validate", via=OFFICE, **site)).data
    assert (await api.device("demo", "on trial", via=OFFICE)).data
    await use_up_the_limit(api)
    assert (await api.post("/api/auth/validate", token=session["access_token"], via=OFFICE)).data
    token = session["refresh_token"]
    assert (await api.post("/api/auth/refresh", refresh_token=token, via=OFFICE)).data
    assert (await api.post("/api/licenses/validate", via=OFFICE, **site)).data
    assert (await api.device("demo/check", "on trial", via=OFFICE)).data
    assert (await api.device("demo", "another", via=OFFICE)).status == 429


async def test_a_seat_of_ones_own_buys_no_guesses_at_other_keys(api, key):
    trial = (await api.device("demo", "guesser", via=OFFICE)).data["license_id"]
    for number in range(10):
        await api.device("validate", "another", f"wrong{number}", via=OFFICE)
    guess = await api.device("activate", "guesser", key + " " * 2000, license_id=trial, via=OFFICE)
    assert guess.status == 429
