"""The id and key of a license that is sold, which follow from the sale and the desk's secret.

So a sale that is reported again after a restore brings the key that its buyer already has, and the
id that their files name. Without the secret, the keys are as hard to guess as random ones.
"""

import hmac
import itertools
import json
import uuid
from datetime import datetime, timedelta
from typing import NamedTuple

from db.database import Session
from db.queries import licenses, memos
from db.tables import Customer, Hold, License, State
from licensing.catalog import Plan
from licensing.formats import license_key
from licensing.licenses import grants, states
from licensing.work import Work

_RESTORED_AT = "restored at"
_REPLAYS_LAST = timedelta(days=30)  # after a restore
_LATE = timedelta(hours=1)


class Sold(NamedTuple):
    """The license that a charge brings, or had brought on a desk that a restore has replaced."""

    id: str
    key: str
    holds: tuple[str, ...] = ()


async def license_for(
    work: Work,
    charge_id: str,
    *,
    sale: str,
    product: str,
    name: str,
    plan: Plan,
    owner: Customer | None,
    adds_to: License | None,
    paid_at: datetime | None = None,
) -> tuple[License, bool]:
    """The license that a purchase goes to, and whether that is new and its ledger still empty.

    `sale` names what was bought: all the charges of one subscription share that name. `adds_to`
    is the buyer's license that the purchase would extend.
    """
    if carried := await carried_over(work, charge_id):
        known = await licenses.by_id(work.session, carried.id)
        adds_to = await licenses.current(work.session, known)
    elif adds_to and await _may_be_a_replay(work, paid_at):
        # The first time, this purchase may have made a license of its own.
        await lead_to(work, adds_to, _derived(work, sale, 0))
    if adds_to:
        return adds_to, False
    sold = carried if carried and await _is_free(work, carried) else await _first_free(work, sale)
    license = grants.create_empty(work, product, name, plan, owner, (sold.id, sold.key))
    states.set_holds(license, dict.fromkeys(map(Hold, sold.holds)))
    return license, True


async def carried_over(work: Work, charge_id: str) -> Sold | None:
    noted = await memos.recall(work.session, _memo_for(charge_id))
    return Sold(*json.loads(noted)) if noted else None


async def carry_over(work: Work, charge_id: str, sold: Sold) -> None:
    await memos.note(work.session, _memo_for(charge_id), json.dumps(sold))


async def note_restore(session: Session) -> None:
    await memos.note(session, _RESTORED_AT, "")  # the first renewal afterwards fills the time in


async def lead_to(work: Work, license: License, sold: Sold) -> None:
    """Make an id and a key lead to `license`, by storing them as a license merged into it."""
    if await _is_free(work, sold):
        fields = {name: getattr(license, name) for name in ("product", "plan", "terms", "owner_id")}
        spent = License(id=sold.id, key=sold.key, created_at=work.now, in_ledger=True, **fields)
        spent.lookup, spent.used = license_key.canonical(sold.key), True
        spent.state, spent.merged_into = State.CANCELLED, license.id
        work.session.add(spent)


async def _may_be_a_replay(work: Work, paid_at: datetime | None) -> bool:
    if paid_at and work.now - paid_at > _LATE:
        return True
    restored_at = await memos.recall(work.session, _RESTORED_AT)
    if restored_at == "":
        await memos.note(work.session, _RESTORED_AT, restored_at := work.now.isoformat())
    return (
        restored_at is not None and work.now < datetime.fromisoformat(restored_at) + _REPLAYS_LAST
    )


async def _first_free(work: Work, sale: str) -> Sold:
    numbers = itertools.count()
    while not await _is_free(work, sold := _derived(work, sale, next(numbers))):
        pass
    return sold


def _derived(work: Work, sale: str, number: int) -> Sold:
    id = hmac.digest(work.secret, f"sold id {sale} {number}".encode(), "sha256")
    key = hmac.digest(work.secret, f"sold key {sale} {number}".encode(), "sha256")
    return Sold(str(uuid.UUID(bytes=id[:16], version=4)), license_key.key_from(key))


async def _is_free(work: Work, sold: Sold) -> bool:
    by_key = await licenses.by_key(work.session, license_key.canonical(sold.key))
    return not (by_key or await licenses.by_id(work.session, sold.id))


def _memo_for(charge_id: str) -> str:
    return f"sold by {charge_id}"
