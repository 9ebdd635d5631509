"""`AddLicensing`: its options, its background check, and the attributes."""

import pytest
from cryptography.hazmat.primitives.asymmetric import ec

from tests.harness.app import Clock
from tests.harness.office import edit_catalog, new_license
from tests.sdk.dotnet.rig import Computer, Thrown, eventually
from tests.sdk.python.rig import pem_of
from tests.sdk.vector_making import Signer, new_key

pytestmark = pytest.mark.sqlite_only

SIGNER = Signer("ES256")

# With no license, with one that has no features, and with one that has only "exportData".
MEMBERS = {
    "free": ("ran", "ran", "ran"),
    "checked": ("threw NoLicense", "ran", "ran"),
    "on_class_method": ("threw NoLicense exportData", "threw FeatureMissing exportData", "ran"),
    "all": (
        "threw NoLicense exportData sync",
        "threw FeatureMissing exportData sync",
        "threw FeatureMissing sync",
    ),
    "any": ("threw NoLicense exportData sync", "threw FeatureMissing exportData sync", "ran"),
    "number": (0, 0, 7),
    "generic": (0, 0, 7),
    "out": ("False 0", "False 0", "True 7"),
    "own_error": ("threw NoLicense", "threw FormatException", "threw FormatException"),
    "task": ("faulted NoLicense exportData", "faulted FeatureMissing exportData", "ran"),
    "task_of": ("faulted NoLicense exportData", "faulted FeatureMissing exportData", "ran"),
    "task_default": (0, 0, 7),
    "value_task": ("faulted NoLicense exportData", "faulted FeatureMissing exportData", "ran"),
    "value_task_default": (None, None, "ran"),
    "stream_default": ([], [], [7]),
    "whole_type": ("threw NoLicense", "ran", "ran"),
    "nearest_decides": (None, None, "ran"),
}


@pytest.fixture
def computer(driver, tmp_path):
    """It has only files to go by."""
    key = pem_of(SIGNER.key.private).decode()
    return Computer(tmp_path / "computer", Clock(), driver=driver, public_key=key)


async def test_the_attributes_judge_each_call_by_the_license_of_that_moment(computer):
    run = computer.run()
    for column, features in enumerate([None, {}, {"exportData": True}]):
        if features is not None:
            await run.install(file=SIGNER.license(features=features).encode())
        assert await run.guarded() == {name: row[column] for name, row in MEMBERS.items()}


@pytest.mark.parametrize(
    ("mistake", "told"),
    [
        ("plain registration", "Vault has license attributes, which have no effect"),
        ("no interface", "is an interface and a class"),
        ("stray attribute", "Helper has a license attribute, but only an interface"),
    ],
)
async def test_an_attribute_that_would_guard_nothing_stops_the_program(computer, mistake, told):
    with pytest.raises(Thrown, match=told):
        await computer.run(mistake=mistake).start_host()


@pytest.mark.parametrize(
    ("wrong", "told"),
    [
        ({"product": "../planner"}, "Product must"),
        ({"product": "planner\n"}, "Product must"),
        ({"public_key": None}, "--es256"),
        ({"public_key": pem_of(new_key("EdDSA").private).decode()}, "--es256"),
        ({"public_key": pem_of(ec.generate_private_key(ec.SECP256K1())).decode()}, "--es256"),
        ({"url": "http://desk.example"}, "ServerUrl must"),
        ({"url": "http://127.0.0.1.example"}, "ServerUrl must"),
        ({"url": "desk.example"}, "ServerUrl must"),
        ({"url": "https://user:secret@desk.example"}, "ServerUrl must"),
        ({"folder": " "}, "Folder must"),
        ({"timeout": 0}, "Timeout must"),
        ({"settings": {"CheckInterval": "00:00:00"}}, "CheckInterval must"),
    ],
)
async def test_a_wrong_option_is_named(computer, wrong, told):
    with pytest.raises(Thrown, match=f"OptionsValidationException .*{told}"):
        await computer.run(**wrong).changes()


async def test_development_mode_opens_everything_and_only_code_turns_it_on(computer):
    run = computer.run(development=True)
    shortcuts = await run.shortcuts()
    assert (shortcuts.is_valid, shortcuts.sync, shortcuts.projects) == (True, True, 2**63 - 1)
    assert (await run.guarded())["all"] == "ran" and (await run.lease(key="any")).is_held
    assert "Warning: Development mode is on" in (await run.log())[0]
    assert not computer.folder.exists()
    names = ("IsDevelopmentMode", "_isDevelopmentMode", "EnableDevelopmentMode")
    assert await computer.reason(settings=dict.fromkeys(names, "true")) == "NO_LICENSE"


async def test_the_host_registers_checks_every_half_hour_and_tells_of_changes(
    pc, desk, admin, relay
):
    license, run = await new_license(desk), pc.run()
    await run.start_host()
    await eventually(run.waits, [1800])
    assert (await run.registration()).can_start_trial
    await run.activate(key=license.key)
    await run.check()  # nothing has changed, so there is no event
    await admin.says(f"/revoke {license.key} refunded")
    await run.fire_timers()
    await eventually(run.changes, [["NO_LICENSE", "OK"], ["OK", "REVOKED"]])
    await eventually(run.waits, [1800])
    await run.stop_host()
    assert await run.waits() == [] and relay.routes.count("register-device") == 1
    assert "A careless handler" in str(await run.log())


async def test_a_host_that_starts_before_its_network_tries_again_soon(pc, desk, relay, clock):
    await pc.run().activate(key=(await new_license(desk)).key)
    clock.advance(days=8)
    relay.answer, run = lambda _: None, pc.run()
    await run.start_host()
    await eventually(run.waits, [60])
    relay.answer = relay.forward
    await run.fire_timers()
    await eventually(run.waits, [1800])
    assert (await run.status()).is_valid and (await run.registration()).has_license
    await run.stop_host()


async def test_the_check_quickens_to_keep_a_floating_seat(pc, desk):
    await edit_catalog(desk, new="[products.planner.plans.shared]\nlease_minutes = 6")
    run = pc.run()
    await run.start_host()
    await eventually(run.waits, [1800])
    await run.activate(key=(await new_license(desk, "shared")).key)
    await eventually(run.waits, [120])
    await run.stop_host()
