"""Redeeming a key: who owns it afterwards, and which license it extends."""

from dataclasses import dataclass
from typing import Literal

from db.queries import licenses, payments, seats
from db.tables import ApprovalKind, Customer, Holder, License, Outcome, SeatKind, State
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.licenses import books, grants, handover, held_seats, purchases, term_edits
from licensing.licenses.standing import is_good, is_renewable, longest_first, require_good, terms_of
from licensing.messages import approvals
from licensing.work import Work


@dataclass(frozen=True)
class Redemption:
    license: License
    outcome: Literal["yours", "extended", "which", "already-yours", "shared", "claimed", "member"]


async def by_key(work: Work, typed: str, product: str | None = None) -> License:
    license = await licenses.by_key(work.session, license_key.canonical(typed))
    if license is None or product not in (None, license.product):
        raise Refused(Code.INVALID_LICENSE)
    return license


async def in_text(work: Work, text: str) -> License | None:
    """The license whose key is somewhere in what a person typed or pasted."""
    for key in license_key.candidates_in(text):
        if license := await licenses.by_key(work.session, key):
            return license
    return None


async def redeem(
    work: Work, *, license: License, customer: Customer, ask: bool = False
) -> Redemption:
    """Redeem a key for a customer, and return what came of it.

    With `ask`, the key extends none of the customer's licenses until they choose so: whoever sent
    them the key would gain access to that license.
    """
    require_good(work, license)
    if license.owner_id in (None, *customer.ids) and not license.used:
        return await _take_unused(work, license, customer, ask)
    if customer.owns(license):
        grants.begin(work, license)
        return Redemption(license, "already-yours")
    if await licenses.holder(work.session, customer.id, license.id) is None:
        work.session.add(Holder(customer_id=customer.id, license_id=license.id))
        work.record("key-shown", license=license, customer=customer)
    if license.owner_id is not None:
        return Redemption(license, "shared")
    await claim(work, license=license, customer=customer)
    return Redemption(license, "claimed")


async def claim(work: Work, *, license: License, customer: Customer) -> None:
    """Ask the admins to make a customer who has shown the key its owner."""
    facts = {"owner_id": license.owner_id}
    await approvals.ask(work, ApprovalKind.CLAIM, customer=customer, license=license, facts=facts)


async def choose(work: Work, *, key: License, customer: Customer, extend: bool) -> Redemption:
    """Apply the owner's answer to the outcome "which": extend their license, or keep a second."""
    require_good(work, key)
    earlier = await _extended_by(work, key, customer)
    if key.used or earlier is None or not extend:
        return Redemption(key, "already-yours" if key.used else "yours")
    return await _merge(work, key, earlier)


async def extendable(
    work: Work, customer: Customer, product: str, plan: str, *, but: License | None = None
) -> License | None:
    """The customer's license that another purchase of this plan is added to."""
    same_plan = [
        license
        for license in await licenses.of_customer(work.session, customer.id, product)
        if customer.owns(license)
        and (license.plan, license.state) == (plan, State.ACTIVE)
        and license is not but
        and takes_more(license)
    ]
    return min(
        longest_first(same_plan, work.now),
        key=lambda each: (each.owner_id != customer.id, not each.starts_at),
        default=None,
    )


def takes_more(license: License) -> bool:
    """Whether another purchase can add to the license: days, updates or units."""
    return is_renewable(license) or terms_of(license).max_usage is not None


async def _take_unused(work: Work, key: License, customer: Customer, ask: bool) -> Redemption:
    earlier, was_theirs = await _extended_by(work, key, customer), customer.owns(key)
    key.owner_id = key.owner_id or customer.id
    if earlier and not (ask or was_theirs or await _is_full(work, earlier)):
        return await _merge(work, key, earlier)
    if not was_theirs:
        work.record("redeemed", license=key)
    if earlier:  # until the customer chooses, the key waits for a device that needs a seat
        return Redemption(key, "which")
    grants.begin(work, key)
    return Redemption(key, "already-yours" if was_theirs else "yours")


async def _extended_by(work: Work, key: License, customer: Customer) -> License | None:
    if key.starts_at is not None or not takes_more(key):
        return None
    return await extendable(work, customer, key.product, key.plan, but=key)


async def _is_full(work: Work, license: License) -> bool:
    """Whether a good license has no free seat for a device, or none for a site.

    A second key could then be meant for another device or site, and not as an extension.
    """
    for kind in SeatKind:
        room = held_seats.capacity(license, kind)
        if 0 < room <= len(await seats.taken(work.session, license.id, kind)):
            return is_good(license, work.now)
    return False


async def _merge(work: Work, key: License, earlier: License) -> Redemption:
    grants.begin(work, earlier)
    edits = term_edits.raised((await books.open_book(work, key)).holdings()[key.id].edits)
    gift = next(iter(await payments.where(work.session, license_id=key.id)), None)
    await purchases.add(
        work,
        earlier,
        days=key.days,
        terms=key.terms,
        edits=edits,
        reason=f"second key {key.id}",
        payment=gift if gift and gift.outcome != Outcome.REFUNDED else None,
    )
    if gift and gift.customer_id != earlier.owner_id:  # its giver must get no key to this license
        key.key = license_key.new_key()
        key.lookup = license_key.canonical(key.key)
    await handover.move_all(work, key, earlier)
    key.state, key.merged_into, key.used = State.CANCELLED, earlier.id, True
    return Redemption(earlier, "extended")
