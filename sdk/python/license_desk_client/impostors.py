"""Signs that the desk's name has been pointed at another server.

They are reported and never acted on: company networks do the same for honest reasons, and a
fake server cannot sign anyway.
"""

from __future__ import annotations

import ipaddress
import os
import socket
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from license_desk_client.desk import Desk
from license_desk_client.errors import LicenseError

Resolver = Callable[[str], Iterable[str]]

MAX_HOSTS = 16 * 1024 * 1024  # ad blockers make it long


@dataclass(frozen=True)
class ServerReport:
    problem: LicenseError | None  # why the challenge was not met
    hosts_entries: tuple[str, ...]  # addresses that the hosts file gives the desk's name
    strange_addresses: tuple[str, ...]  # DNS answers outside the vendor's networks

    @property
    def genuine(self) -> bool:
        return self.problem is None

    @property
    def redirected(self) -> bool:
        return bool(self.hosts_entries or self.strange_addresses)


def inspect(desk: Desk, networks: Iterable[str], hosts: Path, resolve: Resolver) -> ServerReport:
    strange = strange_addresses(desk.host, networks, resolve)
    problem = None
    try:
        desk.challenge()
    except LicenseError as error:
        problem = error
    return ServerReport(problem, hosts_entries(desk.host, hosts), strange)


def hosts_entries(host: str, hosts: Path) -> tuple[str, ...]:
    name, found = _plain(host), []
    if name == "localhost":
        return ()
    with suppress(OSError), hosts.open("rb") as file:
        text = file.read(MAX_HOSTS).replace(b"\0", b"").decode("ascii", "ignore")  # UTF-16 too
        for line in text.splitlines():
            words = line.partition("#")[0].split()
            if name in map(_plain, words[1:]):
                found.append(words[0])
    return tuple(found)


def strange_addresses(host: str, networks: Iterable[str], resolve: Resolver) -> tuple[str, ...]:
    expected = [ipaddress.ip_network(network, strict=False) for network in networks]
    try:
        answers = dict.fromkeys(resolve(host)) if expected else {}
    except OSError:
        return ()
    return tuple(
        answer
        for answer in answers
        if not any(ipaddress.ip_address(answer) in network for network in expected)
    )


def system_hosts() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32/drivers/etc/hosts")
    return Path("/etc/hosts")


def system_resolver(host: str) -> list[str]:
    return [str(found[4][0]) for found in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)]


def _plain(name: str) -> str:
    return name.lower().rstrip(".")
