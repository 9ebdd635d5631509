"""The packages as they ship: new projects install them from a folder, and run as real processes."""

import asyncio
import re
import shutil
import zipfile
from datetime import UTC, datetime
from pathlib import Path

import pytest

from licensing.admin.snippets import snippet
from tests.harness.app import Clock
from tests.harness.office import new_license
from tests.harness.process import ROOT, Result
from tests.sdk.dotnet.toolchain import dotnet, environment
from tests.sdk.python.sysfs import FILES, lay

pytestmark = pytest.mark.sqlite_only

PROJECT = """\
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net8.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="{package}" Version="*" />
  </ItemGroup>
</Project>
"""
# Nothing outside a program's own code can change its hardware, so this is compiled into it.
ON_MADE_UP_HARDWARE = """\
internal static class MadeUpHardware
{
    [System.Runtime.CompilerServices.ModuleInitializer]
    internal static void Use() => Type.GetType("LicenseDesk.Hardware.SystemHardware, LicenseDesk")!
        .GetProperties((System.Reflection.BindingFlags)(-1)).Single()
        .SetValue(null, Path.GetFullPath("root"));
}
"""


@pytest.fixture
def clock():
    return Clock(datetime.now(UTC))


@pytest.fixture
def folder(folder):
    shutil.copy(ROOT / "licensing/starter_catalog.toml", folder / "catalog.toml")
    return folder


async def new_program(tmp_path, packages, package, source):
    """Build it, and return a function that runs it."""
    project, home = tmp_path / "program", tmp_path / "home"
    files = {"App.csproj": PROJECT.format(package=package), "Hardware.cs": ON_MADE_UP_HARDWARE}
    lay(project, files | {"Program.cs": source})
    lay(tmp_path / "root", FILES)
    await asyncio.to_thread(dotnet, "build", "--source", packages, folder=project, home=home)

    async def run(*args, typed=""):
        process = await asyncio.create_subprocess_exec(
            *("dotnet", project / "bin/Debug/net8.0/App.dll", *args),
            env=environment(home),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.PIPE,
        )
        out, err = await asyncio.wait_for(process.communicate(typed.encode()), 120)
        return Result(process.returncode, out.decode(), err.decode())

    return run


def test_the_core_depends_on_nothing(packages):
    names = sorted(path.name for path in packages.iterdir())
    assert [re.sub(r"[.\d]+nupkg", "", name) for name in names] == [
        "LicenseDesk",
        "LicenseDesk.Hosting",
    ]
    with zipfile.ZipFile(packages / names[0]) as core:
        assert {"README.md", "LICENSE", "lib/net8.0/LicenseDesk.xml"} <= set(core.namelist())
        assert not re.search(rb"<dependency |<frameworkReference", core.read("LicenseDesk.nuspec"))


async def test_the_desks_snippet_unlocks_with_a_key(packages, desk, api, tmp_path):
    desk.site = api.url
    async with desk.look() as work:
        source = await snippet(work, "moniplan", "dotnet")
    program = await new_program(tmp_path, packages, "LicenseDesk", source)
    refused = await program(typed="AAAA-BBBB-CCCC-DDDD")
    assert refused.code == 1 and "No such license" in refused.err
    key = (await new_license(desk, "yearly", "moniplan")).key
    assert await program(typed=key) == Result(0, "License key: Unlocked: pro\n", "")
    assert await program() == Result(0, "Unlocked: pro\n", "")


async def test_the_example_goes_from_a_trial_by_chat_to_a_key_online(
    packages, desk, api, alice, public_key, tmp_path
):
    source = (ROOT / "sdk/dotnet/example/Program.cs").read_text()
    program = await new_program(tmp_path, packages, "LicenseDesk.Hosting", source)
    (tmp_path / "desk.pem").write_text(public_key)
    first = await program()
    assert first.code == 1 and "no license on this computer" in first.err
    hardware_id = Path(re.search(r"send (.*) to the vendor", first.err)[1])
    assert hardware_id == tmp_path / "home/.config/moniplan/hardware-id.txt"
    trial = await alice.sends(hardware_id.read_bytes(), name="hardware-id.txt")
    hardware_id.with_name("license.lic").write_bytes(trial.file)
    assert (await program()).out == "MoniPlan pro, 7 days left\nExport comes with a paid plan.\n"
    key = (await new_license(desk, "lifetime", "moniplan")).key
    for args in (["--url", api.url, "--key", key], []):
        assert await program(*args) == Result(0, "MoniPlan pro, no end\nExported: rent,900\n", "")
