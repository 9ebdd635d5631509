"""The cache: private, shared between workers, and never believed."""

import asyncio
import hashlib
import json
import os
import shutil
import stat

from tests.harness.office import until
from tests.sdk.site_kits import APP_ID

VALID, UNKNOWN = ("valid", None), ("NOT_VERIFIED", "BAD_SIGNATURE")


async def test_the_cache_is_private_and_holds_no_key(dupe):
    await dupe.validate("a.com", "my-project")
    [record] = dupe.records
    assert stat.S_IMODE(dupe.cache.stat().st_mode) == 0o700
    assert {stat.S_IMODE(each.stat().st_mode) for each in dupe.cache.iterdir()} == {0o600}
    assert not any(secret in record.read_text() for secret in (dupe.key, "my-project"))


async def test_a_tampered_record_counts_as_none(dupe, fake):
    await dupe.validate()
    [file] = dupe.records
    good = json.loads(file.read_text())
    reply = good["reply"]
    edits = [
        *({name: value} for name in ("nonce", "keyId", "signature") for value in ("x", [], None)),
        {"body": reply["body"].replace("a.com", "b.com")},
        {"timestamp": reply["timestamp"] + 1},
        {"status": "200"},
    ]
    fake.behave(signer=None)
    for text in (
        *(json.dumps(good | {"reply": reply | edit}) for edit in edits),
        *("", "null", "[1]", '{"reply": 7}', '{"reply": {}}', json.dumps(good)[:-9]),
    ):
        file.write_text(text)
        assert await dupe.state() == UNKNOWN, text
    file.write_text(json.dumps(good))
    assert await dupe.state() == VALID


async def test_a_record_serves_no_other_key_domain_or_fingerprint(dupe, fake):
    await dupe.validate("a.com", "one")
    [genuine] = dupe.records
    fake.behave(signer=None)
    key = dupe.key
    for dupe.key, *site in ((key, "b.com", "one"), (key, "a.com", "two"), ("K", "a.com", "one")):
        before = dupe.records
        await dupe.validate(*site)
        [own] = dupe.records - before
        shutil.copy(genuine, own)
        assert await dupe.state(*site) == UNKNOWN


async def test_a_record_keeps_the_form_that_released_kits_read_and_write(dupe, fake):
    await dupe.validate()
    [file] = dupe.records
    site = {"license_key": dupe.key, "domain": "a.com", "app_id": APP_ID, "project_fingerprint": ""}
    assert fake.bodies == [json.dumps(site, separators=(",", ":")).encode()]
    assert file.stem == hashlib.sha256(fake.bodies[0]).hexdigest()
    assert set(json.loads(file.read_text())) == {"reply", "problem", "failures", "pauseUntil"}


async def test_a_record_serves_no_other_product(dupe):
    await dupe.validate()
    dupe.options["product"] = "planner"
    assert await dupe.state() == ("NOT_VERIFIED", "BAD_TOKEN")


async def test_an_edited_pause_puts_no_check_off(dupe, fake, clock):
    await dupe.validate()
    [file] = dupe.records
    notes = {"pauseUntil": 2**40, "failures": "many", "problem": "<b>"}
    file.write_text(json.dumps(json.loads(file.read_text()) | notes))
    assert await dupe.state() == VALID
    clock.advance(minutes=45)
    assert (await dupe.state(), len(fake.requests)) == (VALID, 2)


async def test_a_clock_set_back_voids_the_token(dupe, fake, clock):
    await dupe.validate()
    fake.behave(signer=None)
    clock.advance(minutes=-6)
    assert await dupe.state() == UNKNOWN


async def test_workers_with_no_token_share_one_check(dupe, new_kit, fake):
    workers = [dupe, *(new_kit(dupe.key, **dupe.options) for _ in range(2))]
    await asyncio.gather(*(worker.validate("") for worker in workers))  # all are up
    fake.open.clear()
    states = asyncio.gather(*(worker.state() for worker in workers))
    await until(lambda: fake.requests)
    await asyncio.wait([states], timeout=0.1)
    fake.open.set()
    assert (await states, len(fake.requests)) == ([VALID] * 3, 1)


async def test_a_worker_with_a_token_does_not_wait_for_anothers_check(dupe, new_kit, fake, clock):
    await dupe.validate()
    clock.advance(minutes=50)
    fake.open.clear()
    dupe.options["timeoutSeconds"] = 30
    checking = asyncio.create_task(dupe.state())
    await until(lambda: len(fake.requests) == 2)
    assert await new_kit(dupe.key, **dupe.options).state() == VALID
    fake.open.set()
    assert (await checking, len(fake.requests)) == (VALID, 2)


async def test_the_lock_of_a_crashed_worker_is_broken(dupe, fake, clock):
    await dupe.validate()
    clock.advance(minutes=45)
    fake.open.clear()
    checking = asyncio.create_task(dupe.validate())
    await until(lambda: len(fake.requests) == 2)
    checking.cancel()
    await asyncio.wait([checking])
    await dupe.stop()
    fake.open.set()
    [lock] = dupe.cache.glob("*lock")
    os.utime(lock, (0, 0))  # Node goes by its age
    assert (await dupe.state(), len(fake.requests)) == (VALID, 3)


async def test_a_default_folder_that_is_open_or_a_link_is_passed_over(dupe, tmp_path):
    dupe.cache.mkdir(parents=True)
    dupe.cache.chmod(0o777)
    (tmp_path / "target").mkdir(mode=0o700)
    (tmp_path / "license-desk").symlink_to(tmp_path / "target")
    dupe.env["XDG_CACHE_HOME"] = str(tmp_path)
    await dupe.validate()
    [record] = tmp_path.rglob("*.json")
    assert record.parent == tmp_path / f"home/license-desk-{os.geteuid()}"


async def test_a_chosen_folder_is_remade_and_a_broken_one_is_reported(dupe, tmp_path):
    folder = tmp_path / "var/license"
    dupe.options["cacheDir"] = str(folder)
    for _ in range(2):
        await dupe.validate()
        assert len(list(folder.glob("*.json"))) == 1
        shutil.rmtree(folder)
    folder.write_text("a file is in the way")
    assert await dupe.state() == VALID
    assert dupe.log == [
        "License Desk: The cache cannot be written. Set cacheDir to a writable folder."
    ]
