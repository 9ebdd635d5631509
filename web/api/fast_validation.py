"""Fast path for a validation that passes, which is nearly all of a desk's traffic.

FastAPI's routing and dependencies cost more than the check does, so the gate asks here first.
Everything else, and every refusal, is left to the route.
"""

import re
from contextlib import suppress

from pydantic import ValidationError
from starlette.responses import Response
from starlette.types import Scope

from licensing.errors import Refused
from web.api import devices
from web.api.shapes import success, terms_of
from web.visit import Visit

_ROUTE = next(r for r in devices.router.routes if getattr(r, "endpoint", 0) is devices.validate)
_PATH = re.compile(r"/api/v1/([^/]+)/validate")


async def answer(scope: Scope, body: bytes, visit: Visit) -> Response | None:
    path = _PATH.fullmatch(scope["path"])
    if not (path and scope["method"] == "POST" and path[1] in visit.desk.catalog.products):
        return None
    license = None
    with suppress(ValidationError, Refused):
        asked = devices.Validation.model_validate_json(body)
        if asked.license_key and not (
            asked.license_file or asked.dongle or asked.machine_fingerprint
        ):
            await visit.require_guesses_left(asked.license_key)
            license = await visit.site.finder.passing(path[1], asked.license_key, asked.machine_id)
    if license is None:
        return None
    scope["route"] = _ROUTE
    with visit.site.checks.attempt("device", visit.address, asked.machine_id) as attempt:
        attempt.license_id = license.id
        return success(devices.Validated(**terms_of(license, visit.desk.clock())))
