"""Teams. Each member has a key of their own, which takes seats from the team's license."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from db.adding import insert
from db.queries import credentials, customers, licenses
from db.queries import seats as known_seats
from db.tables import Customer, Holder, License, Member, Seat
from licensing.activation import moves, seats
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import held_seats, leases, redeem
from licensing.licenses.standing import describe, is_trial, require_good, terms_of
from licensing.messages.notices import Notice, tell
from licensing.people import accounts, erased
from licensing.roles import Permission
from licensing.work import Work

MAX_NAME, MAX_MEMBERS = 60, 1000
_A_DAY_AT_LEAST = 30  # members that an owner may add; each can cause a mail to any address


def suits(license: License) -> bool:
    """Whether a license is one to offer a team on: several people could use it."""
    terms = terms_of(license)
    return not is_trial(license) and (max(terms.seats, terms.domains) > 1 or leases.floats(license))


async def of(work: Work, license: License) -> list[Member]:
    """A license's present members, oldest first."""
    return [e for e in await credentials.members(work.session, license_id=license.id) if e.key]


async def names_on(work: Work, license: License) -> dict[int | None, str]:
    """The name behind each `member_id` that a license's seats can have."""
    return {e.id: e.name for e in await credentials.members(work.session, license_id=license.id)}


async def named(work: Work, license: License, member_id: int) -> Member:
    """One of a license's members, who may have been removed."""
    member = await credentials.member(work.session, member_id)
    if member is None or member.license_id != license.id:
        raise Refused(Code.NOT_FOUND, asked=str(member_id))
    return member


async def add(work: Work, *, license: License, name: str, email: str | None = None) -> Member:
    """Give a person a key of their own. Given an address, the key is mailed to them."""
    work.require(Permission.KEYS)
    require_good(work, license)
    name = " ".join("".join(c if c.isprintable() else " " for c in name).split())[:MAX_NAME]
    email = (email or "").strip().lower()
    if email and not accounts.is_email(email):
        raise Refused(Code.INVALID_EMAIL, asked=email[:80])
    await _require_room(work, license)
    account, key = await _account_for(work, license, email), license_key.new_key()
    member = Member(
        license_id=license.id,
        name=name or email[:MAX_NAME] or f"…{key[-4:]}",
        customer_id=account.id if account else None,
        key=key,
        lookup=license_key.canonical(key),
        created_at=work.now,
    )
    await insert(work.session, member)
    license.note_changed()
    work.record("member-added", license=license, member=member.id)
    about = {"member_id": member.id, "key": key, "first_use": terms_of(license).kind}
    tell(work, account, Notice.MEMBER_ADDED, describe(work, license) | about)
    return member


async def just_added(work: Work, license: License, name: str) -> Member | None:
    """The member of this name that was added within the last minute, as by a double tap."""
    since, wanted = work.now - timedelta(minutes=1), " ".join(name.split())[:MAX_NAME]
    return next(
        (e for e in await of(work, license) if e.name == wanted and e.created_at > since), None
    )


async def remove(work: Work, *, license: License, member: Member) -> list[Seat]:
    """End a member's key, and free their seats at no cost in moves. A repeat does nothing.

    Returns the seats that are withheld instead, because too many freed ones still have a working
    file. Each passes no check, and comes free when its file ends or an admin approves.
    """
    work.require(Permission.LICENSES)
    if member.key is None:
        return []
    member.key = member.lookup = None
    withheld = []
    for seat in await known_seats.of_member(work.session, member.id):
        if (its := await licenses.by_id(work.session, seat.license_id)) is None:
            continue
        if (
            seat.device_id
            and not leases.floats(its)
            and await seats.leaves_too_many_files(work, its, seat)
        ):
            await _withhold(work, its, seat)
            withheld.append(seat)
        else:
            held_seats.free(work, its, seat, moved=False)
    leaving = {member.customer_id}
    for holder in await licenses.holders(work.session, license.id):
        if holder.member_id == member.id:
            leaving.add(holder.customer_id)
            await work.session.delete(holder)
            person = await customers.by_id(work.session, holder.customer_id)
            if person and member.customer_id not in person.ids:
                tell(work, person, Notice.MEMBER_REMOVED, describe(work, license))
    for seat in await known_seats.taken(work.session, license.id):
        if seat.customer_id in leaving - {license.owner_id}:  # they once asked for another's file
            seat.customer_id = None
    account = await customers.by_id(work.session, member.customer_id)
    tell(work, account, Notice.MEMBER_REMOVED, describe(work, license))
    work.record("member-removed", license=license, member=member.id)
    return withheld


async def join_chat(work: Work, member: Member, customer: Customer) -> License:
    """Let a customer who has sent a member's key use the team's seats from their chat."""
    license = await _license_of(work, member)
    require_good(work, license)
    if customer.owns(license):
        return license
    if holder := await licenses.holder(work.session, customer.id, license.id):
        holder.member_id = member.id
    else:
        work.session.add(
            Holder(customer_id=customer.id, license_id=license.id, member_id=member.id)
        )
    return license


async def teams_of(work: Work, customer: Customer) -> list[tuple[Member, License]]:
    """The memberships of a person's e-mail account, each with its license."""
    account = customer.account
    found: Sequence[Member] = (
        await credentials.members(work.session, customer_id=account.id) if account else ()
    )
    return [(each, await _license_of(work, each)) for each in found if each.key]


async def by_key(work: Work, typed: str, product: str | None = None) -> tuple[Work, License]:
    """The license of a team's key or a member's, and the work to go on with under that key."""
    member = await credentials.member_with_key(work.session, license_key.canonical(typed))
    key = (await _license_of(work, member)).key if member else typed
    return replace(work, member=member), await redeem.by_key(work, key, product)


async def acting(work: Work, license: License, typed: str) -> Work:
    """The work to go on with, once a typed key is known to lead to this license."""
    if (lookup := license_key.canonical(typed)) == license.lookup:
        return work
    return replace(work, member=await credentials.member_with_key(work.session, lookup))


async def key_in(work: Work, text: str) -> str | None:
    """The team's or member's key that is somewhere in what a person typed, in canonical form."""
    for key in license_key.candidates_in(text):
        if await is_key(work, key):
            return key
    return None


async def is_key(work: Work, lookup: str) -> bool:
    """Whether a key in canonical form is a license's or a member's."""
    license = await licenses.by_key(work.session, lookup)
    return (license or await credentials.member_with_key(work.session, lookup)) is not None


async def _license_of(work: Work, member: Member) -> License:
    if (license := await licenses.by_id(work.session, member.license_id)) is None:
        raise Refused(Code.INVALID_LICENSE)
    return license


async def _require_room(work: Work, license: License) -> None:
    ever = await credentials.members(work.session, license_id=license.id)
    if is_trial(license) or sum(each.key is not None for each in ever) >= MAX_MEMBERS:
        raise Refused(Code.MEMBER_LIMIT, trial=is_trial(license), most=MAX_MEMBERS)
    today = sum(each.created_at > work.now - timedelta(days=1) for each in ever)
    by_owner = work.actor.entrance in ("chat", "web")
    if by_owner and today >= max(_A_DAY_AT_LEAST, 2 * terms_of(license).seats):
        raise Refused(Code.MEMBER_LIMIT, trial=False, most=None)


async def _account_for(work: Work, license: License, email: str) -> Customer | None:
    """The account to mail. Somebody who has been erased is not brought back by a team's owner."""
    if not email or await erased.at_address(work, email):
        return None
    if known := await customers.by_email(work.session, email):
        return known
    account = await accounts.create(work, email=email)
    if owner := await customers.by_id(work.session, license.owner_id):
        account.language = (owner.chat or owner).language
    return account


async def _withhold(work: Work, license: License, seat: Seat) -> None:
    seat.withheld, seat.refresh_at, seat.customer_id = True, seat.file_ends_at, None
    owner = await customers.by_id(work.session, license.owner_id)
    with suppress(Refused):  # the license is not good, or the admins have just declined
        await moves.ask_admins(work, license, seat, DeviceRequest(**seat.request), owner)
