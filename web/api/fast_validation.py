"""Fast path to the routes that are nearly all of a desk's traffic.

FastAPI's routing and dependencies cost more than a check does, so the gate calls these routes'
own functions. A request that is in any way unusual is left to FastAPI.
"""

import re
from collections.abc import Awaitable

from fastapi import Response
from pydantic import ValidationError
from starlette.types import Scope

from web.api import accounts, devices, domains
from web.api.device_shapes import Machine, Validation
from web.visit import Visit

_DEVICE_PATH = re.compile(r"/api/v1/([^/]+)/(validate|register-device)")
_BEARER = re.compile(rb"Bearer ([!-~]+)")
_PRODUCT_QUERY = re.compile(rb"(?:product=([a-z0-9_-]{1,24}))?")
_ROUTES = {
    getattr(route, "path", ""): route
    for topic in (accounts, devices, domains)
    for route in topic.router.routes
}


async def answer(scope: Scope, body: bytes, visit: Visit) -> Response | None:
    if scope["method"] != "POST":
        return None
    device = _DEVICE_PATH.fullmatch(path := scope["path"])
    try:
        call = (
            _device_call(device[1], device[2], body, visit) if device else _call(scope, body, visit)
        )
    except ValidationError:
        return None
    if call is None:
        return None
    scope["route"] = _ROUTES[f"/api/v1/{{product}}/{device[2]}" if device else path]
    return await call


def _device_call(product: str, name: str, body: bytes, visit: Visit) -> Awaitable[Response]:
    if name == "validate":
        return devices.validate(product, Validation.model_validate_json(body), visit)
    return devices.register_device(product, Machine.model_validate_json(body), visit)


def _call(scope: Scope, body: bytes, visit: Visit) -> Awaitable[Response] | None:
    match scope["path"]:
        case "/api/licenses/validate":
            return domains.validate_site(domains.SiteCheck.model_validate_json(body), visit)
        case "/api/keys/verify":
            return domains.verify_api_key(domains.KeyCheck.model_validate_json(body), visit)
        case "/api/auth/validate":
            bearer = _BEARER.fullmatch(dict(scope["headers"]).get(b"authorization", b""))
            if bearer and (query := _PRODUCT_QUERY.fullmatch(scope["query_string"])):
                return accounts.validate_token(
                    bearer[1].decode(), visit, (query[1] or b"").decode()
                )
    return None
