"""Every row that is about one customer. A table that can name a person must be listed here."""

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
    Outgoing,
    Sale,
    Seat,
    ShopNote,
)

_BY_CUSTOMER = (
    tables.Sighting,
    tables.Login,
    tables.Ticket,
    tables.Holder,
    tables.Payment,
    tables.Offer,
    tables.Renewal,
)
_BY_LICENSE = (tables.LedgerEntry, tables.ApiKey)


@dataclass
class Footprint:
    rows: dict[type, list[Any]] = field(default_factory=dict)

    def __getitem__(self, table: type) -> list[Any]:
        return self.rows.get(table, [])


async def of(session: Session, customer: Customer) -> Footprint:
    found = Footprint()

    async def fetch(table: type, *any_of: Any) -> Sequence[Any]:
        found.rows[table] = list(await session.scalars(select(table).where(or_(*any_of))))
        return found.rows[table]

    # Linking and unlinking an e-mail account leave an empty row behind, with its history.
    links = await session.scalars(
        select(Event).filter_by(customer_id=customer.id, action="account-linked")
    )
    earlier = col(Customer.id).in_([each.details["earlier_customer"] for each in links])
    people = await fetch(
        Customer,
        col(Customer.id) == customer.id,
        earlier & col(Customer.email).is_(None) & col(Customer.telegram_id).is_(None),
    )
    ids = [each.id for each in people]
    for table in _BY_CUSTOMER:
        await fetch(table, col(table.customer_id).in_(ids))
    owned = [each.id for each in await fetch(License, col(License.owner_id).in_(ids))]
    for attached in _BY_LICENSE:
        await fetch(attached, col(attached.license_id).in_(owned))
    seats = await fetch(Seat, col(Seat.license_id).in_(owned), col(Seat.customer_id).in_(ids))
    devices = {each.device_id for each in (*seats, *found[tables.Sighting])} - {None}
    await fetch(Device, col(Device.id).in_(devices))
    # A trial that one of their devices began with no chat has no owner, but is theirs too.
    anonymous = col(License.trial_device_id).in_(devices) & col(License.owner_id).is_(None)
    owned = [each.id for each in await fetch(License, col(License.id).in_(owned), anonymous)]
    await fetch(Seat, col(Seat.license_id).in_(owned), col(Seat.customer_id).in_(ids))
    await fetch(
        Approval,
        col(Approval.customer_id).in_(ids),
        col(Approval.license_id).in_(owned),
        col(Approval.device_id).in_(devices) & col(Approval.customer_id).is_(None),
    )
    events = await fetch(
        Event,
        col(Event.customer_id).in_(ids),
        col(Event.license_id).in_(owned),
        col(Event.device_id).in_(devices) & col(Event.customer_id).is_(None),
        col(Event.actor) == customer.label,
    )
    changes = [e.reason or "" for e in events if e.action in ("email-changed", "account-unlinked")]
    addresses = {
        *filter(None, [customer.email]),
        *(word for each in changes for word in each.split() if "@" in word),
    }
    machines = [each.hash for each in found[Device]]
    await fetch(
        Check,
        col(Check.license_id).in_(owned),
        col(Check.note).in_(addresses),
        col(Check.subject).in_(machines),
    )
    chat = customer.telegram_id or -1
    await fetch(tables.Incoming, col(tables.Incoming.chat_id) == chat)
    await fetch(Outgoing, col(Outgoing.chat_id) == chat, col(Outgoing.customer_id).in_(ids))
    paid = [each.id for each in found[tables.Payment]]
    await fetch(Sale, col(Sale.payment_id).in_(paid), col(Sale.email).in_(addresses))
    await fetch(ShopNote, col(ShopNote.email).in_(addresses))
    return found


async def still_to_send(session: Session, chat_ids: Sequence[int]) -> Sequence[Outgoing]:
    query = select(Outgoing).where(col(Outgoing.done_at).is_(None))
    return (await session.scalars(query.where(col(Outgoing.chat_id).in_(chat_ids)))).all()
