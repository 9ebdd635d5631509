"""Every table. After changing one, write a migration: see docs/development.md."""

from db.tables.customers import Customer, Login
from db.tables.devices import Block, Device, HardwareMark, Sighting
from db.tables.ledger import EntryKind, LedgerEntry
from db.tables.licenses import ApiKey, FormerKey, Holder, License, Seat, SeatKind, State
from db.tables.mail import Incoming, Outgoing
from db.tables.payments import Offer, Outcome, Payment, Renewal
from db.tables.records import (
    AdminToken,
    Approval,
    Check,
    Event,
    KnownKey,
    Matter,
    Memo,
    Receipt,
    Ticket,
)

__all__ = [
    "AdminToken",
    "ApiKey",
    "Approval",
    "Block",
    "Check",
    "Customer",
    "Device",
    "EntryKind",
    "Event",
    "FormerKey",
    "HardwareMark",
    "Holder",
    "Incoming",
    "KnownKey",
    "LedgerEntry",
    "License",
    "Login",
    "Matter",
    "Memo",
    "Offer",
    "Outcome",
    "Outgoing",
    "Payment",
    "Receipt",
    "Renewal",
    "Seat",
    "SeatKind",
    "Sighting",
    "State",
    "Ticket",
]
