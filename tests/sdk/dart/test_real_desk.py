"""The Dart kit against the real desk on loopback. Each story ends at the kit's verdict."""

import subprocess
from datetime import datetime, timedelta

import pytest
from aiohttp import web
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from db.tables import License, Seat
from licensing.admin import signing_keys, snippets
from licensing.formats import paseto
from tests.harness.app import App
from tests.harness.certificates import self_signed, serving_with
from tests.harness.databases import one, rows
from tests.harness.office import edit_catalog, new_license
from tests.sdk.dart import rig
from tests.sdk.site_servers import listening

pytestmark = [rig.needs_dart, pytest.mark.sqlite_only]

USING_THE_SNIPPET = """
class Memory implements LicenseStore {
  final values = <String, String>{};
  Future<String?> read(String key) async => values[key];
  Future<void> write(String key, String value) async => values[key] = value;
}

Future<void> main(List<String> args) async {
  final online = licensingFor(newDeviceId(), Memory());
  await online.activate(args.single);
  print(describe(await online.refresh()));
}
"""


@pytest.fixture(scope="session")
def compiled_driver(tmp_path_factory):
    kernel = tmp_path_factory.mktemp("dart") / "driver.dill"
    command = ["dart", "compile", "kernel", rig.PACKAGES, "-o", kernel, rig.HERE / "driver.dart"]
    subprocess.run(command, check=True, timeout=300)
    return kernel


@pytest.fixture
async def new_phone(compiled_driver, paseto_service, desk, api, proxy, clock):
    await edit_catalog(desk, "web_trials", 'license_format = "paseto"\nweb_trials')
    driver = await rig.start(compiled_driver, paseto_service=paseto_service)
    keys = [await public_key(desk)]
    yield lambda name: rig.Phone(driver, clock, name, proxy.url, keys)
    driver.kill()
    await driver.communicate()


@pytest.fixture
def phone(new_phone):
    return new_phone("phone")


async def public_key(desk):
    async with desk.look() as work:
        return signing_keys.public_text(work, "planner").strip()


async def test_a_trial_then_a_key_then_a_renewal_with_no_typing(phone, desk, admin, clock, proxy):
    assert [await phone("refresh"), await phone("renew")] == ["noLicense", "KeyNeeded()"]
    assert await phone("startTrial") == "valid"
    assert (phone.last["trial"], phone.last["days_left"]) == (True, 7)
    clock.advance(days=7)
    assert await phone("startTrial") == "DeskRefused(TRIAL_EXPIRED)"
    assert "start=buy_planner" in phone.last["purchase_url"]
    assert await phone("activate", "AAAA-BBBB-CCCC-DDDD") == "DeskRefused(INVALID_LICENSE)"

    license = await new_license(desk, "monthly")
    assert await phone("activate", f" My key: {license.key.lower()}\n") == "valid"
    assert (phone.last["id"], phone.last["exports"]) == (license.id, True)
    seat = await one(desk, Seat, license_id=license.id)
    assert seat.request["details"] == {"machine_name": "phone"}
    calls = proxy.calls
    assert await phone("startTrial") == "LicenseRejected(superseded)"
    assert (await phone("refresh"), proxy.calls) == ("valid", calls)

    clock.advance(days=31)
    assert await phone("renew") == "DeskRefused(LICENSE_EXPIRED)"
    assert await phone("refresh") == "expired"
    await admin.says(f"/extend {license.key} 60d")
    assert (await phone("refresh"), phone.last["days_left"] > 50) == ("valid", True)


async def test_a_full_license_moves_only_when_asked(new_phone, desk, clock):
    await edit_catalog(desk, "plans.solo]", "plans.solo]\nmoves = 1")
    key, old, new = (await new_license(desk, "solo")).key, new_phone("old"), new_phone("new")
    await old("activate", key)
    assert await new("activate", key) == "DeskRefused(MAX_ACTIVATIONS)"
    assert (new.last["moves_left"], new.holdings) == (1, {})
    assert await new("activate", key, replace=True) == "valid"
    assert await old("renew") == "DeskRefused(MAX_ACTIVATIONS)"
    assert await old("activate", key, replace=True) == "DeskRefused(TRANSFER_LIMIT)"
    assert datetime.fromisoformat(old.last["retry_at"]) == clock.now + timedelta(days=30)
    assert [await old("check"), await new("renew")] == ["valid", "valid"]


async def test_an_outage_costs_nothing_until_the_file_runs_out(phone, desk, office, api, clock):
    await phone("activate", (await new_license(desk, "leashed")).key)
    held, behind_proxy = phone.holdings, phone.url
    await office.stop()
    clock.advance(days=29)
    assert await phone("renew") == "DeskUnreachable(no answer of the desk, but HTTP 502)"
    phone.url = api.url
    assert await phone("renew") == "DeskUnreachable(no connection)"
    assert await phone("refresh") == "valid"
    clock.advance(days=1)
    assert (await phone("refresh"), phone.holdings) == ("fileExpired", held)
    await office.start()
    phone.url = behind_proxy
    assert (await phone("refresh"), phone.last["days_left"]) == ("valid", 335)


async def test_a_revoked_license_works_to_the_end_of_its_file(phone, desk, admin, clock):
    key = (await new_license(desk, "leashed")).key
    await phone("activate", key)
    await admin.says(f"/suspend {key}")
    clock.advance(days=30)
    assert await phone("renew") == "DeskRefused(LICENSE_SUSPENDED)"
    await admin.says(f"/resume {key}")
    assert await phone("refresh") == "valid"  # the refusal did not cost the key

    await admin.says(f"/revoke {key}")
    clock.advance(days=29)
    assert await phone("renew") == "DeskRefused(LICENSE_REVOKED)"
    assert await phone("refresh") == "valid"
    clock.advance(days=1)
    assert await phone("refresh") == "fileExpired"
    assert await phone("startTrial") == "LicenseRejected(superseded)"
    assert len(await rows(desk, License)) == 1


async def test_a_fake_server_neither_unlocks_nor_locks(new_phone, desk, clock, tmp_path):
    phone, other, key = new_phone("phone"), new_phone("other"), (await new_license(desk)).key
    await phone("startTrial")
    trial, real_url, reached = phone.file, phone.url, []
    clock.advance(days=1)
    for each in (phone, other):
        await each("activate", key)
    claims, held = paseto.read_license(phone.file.encode()), phone.holdings
    forged = paseto.write_license(claims, Ed25519PrivateKey.generate()).decode()

    def granting(file):
        return web.json_response({"success": True, "data": {"license_file": file}})

    fakes = {
        "LicenseRejected(badSignature)": granting(forged),
        "LicenseRejected(wrongDevice)": granting(other.file),
        "LicenseRejected(superseded)": granting(trial),
        "DeskRefused(LICENSE_REVOKED)": web.json_response(
            {"error_code": "LICENSE_REVOKED"}, status=403
        ),
    }
    replies = iter(fakes.values())

    async def answer(request):
        reached.append(await request.read())
        return next(replies, granting(forged))

    async with listening(answer, ssl=serving_with(self_signed(tmp_path / "tls.pem"))) as phone.url:
        assert (await phone("renew"), reached) == ("DeskUnreachable(TLS failed)", [])
    async with listening(answer) as phone.url:
        assert [await phone("renew") for _ in fakes] == list(fakes)
        assert (await phone("check"), phone.holdings) == ("valid", held)
        (pirate := new_phone("phone")).url = phone.url
        assert await pirate("activate", "ANY-KEY") == "LicenseRejected(badSignature)"
        assert (await pirate("check"), pirate.holdings) == ("noLicense", {})
    phone.url = real_url
    assert await phone("renew") == "valid"


async def test_every_release_of_the_app_outlives_a_key_rotation(phone, desk, clock):
    await phone("activate", (await new_license(desk, "solo")).key)
    [old], first = phone.keys, dict(phone.store)
    async with desk.work() as work:
        signing_keys.add_key(work, product="planner")
    await desk.load()
    new = await public_key(desk)
    clock.advance(days=1)
    assert await phone("renew") == "valid"
    phone.keys = [new, old]
    assert [await phone("check"), await phone("renew")] == ["valid", "valid"]
    phone.keys = [new]
    assert await phone("check") == "valid"
    phone.store = first  # a customer who skipped the release that had both keys
    assert [await phone("check"), await phone("refresh")] == ["badSignature", "valid"]
    assert len(await rows(desk, Seat)) == 1


async def test_a_license_from_the_bot_outranks_the_remembered_key(phone, desk, alice, clock):
    await phone("activate", (await new_license(desk, "monthly")).key)
    clock.advance(days=1)
    await alice.buys_key("leashed")
    await phone("install", (await alice.sends(App(desk).request())).file.decode())
    clock.advance(days=25)
    assert await phone("renew") == "KeyNeeded()"
    assert (await phone("refresh"), phone.last["days_left"]) == ("valid", 340)


async def test_the_snippet_unlocks_and_the_example_words_it(
    desk, office, clock, paseto_service, tmp_path
):
    clock.now = datetime.now(clock.now.tzinfo)  # the snippet has the real clock
    await edit_catalog(desk, "web_trials", 'license_format = "paseto"\nweb_trials')
    async with desk.look() as work:
        snippet = await snippets.snippet(work, "planner", "flutter")
    messages = rig.HERE.parents[2] / "sdk/dart/example/lib/messages.dart"
    program = tmp_path / "app.dart"
    program.write_text(f"import '{messages.as_uri()}';\n{snippet}{USING_THE_SNIPPET}", "utf-8")
    key = (await new_license(desk, "lifetime")).key
    said = await rig.output_of(program, key, paseto_service=paseto_service)
    assert said == "Licensed for life.\n"
