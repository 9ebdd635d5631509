"""Replacing a leaked key. The owner's programs hold the old key, so their seats still accept it."""

from db.queries import credentials, customers, licenses, seats
from db.tables import FormerKey, License, Seat, SeatKind
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.messages.links import digest_of
from licensing.work import Work


async def retire(work: Work, license: License) -> None:
    """Give a license, and each one whose key leads to it, a new key."""
    keyed = (license, *await licenses.merged_into(work.session, license.id))
    owner = await customers.by_id(work.session, license.owner_id)
    retired = [digest_of(each.lookup) for each in keyed]
    for each in keyed:
        await work.session.merge(FormerKey(digest=digest_of(each.lookup), license_id=each.id))
        each.key = license_key.new_key()
        each.lookup = license_key.canonical(each.key)
    for seat in await seats.all_taken(work.session, license.id):
        if seat.member_id:  # a member's own key is not replaced
            continue
        # Files go only to the owner from now on.
        if not (owner and seat.customer_id in owner.ids):
            seat.customer_id = license.owner_id
        seat.former_keys = [*seat.former_keys, *retired]


async def look_up(work: Work, typed: str, product: str | None = None) -> tuple[License, bool]:
    """A key's license, and whether the key is its current one.

    A member's key counts as current. A former key is valid only for the seats that `kept` returns,
    which the caller must check.
    """
    lookup = license_key.canonical(typed)
    license = present = await licenses.by_key(work.session, lookup)
    if present is None and (member := await credentials.member_with_key(work.session, lookup)):
        license = present = await licenses.by_id(work.session, member.license_id)
    if present is None and (former := await work.session.get(FormerKey, digest_of(lookup))):
        license = await licenses.by_id(work.session, former.license_id)
        license = await licenses.current(work.session, license)
    if license is None or product not in (None, license.product):
        raise Refused(Code.INVALID_LICENSE)
    return license, present is not None


async def kept(work: Work, license: License, typed: str, kind: str = SeatKind.DEVICE) -> list[Seat]:
    """The seats that still accept this former key."""
    digest = digest_of(license_key.canonical(typed))
    return [s for s in await seats.taken(work.session, license.id, kind) if digest in s.former_keys]
