"""Every table. After changing one, write a migration: see docs/development.md."""

from db.tables.customers import Customer
from db.tables.devices import Block, Device, HardwareMark, Sighting
from db.tables.licenses import Holder, License, Seat, SeatKind, State
from db.tables.mail import Incoming, Outgoing
from db.tables.payments import Offer, Outcome, Payment, Renewal
from db.tables.records import Approval, Event, KnownKey, Matter, Memo, Ticket

__all__ = [
    "Approval",
    "Block",
    "Customer",
    "Device",
    "Event",
    "HardwareMark",
    "Holder",
    "Incoming",
    "KnownKey",
    "License",
    "Matter",
    "Memo",
    "Offer",
    "Outcome",
    "Outgoing",
    "Payment",
    "Renewal",
    "Seat",
    "SeatKind",
    "Sighting",
    "State",
    "Ticket",
]
