"""Devices, what they are made of, and who has sent requests from them."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlmodel import Field

from db.tables.columns import document, index, ref, searchable, serial, sparse_index
from db.tables.row import Row


class Block(StrEnum):
    AUTOMATIC = "automatic"  # stops trials only
    ADMIN = "admin"


class Device(Row, table=True):
    __table_args__ = (
        index("device", "lookup", "product", unique=True),
        sparse_index("device", "suspicion"),
        sparse_index("device", "forget_at"),
    )

    id: int = serial()
    product: str
    hash: str  # as the device first sent it
    lookup: str = searchable()  # `hash` in small letters
    details: dict[str, str] = document()
    first_seen_at: datetime
    last_seen_at: datetime
    first_address: str | None = None  # a request in chat has no IP address
    last_address: str | None = None
    forget_at: datetime | None = None  # when it is pruned, unless something refers to it by then
    suspicion: str | None = None  # why its last trial was refused or flagged
    related: list[int] = document(list)  # the devices behind that suspicion
    attempts: int = 0
    attempted_at: datetime | None = None
    refused_files: list[str] = document(list)  # digests, since one file is one attempt
    block: str | None = None
    trial_allowed: bool = False  # an admin has granted it a trial, whatever came before

    @property
    def label(self) -> str:
        return self.details.get("machine_name") or self.hash[:12]


class HardwareMark(Row, table=True):
    """A hardware hash or a component's hash that a device has shown. Never erased."""

    __table_args__ = (index("hardwaremark", "value"),)

    device_id: int = ref("device", key=True)
    kind: str = Field(primary_key=True)
    value: str = Field(primary_key=True)


class DeviceUser(Row, table=True):
    """The latest request that one customer sent from one device. Ids, not times, give the order."""

    __tablename__ = "sighting"
    __table_args__ = (index("sighting", "customer_id", "device_id"), index("sighting", "device_id"))

    id: int = serial()
    customer_id: int = ref("customer", required=True)
    device_id: int = ref("device", required=True)
    product: str
    request: dict[str, Any] = document()
    seen_at: datetime
