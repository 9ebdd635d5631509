"""What Telegram's own servers, gateways and proxies do, and the desk goes on through."""

import aiohttp
import pytest

from bot.loopback import LocalTelegram
from tests.harness.office import Office, new_license, until
from tests.harness.proxies import proxy_to
from tests.harness.servers import free_port

pytestmark = pytest.mark.sqlite_only
PAGE = "<h1>Шлюз недоступен</h1>".encode("cp1251")


async def failing(api):
    async with aiohttp.request("GET", f"{api.url}/healthz") as response:
        return (await response.json())["failing"]


def calls(telegram, method):
    return [call for call in telegram.calls if call.method == method]


@pytest.mark.menus
async def test_menus_are_published_only_when_they_change(office, admin, telegram):
    await admin.says("/help")
    first = len(calls(telegram, "setMyCommands"))
    await office.start()
    await admin.says("/start")
    assert len(calls(telegram, "setMyCommands")) == first == 5
    await admin.says("/language")
    await admin.presses("Русский")
    assert len(calls(telegram, "setMyCommands")) == first + 1


@pytest.mark.menus
async def test_a_flood_on_menus_silences_nobody(
    office, admin, alice, app, api, telegram, clock, caplog
):
    await admin.says("/language")
    telegram.fail("setMyCommands", 429, retry_after=490)
    admin.user.press("Русский")
    await until(lambda: "490 s before another setMyCommands" in caplog.text)
    alice.user.send_file(app.request())
    assert (await alice.user.next_message()).file
    clock.advance(minutes=2, seconds=59)
    assert await failing(api) == []


@pytest.mark.parametrize("trouble", ["revoked", "logged out", "bad webhook"])
async def test_a_refusal_at_start_leaves_the_api_up_and_is_tried_again(
    office, alice, api, desk, telegram, caplog, trouble
):
    port, token = free_port(), telegram.token
    telegram.logged_out = trouble == "logged out"
    telegram.token = "1:another" if trouble == "revoked" else token
    if trouble == "bad webhook":
        telegram.fail("setWebhook", 400, None, "Bad Request: bad webhook: Failed to resolve host")
    await office.start(
        bot_token=token, webhook=True, http_port=port, public_url=f"http://127.0.0.1:{port}"
    )
    assert await until(lambda: failing(api)) == ["webhook" if trouble == "bad webhook" else "token"]
    assert (await api.device("activate", key=(await new_license(desk)).key)).status == 200
    assert ("does not accept this BOT_TOKEN" in caplog.text) == (trouble == "revoked")
    telegram.heal()
    telegram.logged_out, telegram.token = False, token
    assert (await alice.requests()).files
    assert await failing(api) == []


@pytest.mark.parametrize(
    "answer", [{"page": PAGE}, {"page": b"[]"}, {"description": "Logged out"}], ids=str
)
async def test_an_odd_answer_loses_no_license_and_ends_no_polling(alice, telegram, answer):
    for method in ("getUpdates", "getFile", "sendDocument"):
        telegram.fail(method, 400 if "description" in answer else 502, **answer)
    assert (await alice.requests()).files
    assert (await alice.says("/help")).text


@pytest.mark.parametrize(
    ("setting", "variable"),
    [("http", None), ("socks5", None), (None, "http_proxy"), (None, "ALL_PROXY")],
)
async def test_telegram_is_reached_through_a_proxy(
    office, alice, telegram, monkeypatch, setting, variable
):
    async with proxy_to(int(telegram.url.rpartition(":")[2])) as (port, asked):
        if variable:
            monkeypatch.setenv(variable, f"{'socks5h://' * variable.isupper()}127.0.0.1:{port}")
        proxy = setting and f"{setting}://127.0.0.1:{port}"
        await office.start(telegram_api_url="http://telegram.invalid", telegram_proxy=proxy)
        assert (await alice.requests()).files
        await office.stop()
    assert "telegram.invalid" in asked[0]


async def test_the_usual_variables_are_not_for_loopback(office, alice, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{free_port()}")
    await office.start()
    assert (await alice.requests()).files


@pytest.mark.parametrize(
    ("named", "served"), [("files", True), ("elsewhere", False), (None, False)]
)
async def test_a_self_hosted_servers_files_are_read_from_the_named_folder_alone(
    desk, tmp_path, caplog, named, served
):
    async with LocalTelegram(files_dir=tmp_path / "files") as telegram:
        office = Office(desk, telegram)
        await office.start(telegram_files_dir=named and tmp_path / named)
        answer = await office.person().requests()
        await office.stop()
    assert bool(answer.files) == served != ("TELEGRAM_FILES_DIR" in caplog.text)
