"""What every operation is handed: a transaction, the catalog, the keys, the time and an actor."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from db.database import Session
from db.tables import Customer, Device, Event, License, Member
from licensing.catalog import Catalog
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.keys.keyring import Keyring
from licensing.roles import GRANTED, Permission, Role

MAX_REASON = 500
# What comes before the secret in a one-time link, an admin token and an API key.
_SECRET = re.compile(
    r"(/password/|/sign-in/|start=(?:mine|account|admin|staff)_|\bld[a-z]?_)[\w-]{20,}", re.ASCII
)


@dataclass(frozen=True)
class Actor:
    name: str
    entrance: str  # "chat", "cli", "api", "admin-api", "web", "panel", "shop" or "desk"
    address: str | None = None
    customer_id: int | None = None  # who it is, if that is a customer or one of the staff
    role: Role | None = None  # while acting as staff; anybody else has only what is theirs

    def may(self, permission: Permission) -> bool:
        return self.role is None or permission in GRANTED[self.role]

    def require(self, permission: Permission) -> None:
        if not self.may(permission):
            raise Refused(Code.FORBIDDEN, role=self.role, days=None)

    def sees_key(self, key: str) -> str:
        """A key as this actor may see it."""
        return key if self.may(Permission.KEYS) else license_key.masked(key)

    def sees_text(self, text: str) -> str:
        """Words that somebody typed, with any key or one-time link as this actor may see it."""
        if self.may(Permission.KEYS):
            return text
        return license_key.masked_in(_SECRET.sub(r"\1••••", text))

    @property
    def is_app(self) -> bool:
        """Whether the actor is a licensed program itself, asking over the API."""
        return self.entrance == "api"

    @property
    def customers_address(self) -> str | None:
        """The actor's IP address if it is a customer's.

        An admin's says nothing about a customer.
        """
        return self.address if self.entrance in ("api", "web") else None


ITSELF = Actor("License Desk", "desk")


@dataclass(frozen=True)
class Channels:
    """Which delivery channels are on, besides chat. Nothing is queued for one that is off."""

    mail: bool = False
    events: bool = False


@dataclass(frozen=True)
class Work:
    """One transaction, and all that an operation needs within it.

    A `Refused` does not roll the transaction back: whatever was written before it is committed,
    so that a refused attempt or a question for the admins is kept. An operation must therefore
    make every check before it changes a license, a ledger or a payment.
    """

    session: Session
    catalog: Catalog
    keyring: Keyring
    secret: bytes  # for keyed hashes
    site: str  # the address of the desk's pages
    now: datetime
    actor: Actor
    channels: Channels = Channels()
    member: Member | None = None  # the team's member whose key the actor has shown

    def by(self, customer: Customer) -> "Work":
        """The same work, once the actor has proved to be this customer."""
        return replace(self, actor=replace(self.actor, customer_id=customer.id))

    def require(self, permission: Permission) -> None:
        """Refuse staff whose role lacks the permission. An operation does this before all else."""
        self.actor.require(permission)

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
            actor_id=self.actor.customer_id,
            door=self.actor.entrance,
            address=self.actor.address,
            reason=_shortened(reason) if reason else None,
            license_id=license.id if license else None,
            device_id=device.id if device else None,
            customer_id=customer.id if customer else license.owner_id if license else None,
            details=details,
        )
        self.session.add(event)
        return event


def _shortened(reason: str) -> str:
    """A key that was cut in two could no longer be recognized and masked."""
    return reason if len(reason) <= MAX_REASON else license_key.masked_in(reason)[:MAX_REASON]
