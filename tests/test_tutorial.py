"""The tutorial's commands, run as they stand."""

import asyncio
import os
import re
import sys
from pathlib import Path

from tests.harness.office import until
from tests.harness.process import ROOT, Shell
from tests.harness.servers import free_port

STEPS = re.findall(r"(?s)```sh\n(.*?)```", (ROOT / "docs/tutorial.md").read_text())


async def test_the_tutorial_leads_to_a_sale(tmp_path, telegram):
    shell = Shell(tmp_path / "data")
    shell.env |= {
        "HTTP_PORT": str(free_port()),
        "HOME": str(tmp_path),
        "XDG_DATA_HOME": str(tmp_path),
    }
    (tmp_path / "sitecustomize.py").write_text(  # a container may show no hardware at all
        "from license_desk_client import Machine, hardware\n"
        "hardware.read_machine = lambda: Machine(system_id='6f1c0a9e4b7d4e2f')\n"
        "import license_desk_client as kit\n"
        "kit.Licensing.__init__.__kwdefaults__['read_machine'] = hardware.read_machine\n"
    )

    async def run(script):
        paths = {
            "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
            "PYTHONPATH": f"{ROOT}:{ROOT}/sdk/python:{tmp_path}",
        }
        process = await asyncio.create_subprocess_exec(
            "bash",
            "-eo",
            "pipefail",
            "-c",
            script,
            env=os.environ | shell.env | paths,
            stdout=asyncio.subprocess.PIPE,
        )
        said = (await process.communicate())[0].decode()
        assert process.returncode == 0, said
        return said

    describe, unlock, count = STEPS
    await run(describe)
    async with shell.running(telegram):
        invitation = await until(lambda: re.search(r"start=(admin_\S+)", shell.log), 90)
        vendor = telegram.user()
        vendor.send_text(f"/start {invitation[1]}")
        assert "now this desk's admin" in (await vendor.next_message()).text
        assert "Unlocked: yearly" in await run(unlock)
        vendor.send_text("/buy")
        await vendor.next_message()
        vendor.press("Yearly")
        await vendor.pay(await vendor.next_message())
        assert "Notes (Yearly)" in (await vendor.next_message()).text
    assert "Revenue: 500 Stars" in await run(count)
