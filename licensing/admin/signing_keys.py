"""Printing, importing and rotating signing keys."""

from db.tables import KnownKey
from licensing.catalog import PASETO
from licensing.formats import app_files, pem
from licensing.keys.keyring import DESK_RINGS, load_keyring
from licensing.known_keys import with_paseto_current
from licensing.roles import Permission
from licensing.work import Work


def public_pem(work: Work, owner: str) -> str:
    _require_ring(work, owner)
    return pem.public_pem(work.keyring.newest(owner).private.public_key())


def public_text(work: Work, owner: str) -> str:
    """The current public key of a product or the desk, in the form that an app or kit embeds."""
    if owner in DESK_RINGS:
        return public_pem(work, owner)
    _require_ring(work, owner)
    return app_files.public_text(work.keyring.current(owner).private.public_key())


def add_key(
    work: Work,
    *,
    product: str,
    private: pem.AnyPrivateKey | None = None,
    paseto: bool | None = None,
) -> str:
    """Add a vendor's own key, or else a new one, to the ring. Returns its id.

    It becomes the current key, unless the product is on PASETO and the key is not.
    """
    work.require(Permission.SETUP)
    _require_ring(work, product)
    keyring = load_keyring(work.keyring.folder)
    keyring = keyring.add(product, private or keyring.successor(product, paseto=paseto))
    key = keyring.newest(product)
    if product not in DESK_RINGS and work.catalog.product(product).license_format == PASETO:
        with_paseto_current(keyring, product)
    if key.id not in work.keyring.owners:
        work.session.add(KnownKey(id=key.id, product=product, added_at=work.now))
    work.record("key-imported" if private else "key-rotated", product=product, key_id=key.id)
    return key.id


def _require_ring(work: Work, owner: str) -> None:
    if owner not in DESK_RINGS:
        work.catalog.product(owner)
