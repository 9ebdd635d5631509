"""The desk still answers what the Dart kit sent, on the real paseto_dart, in a recorded run."""

import base64
import json
import shutil
from datetime import datetime
from pathlib import Path

import pytest

pytestmark = pytest.mark.sqlite_only

FIXTURES = Path(__file__).parent / "fixtures"
RUN = json.loads((FIXTURES / "desk.json").read_text(encoding="utf-8"))


def claims_of(token):
    return json.loads(base64.urlsafe_b64decode(token.split(".")[2] + "==")[:-64])


@pytest.fixture(autouse=True)
async def recorded_desk(no_real_settings, folder, shell, clock):
    """Gives the desk the run's catalog, key and time, before it opens."""
    shutil.copy(FIXTURES / "catalog.toml", folder)
    (key_file := folder.parent / "secret.txt").write_text(RUN["secret_key"])
    await shell.ok("keys", "import", "notes", key_file)
    clock.now = datetime.fromisoformat(RUN["now"])


async def test_each_request_brings_a_license_like_the_one_that_the_kit_accepted(office):
    accepted = claims_of(RUN["licenses"]["trial"]["token"])
    for number, (name, request) in enumerate(RUN["requests"].items()):
        person, token = office.person(name), request["token"]
        answer = await (person.says(token) if number % 2 else person.sends(token.encode()))
        claims = claims_of(answer.file.decode())
        assert claims["metadata"]["deviceHash"] == request["device"]
        for claim, value in accepted.items():
            assert type(claims[claim]) is type(value), claim
        assert (claims["app_id"], claims["trial"]) == ("com.example.notes", True)


async def test_the_desk_verifies_each_license(shell, tmp_path):
    assert await shell.ok("keys", "public", "notes") == RUN["public_key"] + "\n"
    for name, license in RUN["licenses"].items():
        (file := tmp_path / f"{name}.licensify").write_text(license["token"])
        result = await shell("verify", file)
        assert license["device"] in result.out
        # The command runs on the real clock, which all but the lifetime license will fall behind.
        assert result.code == 0 or (name != "lifetime" and "signature is good" in result.err)
