"""The rule that the JavaScript and PHP kits share with the others, from sdk/vectors."""

import json
import subprocess

from tests.harness.process import ROOT
from tests.sdk.site_kits import DRIVERS

REPLIES = ROOT / "sdk/vectors/replies.json"
VERDICTS = {
    "OK": "trusted",
    "BAD_SIGNATURE": "untrusted",
    "CLOCK_SKEW": "untrusted",
    "UNREACHABLE": "unreachable",
}


def test_each_reply_gets_its_verdict(runtime):
    command = [*runtime.command, DRIVERS / f"replies.{runtime.suffix}", REPLIES]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=60)
    assert result.stdout.startswith("{"), result.stdout + result.stderr
    seen = {name: VERDICTS.get(code, code) for name, code in json.loads(result.stdout).items()}
    cases = json.loads(REPLIES.read_bytes())["EdDSA"]["cases"]
    assert seen == {name: case["verdict"] for name, case in cases.items()}
