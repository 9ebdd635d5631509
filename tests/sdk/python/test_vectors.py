"""The rules that all kits share, from sdk/vectors."""

import base64
import json
from datetime import datetime
from email.message import Message

import pytest
from license_desk_client import Drive, Licensing, Machine, Unreachable, Untrusted, desk
from license_desk_client.hardware import linux, macos, serials, windows
from license_desk_client.keys import PinnedKeys
from license_desk_client.transport import Response

from tests.harness.process import ROOT
from tests.sdk.python.sysfs import lay


def read(name):
    return json.loads((ROOT / f"sdk/vectors/{name}.json").read_bytes())


LICENSES, REPLIES, READINGS = (
    read("licenses")["EdDSA"],
    read("replies")["EdDSA"],
    read("fingerprints"),
)


def machine_of(serials):
    several = {kind: tuple(serials[kind]) for kind in ("disks", "macs")}
    return Machine(**serials | several | {"denied": frozenset(serials.get("denied", ()))})


def decoded(contents):
    return {name: base64.b64decode(content) for name, content in contents.items()}


@pytest.mark.parametrize("name", LICENSES["cases"])
def test_a_license_gets_its_verdict(name, tmp_path):
    for run in LICENSES["cases"][name]:
        status = Licensing(
            LICENSES["product"],
            LICENSES["public_key"],
            folder=lay(tmp_path, decoded(run["files"])),
            app_released_at=run["released_at"],
            clock=lambda run=run: datetime.fromisoformat(run["clock"]),
            read_machine=lambda run=run: machine_of(run["machine"]),
            read_drives=lambda run=run: [Drive(**each) for each in run["drives"]],
        ).status
        license = status.license
        seen = {
            "reason": status.reason.name,
            "license_id": license and license.id,
            "customer": license and license.customer,
            "tier": status.tier,
            "trial": license and license.trial,
            "days_left": status.days_left,
            "features": sorted(status.features),
            "limits": license and license.limits,
            "dongle_present": status.dongle_present,
        }
        assert {fact: seen[fact] for fact in run["verdict"]} == run["verdict"]


@pytest.mark.parametrize("name", REPLIES["cases"])
def test_a_reply_gets_its_verdict(name):
    case = REPLIES["cases"][name]
    asked, reply, headers = case["request"], case["reply"], Message()
    for header, value in reply["headers"].items():
        headers[header] = value
    caller = desk.Desk.__new__(desk.Desk)
    caller._keys = PinnedKeys(REPLIES["public_key"], REPLIES["product"])
    caller._clock = lambda: datetime.fromisoformat(case["clock"])
    response = Response(reply["status"], headers, reply["body"].encode())
    line = f"{asked['method']} {asked['path']}"
    try:
        caller._signed_at(response, asked["nonce"], line, asked["body"].encode())
        verdict = "trusted"
    except (Untrusted, Unreachable) as error:
        verdict = type(error).__name__.lower()
    assert verdict == case["verdict"]


def test_placeholders_are_no_serials():
    assert {text: serials.serial(text) for text in READINGS["serials"]} == READINGS["serials"]


def on_linux(case, root):
    lay(root, decoded(case["files"]))
    for link, target in case["links"].items():
        (root / link).symlink_to(root / target)
    return linux.read_machine(root), linux.read_drives(root)


def on_windows(case, _):
    machine, drives = (base64.b64decode(case[f"{name}_query"]) for name in ("machine", "drives"))
    return windows.parse_machine(machine, case["machine_guid"]), windows.parse_drives(drives)


def on_macos(case, _):
    outputs = decoded({name: case[name] for name in ("cpu", "platform", "storage", "ports")})
    return macos.parse_machine(**outputs), macos.parse_drives(base64.b64decode(case["usb"]))


READERS = {"linux": on_linux, "windows": on_windows, "macos": on_macos}


@pytest.mark.parametrize(
    ("system", "name"), [(system, name) for system in READERS for name in READINGS[system]]
)
def test_readings_give_their_fingerprint(system, name, tmp_path):
    case = READINGS[system][name]
    machine, drives = READERS[system](case, tmp_path)
    assert machine == machine_of(case["machine"])
    assert case["fingerprint"] == {
        "id": machine.id,
        "hardware_hash": machine.hardware_hash,
        "components": machine.components(),
    }
    assert [drive.id for drive in drives] == case["dongles"]
