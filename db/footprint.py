"""Every row that is about one person. A table that can name a person must be listed here.

A row belongs to the record that it refers to. One that refers to none, such as a seat that was
taken by key, belongs to the owner of its license.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import or_, select
from sqlmodel import col

from db import tables
from db.database import Session
from db.tables import (
    Approval,
    Check,
    Customer,
    Device,
    Event,
    License,
    Member,
    Outgoing,
    Sale,
    Seat,
    ShopEvent,
    ShopNote,
)

_BY_CUSTOMER = (
    tables.DeviceUser,
    tables.Login,
    tables.Ticket,
    tables.Holder,
    tables.Payment,
    tables.Offer,
    tables.Renewal,
    tables.Alert,
)
_BY_LICENSE = (tables.LedgerEntry, tables.ApiKey)


@dataclass
class Footprint:
    rows: dict[type, list[Any]] = field(default_factory=dict)
    addresses: set[str] = field(default_factory=set)  # with former ones that nobody else has

    def __getitem__(self, table: type) -> list[Any]:
        return self.rows.get(table, [])


async def of(session: Session, customer: Customer) -> Footprint:
    """Every row about this customer and about the record linked to them."""
    ids, people = customer.ids, list(customer.records)
    found = Footprint({Customer: people}, await _addresses_of(session, people))

    async def fetch(table: type, *any_of: Any) -> list[Any]:
        found.rows[table] = list(await session.scalars(select(table).where(or_(*any_of))))
        return found.rows[table]

    async def fetch_theirs(table: Any, *if_nobodys: Any) -> list[Any]:
        nobodys = table.customer_id.is_(None) & or_(*if_nobodys)
        return await fetch(table, table.customer_id.in_(ids), nobodys)

    for table in _BY_CUSTOMER:
        await fetch(table, col(table.customer_id).in_(ids))
    owned = select(col(License.id)).where(col(License.owner_id).in_(ids))
    seats = await fetch_theirs(Seat, col(Seat.license_id).in_(owned))
    devices = {each.device_id for each in (*seats, *found[tables.DeviceUser])} - {None}
    machines = [each.hash for each in await fetch(Device, col(Device.id).in_(devices))]
    # A trial that one of their devices began with no chat has no owner, but is theirs too.
    anonymous = col(License.trial_device_id).in_(devices) & col(License.owner_id).is_(None)
    theirs = [each.id for each in await fetch(License, col(License.id).in_(owned), anonymous)]
    await fetch_theirs(Seat, col(Seat.license_id).in_(theirs))
    for attached in _BY_LICENSE:
        await fetch(attached, col(attached.license_id).in_(owned))
    await fetch(Member, col(Member.customer_id).in_(ids), col(Member.license_id).in_(owned))
    for logged in (Approval, Event):
        on_their_license = col(logged.license_id).in_(theirs)
        await fetch_theirs(logged, on_their_license, col(logged.device_id).in_(devices))
    cases = [each.id for each in found[Approval]]
    await fetch(tables.Remark, col(tables.Remark.approval_id).in_(cases))
    await fetch_theirs(
        Check,
        col(Check.license_id).in_(theirs),
        col(Check.note).in_(found.addresses),
        col(Check.subject).in_(machines) & (col(Check.kind) != "login"),
    )
    chats = [each.telegram_id for each in people if each.telegram_id]
    await fetch(tables.Incoming, col(tables.Incoming.chat_id).in_(chats))
    await fetch(Outgoing, col(Outgoing.chat_id).in_(chats), col(Outgoing.customer_id).in_(ids))
    paid = [each.id for each in found[tables.Payment]]
    sales = await fetch(Sale, col(Sale.payment_id).in_(paid), col(Sale.email).in_(found.addresses))
    known_as = {name for sale in sales for name in (sale.buyer, sale.subscription) if name}
    about_them = (col(ShopNote.kind) == tables.NoteKind.BUYER) & col(ShopNote.about).in_(known_as)
    await fetch(ShopNote, col(ShopNote.email).in_(found.addresses), about_them)
    return found


async def actions_of(session: Session, customer: Customer) -> Sequence[Event]:
    """The events in which the person acted, on whatever license."""
    query = select(Event).where(col(Event.actor_id).in_(customer.ids))
    return (await session.scalars(query)).all()


async def still_to_send(
    session: Session, chat_ids: Sequence[int], account_ids: Sequence[int] = ()
) -> Sequence[Outgoing]:
    to_them = col(Outgoing.chat_id).in_(chat_ids) | col(Outgoing.customer_id).in_(account_ids)
    query = select(Outgoing).where(col(Outgoing.done_at).is_(None), to_them)
    return (await session.scalars(query)).all()


async def alerts(session: Session) -> Sequence[tables.Alert]:
    return (await session.scalars(select(tables.Alert))).all()


async def unreadable_shop_events(session: Session) -> Sequence[ShopEvent]:
    query = select(ShopEvent).where(col(ShopEvent.done_at).is_(None))
    return (await session.scalars(query.where(col(ShopEvent.error).is_not(None)))).all()


async def _addresses_of(session: Session, people: list[Customer]) -> set[str]:
    former = {address for each in people for address in each.former_emails}
    taken = await session.scalars(
        select(col(Customer.email)).where(col(Customer.email).in_(former))
    )
    return former.difference(taken) | {each.email for each in people if each.email}
