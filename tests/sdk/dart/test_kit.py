"""Runs each `*_test.dart` here. TEST_DART_PACKAGES may name a config with the real paseto_dart."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
PACKAGES = os.environ.get("TEST_DART_PACKAGES") or HERE / "package_config.json"


@pytest.mark.skipif(not shutil.which("dart"), reason="needs the dart-sdk package")
@pytest.mark.parametrize("program", sorted(path.name for path in HERE.glob("*_test.dart")))
def test_the_kit_passes_its_own_tests(program):
    result = subprocess.run(
        ["dart", "--enable-asserts", f"--packages={PACKAGES}", HERE / program],
        env=os.environ | {"TZ": "ICT-7"},  # so that a local time taken for UTC shows
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.startswith("ok: ")
