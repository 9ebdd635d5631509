"""Who an API request says that it comes from, so that it is not limited by its neighbours.

A whole office shares one address. Once that address has used up its rate limit, a caller who proves
to have a seat, a login or a key goes on, under a limit of their own.
"""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

import pydantic_core

from db.queries import credentials, devices, seats
from licensing.activation import validation
from licensing.activation.seats import seat_of
from licensing.errors import Refused
from licensing.formats import domain_name, tokens
from licensing.formats.device_request import DeviceRequest
from licensing.sites import api_keys, domains
from licensing.work import Work

_DEVICE_PATH = re.compile(r"/api/v1/(?:product/)?([^/]+)/(.+)")
_WITH_A_KEY = ("validate", "activate", "deactivate")
_WITH_A_HASH = ("register-device", "demo", "demo/check")
_WITH_A_TOKEN = ("/api/auth/validate", "/api/subscription/status", "/api/auth/logout")


@dataclass(frozen=True, slots=True)
class Claim:
    kind: Literal["key", "id", "hash", "site", "api-key", "access", "refresh"]
    credential: str  # a key, a license's id or a token; empty for a hash alone
    subject: str = ""  # the machine or the domain
    product: str = ""


@dataclass(frozen=True, slots=True)
class Proof:
    name: str  # of what the caller holds, and is limited by
    is_seated: bool  # else the caller has only shown a good key


def claim_in(path: str, authorization: bytes, body: bytes) -> Claim | None:
    """It is only read here. Nothing is checked."""
    if path in _WITH_A_TOKEN:
        return Claim("access", authorization.decode("latin-1").partition(" ")[2].strip())
    sent = _texts_in(body)
    key, machine = sent.get("license_key", ""), sent.get("machine_id", "").lower()
    if device := _DEVICE_PATH.fullmatch(path):
        product, route = device.groups()
        if route in _WITH_A_KEY:
            kind: Any = "key" if key else "id"
            return Claim(kind, key or sent.get("license_id", ""), machine, product)
        if route in _WITH_A_HASH:
            return Claim("hash", "", machine, product)
        is_status = route.startswith("status/") and route.isprintable()
        return Claim("key", route.removeprefix("status/"), "", product) if is_status else None
    match path:
        case "/api/licenses/validate":
            return Claim("site", key, sent.get("domain", ""))
        case "/api/keys/verify":
            return Claim("api-key", sent.get("api_key", ""))
        case "/api/auth/refresh":
            return Claim("refresh", sent.get("refresh_token", ""))
    return None


async def prove(work: Work, claim: Claim) -> Proof | None:
    """None if the claim is false. A revoked license still proves its caller, who must hear why."""
    with suppress(Refused, ValueError):
        match claim.kind:
            case "key" | "id":
                return await _machine_on_license(work, claim)
            case "hash":
                return await _machine(work, claim)
            case "site":
                return await _site(work, claim)
            case "api-key":
                license = await api_keys.license_behind(work, claim.credential)
                return Proof(license.id, is_seated=False)
            case "access" | "refresh":
                return await _login(work, claim)
    return None


async def _machine_on_license(work: Work, claim: Claim) -> Proof | None:
    asked = DeviceRequest(product=claim.product, hash=claim.subject)
    key = claim.credential if claim.kind == "key" else None
    license, has_key = await validation.named_by(work, asked, key=key, license_id=claim.credential)
    held = await seats.named(work.session, license.id, claim.subject)
    if held or seat_of(license, await seats.taken(work.session, license.id), asked, checking=True):
        return Proof(f"{license.id} {claim.subject} {has_key}", is_seated=True)
    return Proof(f"{license.id} {has_key}", is_seated=False)


async def _machine(work: Work, claim: Claim) -> Proof | None:
    device = await devices.by_hash(work.session, claim.product, claim.subject)
    held = await seats.on_device(work.session, device.id) if device else ()
    return Proof(claim.subject, is_seated=True) if held else None


async def _site(work: Work, claim: Claim) -> Proof | None:
    domain = domain_name.canonical(claim.subject)
    license, _ = await domains.named_by(work, claim.credential, domain)
    if await seats.named(work.session, license.id, domain):
        return Proof(f"{license.id} {domain}", is_seated=True)
    return Proof(license.id, is_seated=False)


async def _login(work: Work, claim: Claim) -> Proof | None:
    purpose = tokens.Purpose.ACCESS if claim.kind == "access" else tokens.Purpose.REFRESH
    issued = tokens.read(work.keyring.desk_keys, purpose, claim.credential, None)
    login = await credentials.login(work.session, issued["sid"])
    return Proof(login.id, is_seated=True) if login else None


def _texts_in(body: bytes) -> dict[str, str]:
    """A body's short texts, as a route would take them."""
    try:
        sent = pydantic_core.from_json(body)
    except ValueError:
        return {}
    return {
        name: value.strip()
        for name, value in (sent.items() if isinstance(sent, dict) else ())
        if isinstance(value, str) and len(value.strip()) <= 2000 and "\0" not in value
    }
