"""Redeeming a key: who owns it afterwards, and which license it extends."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Literal

from db.queries import licenses
from db.tables import Customer, Holder, License, Matter, State
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.licenses import end_dates, grants
from licensing.licenses.standing import is_lifetime, longest_first, require_good
from licensing.messages import approvals
from licensing.work import Work


@dataclass(frozen=True)
class Redemption:
    license: License
    outcome: Literal["yours", "extended", "already-yours", "shared", "claimed"]


async def by_key(work: Work, typed: str, product: str | None = None) -> License:
    license = await licenses.by_key(work.session, license_key.canonical(typed))
    if license is None or product not in (None, license.product):
        raise Refused(Code.INVALID_LICENSE)
    return license


async def redeem(work: Work, *, license: License, customer: Customer) -> Redemption:
    require_good(work, license)
    if license.owner_id == customer.id:
        grants.begin(work, license)
        return Redemption(license, "already-yours")
    if license.owner_id is None and not license.used:
        return await _take_unused(work, license, customer)
    if await licenses.holder(work.session, customer.id, license.id) is None:
        work.session.add(Holder(customer_id=customer.id, license_id=license.id))
        work.record("key-shown", license=license, customer=customer)
    if license.owner_id is not None:
        return Redemption(license, "shared")
    await approvals.ask(work, Matter.CLAIM, customer=customer, license=license)
    return Redemption(license, "claimed")


async def extendable(work: Work, customer: Customer, product: str, plan: str) -> License | None:
    """The customer's license that more time on this plan is added to."""
    same_plan = [
        license
        for license in await licenses.of_customer(work.session, customer.id, product)
        if (license.owner_id, license.plan, license.state) == (customer.id, plan, State.ACTIVE)
        and not is_lifetime(license)
    ]
    return longest_first(same_plan, work.now)[0] if same_plan else None


async def _take_unused(work: Work, key: License, customer: Customer) -> Redemption:
    earlier = await extendable(work, customer, key.product, key.plan)
    key.owner_id = customer.id
    if earlier is None or key.days is None or key.starts_at is not None:
        grants.begin(work, key)
        work.record("redeemed", license=key)
        return Redemption(key, "yours")
    key.state, key.merged_into, key.used = State.CANCELLED, earlier.id, True
    grants.begin(work, earlier)
    end_dates.extend(work, earlier, timedelta(days=key.days), reason=f"second key {key.id}")
    return Redemption(earlier, "extended")
