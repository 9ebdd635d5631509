"""Parting an e-mail account from the Telegram account that it was linked to."""

from functools import partial

from db.adding import insert
from db.queries import credentials, customers, devices, events, licenses, payments, seats
from db.tables import Customer, Event, License, Outcome
from licensing.errors import Code, Refused
from licensing.licenses import handover, held_seats
from licensing.licenses.standing import describe
from licensing.messages.links import Errand
from licensing.messages.notices import Notice, tell, tell_admins
from licensing.people import accounts
from licensing.work import Work


def note_grant(work: Work, license: License, customer: Customer) -> None:
    """A license that came to a linked account by its address goes with that, should they part."""
    if customer.email and customer.telegram_id:
        work.record("granted-to-address", license=license)


async def brought(work: Work, customer: Customer) -> list[License]:
    """The licenses that go with the address."""
    return [
        each
        for each in await _of_address(work, customer)
        if not await _is_mixed(work, each, customer)
    ]


async def unlink(work: Work, *, customer: Customer) -> Customer:
    """Returns the e-mail account. Its logins on the other side's licenses end."""
    if not (customer.email and customer.telegram_id):
        raise Refused(Code.NOT_LINKED)
    going = {license.id: license for license in await brought(work, customer)}
    for mixed in await _of_address(work, customer):
        if mixed.id not in going:
            facts = {"key": mixed.key, "email": customer.email, "customer": customer.label}
            await tell_admins(work, Notice.BOTH_PAID, describe(work, mixed) | facts)
    linking = await _linking(work, customer)
    account = await customers.by_id(
        work.session, linking.details["earlier_customer"] if linking else None
    )
    if account is None:
        await insert(work.session, account := Customer(created_at=work.now))
    await _part_logins(work, customer, account, going)
    for license in await accounts.subscriptions(work, customer):
        if license.id in going:
            await handover.change_owner(work, license, account, unannounced=True)
            continue
        for seat in await seats.taken(work.session, license.id):
            if seat.by_login:
                held_seats.free(work, license, seat, moved=False)
    await credentials.drop_tickets(work.session, customer.id, Errand.PASSWORD)
    tell(work, customer, Notice.UNLINKED, {"email": customer.email})
    for side in (customer, account):
        work.record("account-unlinked", customer=side, reason=customer.email)
    await accounts.hand_address(work, customer, account)
    return account


async def _linking(work: Work, customer: Customer) -> Event | None:
    """None if an import gave them both."""
    found = await events.latest(
        work.session, limit=1, actions=["account-linked"], customer_id=customer.id
    )
    return next(iter(found), None)


async def _of_address(work: Work, customer: Customer) -> list[License]:
    """The licenses that it had, and those granted to it since."""
    linking = await _linking(work, customer)

    async def came_with_it(license: License) -> bool:
        latest = partial(events.latest, work.session, limit=1, license_id=license.id)
        for grant in await latest(actions=["granted-to-address"]):
            if grant.customer_id == customer.id and grant.id > (linking.id if linking else 0):
                return True
        if linking and "licenses" in linking.details:
            return license.id in linking.details["licenses"]
        return bool(linking and await latest(customer_id=linking.details["earlier_customer"]))

    return [
        each for each in await accounts.subscriptions(work, customer) if await came_with_it(each)
    ]


async def _is_mixed(work: Work, license: License, customer: Customer) -> bool:
    """Whether the Telegram side has put Stars or a key of its own into it."""
    paid = await payments.where(work.session, license_id=license.id, customer_id=customer.id)
    keys = await licenses.merged_into(work.session, license.id)
    return any(each.outcome == Outcome.GRANTED and not each.shop for each in paid) or any(
        k.owner_id == customer.id for k in keys
    )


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
