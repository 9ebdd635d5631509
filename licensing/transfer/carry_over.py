"""After a restore: what the backup lacks, and keeping out whom the replaced desk had shut out.

Customers have been told of all this once, so nobody is told again.
"""

import asyncio
import json
import tempfile
from pathlib import Path

from db import comparing, copying
from db.comparing import Losses
from db.database import Database
from db.migrate import migrate
from db.queries import credentials, customers, licenses, memos
from db.tables import AdminToken, Block, State
from licensing.activation import devices
from licensing.errors import Refused
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest
from licensing.keys.keyring import KeyFolder
from licensing.keys.private_files import write_private
from licensing.licenses import former_keys, sold_keys, states
from licensing.messages.refusal_causes import cause_of
from licensing.people import accounts
from licensing.transfer import erasure
from licensing.work import Work

_REASON = "carried over a restore"
_STILL_TO_WITHDRAW = "withdrawn before a restore"  # the memo of licenses that a replay may bring


async def compare(newer: Database, older: Database, folder: Path) -> Losses:
    """Neither is changed. Their copies stand in `folder` meanwhile."""
    with tempfile.TemporaryDirectory(prefix=".new-", dir=folder) as scratch:
        copies = (Path(scratch, "newer"), Path(scratch, "older"))
        for database, copy in zip((newer, older), copies, strict=True):
            await copying.snapshot(database, copy)
            try:
                await migrate(copied := Database(copy))
            finally:
                await copied.close()
        return await asyncio.to_thread(comparing.losses, *copies)


def has_any(lost: Losses) -> bool:
    """Whether `carry_over` would do anything."""
    shut_out = (lost.withdrawn, lost.replaced_keys, lost.erased, lost.banned, lost.disabled)
    others = (lost.blocked, lost.admin_tokens, lost.api_keys, lost.signing_keys, lost.payments)
    return lost.same_desk and any((*shut_out, *others))


async def carry_over(work: Work, lost: Losses, replaced_keys: KeyFolder) -> list[str]:
    """Doing it again changes nothing. Returns what could not be done, a line each."""
    for path, _, _ in replaced_keys.files() if lost.signing_keys else ():
        if not (copy := work.keyring.folder.path / path.name).exists():
            write_private(copy, path.read_bytes())
    await _carry_licenses(work, lost)
    await _carry_sanctions(work, lost)
    failures = []
    for label, number in lost.erased:
        try:
            if customer := await customers.by_id(work.session, int(number)):
                await erasure.erase(work, customer=customer)
        except Refused as refusal:
            failures.append(f"{label} is not erased: {cause_of(refusal)}")
    return failures


async def withdraw_replayed(work: Work) -> None:
    """Withdraw each license that was withdrawn before the restore, once its sale is back."""
    waiting = json.loads(await memos.recall(work.session, _STILL_TO_WITHDRAW) or "{}")
    for license in (back := await licenses.by_ids(work.session, waiting) if waiting else ()):
        state = State(waiting.pop(license.id))
        if license.state != state:
            action = states.NOTICES[state]
            work.record(action, license=license, reason=_REASON, before=license.state)
            license.state = state
    if back:
        await memos.note(work.session, _STILL_TO_WITHDRAW, json.dumps(waiting))


async def _carry_licenses(work: Work, lost: Losses) -> None:
    for charge_id, _, _, id, key in lost.payments:
        if id:
            await sold_keys.keep_for(work, charge_id, sold_keys.Identity(id, key))
    replaced = [(await licenses.by_id(work.session, id), key) for _, key, id in lost.replaced_keys]
    for license, _ in replaced:
        if license and not license.merged_into:
            await former_keys.retire(work, license)
            await licenses.drop_holders(work.session, license.id)
            work.record("key-replaced", license=license, reason=_REASON)
    for license, key in replaced:
        if license:
            license.key, license.lookup = key, license_key.canonical(key)
    waiting = json.loads(await memos.recall(work.session, _STILL_TO_WITHDRAW) or "{}")
    waiting |= {id: state for _, state, id in lost.withdrawn}
    await memos.note(work.session, _STILL_TO_WITHDRAW, json.dumps(waiting))
    await withdraw_replayed(work)


async def _carry_sanctions(work: Work, lost: Losses) -> None:
    session = work.session
    for _, number in lost.banned:
        if (customer := await customers.by_id(session, int(number))) and not customer.admin:
            customer.banned = True
            work.record("banned", customer=customer, reason=_REASON)
    for _, number in lost.disabled:
        if (customer := await customers.by_id(session, int(number))) and customer.email:
            await accounts.set_disabled(work, customer=customer, disabled=True)
    for product, device_hash in lost.blocked:
        device = await devices.sight(work, DeviceRequest(product=product, hash=device_hash))
        device.block, device.trial_allowed = Block.ADMIN, False
        work.record("blocked", device=device, reason=_REASON)
    tokens = [await session.get(AdminToken, digest) for _, digest in lost.admin_tokens]
    keys = [await credentials.api_key(session, digest) for _, digest in lost.api_keys]
    for each in filter(None, (*tokens, *keys)):
        await session.delete(each)
