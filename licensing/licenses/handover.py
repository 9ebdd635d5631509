"""Handing a license over: to the license that replaces it, or to a new owner."""

from db.queries import approvals, credentials, customers, licenses, payments, seats
from db.tables import Customer, Holder, License, Seat, SeatKind
from licensing.licenses import held_seats, renewals
from licensing.licenses.owners import tell_owner
from licensing.messages.notices import Notice
from licensing.work import Work


async def move_all(work: Work, old: License, new: License) -> None:
    """Move merged keys, seats, API keys, members, key holders, open cases and the note to `new`."""
    session = work.session
    for key in await licenses.merged_into(session, old.id):
        if key is not new:
            key.merged_into = new.id
    for api_key in await credentials.api_keys_of(session, old.id):
        api_key.license_id = new.id
    for member in await credentials.members(session, license_id=old.id):
        member.license_id = new.id
    for approval in await approvals.waiting_on(session, old.id):
        approval.license_id = new.id
    for holder in await licenses.holders(session, old.id):
        if await licenses.holder(session, holder.customer_id, new.id) is None:
            session.add(
                Holder(
                    customer_id=holder.customer_id, license_id=new.id, member_id=holder.member_id
                )
            )
    await licenses.drop_holders(session, old.id)
    if old.note and old.note not in (new.note or ""):
        new.note = "\n".join(filter(None, (new.note, old.note)))
    for kind in SeatKind:
        await _move_seats(work, old, new, kind)


async def copy_seats(work: Work, source: License, target: License) -> None:
    """Copy the most recently seen seats of `source` to `target`, as many as fit.

    When a license splits in two, an app then goes on working with the key of either.
    """
    for kind in SeatKind:
        newest_first = (await held_seats.stalest_first(work, source, kind))[::-1]
        for seat in newest_first[: held_seats.capacity(target, kind)]:
            copied = {name: getattr(seat, name) for name in Seat.model_fields if name != "id"}
            copied["license_id"] = target.id
            work.session.add(Seat(**copied))


async def change_owner(
    work: Work,
    license: License,
    owner: Customer,
    *,
    unannounced: bool = False,
    reason: str | None = None,
) -> None:
    """Give a license to a new owner, with its seats.

    The former owner gets no more files, and is logged out and no longer charged.
    """
    former = await customers.by_id(work.session, license.owner_id)
    if former is owner:
        return
    one_person = owner.owns(license)  # the license only moves between two linked records
    for renewal in await payments.renewals(work.session, license_id=license.id):
        if renewal.shop and unannounced:  # the same person keeps it, and keeps paying by card
            renewal.customer_id = owner.id
        elif not (renewal.stopped or one_person):
            await renewals.stop(work, renewal, license)
    if not (unannounced or one_person):
        await tell_owner(work, license, Notice.OWNER_CHANGED)
    for each in (license, *await licenses.merged_into(work.session, license.id)):
        each.owner_id = owner.id
    taken = await seats.taken(work.session, license.id)
    ever = {seat.id for seat in await seats.history(work.session, license.id)}  # freed seats too
    leaving = set(former.ids if former else ()) - set(owner.ids)
    for id in leaving:
        for login in await credentials.logins_of(work.session, id):
            if login.seat_id in ever:
                await work.session.delete(login)
        if holder := await licenses.holder(work.session, id, license.id):
            await work.session.delete(holder)
    for seat in taken:
        if seat.customer_id in leaving:
            seat.customer_id = owner.id
    license.note_changed()
    work.record(
        "owner-changed", license=license, reason=reason, before=former.id if former else None
    )


async def _move_seats(work: Work, old: License, new: License, kind: SeatKind) -> None:
    there = {seat.name: seat for seat in await seats.taken(work.session, new.id, kind)}
    coming = await seats.taken(work.session, old.id, kind)
    beyond_plans = max(len(coming) - held_seats.capacity(old, kind), 0)
    room = max(held_seats.capacity(new, kind), len(there)) + beyond_plans
    seen = await held_seats.last_seen(work, old, coming)
    for seat in coming:
        if seat.name in there and (seat.device_id or kind == SeatKind.DOMAIN):
            there[seat.name].freed_at = work.now  # keep the incoming seat, which logins refer to
        seat.license_id, seat.seen_at = new.id, seen[seat.id]
    await held_seats.trim(work, new, kind, room)
