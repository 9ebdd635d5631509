"""Operations on the key rings, which the database watches over."""

from datetime import datetime
from pathlib import Path

from db import memos
from db.database import Session
from db.tables import KnownKey
from licensing.catalog import Catalog
from licensing.errors import SetupError
from licensing.formats.pem import PrivateKey
from licensing.keyring import Keyring, ProductKey, load_keyring
from licensing.work import Work


async def open_keyring(session: Session, folder: Path, catalog: Catalog, now: datetime) -> Keyring:
    """Load the keys, and make one for each product that never had any."""
    keyring = load_keyring(folder)
    known = {key.id: key for key in await memos.known_keys(session)}
    for key in known.values():
        if key.id not in keyring.keys:
            # A new key in its place would lock every installed app out.
            raise SetupError(
                f"key {key.id} of {key.product} is missing from {folder}; put it back as "
                f"{key.product}.N.pem or, if it is lost for good, run: "
                f"license-desk keys forget {key.id}"
            )
    for product in catalog.products:
        if not keyring.of(product):
            keyring = keyring.add(product)
    for found in keyring.keys.values():
        if found.id not in known:
            session.add(KnownKey(id=found.id, product=found.product, added_at=now))
    return keyring


def add_key(work: Work, *, product: str, private: PrivateKey | None = None) -> ProductKey:
    """Make a vendor's own key, or else a new one, the product's current key."""
    work.catalog.product(product)
    key = load_keyring(work.keyring.folder).add(product, private).current(product)
    if key.id not in work.keyring.keys:
        work.session.add(KnownKey(id=key.id, product=product, added_at=work.now))
    work.record("key-imported" if private else "key-rotated", product=product, key_id=key.id)
    return key


async def forget_key(session: Session, folder: Path, key_id: str) -> None:
    """Accept that a key is gone. Apps that embed it can no longer be served."""
    known = {key.id: key for key in await memos.known_keys(session)}
    if key_id not in known:
        raise SetupError(f"no key has the id {key_id}")
    if key_id in load_keyring(folder).keys:
        raise SetupError(f"key {key_id} is still in {folder}; move its file away first")
    await session.delete(known[key_id])
