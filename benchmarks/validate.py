"""Checks a second, from a client so plain that the server sets the pace."""

import asyncio
import itertools
import json
import re
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.seed import PRODUCT, sample

_CONNECTIONS, _SECONDS, _LICENSES = 32, 3, 4000
ADDRESSES = 10_000

Asked = tuple[str, dict[str, object], str]  # a path, its body, and any bearer token


def address(number: int) -> str:
    return f"10.0.{number % ADDRESSES // 250}.{number % 250 + 1}"


def encoded(asked: Iterable[Asked]) -> Iterator[bytes]:
    """Round and round, each from its own address, as a proxy would pass it on."""
    requests = []
    for number, (path, fields, token) in zip(range(ADDRESSES), itertools.cycle(asked)):
        body = json.dumps(fields)
        head = f"POST {path} HTTP/1.1\r\nHost: desk\r\nContent-Type: application/json\r\n"
        head += f"X-Forwarded-For: {address(number)}\r\nContent-Length: {len(body)}\r\n"
        head += f"Authorization: Bearer {token}\r\n" if token else ""
        requests.append(f"{head}\r\n{body}".encode())
    return itertools.cycle(requests)


def requests_for(folder: Path) -> Iterator[bytes]:
    return encoded(
        (f"/api/v1/{PRODUCT}/validate", {"license_key": key, "machine_id": device}, "")
        for key, device, *_ in sample(folder, _LICENSES)
    )


async def checks_a_second(port: int, requests: Iterator[bytes]) -> float:
    started = time.perf_counter()
    clients = (_ask(port, requests, started + _SECONDS) for _ in range(_CONNECTIONS))
    return sum(await asyncio.gather(*clients)) / (time.perf_counter() - started)


async def trickle(port: int, requests: Iterator[bytes], seconds: float) -> None:
    """About ten a second."""
    await _ask(port, requests, time.perf_counter() + seconds, pause=0.1)


async def _ask(port: int, requests: Iterator[bytes], until: float, pause: float = 0) -> int:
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
        if pause:
            await asyncio.sleep(pause)
    writer.close()
    return answered
