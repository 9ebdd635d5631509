"""Operations on the key rings, which the database watches over."""

import logging
from datetime import datetime

from db import memos
from db.database import Session
from db.tables import KnownKey
from licensing.catalog import DESK, Catalog
from licensing.errors import SetupError
from licensing.formats import pem
from licensing.keyring import KeyFolder, Keyring, load_keyring
from licensing.work import Work

log = logging.getLogger(__name__)


async def open_keyring(
    session: Session, folder: KeyFolder, catalog: Catalog, now: datetime
) -> Keyring:
    """Load the keys, and make one for each product that never had any."""
    keyring = load_keyring(folder)
    known = {key.id: key for key in await memos.known_keys(session)}
    if DESK in keyring.owners.values() and not known:
        log.warning(
            "The keys are not new, but the database is. If licenses are missing, check "
            "DATABASE_URL or restore a backup."
        )
    for key in known.values():
        if key.id not in keyring.owners:
            # A new key in its place would lock every installed app out.
            raise SetupError(
                f"key {key.id} of {key.product} is missing from {folder.path}; put it back as "
                f"{key.product}.N.pem or, if it is lost for good, run: "
                f"license-desk keys forget {key.id}"
            )
    for owner in (*catalog.products, DESK):
        if owner not in keyring.owners.values():
            keyring = keyring.add(owner)
    for key_id, owner in keyring.owners.items():
        if key_id not in known:
            session.add(KnownKey(id=key_id, product=owner, added_at=now))
    return keyring


def public_pem(work: Work, owner: str) -> str:
    _require_ring(work, owner)
    return pem.public_pem(work.keyring.newest(owner).private.public_key())


def add_key(work: Work, *, product: str, private: pem.AnyPrivateKey | None = None) -> str:
    """Make a vendor's own key, or else a new one, the current key. Returns its id."""
    _require_ring(work, product)
    key = load_keyring(work.keyring.folder).add(product, private).newest(product)
    if key.id not in work.keyring.owners:
        work.session.add(KnownKey(id=key.id, product=product, added_at=work.now))
    work.record("key-imported" if private else "key-rotated", product=product, key_id=key.id)
    return key.id


def _require_ring(work: Work, owner: str) -> None:
    if owner != DESK:
        work.catalog.product(owner)


async def forget_key(session: Session, folder: KeyFolder, key_id: str) -> None:
    """Accept that a key is gone. Apps that embed it can no longer be served."""
    known = {key.id: key for key in await memos.known_keys(session)}
    if key_id not in known:
        raise SetupError(f"no key has the id {key_id}")
    if key_id in load_keyring(folder).owners:
        raise SetupError(f"key {key_id} is still in {folder.path}; move its file away first")
    await session.delete(known[key_id])
