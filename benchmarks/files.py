"""Files answered a second. Each comes from a new account and a new device, the costliest case."""

import secrets
import time

from benchmarks.processes import Program
from benchmarks.seed import PRODUCT
from licensing.desk import KEYS_FOLDER, system_clock
from licensing.formats.app_files import make_request
from licensing.formats.request_file import LIFETIME, Request, Suite
from licensing.keys.keyring import KeyFolder, load_keyring

_APP_ID = "com.moniplan.app"


async def files_a_second(program: Program, count: int) -> float:
    keyring, now = load_keyring(KeyFolder(program.folder / KEYS_FOLDER)), system_clock()
    key = keyring.current(PRODUCT).private
    requests = [
        make_request(Request(secrets.token_hex(32), _APP_ID, now, now + LIFETIME), key, Suite())
        for _ in range(count)
    ]
    users = [program.telegram.user(id=2**40 + secrets.randbits(40)) for _ in requests]
    started = time.perf_counter()
    for user, request in zip(users, requests, strict=True):
        user.send_file(request)
    for user in users:
        if not (await user.next_message(timeout=120)).file:
            raise RuntimeError("a request was answered without a file")
    return count / (time.perf_counter() - started)
