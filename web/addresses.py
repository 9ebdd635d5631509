"""Who is calling."""

import ipaddress
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

Network = ipaddress.IPv4Network | ipaddress.IPv6Network
Address = ipaddress.IPv4Address | ipaddress.IPv6Address


def client_address(peer: str, forwarded_for: str, proxies: Sequence[Network]) -> str:
    """Each proxy appends whom it heard from. The rest of the header is the client's own word."""
    address = parse(peer)
    for hop in reversed(forwarded_for.split(",")):
        if not is_among(address, proxies) or (earlier := parse(hop.strip()[:64])) is None:
            break
        address = earlier
    return str(address or "unknown")


def is_among(address: Address | None, networks: Sequence[Network]) -> bool:
    return address is not None and any(address in network for network in networks)


@lru_cache(maxsize=16_384)
def parse(text: str) -> Address | None:
    """Some proxies add the port."""
    for bare in (text, text.rpartition(":")[0].strip("[]")):
        with suppress(ValueError):
            address = ipaddress.ip_address(bare.partition("%")[0])
            return getattr(address, "ipv4_mapped", None) or address
    return None
