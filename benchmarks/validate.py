"""`validate` a second, from a client so plain that the server sets the pace."""

import asyncio
import itertools
import json
import re
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.seed import PRODUCT, sample

_CONNECTIONS, _SECONDS, _LICENSES = 32, 3, 4000


def requests_for(folder: Path) -> Iterator[bytes]:
    head = f"POST /api/v1/{PRODUCT}/validate HTTP/1.1\r\nHost: desk\r\n"
    head += "Content-Type: application/json\r\n"
    bodies = (
        json.dumps({"license_key": key, "machine_id": device})
        for key, device, *_ in sample(folder, _LICENSES)
    )
    return itertools.cycle(
        [f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode() for body in bodies]
    )


async def checks_a_second(port: int, requests: Iterator[bytes]) -> float:
    started = time.perf_counter()
    clients = (_ask(port, requests, started + _SECONDS) for _ in range(_CONNECTIONS))
    return sum(await asyncio.gather(*clients)) / (time.perf_counter() - started)


async def _ask(port: int, requests: Iterator[bytes], until: float) -> int:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    answered = 0
    while time.perf_counter() < until:
        writer.write(next(requests))
        head = await reader.readuntil(b"\r\n\r\n")
        length = re.search(rb"content-length: (\d+)", head)
        if not (length and head.startswith(b"HTTP/1.1 200")):
            raise RuntimeError(f"a check was answered with {head.splitlines()[0].decode()}")
        await reader.readexactly(int(length[1]))
        answered += 1
    writer.close()
    return answered
