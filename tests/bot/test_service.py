"""Webhooks, several processes, health, metrics and logs."""

import asyncio
import json
import logging
import shutil

import aiohttp
import pytest

from bot.ops.logs import set_up_logging
from db.tables import Incoming, License
from handlers.customer import requests
from licensing.desk import open_desk
from tests.harness.client import Client
from tests.harness.databases import rows
from tests.harness.office import Office, until
from tests.harness.servers import free_port, redis_server


async def fetch(url, method="GET", **options):
    async with aiohttp.request(method, url, **options) as response:
        return response.status, await response.text()


@pytest.fixture
async def twin(office, folder, database_url, clock):
    """A second desk on the same data, with connections and locks of its own."""
    await office.admin.says("/start")
    async with open_desk(folder, database_url, clock) as desk:
        twin = Office(desk, office.telegram)
        await twin.start()
        yield twin
        await twin.stop()


async def test_a_webhook_is_stored_before_its_200_and_needs_the_secret(office, alice, desk):
    port = free_port()
    await office.start(webhook=True, http_port=port, public_url=f"http://127.0.0.1:{port}")
    [call] = await until(lambda: [c for c in office.telegram.calls if c.method == "setWebhook"])
    assert (await alice.requests()).files
    await alice.pays("monthly")
    assert (await alice.hears()).files
    url, header = call.params["url"], "X-Telegram-Bot-Api-Secret-Token"
    for secret, body, status in (
        ("", {"update_id": 1}, 403),
        ("wrong", {"update_id": 1}, 403),
        (call.params["secret_token"], [], 400),
        (call.params["secret_token"], {"update_id": 2}, 200),
        (call.params["secret_token"], {"update_id": 2}, 200),
    ):
        assert (await fetch(url, "POST", json=body, headers={header: secret}))[0] == status
    assert [len(await rows(desk, Incoming, update_id=n)) for n in (1, 2)] == [0, 1]
    await office.start()
    assert (await alice.says("/help")).text


async def test_one_of_two_polls_and_reminds_and_the_other_takes_over(office, twin, alice, clock):
    await alice.requests()
    clock.advance(days=4)
    await asyncio.gather(office.sweep(), twin.sweep())
    assert len(await alice.hears()) == 1
    assert [call.status for call in office.telegram.calls if call.method == "getMe"] == [200]
    await office.stop()
    alice.office = twin
    assert (await alice.requests()).files
    assert not [call for call in office.telegram.calls if call.status == 409]


async def test_each_process_notices_a_new_product_and_its_key(api, twin, desk):
    with (desk.folder / "catalog.toml").open("a") as catalog:
        catalog.write('[products.new]\nname = "New"\napp_ids = ["new"]\nplans.trial.days = 1\n')
    for client in (api, Client(lambda: twin.port, api.key)):
        assert (await client.device("demo", product="new")).status == 200
    assert twin.desk.keyring.current("new").id == desk.keyring.current("new").id


@pytest.mark.sqlite_only
@pytest.mark.skipif(not shutil.which("redis-server"), reason="needs the redis-server package")
async def test_redis_shares_the_budgets_and_its_loss_stops_nothing(office, twin, api):
    clients = [api, Client(lambda: twin.port, api.key)]
    async with redis_server() as url:
        for each in (office, twin):
            await each.start(rate_limits=True, redis_url=url)
        statuses = [(await clients[n % 2].device("demo")).status for n in range(12)]
    assert statuses == [200] * 10 + [429] * 2
    assert (await api.device("demo")).status == 200


async def test_health_fails_while_polling_or_the_outbox_is_stuck(api, alice, telegram, clock):
    async def failing():
        return json.loads((await fetch(f"{api.url}/healthz"))[1])["failing"]

    await alice.says("/help")
    assert await failing() == []
    telegram.fail("sendMessage", 502, times=None)
    telegram.fail("getUpdates", 502, times=None)
    alice.user.send_text("/help")
    await until(lambda: {c.method for c in telegram.calls if c.status == 502} >= {"sendMessage"})
    clock.advance(minutes=4)
    assert await failing() == ["outbox", "polling"]
    assert [(await fetch(f"{api.url}/{path}"))[0] for path in ("healthz", "readyz")] == [503, 200]
    telegram.heal()
    await alice.says("/help")
    assert await failing() == []


@pytest.mark.sqlite_only
async def test_metrics_need_their_token_and_name_no_key(api, office, alice):
    assert (await fetch(f"{api.url}/metrics"))[0] == 404
    await office.start(metrics_token="scrape")
    await alice.says("/help")
    await api.get("/api/v1/planner/status/SECRET-KEY")
    assert (await fetch(f"{api.url}/metrics"))[0] == 401
    _, page = await fetch(f"{api.url}/metrics", headers={"Authorization": "Bearer scrape"})
    assert 'route="/api/v1/{product}/status/{key}",status="404"' in page
    assert 'desk_updates_total{outcome="handled"}' in page
    assert 'desk_queue_waiting{queue="outbox"} 0.0' in page
    assert "SECRET" not in page


@pytest.mark.expects_errors
async def test_an_admin_retries_an_update_that_was_set_aside(alice, admin, desk, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(requests.file_delivery, "send", None)
        assert "couldn't handle" in (await alice.requests()).text
    assert not await rows(desk, License)
    assert "TypeError" in (await admin.says("/stuck")).text
    await admin.presses("Retry")
    assert (await alice.hears()).files
    assert "Nothing matches" in (await admin.presses("Retry")).text
    assert "No message" in (await admin.says("/stuck")).text


def test_json_logs_keep_fields_and_drop_secrets(capsys, monkeypatch):
    for name in ("handlers", "level"):
        monkeypatch.setattr(logging.root, name, [] if name == "handlers" else logging.root.level)
    set_up_logging(as_json=True)
    secrets = f"123456:{'s' * 35} postgresql://u:sssss@h lda_{'s' * 48} eyJs.ssss.ssss"
    logging.getLogger("desk").error("Saw %s", secrets, extra={"chat": 5}, exc_info=OSError(secrets))
    entry = json.loads(line := capsys.readouterr().err)
    assert (entry["level"], entry["chat"], "OSError" in entry["exception"]) == ("error", 5, True)
    assert "ssss" not in line
