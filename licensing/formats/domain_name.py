"""Domains as people and programs write them, brought to the one form that they are compared in."""

import ipaddress
import re
from contextlib import suppress
from functools import cache
from urllib.parse import urlsplit

import idna
from publicsuffixlist import PublicSuffixList

MAX_LENGTH = 2048  # as typed, which can be a whole address
_LABELS = re.compile(r"([a-z0-9_]([a-z0-9_-]{0,61}[a-z0-9_])?\.)*[a-z]([a-z0-9-]{0,61}[a-z0-9])?")


def canonical(typed: str) -> str:
    """`HTTPS://WWW.Example.com:443/shop` gives `example.com`. Raises `ValueError`."""
    text = typed.strip().replace("\\", "/")  # as a browser reads it
    with suppress(ValueError):
        return str(ipaddress.ip_address(text))
    try:
        if len(text) > MAX_LENGTH or not text.isprintable():
            raise ValueError
        host = urlsplit(text if "://" in text else "//" + text.lstrip("/")).hostname or ""
        with suppress(ValueError):
            return str(ipaddress.ip_address(host))
        name = host if host.isascii() else idna.encode(host, uts46=True).decode()
        name = name.removesuffix(".")
        if len(name) > 253 or not _LABELS.fullmatch(name):
            raise ValueError
    except ValueError:
        raise ValueError("expected a domain such as example.com") from None
    while name.startswith("www.") and not _is_public_suffix(name[4:]):
        name = name[4:]
    return name


def licensable(typed: str) -> str:
    """A domain, or a wildcard that stays within what one owner can register."""
    if not typed.strip().startswith("*."):
        return canonical(typed)
    base = canonical(typed.strip()[2:])
    # Under a rule such as `*.compute.amazonaws.com`, every name below is a suffix too.
    if not _LABELS.fullmatch(base) or _is_public_suffix(base) or _is_public_suffix(f"any.{base}"):
        raise ValueError("a wildcard may not cover a public suffix")
    return f"*.{base}"


def pattern(typed: str) -> str:
    """An entry of `free_domains`: a domain, any wildcard, a prefix or a range of addresses."""
    if typed.endswith(".*"):
        return canonical(f"{typed[:-1]}example.com").removesuffix("example.com") + "*"
    with suppress(ValueError):
        return str(ipaddress.ip_network(typed))
    return f"*.{canonical(typed[2:])}" if typed.startswith("*.") else canonical(typed)


def readable(name: str) -> str:
    """A stored domain or wildcard in its own script, as people write it.

    A name that is not valid punycode is returned as it is.
    """
    try:
        labels = name.split(".")
        return ".".join(idna.decode(each) if each.startswith("xn--") else each for each in labels)
    except ValueError:
        return name


def covers(entry: str, domain: str) -> bool:
    """Whether a domain, wildcard or address range covers `domain`.

    A wildcard covers its own base too, since `www.example.com` is compared as `example.com`.
    """
    if "/" in entry:
        with suppress(ValueError):
            return ipaddress.ip_address(domain) in ipaddress.ip_network(entry)
    if entry.startswith("*."):
        return f".{domain}".endswith(entry[1:])
    return entry == domain


def beside(entry: str, domain: str) -> str | None:
    """The site that `domain` is a copy of under a prefix such as `staging.*`, or None."""
    if not (entry.endswith(".*") and domain.startswith(entry[:-1])):
        return None
    site = canonical(domain.removeprefix(entry[:-1])) if _LABELS.fullmatch(domain) else None
    return None if site is None or _is_public_suffix(site) else site


def _is_public_suffix(name: str) -> bool:
    return bool(_suffixes().is_public(name))


@cache
def _suffixes() -> PublicSuffixList:
    return PublicSuffixList()
