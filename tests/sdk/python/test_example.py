"""The example program as a real process, and the package as it ships."""

import ast
import asyncio
import re
import shutil
import sys
import tomllib
from datetime import UTC, datetime

import pytest

from tests.harness.app import Clock
from tests.harness.office import new_license
from tests.harness.process import ROOT, Result
from tests.sdk.python.rig import pem_of
from tests.sdk.python.sysfs import FILES, lay

KIT = ROOT / "sdk/python"
SOURCES = list((KIT / "license_desk_client").rglob("*.py"))

# Nothing outside a program's own code can change its hardware, so this is put in front of it.
ON_MADE_UP_HARDWARE = """
import pathlib, runpy, sys, types
from license_desk_client import hardware
root, sys.argv = pathlib.Path(sys.argv[1]), sys.argv[2:]
hardware._READER = types.SimpleNamespace(
    read_machine=lambda: hardware.linux.read_machine(root), read_drives=list
)
runpy.run_path(sys.argv[0], run_name="__main__")
"""


@pytest.fixture
def clock():
    return Clock(datetime.now(UTC))


@pytest.fixture
def folder(folder):
    shutil.copy(ROOT / "licensing/starter_catalog.toml", folder / "catalog.toml")
    return folder


@pytest.fixture
def program(tmp_path, desk):
    files = {"desk.pem": pem_of(desk.keyring.desk_key.private)}
    shutil.copy(KIT / "examples/moniplan.py", lay(tmp_path / "program", files))
    lay(tmp_path / "root", FILES)

    async def run(*args):
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-c", ON_MADE_UP_HARDWARE, "root", "program/moniplan.py", *args),
            env={"PYTHONPATH": str(KIT), "HOME": str(tmp_path / "home")},
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.PIPE,
        )
        out, err = await asyncio.wait_for(process.communicate(), 60)
        return Result(process.returncode, out.decode(), err.decode())

    return run


@pytest.mark.sqlite_only
async def test_it_goes_from_no_license_through_the_bot_to_its_export(
    program, alice, desk, tmp_path
):
    first = await program()
    assert first.code == 1 and "no license on this computer" in first.err
    hardware_id = tmp_path / re.search(r"send (.*) to the vendor", first.err)[1]
    trial = await alice.sends(hardware_id.read_bytes(), name="hardware-id.txt")
    hardware_id.with_name("license.lic").write_bytes(trial.file)
    assert (await program()).out == "MoniPlan pro, 7 days left\nExport comes with a paid plan.\n"

    await alice.says((await new_license(desk, "lifetime", "moniplan")).key)
    paid = await alice.sends(hardware_id.read_bytes(), name="hardware-id.txt")
    (tmp_path / "program/license.lic").write_bytes(paid.file)
    unlocked = Result(0, "MoniPlan pro, no end\nExported: rent,900\n", "")
    assert await program() == unlocked

    lay(tmp_path / "root", {"sys/block/nvme0n1/device/serial": "NEW-DISK"})
    assert await program() == unlocked
    lay(tmp_path / "root", {"sys/class/dmi/id/board_serial": "NEW-BOARD"})
    locked = await program()
    assert (locked.code, locked.out) == (1, "") and "for another computer" in locked.err


@pytest.mark.sqlite_only
async def test_it_activates_online_and_then_runs_offline(program, api, desk):
    license = await new_license(desk, "yearly", "moniplan")
    for args in (["--url", api.url, "--key", license.key], []):
        assert (await program(*args)).out == "MoniPlan pro, 365 days left\nExported: rent,900\n"


def test_the_kit_needs_only_cryptography_and_reads_as_python_3_9():
    imported = set()
    for source in SOURCES:
        for node in ast.walk(ast.parse(source.read_text(), feature_version=(3, 9))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module)
    packages = {name.partition(".")[0] for name in imported} - sys.stdlib_module_names
    assert packages == {"certifi", "cryptography", "license_desk_client"}  # certifi is optional
    [needed] = tomllib.loads((KIT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert needed.startswith("cryptography")


def test_the_kit_has_no_environment_variable_of_its_own():
    text = "".join(source.read_text() for source in SOURCES)
    read = set(re.findall(r"""(?:environ\.get\(|environ\[|getenv\()"?(\w+)""", text))
    assert read == {"LOCALAPPDATA", "PROGRAMDATA", "SSL_CERT_DIR", "SYSTEMROOT", "XDG_CONFIG_HOME"}
