"""A person's data can be taken out, and erased."""

import json

import pytest

from db.tables import Check, Customer, License
from licensing.staff import admin_tokens
from tests.harness.databases import everything, one, rows
from tests.harness.office import until
from tests.harness.pages import EMAIL

TRACES = (
    "Zelda",
    "zelda",
    "Ann",
    EMAIL,
    "anne@example.org",
    "192.0.2.7",
    "my words",
    "her laptop",
    "HER-PC",
)


@pytest.fixture
async def zelda(office, admin, api, log_in, desk, bob):
    """She has used every feature."""
    zelda = office.person("Zelda Quux", username="zelda")
    await zelda.requests("phone")
    await zelda.pays("club")
    license = await zelda.buys_key("yearly")
    await zelda.says((await bob.buys_key("solo")).key)
    await zelda.presses("It's mine")
    await log_in(password="wrong one", via="192.0.2.7")
    session = (await log_in(machine_id="box", machine_name="HER-PC", via="192.0.2.7")).data
    url = (await api.post("/api/auth/telegram-link", token=session["access_token"])).data["url"]
    await zelda.says(f"/start {url.partition('=')[2]}")
    await zelda.presses("Yes")
    for route in ("demo", "activate", "validate"):
        await api.device(route, "pc", license.key, machine_name="HER-PC", via="192.0.2.7")
    await zelda.forges("rename:1")
    await zelda.says("her laptop")
    await zelda.says("/support my words")
    await admin.presses("Reply")
    for line in (
        "Dear Zelda",
        f"/edit {license.key} note Zelda's",
        f"/account email {EMAIL} anne@example.org",
    ):
        await admin.says(line)
    await until(lambda: rows(desk, Check, kind="device"))
    zelda.license = license
    return zelda


async def test_erasing_leaves_no_trace_and_her_keys_work_on(
    zelda, office, admin, api, desk, telegram
):
    held = json.loads((await admin.says("/data @zelda")).file)
    assert [trace for trace in TRACES if trace not in str(held)] in ([], ["Ann"])
    assert "argon2" not in str(held) and "Bob" not in str(held["customer"])
    await admin.says("/erase @zelda")
    assert "go on working" in (await admin.presses("leave their keys")).text
    await office.start()
    await admin.says("/help")
    dump = str(await everything(desk))
    assert [trace for trace in (*TRACES, str(zelda.id)) if trace in dump] == []
    assert telegram.cancelled_subscriptions
    checked = await api.device("validate", "pc", zelda.license.key, license_file=True)
    assert api.claims(checked.data["license_file"])["name"] is None
    assert "Revenue: 240" in (await admin.says("/stats")).text
    assert "must write to the bot" in (await admin.says("/refund #1")).text


async def test_erasure_is_no_way_to_more_trials(alice, admin):
    for phone in "ab":
        await alice.requests(phone)
    await admin.says("/erase @alice")
    await admin.presses("leave their keys")
    assert not (await alice.requests("c")).files


async def test_the_admin_api_exports_and_erases(api, desk, account, admin):
    async with desk.work() as work:
        token = await admin_tokens.create(work, "shop")
    path = f"/api/admin/customers/{EMAIL}"
    assert (await api.get(path, token=token)).data["customer"][0]["name"] == "Ann"
    assert (await api.call("DELETE", f"{path}?revoke=true", token=token)).status == 200
    assert ((await api.get(path, token=token)).status, (await one(desk, License)).state) == (
        404,
        "revoked",
    )
    assert (await api.call("DELETE", f"/api/admin/customers/{admin.id}", token=token)).status == 409


@pytest.mark.sqlite_only
async def test_the_command_erases_only_when_told_yes(shell, live_desk):
    await shell.ok("account", "create", EMAIL)
    assert "add --yes" in await shell.fails("erase", EMAIL)
    assert EMAIL in await shell.ok("data", EMAIL)
    await shell.ok("erase", EMAIL, "--yes")
    assert (await one(live_desk, Customer)).email is None
