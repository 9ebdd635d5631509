"""After a restore: finding what the backup lacks, and reapplying later sanctions and erasures.

Customers have been told of all this once, so nobody is told again.
"""

import asyncio
import json
import tempfile
from datetime import UTC, datetime
from pathlib import Path

from db import comparing, copying
from db.adding import insert
from db.comparing import Losses
from db.database import Database
from db.migrate import migrate
from db.queries import credentials, customers, licenses, payments
from db.tables import AdminToken, Block, Customer, ErasedAddress, Hold
from licensing.activation import devices
from licensing.errors import Refused
from licensing.formats import license_key, pem
from licensing.formats.device_request import DeviceRequest
from licensing.keys.keyring import KeyFolder, Keyring
from licensing.licenses import former_keys, states
from licensing.messages.refusal_causes import cause_of
from licensing.people import accounts
from licensing.people.customers import erased_id, with_telegram_id
from licensing.privacy import erasure
from licensing.roles import Role
from licensing.sales import sold_keys
from licensing.staff import admins
from licensing.work import Work

_REASON = "carried over a restore"


async def compare(newer: Database, older: Database, folder: Path) -> Losses:
    """What `newer` has that `older` lacks. Only temporary copies in `folder` are changed."""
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
    return lost.same_desk and any((*shut_out, *others, lost.erased_addresses, lost.staff))


async def carry_over(work: Work, lost: Losses, replaced_keys: KeyFolder) -> list[str]:
    """Reapply the signing keys, sold keys, sanctions and erasures that the backup lacks.

    Running it again changes nothing. Returns a line for each erasure that failed.
    """
    if lost.signing_keys:
        _carry_signing_keys(work.keyring, replaced_keys)
    await _carry_licenses(work, lost)
    await _carry_staff(work, lost)
    await _carry_sanctions(work, lost)
    failures = []
    for label, number in lost.erased:
        try:
            customer = await customers.by_id(work.session, int(number))
            if customer and not customer.erased_as:
                await erasure.erase(work, customer=customer)
        except Refused as refusal:
            failures.append(f"{label} is not erased: {cause_of(refusal)}")
    await _carry_erased_addresses(work, lost)
    return failures


def _carry_signing_keys(keyring: Keyring, replaced: KeyFolder) -> None:
    """A file's name says nothing: the restored desk may have made another key of that number."""
    for path, owner, _ in reversed(replaced.files()):
        private = keyring.folder.read(path, owner)
        if pem.key_id(private.public_key()) not in keyring.owners:
            keyring = keyring.add(owner, private)


async def _carry_licenses(work: Work, lost: Losses) -> None:
    for charge_id, _, _, id, key, holds in lost.payments:
        if id:
            await _carry_sale(work, charge_id, sold_keys.Sold(id, key, tuple(_admins(holds))))
    replaced = [
        (await licenses.by_id(work.session, id), old, new) for old, new, id in lost.replaced_keys
    ]
    # A key that has been replaced once more since the restore stays as it is now.
    stale = [(license, new) for license, old, new in replaced if license and license.key == old]
    for license in (each for each, _ in stale if not each.merged_into):
        await former_keys.retire(work, license)
        await licenses.drop_holders(work.session, license.id)
        work.record("key-replaced", license=license, reason=_REASON)
    for license, key in stale:
        license.key, license.lookup = key, license_key.canonical(key)
    for _, _, id, holds in lost.withdrawn:
        withdrawn = await licenses.current(work.session, await licenses.by_id(work.session, id))
        for cause in _admins(holds):
            if withdrawn and cause not in states.holds_of(withdrawn):
                await states.hold(work, withdrawn, cause, _REASON, quietly=True)


async def _carry_sale(work: Work, charge_id: str, sold: sold_keys.Sold) -> None:
    payment = await payments.by_charge(work.session, charge_id)
    license = await licenses.by_id(work.session, payment.license_id if payment else None)
    if back := await licenses.current(work.session, license):
        await sold_keys.lead_to(work, back, sold)
    else:
        await sold_keys.carry_over(work, charge_id, sold)


def _admins(holds: str) -> list[Hold]:
    """The holds in a JSON list, except a dispute's, whose start and end the shop reports again."""
    return [Hold(cause) for cause, _ in json.loads(holds) if cause != Hold.DISPUTED]


async def _carry_erased_addresses(work: Work, lost: Losses) -> None:
    """Mark erased addresses again, so that a replayed sale does not name their owners.

    These are people who became customers after the backup was made.
    """
    for digest, at in lost.erased_addresses:
        if await work.session.get(ErasedAddress, digest) is None:
            nameless = Customer(created_at=work.now, erased_as=erased_id(work, None))
            await insert(work.session, nameless)
            erased_at = datetime.fromisoformat(at).replace(tzinfo=UTC)
            work.session.add(
                ErasedAddress(digest=digest, customer_id=nameless.id, erased_at=erased_at)
            )


async def _carry_staff(work: Work, lost: Losses) -> None:
    for _, number, role in lost.staff:
        person = await customers.by_id(work.session, int(number))
        if person and person.admin and role:
            await admins.appoint(work, person, "invited", Role(role))
        elif person and person.admin:
            await admins.dismiss(work, person)


async def _carry_sanctions(work: Work, lost: Losses) -> None:
    session = work.session
    for _, telegram_id in lost.banned:
        customer = await with_telegram_id(work, int(telegram_id))
        if not (customer.admin or customer.banned):
            customer.banned = True
            work.record("banned", customer=customer, reason=_REASON)
    for _, number in lost.disabled:
        if (account := await customers.by_id(session, int(number))) and account.email:
            await accounts.set_disabled(work, customer=account, disabled=True)
    for product, device_hash in lost.blocked:
        device = await devices.sight(work, DeviceRequest(product=product, hash=device_hash))
        device.block, device.trial_allowed = Block.ADMIN, False
        work.record("blocked", device=device, reason=_REASON)
    tokens = [await session.get(AdminToken, digest) for _, digest in lost.admin_tokens]
    keys = [await credentials.api_key(session, digest) for _, digest in lost.api_keys]
    for each in filter(None, (*tokens, *keys)):
        await session.delete(each)
