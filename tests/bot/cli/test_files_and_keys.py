import asyncio
import re
import shutil
from importlib import metadata

import jwt
import pyseto
import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import load_pem_public_key

from db.tables import License, Seat
from licensing.formats import pem
from tests.harness.app import DART, VECTORS
from tests.harness.databases import rows

pytestmark = pytest.mark.sqlite_only


async def test_a_request_is_answered_and_verified_without_telegram(shell, tmp_path):
    await shell.ok("request", "planner", "--device", "AbC123", "-o", "r.mlr")
    await shell.ok("issue", "r.mlr", "-o", "trial.licensify")
    assert "trial (a trial)" in await shell.ok("verify", "trial.licensify")
    key = (await shell.ok("grant", "planner", "yearly")).strip()
    await shell.ok("issue", "r.mlr", "--key", key.lower(), "-o", "paid.licensify")
    shown = await shell.ok("verify", "paid.licensify")
    assert "AbC123" in shown
    assert '"projects": 20' in shown

    paid = tmp_path / "paid.licensify"
    paid.write_bytes(paid.read_bytes().replace(b'"projects":20', b'"projects":99'))
    assert "bad signature" in await shell.fails("verify", paid)


async def test_the_version_is_the_packages(shell):
    assert await shell.ok("--version") == f"license-desk {metadata.version('license-desk')}\n"


async def test_each_failure_is_one_line_and_spends_nothing(shell, live_desk):
    await shell.ok("request", "planner", "--device", "abc", "-o", "r.mlr")
    for args, cause in [
        (("grant", "planer", "yearly"), "it has: planner, studio, vault"),
        (("grant", "planner", "yearly", "--count", "0"), "from 1 to"),
        (("issue", "none.mlr", "-o", "x"), "none.mlr: No such file"),
        (("issue", "r.mlr", "--plan", "gold", "-o", "x"), "no plan 'gold'"),
        (("issue", "r.mlr", "--plan", "yearly", "-o", "no/folder/x"), "No such file"),
        (("verify", "r.mlr"), "not a license file"),
        (("keys", "import", "planner", "r.mlr"), "r.mlr: "),
    ]:
        assert cause in await shell.fails(*args)
    assert await rows(live_desk, License) == await rows(live_desk, Seat) == []


async def test_commands_that_start_together_on_a_new_desk_agree(shell, folder):
    shutil.rmtree(folder)
    runs = [shell.ok("keys", "public", "moniplan") for _ in range(3)]
    *pems, keys = await asyncio.gather(*runs, shell.ok("grant", "moniplan", "yearly", "--count", 3))
    assert len(set(pems)) == 1
    assert re.fullmatch(r"([A-Z2-9-]{19}\n){3}", keys)
    assert {path.stat().st_mode & 0o777 for path in (folder / "keys").iterdir()} == {0o600}


async def test_an_imported_key_serves_its_apps_through_a_rotation(shell, tmp_path):
    pair = VECTORS["keys"]["p521-short-scalar"]
    (tmp_path / "own.pem").write_text(pair["private"])
    await shell.ok("keys", "import", "planner", "own.pem")
    assert (await shell.ok("keys", "public", "planner")).strip() == pair["public"].strip()
    await shell.ok("request", "planner", "--device", "abc", "-o", "old.mlr")
    await shell.ok("keys", "rotate", "planner")
    assert (await shell.ok("keys", "public", "planner")).strip() != pair["public"].strip()
    await shell.ok("issue", "old.mlr", "-o", "old.licensify")
    assert "cannot share a key" in await shell.fails("keys", "import", "vault", "own.pem")
    await shell.ok("keys", "import", "planner", "own.pem")
    assert (await shell.ok("keys", "public", "planner")).strip() == pair["public"].strip()


async def test_a_missing_key_stops_the_desk_until_it_is_forgotten(shell, live_desk, folder):
    lost = live_desk.keyring.current("planner").id
    assert "still in" in await shell.fails("keys", "forget", lost)
    (folder / "keys" / "planner.1.pem").unlink()
    assert f"key {lost} of planner is missing" in await shell.fails("keys", "public", "planner")
    assert not list((folder / "keys").glob("planner.*"))
    await shell.ok("keys", "forget", lost)
    assert "BEGIN PUBLIC KEY" in await shell.ok("keys", "public", "planner")


async def test_plain_commands_do_not_import_aiogram(shell):
    result = await shell("grant", "planner", "solo", PYTHONPROFILEIMPORTTIME="1")
    assert "sqlmodel" in result.err
    assert "aiogram" not in result.err


@pytest.mark.sqlite_only
async def test_a_paseto_key_is_imported_printed_rotated_and_used(shell, tmp_path):
    main, printed = DART["current"]["keys"]["main"], DART["current"]["keys"]["cli"]["output"]
    (tmp_path / "locked").write_text(main["secret_pw"] + "\n")
    assert "none was given" in await shell.fails("keys", "import", "planner", "locked")
    await shell.ok("keys", "import", "planner", "locked", KEY_PASSPHRASE=main["password"])
    shell.env["KEY_PASSPHRASE"] = main["password"]
    assert await shell.ok("keys", "public", "planner") == main["public"] + "\n"
    assert "cannot share" in await shell.fails("keys", "import", "vault", main["secret"])
    await shell.ok("request", "planner", "--device", "phone", "-o", "request")
    await shell.ok("keys", "rotate", "planner")
    rotated = await shell.ok("keys", "public", "planner")
    assert rotated.startswith("k4.public.") and main["public"] not in rotated
    await shell.ok("issue", "request", "-o", "license")
    assert "would accept it" in await shell.ok("verify", "license")
    assert pyseto.decode(pyseto.Key.from_paserk(main["public"]), (tmp_path / "license").read_text())
    (tmp_path / "pair.json").write_text(printed, "utf-16")
    await shell.ok("keys", "import", "vault", "pair.json")
    assert (await shell.ok("keys", "public", "vault")).strip() in printed


async def test_the_p256_key_is_printed_rotated_imported_protected_and_backed_up(shell, tmp_path):
    async def public():
        return await shell.ok("keys", "public", "desk", "--es256")

    async def list_is_by(pinned, *flags):
        token = (await shell.ok("revocations", "planner", *flags)).strip()
        return jwt.decode(token, pinned, ["ES256"], audience="planner")["revoked"] == []

    first, ed25519 = await public(), await shell.ok("keys", "public", "desk")
    await shell.ok("keys", "rotate", "desk", "--es256")
    second = await public()
    assert (second != first, await shell.ok("keys", "public", "desk")) == (True, ed25519)
    await shell.ok("keys", "rotate", "desk")
    assert await public() != second and await shell.ok("keys", "public", "desk") != ed25519
    for name, curve in (("own.pem", ec.SECP256R1()), ("p384.pem", ec.SECP384R1())):
        (tmp_path / name).write_bytes(pem.private_pem(ec.generate_private_key(curve)))
    assert "P-256" in await shell.fails("keys", "import", "desk", "p384.pem", "--es256")
    assert "desk's own" in await shell.fails("keys", "public", "planner", "--es256")
    await shell.ok("keys", "import", "desk", "own.pem", "--es256")
    own = pem.public_pem(pem.read_es256_key((tmp_path / "own.pem").read_bytes()).public_key())
    shell.env["KEY_PASSPHRASE"] = "a long passphrase"
    await shell.ok("keys", "protect")
    await shell.ok("backup", "desk.backup")
    shell.env["DATA_DIR"] = str(tmp_path / "elsewhere")
    await shell.ok("restore", "desk.backup")
    assert all("ENCRYPTED" in each.read_text() for each in tmp_path.glob("elsewhere/keys/*es256*"))
    assert (await public()).strip() == own.strip() and await list_is_by(own, "--es256")
    first_id = pem.key_id(load_pem_public_key(first.encode()))
    assert await list_is_by(first, "--key-id", first_id)
    assert "no key" in await shell.fails("revocations", "planner", "--key-id", "0123")


async def test_a_backup_from_before_the_p256_key_does_not_cost_that_key(shell, live_desk, folder):
    for path in folder.glob("keys/*es256*"):
        path.unlink()
    await shell.ok("keys", "forget", live_desk.keyring.newest("desk.es256").id)
    await shell.ok("backup", "desk.backup")
    shipped = await shell.ok("keys", "public", "desk", "--es256")
    await live_desk.database.close()
    await shell.ok("restore", "desk.backup", "--force", "--carry-over")
    assert await shell.ok("keys", "public", "desk", "--es256") == shipped
