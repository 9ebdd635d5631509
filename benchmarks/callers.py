"""Ten thousand customers who use every kind of check, each from an address of their own."""

import hashlib
from collections import defaultdict
from dataclasses import replace

from benchmarks.seed import PRODUCT
from benchmarks.validate import ADDRESSES, Asked, address
from licensing.activation import issuing, seats
from licensing.desk import Desk
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants
from licensing.people import accounts, logins
from licensing.sites import api_keys, domains
from licensing.work import Actor, Work

_APP_ID = "com.moniplan.app"


async def callers(desk: Desk) -> dict[str, list[Asked]]:
    """What each would send, by the kind of check."""
    asked = defaultdict(list)
    for first in range(0, ADDRESSES, 100):
        async with desk.work() as work:
            for number in range(first, first + 100):
                theirs = replace(work, actor=Actor("an app", "api", address(number)))
                for kind, request in (await _customer(theirs, number)).items():
                    asked[kind].append(request)
    return asked


async def _customer(work: Work, number: int) -> dict[str, Asked]:
    machine, domain = hashlib.sha256(b"%d" % number).hexdigest(), f"site{number}.example.com"
    account = await accounts.create(work, email=f"{number}@example.com", name="Sample")
    plan = work.catalog.plan(PRODUCT, "yearly").model_copy(
        update={"domains": 1, "max_usage": 10**9}
    )
    license = grants.create(work, PRODUCT, "yearly", plan, account)
    request = DeviceRequest(product=PRODUCT, hash=machine)
    await issuing.issue(work, await seats.activate(work, license=license, request=request))
    await domains.validate(
        work, license=license, domain=domain, app_id=_APP_ID, fingerprint=None, units=0
    )
    signed_in = await logins.log_in(work, customer=account, product=None, machine=request.stored())
    floating = plan.model_copy(update={"lease_minutes": 600})
    leased = grants.create(work, PRODUCT, "yearly", floating, None)
    await seats.activate(work, license=leased, request=request)
    device: dict[str, object] = {"license_key": license.key, "machine_id": machine}
    site: dict[str, object] = {"license_key": license.key, "domain": domain, "app_id": _APP_ID}
    return {
        "validate": (f"/api/v1/{PRODUCT}/validate", device, ""),
        "domain check": ("/api/licenses/validate", site, ""),
        "register-device": (f"/api/v1/{PRODUCT}/register-device", {"machine_id": machine}, ""),
        "auth/validate": ("/api/auth/validate", {}, logins.tokens_for(work, signed_in)[0]),
        "validate with a file": (
            f"/api/v1/{PRODUCT}/validate",
            device | {"license_file": True},
            "",
        ),
        "lease renewal": (
            f"/api/v1/{PRODUCT}/validate",
            device | {"license_key": leased.key, "license_file": True},
            "",
        ),
        "keys/verify": (
            "/api/keys/verify",
            {"api_key": await api_keys.create(work, license=license)},
            "",
        ),
    }
