"""Parting an e-mail account from the Telegram account that it was linked to."""

from db.adding import insert
from db.queries import credentials, customers, devices, events, seats
from db.tables import Customer, License
from licensing.errors import Code, Refused
from licensing.licenses import handover, held_seats
from licensing.messages.links import Errand
from licensing.messages.notices import Notice, tell
from licensing.people import accounts
from licensing.work import Work


async def brought(work: Work, customer: Customer) -> list[License]:
    """The licenses that go with the address: those it had, and those granted to it since."""
    earlier = await _earlier_record(work, customer)
    return [
        license
        for license in await accounts.subscriptions(work, customer)
        if await events.latest(
            work.session, limit=1, actions=["granted-to-address"], license_id=license.id
        )
        or (
            earlier
            and await events.latest(
                work.session, limit=1, license_id=license.id, customer_id=earlier.id
            )
        )
    ]


async def unlink(work: Work, *, customer: Customer) -> Customer:
    """Returns the e-mail account. Its logins on the other side's licenses end."""
    if not (customer.email and customer.telegram_id):
        raise Refused(Code.NOT_LINKED)
    going = {license.id: license for license in await brought(work, customer)}
    if (account := await _earlier_record(work, customer)) is None:
        await insert(work.session, account := Customer(created_at=work.now))
    await _part_logins(work, customer, account, going)
    for license in await accounts.subscriptions(work, customer):
        if license.id in going:
            await handover.change_owner(work, license, account, unannounced=True)
            continue
        for seat in await seats.taken(work.session, license.id):
            if seat.customer_id == customer.id and seat.file_ends_at is None:  # a login took it
                held_seats.free(work, license, seat, moved=False)
    await credentials.drop_tickets(work.session, customer.id, Errand.PASSWORD)
    tell(work, customer, Notice.UNLINKED, {"email": customer.email})
    for side in (customer, account):
        work.record("account-unlinked", customer=side, reason=customer.email)
    await accounts.hand_address(work, customer, account)
    return account


async def _earlier_record(work: Work, customer: Customer) -> Customer | None:
    """The account's own row, which linking emptied. An import links without one."""
    for event in await events.latest(
        work.session, limit=1, actions=["account-linked"], customer_id=customer.id
    ):
        return await customers.by_id(work.session, event.details["earlier_customer"])
    return None


async def _part_logins(
    work: Work, customer: Customer, account: Customer, going: dict[str, License]
) -> None:
    for login in await credentials.logins_of(work.session, customer.id):
        seat = await seats.by_id(work.session, login.seat_id)
        if seat and seat.license_id in going:
            login.customer_id = account.id
        else:
            await work.session.delete(login)
    # Or the next license that they buy in chat would be put on the other side's machine.
    for sighting in await devices.sightings_by(work.session, customer.id):
        if "key_id" not in sighting.request and "pinned" not in sighting.request:
            await work.session.delete(sighting)
