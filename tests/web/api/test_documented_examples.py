import asyncio
import os
import re
import shutil

import pytest

from licensing.admin import license_changes
from licensing.people import accounts, passwords
from licensing.staff import admin_tokens
from tests.harness.office import new_license
from tests.harness.process import ROOT


@pytest.mark.sqlite_only
@pytest.mark.skipif(not shutil.which("curl"), reason="needs the curl package")
async def test_the_curl_examples_of_the_api_page_work(api, desk):
    shutil.copy(ROOT / "licensing/starter_catalog.toml", desk.folder / "catalog.toml")
    key = (await new_license(desk, "yearly", "moniplan")).key
    async with desk.work() as work:
        token = await admin_tokens.create(work, "shop")
        customer = await accounts.create(work, email="name@example.com")
        customer.password = await passwords.hash_password("correct horse")
        await license_changes.subscribe(work, product="moniplan", plan="monthly", customer=customer)
    script = "".join(re.findall(r"```sh\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL))
    given = {"DESK": api.url, "KEY": key, "TOKEN": token, "PASSWORD": "correct horse"}
    shell = await asyncio.create_subprocess_exec(
        "sh", "-euc", script, env={"PATH": os.environ["PATH"], **given}, stdout=-1, stderr=-2
    )
    output = (await shell.communicate())[0].decode()
    assert shell.returncode == 0, output
    assert output.count('"success":true') == script.count("curl ") - 1 >= 9
