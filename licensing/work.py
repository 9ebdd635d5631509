"""What every operation is handed: a transaction, the catalog, the keys, the time and an actor."""

from dataclasses import dataclass
from datetime import datetime

from db.database import Session
from db.tables import Customer, Device, Event, License
from licensing.catalog import Catalog
from licensing.keys.keyring import Keyring

MAX_REASON = 500


@dataclass(frozen=True)
class Actor:
    name: str
    door: str  # the entrance: "chat", "cli", "api", "admin-api", "web", "panel", "shop" or "desk"
    address: str | None = None

    @property
    def is_app(self) -> bool:
        """Whether it is a licensed program itself, asking over the API."""
        return self.door == "api"

    @property
    def customers_address(self) -> str | None:
        """An admin's own address says nothing about where the customer is."""
        return self.address if self.door in ("api", "web") else None


ITSELF = Actor("License Desk", "desk")


@dataclass(frozen=True)
class Channels:
    """Which ways out there are, besides chat. Nothing is queued for one that is off."""

    mail: bool = False
    events: bool = False


@dataclass(frozen=True)
class Work:
    session: Session
    catalog: Catalog
    keyring: Keyring
    secret: bytes  # for keyed hashes
    site: str  # the address of the desk's pages
    now: datetime
    actor: Actor
    channels: Channels = Channels()

    def record(
        self,
        action: str,
        *,
        license: License | None = None,
        device: Device | None = None,
        customer: Customer | None = None,
        reason: str | None = None,
        **details: object,
    ) -> Event:
        """Append an event to the history of the things named."""
        if device and device.forget_at:
            device.forget_at = None  # it has a history now
        event = Event(
            at=self.now,
            action=action,
            actor=self.actor.name,
            door=self.actor.door,
            address=self.actor.address,
            reason=reason[:MAX_REASON] if reason else None,
            license_id=license.id if license else None,
            device_id=device.id if device else None,
            customer_id=customer.id if customer else license.owner_id if license else None,
            details=details,
        )
        self.session.add(event)
        return event
