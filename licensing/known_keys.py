"""Opening the key rings, and the database's record of them, which shows when a key is lost."""

import logging
from datetime import datetime

from db.database import Session
from db.queries import memos
from db.tables import KnownKey
from licensing.catalog import PASETO, Catalog
from licensing.errors import SetupError
from licensing.keys.keyring import DESK, DESK_RINGS, KeyFolder, Keyring, ProductKey, load_keyring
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
    for slug, product in catalog.products.items():
        if product.license_format == PASETO:
            keyring = with_paseto_current(keyring, slug)
    for owner in (*catalog.products, *DESK_RINGS):
        if owner not in keyring.owners.values():
            keyring = keyring.add(owner)
    for key_id, owner in keyring.owners.items():
        if key_id not in known:
            session.add(known.setdefault(key_id, KnownKey(id=key_id, product=owner, added_at=now)))
        if owner in catalog.products and catalog.products[owner].license_format != PASETO:
            known[key_id].license_format = catalog.products[owner].license_format
    return keyring


async def forget_key(session: Session, folder: KeyFolder, key_id: str) -> None:
    """Accept that a key is gone. Apps that embed it can no longer be served."""
    known = {key.id: key for key in await memos.known_keys(session)}
    if key_id not in known:
        raise SetupError(f"no key has the id {key_id}")
    if key_id in load_keyring(folder).owners:
        raise SetupError(f"key {key_id} is still in {folder.path}; move its file away first")
    await session.delete(known[key_id])


async def classic_format(work: Work, key: ProductKey) -> str:
    """The license format for a non-PASETO key: its product's, from before any move to PASETO."""
    named = work.catalog.product(key.product).license_format
    known = await work.session.get(KnownKey, key.id) if named == PASETO else None
    return (known and known.license_format) or ("licensify" if named == PASETO else named)


def with_paseto_current(keyring: Keyring, product: str) -> Keyring:
    ring = keyring.of(product)
    if ring and ring[0].is_paseto:
        return keyring
    earlier = next((key.private for key in ring if key.is_paseto), None)
    return keyring.add(product, earlier or keyring.successor(product, paseto=True))
