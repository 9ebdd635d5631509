"""Every table. After changing one, write a migration: see docs/development.md."""

from db.tables.customers import Customer, ErasedAddress, Login
from db.tables.devices import Block, Device, DeviceUser, HardwareMark
from db.tables.ledger import EntryKind, LedgerEntry
from db.tables.licenses import (
    ApiKey,
    FormerKey,
    Hold,
    Holder,
    Imported,
    License,
    Member,
    Seat,
    SeatKind,
    State,
)
from db.tables.payments import Dispute, Offer, Outcome, Payment, Purpose, Renewal
from db.tables.queues import Channel, Incoming, Outgoing
from db.tables.records import (
    AdminToken,
    Approval,
    ApprovalKind,
    Check,
    Event,
    IdempotencyRecord,
    KnownKey,
    Memo,
    Ticket,
)
from db.tables.shops import NoteKind, Sale, SaleKind, ShopEvent, ShopNote
from db.tables.staff import Alert, Delivery, Goodwill, Invitation, Remark

__all__ = [
    "AdminToken",
    "Alert",
    "ApiKey",
    "Approval",
    "ApprovalKind",
    "Block",
    "Channel",
    "Check",
    "Customer",
    "Delivery",
    "Device",
    "DeviceUser",
    "Dispute",
    "EntryKind",
    "ErasedAddress",
    "Event",
    "FormerKey",
    "Goodwill",
    "HardwareMark",
    "Hold",
    "Holder",
    "IdempotencyRecord",
    "Imported",
    "Incoming",
    "Invitation",
    "KnownKey",
    "LedgerEntry",
    "License",
    "Login",
    "Member",
    "Memo",
    "NoteKind",
    "Offer",
    "Outcome",
    "Outgoing",
    "Payment",
    "Purpose",
    "Remark",
    "Renewal",
    "Sale",
    "SaleKind",
    "Seat",
    "SeatKind",
    "ShopEvent",
    "ShopNote",
    "State",
    "Ticket",
]
