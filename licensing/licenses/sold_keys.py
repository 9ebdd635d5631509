"""The id and key of a license that is sold, which follow from the sale and the desk's secret.

So a sale that is reported again after a restore brings the key that its buyer already has, and the
id that their files name. Without the secret, the keys are as hard to guess as random ones.
"""

import hmac
import itertools
import json
import uuid
from typing import NamedTuple

from db.queries import licenses, memos
from db.tables import License, State
from licensing.formats import license_key
from licensing.work import Work


class Identity(NamedTuple):
    id: str
    key: str


async def identity_for(work: Work, charge_id: str, sale: str) -> Identity:
    """`sale` names what was bought. All the charges of one subscription share that name."""
    carried = await memos.recall(work.session, _memo_for(charge_id))
    candidates = itertools.chain(
        [Identity(*json.loads(carried))] if carried else [],
        (_derived(work, f"{sale} {number}") for number in itertools.count()),
    )
    for identity in candidates:
        if await _is_free(work, identity):
            return identity
    raise AssertionError("there is always another number")


async def keep_for(work: Work, charge_id: str, identity: Identity) -> None:
    """Note what a charge had brought on the desk that a restore has replaced."""
    await memos.note(work.session, _memo_for(charge_id), json.dumps(identity))


def lead_to(work: Work, license: License, identity: Identity) -> None:
    """Make this id and key lead to a license, as those of a key that was spent on it do."""
    fields = {name: getattr(license, name) for name in ("product", "plan", "terms", "owner_id")}
    work.session.add(
        License(
            id=identity.id,
            key=identity.key,
            lookup=license_key.canonical(identity.key),
            created_at=work.now,
            state=State.CANCELLED,
            merged_into=license.id,
            used=True,
            **fields,
        )
    )


def _derived(work: Work, name: str) -> Identity:
    id = hmac.digest(work.secret, f"sold id {name}".encode(), "sha256")
    key = hmac.digest(work.secret, f"sold key {name}".encode(), "sha256")
    return Identity(str(uuid.UUID(bytes=id[:16], version=4)), license_key.key_from(key))


async def _is_free(work: Work, identity: Identity) -> bool:
    by_key = await licenses.by_key(work.session, license_key.canonical(identity.key))
    return not (by_key or await licenses.by_id(work.session, identity.id))


def _memo_for(charge_id: str) -> str:
    return f"sold by {charge_id}"
