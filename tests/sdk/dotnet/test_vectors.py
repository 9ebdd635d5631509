"""The rules that all kits share, from sdk/vectors."""

import base64
import json

import pytest

from tests.harness.process import ROOT
from tests.sdk.dotnet.rig import Computer, Thrown
from tests.sdk.python.sysfs import lay


def read(name):
    return json.loads((ROOT / f"sdk/vectors/{name}.json").read_bytes())


LICENSES, REPLIES = read("licenses")["ES256"], read("replies")["ES256"]
READINGS = read("fingerprints")


def decoded(contents):
    return {name: base64.b64decode(content) for name, content in contents.items()}


@pytest.mark.parametrize("name", LICENSES["cases"])
async def test_a_license_gets_its_verdict(driver, name, tmp_path):
    about = {each: LICENSES[each] for each in ("product", "public_key")}
    for run in LICENSES["cases"][name]:
        folder = lay(tmp_path, decoded(run["files"]))
        computer = Computer(folder, lambda run=run: run["clock"], driver=driver, **about)
        computer.machine, computer.drives = run["machine"], run["drives"]
        status = await computer.run(released_at=run["released_at"]).status()
        license = status.license
        seen = {
            "reason": status.reason,
            "license_id": license and license.id,
            "customer": license and license.customer,
            "tier": status.tier,
            "trial": license and license.is_trial,
            "days_left": status.days_left,
            "features": sorted(status.features),
            "limits": license and license.limits,
            "dongle_present": status.is_dongle_present,
        }
        assert {fact: seen[fact] for fact in run["verdict"]} == run["verdict"]


@pytest.mark.parametrize("name", REPLIES["cases"])
def test_a_reply_gets_its_verdict(driver, name):
    case = REPLIES["cases"][name]
    asked, reply = case["request"], case["reply"]
    try:
        verdict = driver.ask(
            "reply",
            product=REPLIES["product"],
            public_key=REPLIES["public_key"],
            clock=case["clock"],
            nonce=asked["nonce"],
            request_line=f"{asked['method']} {asked['path']}",
            sent=asked["body"].encode(),
            status=reply["status"],
            timestamp=reply["headers"].get("X-License-Timestamp"),
            signature=reply["headers"].get("X-License-Signature"),
            body=reply["body"].encode(),
        )
    except Thrown as error:
        verdict = error.facts.type.removeprefix("Server").removesuffix("Exception").lower()
    assert verdict == case["verdict"]


def test_placeholders_are_no_serials(driver):
    serials = READINGS["serials"]
    assert {text: driver.ask("serial", text=text) for text in serials} == serials


@pytest.mark.parametrize(
    ("system", "name"),
    [(system, name) for system in ("linux", "windows", "macos") for name in READINGS[system]],
)
def test_readings_give_their_fingerprint(driver, system, name, tmp_path):
    case = READINGS[system][name]
    lay(tmp_path, decoded(case.get("files", {})))
    for link, target in case.get("links", {}).items():
        (tmp_path / link).symlink_to(tmp_path / target)
    seen = driver.ask(system, root=tmp_path, **case)
    assert {part: seen.machine[part] for part in case["machine"]} == case["machine"]
    assert (seen.fingerprint, seen.dongles) == (case["fingerprint"], case["dongles"])
