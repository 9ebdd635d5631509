"""`abuse.first_offence = "flag"` gives a suspicious device its trial, once."""

import pytest

from tests.harness.app import hash_of
from tests.harness.office import edit_catalog


@pytest.fixture(autouse=True)
async def lenient(desk):
    await edit_catalog(desk, new='[products.planner.abuse]\nfirst_offence = "Flag"')


async def test_the_same_hardware_gets_one_more_trial_and_is_marked(api, admin):
    async def call(route, machine):
        return await api.device(route, machine, hardware_hash=hash_of("one board"))

    await call("demo", "first")
    assert (await call("register-device", "second")).data["can_start_trial"]
    assert api.claims((await call("demo", "second")).data["license_file"])["trial"]
    assert (await call("register-device", "second")).data["is_suspicious"]
    assert "same hardware" in (await admin.says(f"/find {hash_of('second')}")).text
    assert not (await call("register-device", "third")).data["can_start_trial"]
    assert (await call("demo", "third")).refusal == (403, "TRIAL_ABUSE_DETECTED")
    assert (await call("demo", "second")).data["license_file"]


async def test_an_account_gets_one_device_more_in_chat(alice, app):
    for phone in ("first", "second", "third"):
        assert app.accept((await alice.requests(phone)).file, phone)
    assert "can't start a free trial" in (await alice.requests("fourth")).text
