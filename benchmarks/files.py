"""Files answered a second. Each comes from a new account and a new device, the costliest case."""

import asyncio
import secrets
import time

from bot.loopback import LocalTelegram
from licensing.desk import Desk
from licensing.formats.request_file import LIFETIME, Request, make_request

PRODUCT = "moniplan"


async def files_a_second(desk: Desk, telegram: LocalTelegram, count: int) -> float:
    key, now = desk.keyring.current(PRODUCT).private.public_key(), desk.clock()
    app_id = desk.catalog.product(PRODUCT).app_ids[0]
    requests = [
        make_request(Request(secrets.token_hex(32), app_id, now, now + LIFETIME), key)
        for _ in range(count)
    ]
    users = [telegram.user(id=2**40 + secrets.randbits(40)) for _ in requests]
    started = time.perf_counter()
    for user, request in zip(users, requests, strict=True):
        user.send_file(request)
    async with asyncio.timeout(600):
        for user in users:
            if not (await user.next_message(timeout=600)).file:
                raise RuntimeError("a request was answered without a file")
    return count / (time.perf_counter() - started)
