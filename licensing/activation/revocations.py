"""The signed list of licenses that an app should no longer accept."""

from db.queries import licenses
from db.tables import State
from licensing.formats import tokens
from licensing.work import Work


async def signed_list(work: Work, product: str, key_id: str | None = None) -> str:
    """The product's revocation list, as a signed token that never expires.

    A later list replaces it, which is how a resumed license comes off the list.
    """
    work.catalog.product(product)
    ids: dict[str, list[str]] = {state: [] for state in State if state != State.ACTIVE}
    for license_id, state in sorted(await licenses.withdrawn(work.session, product)):
        ids[state].append(license_id)
    key, purpose = work.keyring.signing_with(key_id).desk_key, tokens.Purpose.REVOCATIONS
    return tokens.sign(key, purpose, ids, product=product, now=work.now, expires_at=None)
