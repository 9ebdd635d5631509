"""The dialect of the device API that XMAN Studio's open-source clients speak. See docs/api.md.

It only adds: other addresses, other names for fields, and more fields in replies. What would
change a released answer happens under its own prefix alone.
"""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, Literal

import pydantic_core
from fastapi import APIRouter, Response
from starlette.types import Scope

from db.queries import seats as known_seats
from licensing.activation import moves, seats, validation
from licensing.errors import Code, Refused
from web.api import devices, refusals, shop, trust
from web.api.device_shapes import Activated, Activating, Validated, Validation
from web.api.shapes import NOT_GOOD, Done, ProductSlug, Success, documented, done, json_reply
from web.visit import Caller, Visit

Json = dict[str, Any]

router = APIRouter(prefix="/api/v1", tags=["XMAN Studio's clients"])

_PLAIN = "/api/v1/{product}"
_ROUTES = "|".join(
    re.sub(r"\{\w+\}", "[^/]+", path.removeprefix(f"{_PLAIN}/"))
    for topic in (devices, shop, trust)
    for route in topic.router.routes
    if (path := getattr(route, "path", "")).startswith(_PLAIN)
)
# No route's name is the end of another's, so a product called "product" reads only one way.
_PATH = re.compile(rf"/api/v1/(product/)?([^/]+)/({_ROUTES}|ping|device/register)")
_OWN_UNDER_PREFIX = ("validate", "activate", "pricing")
# These clients read no file, and a long one would count among those that moves leave behind.
_FILE_LASTS = timedelta(hours=1)
_NO_LONGER_GOOD = (*NOT_GOOD[1:], Code.DEVICE_MISMATCH, Code.DEVICE_BLOCKED)
_ALIASES = {"device/register": "register-device"}


class Rebinding(Activating):
    force_rebind: bool | Literal["true", "false"] = False


@router.get("/{product}/ping", **documented(Done, Code.PRODUCT_NOT_FOUND))
async def ping(product: ProductSlug, visit: Caller) -> Response:
    """Whether the desk can be reached."""
    visit.desk.catalog.product(product)
    return done("pong")


@router.post(
    "/product/{product}/validate",
    **documented(
        Success[Validated] | refusals.Refusal,
        *(Code.PRODUCT_NOT_FOUND, *NOT_GOOD, Code.DEVICE_BLOCKED, Code.DEVICE_MISMATCH),
        Code.UPDATES_EXPIRED,
    ),
)
async def validate(product: ProductSlug, body: Validation, visit: Caller) -> Response:
    """As validate, but a machine that has had a seat is refused with 200 and success: false."""
    try:
        return await devices.validate(product, body, visit)
    except Refused as refusal:
        if refusal.code not in _NO_LONGER_GOOD or not await _has_had_a_seat(visit, product, body):
            raise
        return json_reply(bytes((await refusals.answer(visit, refusal)).body))


@router.post(
    "/product/{product}/activate",
    **documented(
        Success[Activated],
        *(Code.PRODUCT_NOT_FOUND, *NOT_GOOD, Code.DEVICE_BLOCKED, Code.DONGLE_NEEDED),
        *(Code.ALREADY_ACTIVATED_OTHER_DEVICE, Code.TRANSFER_LIMIT, Code.UPDATES_EXPIRED),
    ),
)
async def activate(product: ProductSlug, body: Rebinding, visit: Caller) -> Response:
    """As activate. With force_rebind, it moves the seat that was seen longest ago."""
    seating = (
        moves.take_over if body.replace or body.force_rebind in (True, "true") else seats.activate
    )
    try:
        return await devices.take_seat(product, body, visit, seating, _FILE_LASTS)
    except Refused as refusal:
        if refusal.code != Code.MAX_ACTIVATIONS:
            raise
        raise Refused(Code.ALREADY_ACTIVATED_OTHER_DEVICE, **refusal.facts) from None


@router.get(
    "/product/{product}/pricing", **documented(Success[shop.Pricing], Code.PRODUCT_NOT_FOUND)
)
async def pricing(product: ProductSlug, visit: Caller) -> Response:
    """The plans that have a price in money, since these clients would take Stars for money."""
    reply = pydantic_core.from_json(bytes((await shop.pricing(product, visit)).body))
    plans, sold = reply["data"]["plans"], visit.desk.catalog.product(product).plans
    reply["data"]["plans"] = {
        name: plan for name, plan in plans.items() if sold[name].price is not None
    }
    return json_reply(pydantic_core.to_json(reply))


def reroute(scope: Scope) -> str | None:
    """Point a request at the route that serves it. Returns its name, if it is a device route."""
    if (asked := _PATH.fullmatch(scope["path"])) is None:
        return None
    prefix, product, name = asked[1], asked[2], _ALIASES.get(asked[3], asked[3])
    if not (prefix and name in _OWN_UNDER_PREFIX):
        scope["path"] = f"/api/v1/{product}/{name}"
    return name.partition("/")[0]


def with_our_names(body: bytes) -> bytes:
    if b'"device_name"' not in body:
        return body
    with suppress(ValueError):
        sent = pydantic_core.from_json(body)
        if isinstance(sent, dict) and not sent.get("machine_name"):
            name = sent.get("device_name")
            named = {"machine_name": name[:64]} if isinstance(name, str) else {}
            return pydantic_core.to_json(sent | named)
    return body


def with_their_fields(route: str, now: datetime, content: bytes) -> bytes:
    reply: Json = pydantic_core.from_json(content)
    data = reply.get("data") or {}
    if route == "validate":
        reply["is_valid"] = reply["success"]
    if reply["success"]:
        reply.setdefault("message", "OK")
    else:
        reply |= {"error": reply["message"], "code": reply["error_code"]}
    if "license_type" in data:
        data["type"] = data["license_type"]
    if route == "status" and data:
        data |= {"max_devices": data["max_activations"], "current_devices": data["activations"]}
    if route == "verify-server" and reply["success"]:
        reply["server_time"] = int(now.timestamp())
    return pydantic_core.to_json(reply)


async def _has_had_a_seat(visit: Visit, product: str, body: Validation) -> bool:
    asked = body.describing(product, body.machine_id)
    async with visit.look() as work:
        license, _ = await validation.named_by(
            work, asked, key=body.license_key, license_id=body.license_id
        )
        taken = await known_seats.history(work.session, license.id)
    return seats.seat_of(license, taken, asked, checking=True) is not None
