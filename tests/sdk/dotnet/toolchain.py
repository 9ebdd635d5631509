"""Running `dotnet` so that it leaves nothing behind: no servers, and no files outside `home`."""

import os
import shutil
import subprocess

from tests.harness.process import ROOT

DRIVER = "tests/sdk/dotnet/driver"


def environment(home):
    kept = {name: os.environ[name] for name in ("PATH", "DOTNET_ROOT") if name in os.environ}
    (home / "tmp").mkdir(parents=True, exist_ok=True)
    return kept | {
        "HOME": str(home),
        "TMPDIR": str(home / "tmp"),
        "TZ": "Asia/Bangkok",  # so that a local time taken for UTC shows
        "LANG": "th_TH.UTF-8",  # and a year in the user's own calendar
        "DOTNET_CLI_TELEMETRY_OPTOUT": "1",
        "DOTNET_CLI_UI_LANGUAGE": "en",
        "DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE": "1",
        "DOTNET_EnableDiagnostics": "0",
        "DOTNET_GENERATE_ASPNET_CERTIFICATE": "false",
        "DOTNET_NOLOGO": "1",
        "DOTNET_TieredPGO": "0",  # this only slows a process that lives for seconds
        "MSBUILDDISABLENODEREUSE": "1",
        "RunAnalyzers": "false",  # .ci/dotnet runs them
        "UseSharedCompilation": "false",
    }


def dotnet(*args, folder, home):
    result = subprocess.run(
        ["dotnet", *map(str, args), "-maxcpucount:1"],
        cwd=folder,
        env=environment(home),
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert result.returncode == 0, result.stdout + result.stderr


def build_copy(copy):
    """Copy the kit and the driver out of the repository, and build them there."""
    outputs = shutil.ignore_patterns("bin", "obj")
    for source in ("sdk/dotnet", DRIVER):
        shutil.copytree(ROOT / source, copy / source, ignore=outputs, dirs_exist_ok=True)
    dotnet("build", DRIVER, "-c", "Release", folder=copy, home=copy / "home")
