"""The rules that guard trials. Each looks at earlier trials and gives its reason, or None."""

import ipaddress
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from licensing.catalog import AbuseLimits


@dataclass(frozen=True)
class PastTrial:
    """A trial on another device, and what it has in common with the one now asked for."""

    device_id: int
    started_at: datetime
    ends_at: datetime | None
    same_hardware: bool = False
    same_account: bool = False
    same_network: bool = False


@dataclass(frozen=True)
class Hit:
    rule: str
    reason: str
    devices: frozenset[int]
    counts_toward_block: bool = True


Rule = Callable[[Sequence[PastTrial], AbuseLimits, datetime], Hit | None]


def same_hardware(trials: Sequence[PastTrial], limits: AbuseLimits, now: datetime) -> Hit | None:
    devices = _devices(trial for trial in trials if trial.same_hardware)
    if limits.same_hardware and devices:
        return Hit("same_hardware", "the same hardware has had a trial under another hash", devices)
    return None


def same_account(trials: Sequence[PastTrial], limits: AbuseLimits, now: datetime) -> Hit | None:
    devices = _devices(trial for trial in trials if trial.same_account)
    if 0 < limits.devices_per_account <= len(devices):
        reason = f"this account has had trials on {len(devices)} other devices"
        return Hit("same_account", reason, devices)
    return None


def cooldown(trials: Sequence[PastTrial], limits: AbuseLimits, now: datetime) -> Hit | None:
    since = now - timedelta(days=limits.cooldown_days)
    ended = (t for t in trials if t.same_account and t.ends_at and since < t.ends_at <= now)
    if devices := _devices(ended):
        reason = f"a trial of this account ended less than {limits.cooldown_days} days ago"
        return Hit("cooldown", reason, devices)
    return None


def same_network(trials: Sequence[PastTrial], limits: AbuseLimits, now: datetime) -> Hit | None:
    since = now - timedelta(days=limits.network_days)
    devices = _devices(t for t in trials if t.same_network and t.started_at > since)
    if 0 < limits.devices_per_network <= len(devices):
        reason = f"{len(devices)} other devices began trials from this network"
        # Offices and carriers share addresses.
        return Hit("same_network", reason, devices, counts_toward_block=False)
    return None


RULES: tuple[Rule, ...] = (same_hardware, same_account, cooldown, same_network)


def check(trials: Sequence[PastTrial], limits: AbuseLimits, now: datetime) -> list[Hit]:
    return [hit for rule in RULES if (hit := rule(trials, limits, now))]


@lru_cache(maxsize=16_384)
def network_of(address: str | None) -> str | None:
    """An IPv4 address itself, or the /64 that one IPv6 subscriber can roam in."""
    try:
        parsed = ipaddress.ip_address(address or "")
    except ValueError:
        return None
    if isinstance(parsed, ipaddress.IPv6Address):
        return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
    return str(parsed)


def _devices(trials: Iterable[PastTrial]) -> frozenset[int]:
    return frozenset(trial.device_id for trial in trials)
