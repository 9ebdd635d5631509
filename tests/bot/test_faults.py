"""Real processes under load, while everything around them fails."""

import asyncio
import resource
from collections import Counter
from contextlib import AsyncExitStack, suppress
from datetime import timedelta

import aiohttp
import pytest

from db.database import Unavailable
from db.tables import Incoming, License, Payment, Seat
from licensing.desk import open_desk
from tests.harness.app import App
from tests.harness.client import Client
from tests.harness.databases import rows
from tests.harness.office import is_idle, new_license, until
from tests.harness.process import Shell
from tests.harness.servers import INITDB, Postgres, free_port, listens

LOG_ROOM = 30_000  # bytes; less than the database has already written


async def settled(desk, telegram):
    with suppress(Unavailable):
        return await is_idle(desk, telegram)


@pytest.mark.skipif(not INITDB, reason="needs the postgresql package")
async def test_two_processes_lose_and_double_nothing(folder, telegram):
    async with AsyncExitStack() as stack:
        postgres = await stack.enter_async_context(Postgres())
        shell, ports = Shell(folder, postgres.url), [free_port(), free_port()]
        first = await stack.enter_async_context(shell.running(telegram, HTTP_PORT=str(ports[0])))
        desk = await stack.enter_async_context(open_desk(folder, postgres.url))
        app, key = App(desk), (await new_license(desk)).key
        buyers, senders = [[telegram.user() for _ in range(n)] for n in (10, 90)]
        for buyer in buyers:
            buyer.press_data("buy:planner:monthly")
        await until(lambda: all(buyer.messages for buyer in buyers), 90)
        await stack.enter_async_context(shell.running(telegram, HTTP_PORT=str(ports[1])))
        await until(lambda: listens(ports[1]), 90)
        approved = [await buyer.checkout() for buyer in buyers]
        public = desk.keyring.desk_key.private.public_key()

        async def activate(machine):
            """As an app would: try the other process, or later, until there is an answer."""
            for attempt in range(machine, 10_000):
                client = Client(lambda port=ports[attempt % 2]: port, public)
                with suppress(aiohttp.ClientError):
                    reply = await client.device("activate", str(machine), key)
                    if reply.status != 503:
                        return reply.status
                await asyncio.sleep(0.2)
            return None

        async def load(third):
            for user in senders[third::3]:
                user.send_file(app.request(str(user.id)))
            for buyer, payment in zip(buyers, approved, strict=True):
                buyer.complete(payment)
            for method in ("sendDocument", "getFile", "getUpdates"):
                telegram.fail(method, 502, times=2, after_effect=method == "sendDocument")
            activations.extend(asyncio.create_task(activate(4 * third + n)) for n in range(4))
            await until(lambda: any(user.messages for user in senders[third::3]), 90)

        activations = []
        await load(0)
        first.kill()
        await load(1)
        await postgres.crash()
        loading = asyncio.create_task(load(2))
        await postgres.start()
        await loading
        assert Counter(await asyncio.gather(*activations)) == {200: 3, 403: 9}
        await until(lambda: settled(desk, telegram), 90)

        for user in senders:
            assert len({app.accept(each.file, str(user.id)).id for each in user.messages}) == 1
        assert len(await rows(desk, License, plan="trial")) == len(senders)
        assert len(await rows(desk, Seat)) == len(senders) + 3
        assert [each.outcome for each in await rows(desk, Payment)] == ["granted"] * 30
        terms = [
            each.ends_at - each.starts_at for each in await rows(desk, License, plan="monthly")
        ]
        assert terms == [timedelta(days=90)] * len(buyers)
        assert not [row.error for row in await rows(desk, Incoming) if row.error]
    assert "has taken over: telegram" in shell.log


@pytest.mark.sqlite_only
async def test_a_full_disk_loses_no_confirmed_update(shell, live_desk, telegram):
    """The disk is full for the desk alone: the kernel lets none of its files grow."""
    app, users = App(live_desk), [telegram.user() for _ in range(120)]
    async with shell.running(telegram) as process:
        await until(lambda: telegram.commands, 90)
        room = max(path.stat().st_size for path in live_desk.folder.glob("*-wal")) + 300_000
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (room, resource.RLIM_INFINITY))
        for user in users[:100]:
            user.send_file(app.request(str(user.id)))
        await until(lambda: "database is unavailable" in shell.log, 90)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (LOG_ROOM, resource.RLIM_INFINITY))
        for user in users[100:]:
            user.send_file(app.request(str(user.id)))
        await until(lambda: "Cannot receive updates" in shell.log, 90)
        assert telegram.pending >= 20
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
        await until(lambda: settled(live_desk, telegram), 90)
    assert all(app.accept(user.messages[-1].file, str(user.id)) for user in users)
    assert len(await rows(live_desk, License)) == len(users)
